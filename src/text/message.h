/* Messages about what a user typed or saved: quoting it, and saying where it stands. */
#pragma once

#include <glib.h>

/* The one of `names` (ended by NULL) that `typed` is most likely a slip for, or NULL if none is near. */
const char *fas_nearest_name (const char *typed, const char *const *names);

/* Appends an item to a list, after the separator unless it is the first. An item that is NULL is left out. */
void fas_list_append (GString *list, const char *separator, const char *item);

/* Puts "NAME VALUE: " in front of an error. Returns FALSE. */
gboolean fas_blame (GError **error, const char *name, const char *value);

/* The start of a user's text, on one line, short enough to quote in a message. */
char *fas_text_excerpt (const char *text);

/* Sets an FAS_ERROR_INPUT that reads "NAME, line LINE: cause" and returns FALSE. Line 0 is the whole file. */
gboolean fas_refuse_at (GError **error, const char *name, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Puts the same place before an error that is already set, and returns FALSE. */
gboolean fas_locate_error (GError **error, const char *name, guint line);
