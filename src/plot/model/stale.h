/* Keeps a figure on screen whole while its curves are replaced one by one. Each function returns a new
 * reference, to `figure` itself if there is nothing to change. */
#pragma once

#include "plot/model/figure.h"

/* Marks as stale whatever has one of the `changed` among its inputs. */
FasFigure *fas_figure_mark_stale (FasFigure *figure, guint64 changed);

/* Takes from `earlier` the simulated points that `figure` still lacks. They are stale if they were, or if
 * `changed` has one of their inputs. Empty guides are filled in likewise and, with `lines`, all empty
 * lines. */
FasFigure *fas_figure_carry_over (FasFigure *figure, const FasFigure *earlier, guint64 changed,
                                  gboolean lines);
