/* From the export dialog, by way of a file chooser, to the exporter. */
#pragma once

#include "app/panels/panel-grid.h"

/* Opens the dialog on one panel, or on FAS_ALL_PANELS. */
void fas_export_flow_start (GtkWindow *parent, FasWorkspace *workspace, FasPanelGrid *panels, guint index);
