/* The main window: the controls beside the panels. */
#pragma once

#include "app/panels/panel-grid.h"

#include <adwaita.h>

#define FAS_TYPE_WINDOW (fas_window_get_type ())
G_DECLARE_FINAL_TYPE (FasWindow, fas_window, FAS, WINDOW, AdwApplicationWindow)

FasWindow *fas_window_new (GtkApplication *application, FasWorkspace *workspace);
void fas_window_set_accelerators (GtkApplication *application);

FasPanelGrid *fas_window_panels (FasWindow *self);

/* Messages in plain text. A complaint stays longer. */
void fas_window_notify (FasWindow *self, const char *message);
void fas_window_complain (FasWindow *self, const char *message);
void fas_window_offer_file (FasWindow *self, const char *message, const char *path);

/* Takes the scenario, and asks before it drops unsaved work. `path` is where it saves to, or NULL. */
void fas_window_show_scenario (FasWindow *self, FasScenario *scenario, const char *path);
