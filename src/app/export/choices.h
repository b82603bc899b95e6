/* The format, size and resolution of an export. They live in the settings, and so are remembered. */
#pragma once

#include "plot/export/export.h"

#include <adwaita.h>

FasFormat fas_chosen_format (GSettings *settings);
FasExportOptions fas_chosen_options (GSettings *settings);

/* Whether the size is the user's own, and not a preset. */
gboolean fas_chosen_size_is_typed (GSettings *settings);

/* Tie the dialog's lists to the settings. The first also fills its list, from the table of formats. */
void fas_bind_format (GSettings *settings, AdwComboRow *row);
void fas_bind_preset (GSettings *settings, AdwComboRow *row);
