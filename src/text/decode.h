/* The one place where the bytes of a user's file become text. */
#pragma once

#include <glib.h>

/* UTF-8 with \n line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line
 * ends. What is not text, or is over FAS_FILE_LIMIT, is refused. `name` is the file, for messages. */
char *fas_text_decode (GBytes *bytes, const char *name, GError **error);

/* Removes spaces of every kind from both ends of UTF-8 text, in place. */
char *fas_text_trim (char *text);

/* A name as it is compared: lower case, with one - for each run of spaces, - and _. */
char *fas_text_fold (const char *name);
