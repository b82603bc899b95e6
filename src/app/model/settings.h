/* The preferences. They live in a key file, which needs no service and can be checked for damage. */
#pragma once

#include <gio/gio.h>

/* `damaged` tells whether anything had to fall back to its default. Fails if the schema is not installed. */
GSettings *fas_settings_open (gboolean *damaged, GError **error);

/* Puts a file first among the recent ones, or takes it off the list. */
void fas_settings_set_recent (GSettings *settings, const char *path, gboolean listed);
