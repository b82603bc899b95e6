/* What the command line of fas-explorer asks for. */
#pragma once

#include "scenario/scenario.h"

typedef struct {
  char *answer;          /* to --help or --version: print it, and open no window */
  FasScenario *scenario; /* NULL if neither a file nor a parameter was given */
  char *path;            /* absolute: where the scenario saves to; or NULL */
} FasLaunch;

/* `arguments` leaves out the program's name. */
gboolean fas_launch_parse (FasLaunch *launch, const char *const *arguments, GError **error);
void fas_launch_clear (FasLaunch *launch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FasLaunch, fas_launch_clear)
