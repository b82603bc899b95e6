#include "app/canvas/export-dialog.h"

#include "app/canvas/picture.h"
#include "app/canvas/templates.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _FasExportDialog {
  AdwWindow parent_instance;
  AdwToastOverlay *toasts;
  GtkStack *preview_stack;
  GtkPicture *picture;
  GtkLabel *data_preview, *status;
  GtkListBox *owner_rows;
  AdwComboRow *format_row, *preset_row;
  GtkWidget *width_row, *height_row, *dpi_row, *transparent_row;
  GtkAdjustment *width, *height, *dpi;
  GtkSwitch *transparent;

  GArray *parts;
  char *csv;
  GCancellable *cancellable;
  gboolean previewing, stale;
  FasExportOptions previewed; /* with the size resolved; zero before the first preview */
};

G_DEFINE_FINAL_TYPE (FasExportDialog, fas_export_dialog, ADW_TYPE_WINDOW)

enum {
  PROP_FORMAT = 1,
  PROP_PRESET,
  PROP_WIDTH,
  PROP_HEIGHT,
  PROP_DPI,
  PROP_TRANSPARENT
};
enum {
  PREVIEW_PIXELS = 1100,
  PREVIEW_LINES = 60
};

/* In the order of the template's list. */
static const struct {
  const char *name;
  FasExportOptions options;
} presets[] = {
    {"auto", {.width_mm = 0}},
    {"column", {.width_mm = FAS_COLUMN_MM}},
    {"two-columns", {.width_mm = FAS_TWO_COLUMNS_MM}},
    {"slide", {.width_mm = FAS_SLIDE_WIDTH_MM, .height_mm = FAS_SLIDE_HEIGHT_MM, .slide = TRUE}},
    {"custom", {.width_mm = 0}},
};
enum {
  CUSTOM = G_N_ELEMENTS (presets) - 1
};

static guint find_preset (const char *name) {
  guint index = CUSTOM;
  while (index > 0 && g_strcmp0 (presets[index].name, name) != 0)
    index--;
  return index;
}

FasExportOptions fas_export_preset_options (const char *preset, double width_mm, double height_mm, int dpi,
                                            gboolean transparent) {
  guint index = find_preset (preset);
  FasExportOptions options = index == CUSTOM
                                 ? (FasExportOptions){.width_mm = width_mm, .height_mm = height_mm}
                                 : presets[index].options;
  options.dpi = dpi;
  options.transparent = transparent;
  return options;
}

static guint chosen_preset (FasExportDialog *self) {
  return MIN (adw_combo_row_get_selected (self->preset_row), CUSTOM);
}

FasFormat fas_export_dialog_get_format (FasExportDialog *self) {
  return MIN (adw_combo_row_get_selected (self->format_row), FAS_FORMAT_CSV);
}

FasExportOptions fas_export_dialog_get_options (FasExportDialog *self) {
  return fas_export_preset_options (
      presets[chosen_preset (self)].name, gtk_adjustment_get_value (self->width),
      gtk_adjustment_get_value (self->height), (int)gtk_adjustment_get_value (self->dpi),
      gtk_switch_get_active (self->transparent));
}

static const FasPart *parts_of (FasExportDialog *self) {
  return (const FasPart *)(void *)self->parts->data;
}

