/* FasExportDialog: shows the rows that suit the chosen format, and keeps the preview up to date. */
#include "app/export/export-dialog.h"

#include "app/export/choices.h"
#include "app/export/clipboard.h"
#include "app/export/picture.h"
#include "app/widgets.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define PREVIEW_PIXELS 1100
#define PREVIEW_LINES 60

struct _FasExportDialog {
  AdwWindow parent_instance;
  FasWorkspace *workspace;
  FasExportSnapshot *snapshot;
  GCancellable *cancellable; /* cancelled once the dialog is closed */
  gboolean previewing, stale;
  FasExportOptions previewed; /* with the size resolved; zero before the first preview */

  AdwToastOverlay *toasts;
  GtkStack *preview_stack;
  GtkPicture *picture;
  GtkLabel *data_preview, *status;
  GtkListBox *owner_rows;
  AdwComboRow *format_row, *preset_row;
  GtkWidget *width_row, *height_row, *dpi_row, *transparent_row;
  GtkAdjustment *width, *height, *dpi;
  GtkSwitch *transparent;
};

G_DEFINE_FINAL_TYPE (FasExportDialog, fas_export_dialog, ADW_TYPE_WINDOW)

static const char *const copy_actions[] = {"dialog.copy-plot", "dialog.copy-data", "dialog.copy-command"};

static char *describe_size (FasFormat format, const FasExportOptions *size) {
  FasNumberText width = fas_number (size->width_mm, 4), height = fas_number (size->height_mm, 4);
  if (fas_format_info (format)->kind == FAS_FORMAT_KIND_DATA || size->height_mm <= 0)
    return g_strdup ("");
  if (!fas_format_info (format)->raster)
    return g_strdup_printf (_ ("%s × %s mm"), width.text, height.text);
  return g_strdup_printf (_ ("%s × %s mm, %ld × %ld pixels"), width.text, height.text,
                          lround (size->width_mm / 25.4 * size->dpi),
                          lround (size->height_mm / 25.4 * size->dpi));
}

/* The size beneath the preview, or why there can be no export. */
static void show_status (FasExportDialog *self) {
  FasFormat format = fas_chosen_format (self->workspace->settings);
  FasExportOptions size = fas_chosen_options (self->workspace->settings);
  g_autoptr (GError) error = NULL;
  size.width_mm = size.width_mm > 0 ? size.width_mm : self->previewed.width_mm;
  size.height_mm = size.height_mm > 0 ? size.height_mm : self->previewed.height_mm;
  gboolean allowed = fas_export_check (format, &size, &error);
  g_autofree char *text = allowed ? describe_size (format, &size) : g_strdup (error->message);
  gtk_label_set_text (self->status, text);
  fas_widget_set_css_class (GTK_WIDGET (self->status), "error", !allowed);
  fas_widget_set_css_class (GTK_WIDGET (self->status), "dim-label", allowed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "dialog.export", allowed && self->snapshot != NULL);
  for (guint i = 0; i < G_N_ELEMENTS (copy_actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), copy_actions[i], self->snapshot != NULL);
}

static void preview_picture (FasExportDialog *self);

static void on_previewed (GObject *source, GAsyncResult *result, gpointer data) {
  FasExportOptions size = {0};
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture = fas_picture_render_finish (result, &size, &error);
  FasExportDialog *self = data;
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->previewing = FALSE;
  self->previewed = size;
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
  if (texture != NULL)
    gtk_aspect_frame_set_ratio (GTK_ASPECT_FRAME (gtk_widget_get_parent (GTK_WIDGET (self->picture))),
                                (float)(size.width_mm / size.height_mm));
  show_status (self);
  if (self->stale)
    preview_picture (self);
}

static void preview_picture (FasExportDialog *self) {
  self->stale = self->previewing;
  if (self->previewing)
    return;
  self->previewing = self->snapshot != NULL;
  if (self->previewing)
    fas_picture_render_async (self->snapshot, fas_chosen_options (self->workspace->settings), PREVIEW_PIXELS,
                              self->cancellable, on_previewed, self);
  else
    gtk_picture_set_paintable (self->picture, NULL);
}

static void preview_data (FasExportDialog *self) {
  g_autofree char *csv = self->snapshot != NULL ? fas_export_snapshot_csv (self->snapshot) : g_strdup ("");
  const char *end = csv;
  for (guint lines = 0; *end != '\0' && lines < PREVIEW_LINES; end++)
    lines += *end == '\n';
  g_autofree char *preview = g_strdup_printf ("%.*s%s", (int)(end - csv), csv, *end != '\0' ? "…" : "");
  gtk_label_set_text (self->data_preview, preview);
}

