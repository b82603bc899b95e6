/* The panels of the scene, in rows.
 *
 * Signal
 *   void updated (grid)   the panels in view, or the result of one, changed
 */
#pragma once

#include "app/panels/panel.h"

#define FAS_TYPE_PANEL_GRID (fas_panel_grid_get_type ())
G_DECLARE_FINAL_TYPE (FasPanelGrid, fas_panel_grid, FAS, PANEL_GRID, GtkGrid)

/* Stands for every panel of the scene, where one is asked for by its index. */
#define FAS_ALL_PANELS FAS_MOST_PANELS

FasPanelGrid *fas_panel_grid_new (FasWorkspace *workspace);

/* NULL past the last. */
FasPanel *fas_panel_grid_panel (FasPanelGrid *self, guint index);

/* The panel in view that the window's shortcuts act on: the last to have had the focus, or else
 * the outage. */
FasPanel *fas_panel_grid_active (FasPanelGrid *self);

void fas_panel_grid_set_presenting (FasPanelGrid *self, gboolean presenting);
void fas_panel_grid_set_narrow (FasPanelGrid *self, gboolean narrow);

/* Why the panels in view refuse each parameter, or NULL. Valid until they are next updated. */
void fas_panel_grid_conflicts (FasPanelGrid *self, const char *messages[FAS_PARAM_COUNT]);

/* A snapshot of one panel or of FAS_ALL_PANELS. fas_export_snapshot_take_async() computes what it still
 * lacks. */
FasExportSnapshot *fas_panel_grid_snapshot (FasPanelGrid *self, guint index);

/* The same by the name of a study, which need not be in the window; "all" is the usual four. */
FasExportSnapshot *fas_panel_grid_snapshot_named (FasPanelGrid *self, const char *name, GError **error);
