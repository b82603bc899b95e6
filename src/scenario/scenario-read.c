/* From the sections of a scenario file to a scenario. */
#include "numeric/error.h"
#include "params/layout.h"
#include "scenario/readers.h"
#include "text/file.h"
#include "text/message.h"

#include <glib/gi18n.h>

typedef struct {
  const char *name, *folder;
  FasScenario *scenario;
  FasScene *scene;     /* the one that panels and pins now belong to */
  guint seen_panels;   /* of that scene */
  GHashTable *layouts; /* FasParams by the text of their layout: thousands of pins may name one */
} ScenarioReader;

static char *copy_text (const FasSection *section, const char *key) {
  const FasLine *line = fas_section_get (section, key);

  return line && *line->value ? g_strdup (line->value) : NULL;
}

/* Reading a pipe or a terminal could wait for ever. */
static gboolean check_named_file (const ScenarioReader *reader, const char *written, GError **error) {
  g_autofree char *path = reader->folder ? fas_file_resolve (written, reader->folder) : NULL;
  g_autofree char *shown = fas_text_excerpt (written);

  if (path && *written && g_file_test (path, G_FILE_TEST_EXISTS) &&
      !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return fas_refuse (error, _ ("%s is not an ordinary file"), shown);
  return TRUE;
}

static gboolean set_layout (const ScenarioReader *reader, FasParams *params, const char *value,
                            GError **error) {
  const FasParams *earlier = g_hash_table_lookup (reader->layouts, value);

  if (earlier) {
    fas_params_share_layout (params, earlier);
    return TRUE;
  }
  if (!check_named_file (reader, value, error) || !fas_layout_set (params, value, reader->folder, error))
    return FALSE;
  g_hash_table_insert (reader->layouts, (gpointer)value, fas_params_copy (params));
  return TRUE;
}

static gboolean read_params (const ScenarioReader *reader, FasParams *params, const FasSection *section,
                             GError **error) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    const FasLine *line = fas_section_get (section, fas_param_info (param)->name);

    if (line && !(param == FAS_PARAM_LAYOUT ? set_layout (reader, params, line->value, error)
                                            : fas_params_set (params, param, line->value, error)))
      return fas_locate_error (error, reader->name, line->number);
  }
  return TRUE;
}

static gboolean fill_scene (ScenarioReader *reader, FasScene *scene, const FasSection *section,
                            GError **error) {
  reader->scene = scene;
  reader->seen_panels = 0;
  scene->title = copy_text (section, "title");
  scene->note = copy_text (section, "note");
  return read_params (reader, scene->params, section, error) &&
         fas_arrangement_read (&scene->view, section, reader->name, error);
}

static gboolean read_main (ScenarioReader *reader, const FasSection *section, GError **error) {
  FasScene *scene = reader->scenario->current;

  if (!fill_scene (reader, scene, section, error))
    return FALSE;
  if (!scene->title && section->title_line)
    scene->title = g_strdup (section->title_line->text);
  return TRUE;
}

/* A scene starts from the top of the file, not from the scene before it, so that scenes can be reordered. */
static gboolean read_scene (ScenarioReader *reader, const FasSection *section, GError **error) {
  FasScenario *scenario = reader->scenario;

  if (scenario->scenes->len == FAS_MOST_SCENES)
    return fas_refuse_at (error, reader->name, section->header->number, _ ("there may be at most %d scenes"),
                          FAS_MOST_SCENES);

  FasScene *scene = fas_scene_new (scenario->current->params);
  g_ptr_array_add (scenario->scenes, scene);
  fas_arrangement_assign (&scene->view, &scenario->current->view);
  return fill_scene (reader, scene, section, error);
}

static gboolean read_panel (ScenarioReader *reader, const FasSection *section, GError **error) {
  return fas_arrangement_read_panel (&reader->scene->view, section, &reader->seen_panels, reader->name,
                                     error);
}

