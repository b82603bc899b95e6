/* The main window: the controls beside the panels. */
#pragma once

#include "app/panels/panel-grid.h"

#include <adwaita.h>

#define FAS_TYPE_WINDOW (fas_window_get_type ())
G_DECLARE_FINAL_TYPE (FasWindow, fas_window, FAS, WINDOW, AdwApplicationWindow)

FasWindow *fas_window_new (GtkApplication *application, FasWorkspace *workspace);
void fas_window_set_accelerators (GtkApplication *application);

FasPanelGrid *fas_window_panels (FasWindow *self);
AdwToastOverlay *fas_window_toasts (FasWindow *self);

/* Takes the scenario, and asks before it drops unsaved work. `path` is where it saves to, or NULL. */
void fas_window_show_scenario (FasWindow *self, FasScenario *scenario, const char *path);
