/* Help for messages about what a user typed. */
#pragma once

#include <glib.h>

/* The one of `names` (ended by NULL) that `typed` is most likely a slip for, or NULL if none is near. */
const char *fas_nearest_name (const char *typed, const char *const *names);

/* Puts "NAME VALUE: " in front of an error. Returns FALSE. */
gboolean fas_blame (GError **error, const char *name, const char *value);
