/* fas-explorer: one window over one workspace. Its actions are on the session bus:
 *
 *   set (name, value)      moves a control
 *   export (panel, path)   writes a study, or "all", once its exact curves are ready
 *   quit                   finishes the exports, and keeps unsaved work for the next launch
 */
#pragma once

#include "app/window/window.h"

#define FAS_TYPE_APPLICATION (fas_application_get_type ())
G_DECLARE_FINAL_TYPE (FasApplication, fas_application, FAS, APPLICATION, AdwApplication)

/* Fails if the settings schema is missing. */
FasApplication *fas_application_new (GError **error);

/* Once registered: shows a scenario here, or in the instance that already runs. `path` may be NULL. */
void fas_application_show (FasApplication *self, const FasScenario *scenario, const char *path);

/* From start-up to shutdown. */
FasWorkspace *fas_application_workspace (FasApplication *self);

/* NULL before it is activated, and once it is closed. */
FasWindow *fas_application_window (FasApplication *self);
