/* The format, size and resolution of an export. They live in the settings, and so are remembered. */
#pragma once

#include "plot/export/export.h"

#include <adwaita.h>

FasFormat fas_chosen_format (GSettings *settings);
FasExportOptions fas_chosen_options (GSettings *settings);

/* Whether the size is the user's own, and not a preset. */
gboolean fas_chosen_size_is_typed (GSettings *settings);

/* Ties a row to a key that has choices. The row lists them in the schema's order. */
void fas_bind_choice (GSettings *settings, const char *key, AdwComboRow *row);
