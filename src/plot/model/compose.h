/* What the user adds to a figure. Both change it, so work on a fas_figure_copy(). */
#pragma once

#include "plot/model/figure.h"

/* Adds the curves of `pinned` that have moved, as faint ghosts tagged with `number` (from 1). Their legend
 * entry is the user's plain `label` or, if that is NULL, the markup `description`. Plots whose axes measure
 * other things are left alone. FALSE if nothing was added. */
gboolean fas_figure_add_pin (FasFigure *figure, const FasFigure *pinned, guint number, const char *label,
                             const char *description);

/* An empty series for the user's own points, on the first plot that has axes; NULL if none has. `label` is
 * plain text, and each `number` (from 0) has a marker of its own. */
FasSeries *fas_figure_add_overlay (FasFigure *figure, guint number, const char *label);
