/* Writes and reads the title and pin lines of an export. Their text is percent-encoded, so that it stays one
 * harmless line in a CSV file. */
#include "plot/model/export-lines.h"

#include <string.h>

#define TITLE_OPENING "title: "
#define PIN_OPENING "pin "

static gboolean is_code (const char *text) {
  return text[0] == '%' && g_ascii_isxdigit (text[1]) && g_ascii_isxdigit (text[2]);
}

/* What would break the line, be trimmed from its ends, or let a spreadsheet start a cell with a formula. */
static gboolean needs_code (const char *text, const char *at) {
  if (*at == ',' || *at == ';')
    return at[1] != ' ' || !g_unichar_isalnum (g_utf8_get_char (at + 2));
  return g_ascii_iscntrl (*at) || *at == '"' || is_code (at) || (*at == ' ' && (at == text || !at[1]));
}

/* Percent-encodes as little as it can, and the characters of `reserved`. */
static void append_encoded (GString *line, const char *text, const char *reserved) {
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (const char *at = valid; *at; at++)
    if (needs_code (valid, at) || strchr (reserved, *at))
      g_string_append_printf (line, "%%%02X", (guchar)*at);
    else
      g_string_append_c (line, *at);
}

/* Without the control characters and invisible marks that a scenario could not hold. */
static char *decode (const char *text) {
  g_autoptr (GString) plain = g_string_new (NULL);

  for (; *text; text += is_code (text) ? 3 : 1) {
    int byte =
        is_code (text) ? 16 * g_ascii_xdigit_value (text[1]) + g_ascii_xdigit_value (text[2]) : (guchar)*text;

    g_string_append_c (plain, byte < ' ' && byte != '\n' && byte != '\t' ? ' ' : (char)byte);
  }
  g_autofree char *valid = g_utf8_make_valid (plain->str, -1);
  g_string_assign (plain, valid);
  g_string_replace (plain, "\ufeff", "", 0);
  g_string_replace (plain, "\u200b", "", 0);
  return g_strdup (plain->str);
}

void fas_title_line_append (GString *lines, const char *title) {
  if (!title || !*title)
    return;
  g_string_append_printf (lines, "%s" TITLE_OPENING, lines->len > 0 ? "\n" : "");
  append_encoded (lines, title, "");
}

char *fas_title_line_parse (const char *line) {
  return g_str_has_prefix (line, TITLE_OPENING) ? decode (line + strlen (TITLE_OPENING)) : NULL;
}

void fas_pin_line_append (GString *lines, guint number, const char *label, const char *command) {
  g_string_append_printf (lines, "%s" PIN_OPENING "%u%s", lines->len > 0 ? "\n" : "", number,
                          label && *label ? " " : "");
  append_encoded (lines, label ? label : "", ":");
  g_string_append_printf (lines, ": %s", command);
}

const char *fas_pin_line_parse (const char *line, guint *number, char **label) {
  const char *colon = strstr (line, ": ");
  if (!colon || !g_str_has_prefix (line, PIN_OPENING))
    return NULL;

  g_autofree char *head = g_strndup (line, colon - line);
  g_auto (GStrv) words = g_strsplit (head, " ", 3);
  guint64 value;
  if (g_strv_length (words) < 2 || !g_ascii_string_to_unsigned (words[1], 10, 1, G_MAXUINT, &value, NULL))
    return NULL;

  if (number)
    *number = (guint)value;
  if (label)
    *label = words[2] ? decode (words[2]) : NULL;
  return colon + strlen (": ");
}