/* The size beneath the preview, or why there can be no export. */
static void update_status (FasExportDialog *self) {
  FasFormat format = fas_export_dialog_get_format (self);
  FasExportOptions size = fas_export_dialog_get_options (self);
  size.width_mm = size.width_mm > 0 ? size.width_mm : self->previewed.width_mm;
  size.height_mm = size.height_mm > 0 ? size.height_mm : self->previewed.height_mm;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  FasNumberText width = fas_number (size.width_mm, 4), height = fas_number (size.height_mm, 4);
  if (!fas_export_check (format, &size, &error))
    text = g_strdup (error->message);
  else if (format == FAS_FORMAT_PNG && size.height_mm > 0)
    text =
        g_strdup_printf (_ ("%s × %s mm, %ld × %ld pixels"), width.text, height.text,
                         lround (size.width_mm / 25.4 * size.dpi), lround (size.height_mm / 25.4 * size.dpi));
  else if (format != FAS_FORMAT_CSV && size.height_mm > 0)
    text = g_strdup_printf (_ ("%s × %s mm"), width.text, height.text);
  gtk_label_set_text (self->status, text ? text : "");
  gtk_widget_set_css_classes (GTK_WIDGET (self->status),
                              (const char *[]){error ? "error" : "dim-label", NULL});

  GtkWidget *widget = GTK_WIDGET (self);
  gtk_widget_action_set_enabled (widget, "dialog.export", !error && self->parts->len > 0);
  gtk_widget_action_set_enabled (widget, "dialog.copy-picture", self->parts->len > 0);
  gtk_widget_action_set_enabled (widget, "dialog.copy-command", self->parts->len > 0);
  gtk_widget_action_set_enabled (widget, "dialog.copy-data", self->csv != NULL);
}

static void update_preview (FasExportDialog *self);

/* The dialog may be gone, so nothing of it is touched after a cancellation. */
static void on_previewed (GObject *source, GAsyncResult *result, gpointer data) {
  FasExportOptions size = {0};
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture = fas_picture_render_finish (result, &size, &error);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  FasExportDialog *self = data;
  self->previewing = FALSE;
  self->previewed = size;
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
  if (texture)
    gtk_aspect_frame_set_ratio (GTK_ASPECT_FRAME (gtk_widget_get_parent (GTK_WIDGET (self->picture))),
                                (float)(size.width_mm / size.height_mm));
  update_status (self);
  if (self->stale)
    update_preview (self);
}

static void update_preview (FasExportDialog *self) {
  self->stale = self->previewing;
  if (self->previewing || self->parts->len == 0 || g_cancellable_is_cancelled (self->cancellable))
    return;
  FasExportOptions options = fas_export_dialog_get_options (self);
  self->previewing = TRUE;
  fas_picture_render_async (parts_of (self), self->parts->len, &options, PREVIEW_PIXELS, self->cancellable,
                            on_previewed, self);
}

static void update (FasExportDialog *self) {
  FasFormat format = fas_export_dialog_get_format (self);
  gboolean picture = format != FAS_FORMAT_CSV, custom = picture && chosen_preset (self) == CUSTOM;
  gtk_widget_set_visible (GTK_WIDGET (self->preset_row), picture);
  gtk_widget_set_visible (self->width_row, custom);
  gtk_widget_set_visible (self->height_row, custom);
  gtk_widget_set_visible (self->dpi_row, format == FAS_FORMAT_PNG);
  gtk_widget_set_visible (self->transparent_row, picture);
  gtk_stack_set_visible_child_name (self->preview_stack, picture ? "picture" : "data");
  update_status (self);
  update_preview (self);
}

/* The controls hold the choices, and each is seen through one property. */
static void on_choice (GObject *control, GParamSpec *spec, FasExportDialog *self) {
  update (self);
  g_object_notify (G_OBJECT (self), g_object_get_data (control, "property"));
}

static void announce (FasExportDialog *self, const char *message) {
  AdwToast *toast = adw_toast_new (message);
  adw_toast_set_timeout (toast, 2);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static void on_picture_ready (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture = fas_picture_render_finish (result, NULL, &error);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (texture)
    gdk_clipboard_set_texture (gtk_widget_get_clipboard (data), texture);
  g_autofree char *message = g_markup_escape_text (error ? error->message : _ ("Picture copied"), -1);
  announce (data, message);
}

static void copy_picture (GtkWidget *widget, const char *action, GVariant *parameter) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (widget);
  FasExportOptions options = fas_export_dialog_get_options (self);
  fas_picture_render_async (parts_of (self), self->parts->len, &options, 0, self->cancellable,
                            on_picture_ready, self);
}

