/* The ports of a custom antenna, from a CSV file of x and y in wavelengths. */
#pragma once

#include "params/params.h"

/* Sets the layout, as fas_params_set_layout() does. On failure nothing changes. */
gboolean fas_layout_load (FasParams *params, const char *path, GError **error);
gboolean fas_layout_parse (FasParams *params, GBytes *bytes, const char *name, GError **error);

/* Takes what may follow `layout`: the points themselves, or a path, which if relative starts at `folder`.
 * With no folder only points are taken. */
gboolean fas_layout_set (FasParams *params, const char *value, const char *folder, GError **error);
