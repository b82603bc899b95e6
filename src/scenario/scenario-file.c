/* Opens a file, and tells by its contents whether it is a scenario, an export or some other table. */
#include "scenario/scenario-file.h"

#include "plot/export/format.h"
#include "plot/model/export-lines.h"
#include "scenario/readers.h"
#include "text/decode.h"
#include "text/file.h"
#include "text/message.h"
#include "text/number.h"
#include "text/records.h"
#include "text/sheet.h"

#include <glib/gi18n.h>
#include <string.h>

#define VERSION_LINE "FAS Explorer "

static FasScenario *from_picture (GBytes *bytes, const char *name, GError **error) {
  g_autofree char *source =
      fas_format_read_source (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);

  if (source)
    return fas_scenario_from_commands (source, name, 0, error);
  fas_locate_error (error, name, 0);
  return NULL;
}

/* The commands, pins and title that follow the version line of an exported table, or NULL. */
static char *commands_of_table (const char *text, guint *first_line) {
  g_autoptr (FasRecords) records = fas_records_split_at (text, ',');
  g_autoptr (GString) source = g_string_new (NULL);
  gboolean after_version = FALSE;

  for (guint i = 0; i < records->comments->len; i++) {
    FasComment comment = g_array_index (records->comments, FasComment, i);
    g_autofree char *title = fas_title_line_parse (comment.text);

    if (after_version &&
        (title || g_str_has_prefix (comment.text, "fas ") || fas_pin_line_parse (comment.text, NULL, NULL))) {
      *first_line = source->len == 0 ? comment.line : *first_line;
      g_string_append_printf (source, "%s\n", comment.text);
    }
    if (g_str_has_prefix (comment.text, VERSION_LINE) &&
        g_ascii_isdigit (comment.text[strlen (VERSION_LINE)]))
      after_version = TRUE;
  }
  return source->len > 0 ? g_strdup (source->str) : NULL;
}

/* Whether this is a table of numbers, and not a faulty scenario, whose lines all start with a word. */
static gboolean is_table (GBytes *bytes) {
  g_autoptr (FasSheet) sheet = fas_sheet_parse (bytes, "", NULL);
  double value;

  return sheet && fas_sheet_columns (sheet) > 1 &&
         (fas_sheet_find (sheet, "y") >= 0 ||
          fas_number_parse (fas_sheet_cell (sheet, fas_sheet_rows (sheet) - 1, 0), &value));
}

FasScenario *fas_scenario_parse (GBytes *bytes, const char *name, const char *folder, const FasParams *base,
                                 FasOrigin *origin, GError **error) {
  gboolean is_picture =
      fas_format_recognise (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)) != NULL;
  FasOrigin unwanted;

  origin = origin ? origin : &unwanted;
  *origin = is_picture ? FAS_ORIGIN_EXPORT : FAS_ORIGIN_SCENARIO;
  if (is_picture)
    return from_picture (bytes, name, error);

  g_autofree char *text = fas_text_decode (bytes, name, error);
  if (!text)
    return NULL;

  /* Try it as a scenario first, since a scenario may quote the lines of an export in a comment. */
  g_autoptr (GError) fault = NULL;
  FasScenario *scenario = fas_scenario_from_text (text, name, folder, base, &fault);
  if (scenario)
    return scenario;

  guint line = 0;
  gboolean may_be_table = !g_str_has_suffix (name, ".fas");
  g_autofree char *source = may_be_table ? commands_of_table (text, &line) : NULL;
  if (source) {
    *origin = FAS_ORIGIN_EXPORT;
    return fas_scenario_from_commands (source, name, line, error);
  }
  if (may_be_table && is_table (bytes)) {
    *origin = FAS_ORIGIN_TABLE;
    fas_refuse_at (error, name, 0, _ ("the file does not carry the command that made it"));
  } else {
    g_propagate_error (error, g_steal_pointer (&fault));
  }
  return NULL;
}

/* An exported picture may be of any size, and has its commands near the start. */
static GBytes *read_file (const char *path, GError **error) {
  GBytes *bytes = fas_file_read (path, error);

  if (bytes || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return bytes;

  g_autoptr (GBytes) start = fas_file_read_start (path, NULL);
  if (!start || !fas_format_recognise (g_bytes_get_data (start, NULL), g_bytes_get_size (start)))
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