static void copy_data (GtkWidget *widget, const char *action, GVariant *parameter) {
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), FAS_EXPORT_DIALOG (widget)->csv);
  announce (FAS_EXPORT_DIALOG (widget), _ ("Data copied"));
}

static void copy_command (GtkWidget *widget, const char *action, GVariant *parameter) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (widget);
  g_autoptr (GString) commands = g_string_new (NULL);
  for (guint i = 0; i < self->parts->len; i++)
    if (parts_of (self)[i].figure->source)
      g_string_append_printf (commands, "%s%s", commands->len ? "\n" : "", parts_of (self)[i].figure->source);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), commands->str);
  announce (self, _ ("Command copied"));
}

static void export(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_signal_emit_by_name (widget, "export");
}

static void fas_export_dialog_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (object);
  if (id == PROP_FORMAT)
    g_value_set_string (value, fas_format_extension (fas_export_dialog_get_format (self)));
  else if (id == PROP_PRESET)
    g_value_set_string (value, presets[chosen_preset (self)].name);
  else if (id == PROP_DPI)
    g_value_set_int (value, (int)gtk_adjustment_get_value (self->dpi));
  else if (id == PROP_TRANSPARENT)
    g_value_set_boolean (value, gtk_switch_get_active (self->transparent));
  else
    g_value_set_double (value, gtk_adjustment_get_value (id == PROP_WIDTH ? self->width : self->height));
}

static FasFormat find_format (const char *extension) {
  FasFormat format = FAS_FORMAT_CSV;
  while (format > FAS_FORMAT_SVG && g_strcmp0 (fas_format_extension (format), extension) != 0)
    format--;
  return format;
}

static void fas_export_dialog_set_property (GObject *object, guint id, const GValue *value,
                                            GParamSpec *spec) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (object);
  if (id == PROP_FORMAT)
    adw_combo_row_set_selected (self->format_row, find_format (g_value_get_string (value)));
  else if (id == PROP_PRESET)
    adw_combo_row_set_selected (self->preset_row, find_preset (g_value_get_string (value)));
  else if (id == PROP_DPI)
    gtk_adjustment_set_value (self->dpi, g_value_get_int (value));
  else if (id == PROP_TRANSPARENT)
    gtk_switch_set_active (self->transparent, g_value_get_boolean (value));
  else
    gtk_adjustment_set_value (id == PROP_WIDTH ? self->width : self->height, g_value_get_double (value));
}

/* Whoever still holds a closed dialog must not get callbacks into it. */
static void fas_export_dialog_dispose (GObject *object) {
  g_cancellable_cancel (FAS_EXPORT_DIALOG (object)->cancellable);
  G_OBJECT_CLASS (fas_export_dialog_parent_class)->dispose (object);
}

static void fas_export_dialog_finalize (GObject *object) {
  FasExportDialog *self = FAS_EXPORT_DIALOG (object);
  g_object_unref (self->cancellable);
  g_array_unref (self->parts);
  g_free (self->csv);
  G_OBJECT_CLASS (fas_export_dialog_parent_class)->finalize (object);
}

static void install_properties (GObjectClass *object_class) {
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | G_PARAM_EXPLICIT_NOTIFY;
  GParamSpec *properties[] = {
      [PROP_FORMAT] = g_param_spec_string ("format", NULL, NULL, "svg", flags),
      [PROP_PRESET] = g_param_spec_string ("preset", NULL, NULL, "auto", flags),
      [PROP_WIDTH] =
          g_param_spec_double ("width-mm", NULL, NULL, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 120, flags),
      [PROP_HEIGHT] =
          g_param_spec_double ("height-mm", NULL, NULL, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 90, flags),
      [PROP_DPI] = g_param_spec_int ("dpi", NULL, NULL, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI,
                                     FAS_EXPORT_DEFAULT_DPI, flags),
      [PROP_TRANSPARENT] = g_param_spec_boolean ("transparent", NULL, NULL, FALSE, flags),
  };
  for (guint id = 1; id < G_N_ELEMENTS (properties); id++)
    g_object_class_install_property (object_class, id, properties[id]);
}

