/* Tells the kinds of file apart by their contents. */
#include "study/files/scenario-file.h"

#include "plot/metadata.h"
#include "study/files/readers.h"
#include "text/decode.h"
#include "text/file.h"
#include "text/number.h"
#include "text/sheet.h"

#include <glib/gi18n.h>
#include <string.h>

#define VERSION_LINE "FAS Explorer "

static FasScenario *from_picture (GBytes *bytes, const char *name, GError **error) {
  g_autofree char *source =
      fas_metadata_read_source (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);

  if (source)
    return fas_scenario_from_commands (source, name, 0, error);
  fas_locate_error (error, name, 0);
  return NULL;
}

/* The commands that follow the version line of an exported table, or NULL. */
static char *commands_of_table (const FasSheet *sheet, guint *first_line) {
  g_autoptr (GString) source = g_string_new (NULL);
  gboolean after_version = FALSE;
  const char *comment;
  guint line;

  for (guint i = 0; (comment = fas_sheet_comment (sheet, i, &line)); i++) {
    if (after_version && g_str_has_prefix (comment, "fas ")) {
      *first_line = source->len == 0 ? line : *first_line;
      g_string_append_printf (source, "%s\n", comment);
    }
    after_version |=
        g_str_has_prefix (comment, VERSION_LINE) && g_ascii_isdigit (comment[strlen (VERSION_LINE)]);
  }
  return source->len > 0 ? g_strdup (source->str) : NULL;
}

/* Each line of a scenario starts with a word. */
static gboolean holds_numbers (const FasSheet *sheet) {
  guint last = fas_sheet_rows (sheet) - 1;
  double value;

  return fas_sheet_columns (sheet) > 1 &&
         (fas_sheet_find (sheet, "y") >= 0 || fas_number_parse (fas_sheet_cell (sheet, last, 0), &value));
}

static FasScenario *parse (GBytes *bytes, const char *name, const char *folder, const FasParams *base,
                           FasOrigin *origin, GError **error) {
  *origin = FAS_ORIGIN_EXPORT;
  if (fas_metadata_is_picture (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)))
    return from_picture (bytes, name, error);

  g_autoptr (FasSheet) sheet = fas_sheet_parse (bytes, name, NULL);
  guint line = 0;
  g_autofree char *source = sheet ? commands_of_table (sheet, &line) : NULL;
  if (source)
    return fas_scenario_from_commands (source, name, line, error);

  *origin = FAS_ORIGIN_SCENARIO;
  g_autofree char *text = fas_text_decode (bytes, name, error);
  FasScenario *scenario = text ? fas_scenario_from_text (text, name, folder, base, error) : NULL;
  if (!scenario && sheet && holds_numbers (sheet) && !g_str_has_suffix (name, ".fas")) {
    *origin = FAS_ORIGIN_TABLE;
    g_clear_error (error);
    fas_refuse_at (error, name, 0, _ ("the file does not carry the command that made it"));
  }
  return scenario;
}

FasScenario *fas_scenario_parse (GBytes *bytes, const char *name, const char *folder, const FasParams *base,
                                 FasOrigin *origin, GError **error) {
  FasOrigin unused;

  return parse (bytes, name, folder, base, origin ? origin : &unused, error);
}

/* An exported picture may be of any size, and has its commands near the start. */
static GBytes *read_file (const char *path, GError **error) {
  GBytes *bytes = fas_file_read (path, error);

  if (bytes || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return bytes;

  g_autoptr (GBytes) start = fas_file_read_start (path, NULL);
  if (!start || !fas_metadata_is_picture (g_bytes_get_data (start, NULL), g_bytes_get_size (start)))
    return NULL;
  g_clear_error (error);
  return g_steal_pointer (&start);
}

FasScenario *fas_scenario_load (const char *path, const FasParams *base, FasOrigin *origin, GError **error) {
  g_autoptr (GBytes) bytes = read_file (path, error);
  g_autofree char *folder = g_path_get_dirname (path);

  if (origin)
    *origin = FAS_ORIGIN_SCENARIO;
  return bytes ? fas_scenario_parse (bytes, path, folder, base, origin, error) : NULL;
}
