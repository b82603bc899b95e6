/* Reads the choices of the export dialog from the settings, and ties its lists to them. */
#include "app/export/choices.h"

/* In the order of the dialog's list. */
static const struct {
  const char *name;
  FasExportOptions options;
} presets[] = {
    {.name = "auto"},
    {"column", {.width_mm = FAS_COLUMN_MM}},
    {"two-columns", {.width_mm = FAS_TWO_COLUMNS_MM}},
    {"slide", {.width_mm = FAS_SLIDE_WIDTH_MM, .height_mm = FAS_SLIDE_HEIGHT_MM, .slide = TRUE}},
    {.name = "custom"},
};

static gboolean is_chosen (GSettings *settings, const char *key, const char *choice) {
  g_autofree char *chosen = g_settings_get_string (settings, key);
  return g_str_equal (chosen, choice);
}

FasFormat fas_chosen_format (GSettings *settings) {
  for (FasFormat format = 0; format < FAS_FORMAT_COUNT; format++)
    if (is_chosen (settings, "export-format", fas_format_info (format)->extension))
      return format;
  return FAS_FORMAT_SVG;
}

gboolean fas_chosen_size_is_typed (GSettings *settings) {
  return is_chosen (settings, "export-preset", "custom");
}

FasExportOptions fas_chosen_options (GSettings *settings) {
  FasExportOptions options = {0};
  for (guint i = 0; i < G_N_ELEMENTS (presets); i++)
    if (is_chosen (settings, "export-preset", presets[i].name))
      options = presets[i].options;
  if (fas_chosen_size_is_typed (settings)) {
    options.width_mm = g_settings_get_double (settings, "export-width-mm");
    options.height_mm = g_settings_get_double (settings, "export-height-mm");
  }
  options.dpi = g_settings_get_int (settings, "export-dpi");
  options.transparent = g_settings_get_boolean (settings, "export-transparent");
  return options;
}

/* `choices` is a GPtrArray of the stored strings, by position in the list. */
static gboolean choice_to_position (GValue *position, GVariant *choice, gpointer choices) {
  guint index = 0;
  g_ptr_array_find_with_equal_func (choices, g_variant_get_string (choice, NULL), g_str_equal, &index);
  g_value_set_uint (position, index);
  return TRUE;
}

static GVariant *position_to_choice (const GValue *position, const GVariantType *type, gpointer data) {
  const GPtrArray *choices = data;
  guint index = g_value_get_uint (position);
  return index < choices->len ? g_variant_new_string (choices->pdata[index]) : NULL;
}

/* Takes the choices. */
static void bind_choice (GSettings *settings, const char *key, AdwComboRow *row, GPtrArray *choices) {
  g_settings_bind_with_mapping (settings, key, row, "selected", G_SETTINGS_BIND_NO_SENSITIVITY,
                                choice_to_position, position_to_choice, choices,
                                (GDestroyNotify)g_ptr_array_unref);
}

void fas_bind_format (GSettings *settings, AdwComboRow *row) {
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  GPtrArray *extensions = g_ptr_array_new ();
  for (FasFormat format = 0; format < FAS_FORMAT_COUNT; format++) {
    gtk_string_list_append (names, fas_format_info (format)->name);
    g_ptr_array_add (extensions, (char *)fas_format_info (format)->extension);
  }
  adw_combo_row_set_model (row, G_LIST_MODEL (names));
  bind_choice (settings, "export-format", row, extensions);
}

void fas_bind_preset (GSettings *settings, AdwComboRow *row) {
  GPtrArray *names = g_ptr_array_new ();
  for (guint i = 0; i < G_N_ELEMENTS (presets); i++)
    g_ptr_array_add (names, (char *)presets[i].name);
  bind_choice (settings, "export-preset", row, names);
}
