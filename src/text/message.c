/* Builds messages about a user's input: where the fault is, and which name was probably meant. */
#include "text/message.h"

#include "numeric/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define LONGEST_NAME 40
#define EXCERPT_LENGTH 60

static guint edit_distance (const char *a, const char *b) {
  guint row[LONGEST_NAME + 1] = {0};
  gsize length = MIN (strlen (b), LONGEST_NAME);

  for (guint j = 0; j <= length; j++)
    row[j] = j;
  for (; *a != '\0'; a++) {
    guint diagonal = row[0]++;
    for (guint j = 1; j <= length; j++) {
      guint above = row[j];
      row[j] = MIN (MIN (above, row[j - 1]) + 1, diagonal + (*a != b[j - 1]));
      diagonal = above;
    }
  }
  return row[length];
}

const char *fas_nearest_name (const char *typed, const char *const *names) {
  gsize length = strlen (typed);
  const char *nearest = NULL;
  guint least = length > 4 ? 3 : 2;

  if (length > LONGEST_NAME)
    return NULL;
  for (; *names != NULL; names++) {
    guint distance = length >= 3 && g_str_has_prefix (*names, typed) ? 1 : edit_distance (typed, *names);
    if (distance < least) {
      least = distance;
      nearest = *names;
    }
  }
  return nearest;
}

void fas_list_append (GString *list, const char *separator, const char *item) {
  if (item != NULL)
    g_string_append_printf (list, "%s%s", list->len > 0 ? separator : "", item);
}

gboolean fas_blame (GError **error, const char *name, const char *value) {
  g_autofree char *shown = fas_text_excerpt (value);

  g_prefix_error (error, "%s %s: ", name, *shown != '\0' ? shown : "\"\"");
  return FALSE;
}

char *fas_text_excerpt (const char *text) {
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *excerpt = g_string_new (NULL);
  const char *p = valid;

  for (int i = 0; *p && i < EXCERPT_LENGTH; i++, p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    g_string_append_unichar (excerpt, g_unichar_iscntrl (c) ? ' ' : c);
  }
  if (*p)
    g_string_append (excerpt, "…");
  return g_string_free (excerpt, FALSE);
}

gboolean fas_locate_error (GError **error, const char *name, guint line) {
  g_autofree char *shown = g_utf8_make_valid (name, -1);

  if (line > 0)
    g_prefix_error (error, _ ("%s, line %u: "), shown, line);
  else
    g_prefix_error (error, "%s: ", shown);
  return FALSE;
}

gboolean fas_refuse_at (GError **error, const char *name, guint line, const char *format, ...) {
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FAS_ERROR, FAS_ERROR_INPUT, format, arguments));
  va_end (arguments);
  return fas_locate_error (error, name, line);
}