static void fas_export_dialog_class_init (FasExportDialogClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  object_class->get_property = fas_export_dialog_get_property;
  object_class->set_property = fas_export_dialog_set_property;
  object_class->dispose = fas_export_dialog_dispose;
  object_class->finalize = fas_export_dialog_finalize;
  install_properties (object_class);
  g_signal_new ("export", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_install_action (widget_class, "dialog.export", NULL, export);
  gtk_widget_class_install_action (widget_class, "dialog.copy-picture", NULL, copy_picture);
  gtk_widget_class_install_action (widget_class, "dialog.copy-data", NULL, copy_data);
  gtk_widget_class_install_action (widget_class, "dialog.copy-command", NULL, copy_command);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

  fas_canvas_use_template (widget_class, "export-dialog.ui");
#define BIND(name) gtk_widget_class_bind_template_child (widget_class, FasExportDialog, name)
  BIND (toasts);
  BIND (preview_stack);
  BIND (picture);
  BIND (data_preview);
  BIND (status);
  BIND (owner_rows);
  BIND (format_row);
  BIND (preset_row);
  BIND (width_row);
  BIND (height_row);
  BIND (dpi_row);
  BIND (transparent_row);
  BIND (width);
  BIND (height);
  BIND (dpi);
  BIND (transparent);
#undef BIND
}

static void watch (FasExportDialog *self, gpointer control, const char *signal, const char *property) {
  g_object_set_data (control, "property", (gpointer)property);
  g_signal_connect_object (control, signal, G_CALLBACK (on_choice), self, 0);
}

static void fas_export_dialog_init (FasExportDialog *self) {
  self->parts = fas_parts_copy (NULL, 0);
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  fas_canvas_use_style (GTK_WIDGET (self));
  gtk_adjustment_configure (self->width, 120, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 1, 10, 0);
  gtk_adjustment_configure (self->height, 90, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, 1, 10, 0);
  gtk_adjustment_configure (self->dpi, FAS_EXPORT_DEFAULT_DPI, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI, 50,
                            300, 0);
  watch (self, self->format_row, "notify::selected", "format");
  watch (self, self->preset_row, "notify::selected", "preset");
  watch (self, self->width, "notify::value", "width-mm");
  watch (self, self->height, "notify::value", "height-mm");
  watch (self, self->dpi, "notify::value", "dpi");
  watch (self, self->transparent, "notify::active", "transparent");
  update (self);
}

FasExportDialog *fas_export_dialog_new (GtkWindow *parent) {
  return g_object_new (FAS_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
}

void fas_export_dialog_set_parts (FasExportDialog *self, const FasPart *parts, guint count) {
  gboolean first = self->parts->len == 0;
  g_array_unref (self->parts);
  self->parts = fas_parts_copy (parts, count);
  if (count == 0)
    gtk_picture_set_paintable (self->picture, NULL);
  update (self);
  /* Until now there was nothing to export, and Enter would have cancelled. */
  if (first && count > 0)
    gtk_window_set_focus (GTK_WINDOW (self), gtk_window_get_default_widget (GTK_WINDOW (self)));
}

void fas_export_dialog_set_data (FasExportDialog *self, const char *csv) {
  g_free (self->csv);
  self->csv = g_strdup (csv);
  const char *start = csv ? csv : "", *end = start;
  for (guint lines = 0; *end && lines < PREVIEW_LINES; end++)
    lines += *end == '\n';
  g_autofree char *preview = g_strdup_printf ("%.*s%s", (int)(end - start), start, *end ? "…" : "");
  gtk_label_set_text (self->data_preview, preview);
  update_status (self);
}

void fas_export_dialog_add_row (FasExportDialog *self, GtkWidget *row) {
  gtk_list_box_append (self->owner_rows, row);
  gtk_widget_set_visible (GTK_WIDGET (self->owner_rows), TRUE);
}
