#include "plot/pin-line.h"

#include <string.h>

#define OPENING "pin "

void fas_pin_line_append (GString *lines, guint number, const char *label, const char *command) {
  g_autoptr (GString) escaped = g_string_new (NULL);

  /* No quote, and no separator that would let a spreadsheet start a formula inside the label. */
  g_string_append_uri_escaped (escaped, label ? label : "", " =()/", TRUE);
  g_string_replace (escaped, "%2C ", ", ", 0);
  g_string_append_printf (lines, "%s" OPENING "%u%s%s: %s", lines->len > 0 ? "\n" : "", number,
                          escaped->len > 0 ? " " : "", escaped->str, command);
}

const char *fas_pin_line_parse (const char *line, guint *number, char **label) {
  const char *colon = strstr (line, ": ");
  if (!colon || !g_str_has_prefix (line, OPENING))
    return NULL;

  g_autofree char *head = g_strndup (line, colon - line);
  g_auto (GStrv) words = g_strsplit (head, " ", 3);
  guint64 value;
  if (g_strv_length (words) < 2 || !g_ascii_string_to_unsigned (words[1], 10, 1, G_MAXUINT, &value, NULL))
    return NULL;

  g_autofree char *plain = words[2] ? g_uri_unescape_string (words[2], NULL) : NULL;
  if (number)
    *number = (guint)value;
  if (label)
    *label = words[2] ? g_utf8_make_valid (plain ? plain : words[2], -1) : NULL;
  return colon + strlen (": ");
}