static void refresh (FasExportDialog *self) {
  const FasFormatInfo *format = fas_format_info (fas_chosen_format (self->workspace->settings));
  gboolean has_figure = format->kind != FAS_FORMAT_KIND_DATA;
  gboolean typed = has_figure && fas_chosen_size_is_typed (self->workspace->settings);
  gtk_widget_set_visible (GTK_WIDGET (self->preset_row), has_figure);
  gtk_widget_set_visible (self->width_row, typed);
  gtk_widget_set_visible (self->height_row, typed);
  gtk_widget_set_visible (self->dpi_row, format->raster);
  gtk_widget_set_visible (self->transparent_row, format->kind == FAS_FORMAT_KIND_PICTURE);
  gtk_stack_set_visible_child_name (self->preview_stack, has_figure ? "picture" : "data");
  show_status (self);
  if (has_figure)
    preview_picture (self);
  else
    preview_data (self);
}

void fas_export_dialog_set_snapshot (FasExportDialog *self, FasExportSnapshot *snapshot) {
  g_autoptr (FasExportSnapshot) before = self->snapshot;
  self->snapshot = snapshot != NULL ? fas_export_snapshot_ref (snapshot) : NULL;
  refresh (self);
  /* Until now there was nothing to export, and Enter would have cancelled. */
  if (before == NULL && snapshot != NULL)
    gtk_window_set_focus (GTK_WINDOW (self), gtk_window_get_default_widget (GTK_WINDOW (self)));
}

void fas_export_dialog_add_row (FasExportDialog *self, GtkWidget *row) {
  gtk_list_box_append (self->owner_rows, row);
}

static void copy (GtkWidget *widget, const char *action, GVariant *parameter) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (widget);
  fas_clipboard_copy (action, self->snapshot, self->workspace, self->toasts, self->cancellable);
}

static void export(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_signal_emit_by_name (widget, "export");
}

/* Whoever still holds a closed dialog must not get callbacks into it. */
static void fas_export_dialog_unrealize (GtkWidget *widget) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (widget);
  g_cancellable_cancel (self->cancellable);
  g_signal_handlers_disconnect_by_data (self->workspace->settings, self);
  GTK_WIDGET_CLASS (fas_export_dialog_parent_class)->unrealize (widget);
}

static void fas_export_dialog_finalize (GObject *object) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (object);
  g_object_unref (self->cancellable);
  g_clear_pointer (&self->snapshot, fas_export_snapshot_unref);
  G_OBJECT_CLASS (fas_export_dialog_parent_class)->finalize (object);
}

static void fas_export_dialog_class_init (FasExportDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  G_OBJECT_CLASS (class)->finalize = fas_export_dialog_finalize;
  widget_class->unrealize = fas_export_dialog_unrealize;
  g_signal_new ("export", FAS_TYPE_EXPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "dialog.export", NULL, export);
  for (guint i = 0; i < G_N_ELEMENTS (copy_actions); i++)
    gtk_widget_class_install_action (widget_class, copy_actions[i], NULL, copy);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("export-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, preview_stack);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, picture);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, data_preview);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, status);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, owner_rows);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, format_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, preset_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, width_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, height_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, dpi_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, transparent_row);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, width);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, height);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, dpi);
  gtk_widget_class_bind_template_child (widget_class, FasExportDialog, transparent);
}

static void fas_export_dialog_init (FasExportDialog *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  self->cancellable = g_cancellable_new ();
  gtk_adjustment_configure (self->width, 0, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 1, 10, 0);
  gtk_adjustment_configure (self->height, 0, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 1, 10, 0);
  gtk_adjustment_configure (self->dpi, 0, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI, 50, 300, 0);
}

FasExportDialog *fas_export_dialog_new (GtkWindow *parent, FasWorkspace *workspace) {
  FasExportDialog *self = g_object_new (FAS_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  GSettings *settings = workspace->settings;
  self->workspace = workspace;
  fas_bind_format (settings, self->format_row);
  fas_bind_preset (settings, self->preset_row);
  g_settings_bind (settings, "export-width-mm", self->width, "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-height-mm", self->height, "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-dpi", self->dpi, "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-transparent", self->transparent, "active",
                   G_SETTINGS_BIND_NO_SENSITIVITY);
  g_signal_connect_object (settings, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return self;
}