static gboolean read_pin (ScenarioReader *reader, const FasSection *section, GError **error) {
  if (reader->scene->pins->len == FAS_MOST_PINS)
    return fas_refuse_at (error, reader->name, section->header->number, _ ("there may be at most %d pins"),
                          FAS_MOST_PINS);

  FasPin *pin = fas_pin_new (NULL, reader->scene->params);
  g_ptr_array_add (reader->scene->pins, pin);
  pin->label = copy_text (section, "label");
  return read_params (reader, pin->params, section, error);
}

/* The rows as a CSV file in which each keeps its line number. */
static FasSheet *read_rows (const ScenarioReader *reader, const FasSection *section, GError **error) {
  GString *csv = g_string_new (NULL);
  guint number = 1;

  for (guint i = 0; i < section->settings->len; i++) {
    const FasLine *line = section->settings->pdata[i];

    if (!g_str_equal (line->key, "row"))
      continue;
    for (; number < line->number; number++)
      g_string_append_c (csv, '\n');
    g_string_append (csv, line->value);
  }

  g_autoptr (GBytes) bytes = g_string_free_to_bytes (csv);
  return fas_sheet_parse (bytes, reader->name, error);
}

static FasSheet *read_table_file (const ScenarioReader *reader, const FasLine *line, GError **error) {
  FasSheet *sheet = NULL;

  if (!reader->folder) {
    fas_refuse (error, _ ("other files can be named only in a scenario that is itself a file"));
  } else if (check_named_file (reader, line->value, error)) {
    g_autofree char *path = fas_file_resolve (line->value, reader->folder);
    sheet = fas_sheet_load (path, error);
  }
  if (!sheet)
    fas_locate_error (error, reader->name, line->number);
  return sheet;
}

static gboolean read_overlay (ScenarioReader *reader, const FasSection *section, GError **error) {
  const FasLine *panel = fas_section_get (section, "panel"), *file = fas_section_get (section, "file");
  guint number = section->header->number;

  if (reader->scenario->overlays->len == FAS_MOST_OVERLAYS)
    return fas_refuse_at (error, reader->name, number, _ ("there may be at most %d overlays"),
                          FAS_MOST_OVERLAYS);
  if (!panel || !file == !fas_section_get (section, "row"))
    return fas_refuse_at (error, reader->name, number,
                          _ ("an overlay needs a panel, and either a file or rows"));

  const FasStudy *study = fas_panel_study (panel->value, error);
  if (!study)
    return fas_locate_error (error, reader->name, panel->number);

  g_autofree char *name = copy_text (section, "name");
  g_autofree char *unnamed = file ? g_path_get_basename (file->value) : g_strdup ("");
  g_autoptr (FasSheet) sheet =
      file ? read_table_file (reader, file, error) : read_rows (reader, section, error);
  FasOverlay *overlay = sheet ? fas_overlay_from_sheet (sheet, name ? name : unnamed, study, error) : NULL;
  if (overlay)
    g_ptr_array_add (reader->scenario->overlays, overlay);
  return overlay != NULL;
}

FasScenario *fas_scenario_from_text (const char *text, const char *name, const char *folder,
                                     const FasParams *base, GError **error) {
  static gboolean (*const readers[FAS_SECTION_COUNT]) (ScenarioReader *, const FasSection *, GError **) = {
      [FAS_SECTION_MAIN] = read_main, [FAS_SECTION_SCENE] = read_scene,     [FAS_SECTION_PANEL] = read_panel,
      [FAS_SECTION_PIN] = read_pin,   [FAS_SECTION_OVERLAY] = read_overlay,
  };
  g_autoptr (GArray) lines = fas_lines_split (text, name, error);
  g_autoptr (GArray) sections = lines ? fas_sections_group (lines, name, error) : NULL;
  if (!sections)
    return NULL;

  g_autoptr (FasScenario) scenario = fas_scenario_new (base);
  g_autoptr (GHashTable) layouts =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)fas_params_free);
  ScenarioReader reader = {name, folder, scenario, scenario->current, 0, layouts};
  for (guint i = 0; i < sections->len; i++) {
    const FasSection *section = &g_array_index (sections, FasSection, i);

    if (!readers[section->kind](&reader, section, error))
      return NULL;
  }
  return g_steal_pointer (&scenario);
}
