/* Chooses how to export, beside a live preview. It writes no file: its owner does, on "export".
 *
 * Properties, to bind to settings
 *   format (string)          "svg", "png", "pdf" or "csv"
 *   preset (string)          "auto", "column", "two-columns", "slide" or "custom"
 *   width-mm, height-mm (double)   of the custom size, 30 to 1200; 120 by 90 at first
 *   dpi (int)                30 to 2400; 300 at first
 *   transparent (gboolean)
 *
 * Signal
 *   void export (dialog)      ask for a file, write it with the format and options below, then close the
 * dialog
 */
#pragma once

#include "plot/export.h"

#include <adwaita.h>

#define FAS_TYPE_EXPORT_DIALOG (fas_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (FasExportDialog, fas_export_dialog, FAS, EXPORT_DIALOG, AdwWindow)

FasExportDialog *fas_export_dialog_new (GtkWindow *parent);

/* What to preview. Keeps its own references and copies; call it again as results come in. */
void fas_export_dialog_set_parts (FasExportDialog *self, const FasPart *parts, guint count);

/* The CSV: its first lines are the preview of that format, and a button copies it. */
void fas_export_dialog_set_data (FasExportDialog *self, const char *csv);

/* Puts a row of the owner's above the others, such as the choice of panel. */
void fas_export_dialog_add_row (FasExportDialog *self, GtkWidget *row);

FasFormat fas_export_dialog_get_format (FasExportDialog *self);
FasExportOptions fas_export_dialog_get_options (FasExportDialog *self);

/* The options that these property values stand for, for an export with no dialog. */
FasExportOptions fas_export_preset_options (const char *preset, double width_mm, double height_mm, int dpi,
                                            gboolean transparent);
