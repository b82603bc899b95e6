/* Counts the columns that text takes on a terminal. */
#include "text/columns.h"

#include <string.h>

guint fas_text_columns (const char *text, gssize length) {
  const char *end = text + (length < 0 ? strlen (text) : (gsize)length);
  guint columns = 0;

  for (; text < end; text = g_utf8_next_char (text)) {
    gunichar c = g_utf8_get_char (text);

    columns += g_unichar_iszerowidth (c) ? 0 : g_unichar_iswide (c) ? 2 : 1;
  }
  return columns;
}
