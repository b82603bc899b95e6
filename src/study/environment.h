/* What both programs do before anything else. */
#pragma once

#include <glib.h>

/* Adopts the user's locale, finds the translations, and starts the numeric layer. */
gboolean fas_environment_init (GError **error);
