#include "study/names.h"

#include "text/decode.h"

#include <string.h>

#define LONGEST_NAME 40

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

gboolean fas_blame (GError **error, const char *name, const char *value) {
  g_autofree char *shown = fas_text_excerpt (value);

  g_prefix_error (error, "%s %s: ", name, *shown != '\0' ? shown : "\"\"");
  return FALSE;
}
