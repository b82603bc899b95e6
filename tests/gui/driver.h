/* Works the real window from within its process, through its widgets and actions. */
#pragma once

#include "app/application.h"
#include "gui/stage.h"

typedef struct {
  FasApplication *application;
  FasWindow *window;
  FasWorkspace *workspace;
} FasGui;

typedef void (*FasGuiFunc) (FasGui *gui);

/* Launches the application with these arguments, calls `body` once the window is up, and quits. */
void fas_gui_launch (const char *arguments, FasGuiFunc body);

/* A test in a first launch, with few trials so that it is quick. */
void fas_gui_add_test (const char *path, FasGuiFunc body);

/* `root` and all under it, the shallowest first. */
GPtrArray *fas_widgets_under (gpointer root);

/* The first widget of this type under `root`, or NULL. Unless `name` is NULL, it is the widget's name
 * or id. */
gpointer fas_find (gpointer root, GType type, const char *name);
gpointer fas_find_controller (gpointer widget, GType type);

gboolean fas_is_whole_in_window (gpointer widget);

/* Whether a label on screen under `root` has this text in it. */
gboolean fas_shows_text (gpointer root, const char *text);

/* Takes an action with its target, such as "win.remove-pin(uint32 0)", which must exist. */
void fas_activate (gpointer widget, const char *detailed_action);

/* A visible window of this type, or NULL. */
gpointer fas_find_window (GType type);

/* Answer the dialog that is open, or about to be. */
void fas_answer (const char *response);
void fas_choose_path (const char *path);

/* Under the sidebar's control of a parameter. */
gpointer fas_gui_control (FasGui *gui, const char *param, GType type);
void fas_gui_type (FasGui *gui, const char *param, const char *text);
void fas_gui_slide (FasGui *gui, const char *param, double value);
const char *fas_gui_value (FasGui *gui, const char *param);

FasPanel *fas_gui_panel (FasGui *gui, const char *study);

/* Wait until the panel has finished with the values last set. The first returns what it found. */
FasResult *fas_gui_result (FasGui *gui, const char *study);
const FasPlot *fas_gui_plot (FasGui *gui, const char *study);
guint fas_count_ghosts (const FasPlot *plot);

/* As the plot would for the pointer or a key. */
gboolean fas_gui_input (FasGui *gui, const char *study, FasPlotEvent event);

void fas_gui_open (FasGui *gui, const char *path);
void fas_gui_export (FasGui *gui, const char *panel, const char *path); /* and waits for it */
