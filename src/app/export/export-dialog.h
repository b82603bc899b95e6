/* Chooses how to export, beside a live preview. The choices go to the settings. It writes no file.
 *
 * Signal
 *   void export (dialog)   its owner is to ask for a file, write it, and close the dialog
 */
#pragma once

#include "app/model/workspace.h"

#include <adwaita.h>

#define FAS_TYPE_EXPORT_DIALOG (fas_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (FasExportDialog, fas_export_dialog, FAS, EXPORT_DIALOG, AdwWindow)

FasExportDialog *fas_export_dialog_new (GtkWindow *parent, FasWorkspace *workspace);

/* What to preview and to copy: a snapshot that has been taken, or NULL if there is nothing to export. */
void fas_export_dialog_set_snapshot (FasExportDialog *self, FasExportSnapshot *snapshot);

/* Puts a row of the owner's above the others, such as the choice of panel. */
void fas_export_dialog_add_row (FasExportDialog *self, GtkWidget *row);
