/* One place in the window where a study is shown. The widget's name is the study's.
 *
 * Signal
 *   void updated (panel)   it shows a new result
 */
#pragma once

#include "app/canvas/plot-view.h"
#include "app/model/workspace.h"

#define FAS_TYPE_PANEL (fas_panel_get_type ())
G_DECLARE_FINAL_TYPE (FasPanel, fas_panel, FAS, PANEL, GtkBox)

/* `index` is its place among the scene's panels. */
FasPanel *fas_panel_new (FasWorkspace *workspace, guint index);

/* Follows the document. A panel that is out of view hides, and computes nothing new. */
void fas_panel_refresh (FasPanel *self);

void fas_panel_set_presenting (FasPanel *self, gboolean presenting);

/* To the plot, or to the table in its place. */
void fas_panel_grab_focus (FasPanel *self);

guint fas_panel_index (FasPanel *self);
FasPlotView *fas_panel_plot (FasPanel *self);

/* NULL while it is out of view. */
FasPanelModel *fas_panel_get_model (FasPanel *self);

/* A narrow panel has its headline under its title. */
void fas_panel_set_narrow (FasPanel *self, gboolean narrow);
