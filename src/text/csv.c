/* Quotes the cells of a CSV file, and keeps a spreadsheet from running them as formulas. */
#include "text/csv.h"

#include "text/number.h"

#include <string.h>

/* Whether the text needs a leading apostrophe: a spreadsheet takes = + - @ for a formula, and our reader
 * takes # for a comment. */
static gboolean needs_guard (const char *text) {
  const char *first = text + strspn (text, "' \t\r\n");
  double value;

  return *first && strchr ("=+-@#", *first) && !fas_number_parse (text, &value);
}

void fas_csv_append_cell (GString *line, const char *text) {
  /* Semicolons and tabs too, since a spreadsheet may be set to split at them; and what could read as a
   * comment. */
  gboolean quoted = strpbrk (text, ",;\t\"\r\n") || strstr (text, " #") || g_str_has_suffix (text, " ") ||
                    g_str_has_suffix (text, "'") || strspn (text, " %/") > 0;

  if (quoted)
    g_string_append_c (line, '"');
  if (needs_guard (text))
    g_string_append_c (line, '\'');
  for (const char *p = text; *p; p++) {
    if (*p == '"')
      g_string_append_c (line, '"');
    g_string_append_c (line, *p);
  }
  if (quoted)
    g_string_append_c (line, '"');
}

const char *fas_csv_unguard (const char *cell) {
  return cell[0] == '\'' && needs_guard (cell + 1) ? cell + 1 : cell;
}
