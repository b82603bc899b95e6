/* What the files of the application share. */
#pragma once

#include "app/application.h"
#include "app/model/last-state.h"

struct _FasApplication {
  AdwApplication parent_instance;
  FasWorkspace workspace;
  FasLastState *last_state;
  gboolean damaged; /* the settings or the last state, as found at the launch */
  char *set_aside;  /* the file that unsaved work went to at the launch */
  guint signal_sources[2];
};

void fas_application_install_actions (FasApplication *self);

/* In the window, if there is one, and on standard error. */
void fas_application_report (FasApplication *self, const char *message);
