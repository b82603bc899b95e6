#include "app/export/choices.h"

static const struct {
  const char *name;
  FasExportOptions options;
} presets[] = {
    {"column", {.width_mm = FAS_COLUMN_MM}},
    {"two-columns", {.width_mm = FAS_TWO_COLUMNS_MM}},
    {"slide", {.width_mm = FAS_SLIDE_WIDTH_MM, .height_mm = FAS_SLIDE_HEIGHT_MM, .slide = TRUE}},
};

static gboolean is_chosen (GSettings *settings, const char *key, const char *choice) {
  g_autofree char *chosen = g_settings_get_string (settings, key);
  return g_str_equal (chosen, choice);
}

FasFormat fas_chosen_format (GSettings *settings) {
  FasFormat format = FAS_FORMAT_CSV;
  while (format > FAS_FORMAT_SVG && !is_chosen (settings, "export-format", fas_format_extension (format)))
    format--;
  return format;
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

static gboolean choice_to_position (GValue *position, GVariant *choice, gpointer choices) {
  for (guint i = 0; i < g_variant_n_children (choices); i++) {
    g_autoptr (GVariant) listed = g_variant_get_child_value (choices, i);
    if (g_variant_equal (listed, choice))
      g_value_set_uint (position, i);
  }
  return TRUE;
}

static GVariant *position_to_choice (const GValue *position, const GVariantType *type, gpointer choices) {
  guint index = g_value_get_uint (position);
  return index < g_variant_n_children (choices) ? g_variant_get_child_value (choices, index) : NULL;
}

void fas_bind_choice (GSettings *settings, const char *key, AdwComboRow *row) {
  g_autoptr (GSettingsSchema) schema = NULL;
  GVariant *choices;
  g_object_get (settings, "settings-schema", &schema, NULL);
  g_autoptr (GSettingsSchemaKey) description = g_settings_schema_get_key (schema, key);
  g_autoptr (GVariant) range = g_settings_schema_key_get_range (description);
  g_variant_get (range, "(sv)", NULL, &choices);
  g_settings_bind_with_mapping (settings, key, row, "selected", G_SETTINGS_BIND_NO_SENSITIVITY,
                                choice_to_position, position_to_choice, choices,
                                (GDestroyNotify)g_variant_unref);
}
