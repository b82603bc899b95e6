/* Marks the curves that are out of date, and carries old ones over into a new figure until their replacements
 * are computed. */
#include "plot/model/stale.h"

#include <math.h>

/* Returns the copy if it was altered. Otherwise frees it, and returns the figure. */
static FasFigure *copy_if_altered (FasFigure *figure, FasFigure *copy, gboolean altered) {
  if (altered)
    return copy;
  fas_figure_unref (copy);
  return fas_figure_ref (figure);
}

static gboolean mark_plot (FasPlot *plot, guint64 changed) {
  gboolean marked = plot->map && (plot->map->inputs & changed);
  if (marked)
    plot->map->stale = TRUE;
  for (guint i = 0; i < plot->series->len; i++) {
    FasSeries *series = plot->series->pdata[i];
    if (series->inputs & changed)
      marked = series->stale = TRUE;
  }
  return marked;
}

FasFigure *fas_figure_mark_stale (FasFigure *figure, guint64 changed) {
  if (changed == 0)
    return fas_figure_ref (figure);
  FasFigure *copy = fas_figure_copy (figure);
  gboolean marked = FALSE;
  for (guint i = 0; i < copy->plots->len; i++)
    marked |= mark_plot (copy->plots->pdata[i], changed);
  return copy_if_altered (figure, copy, marked);
}

static gboolean is_empty (const FasSeries *series) {
  for (guint i = 0; i < series->points->len; i++)
    if (!isnan (fas_series_point (series, i)->y))
      return FALSE;
  return TRUE;
}

static gboolean is_same_curve (const FasSeries *a, const FasSeries *b) {
  return a->kind == b->kind && a->guide == b->guide && g_str_equal (a->id, b->id) &&
         g_strcmp0 (a->name, b->name) == 0;
}

static gboolean has_point_at (const FasSeries *series, double x) {
  for (guint i = 0; i < series->points->len; i++)
    if (fas_series_point (series, i)->x == x)
      return TRUE;
  return FALSE;
}

/* Simulated points arrive one at a time. The old ones that are not yet replaced form a series of their
 * own. */
static FasSeries *add_remainder (FasPlot *plot, const FasSeries *series) {
  FasSeries *remainder = fas_plot_copy_series (plot, series);
  g_array_set_size (remainder->points, 0);
  remainder->unlisted = TRUE;
  return remainder;
}

static gboolean carry_series (FasPlot *plot, FasSeries *series, const FasPlot *earlier, guint64 changed) {
  gboolean empty = is_empty (series), carried = FALSE;
  FasSeries *target = empty ? series : NULL;
  for (guint s = 0; s < earlier->series->len; s++) {
    const FasSeries *old = earlier->series->pdata[s];
    for (guint i = 0; i < old->points->len && is_same_curve (old, series); i++) {
      if (!empty && has_point_at (series, fas_series_point (old, i)->x))
        continue;
      target = target ? target : add_remainder (plot, series);
      if (!carried)
        g_array_set_size (target->points, 0);
      g_array_append_vals (target->points, fas_series_point (old, i), 1);
      target->stale |= old->stale || ((old->inputs | series->inputs) & changed) != 0;
      carried = TRUE;
    }
  }
  return carried;
}

static gboolean carry_plot (FasPlot *plot, const FasPlot *earlier, guint64 changed, gboolean lines) {
  gboolean carried = FALSE;
  for (guint i = 0, count = plot->series->len; i < count; i++) {
    FasSeries *series = plot->series->pdata[i];
    gboolean awaited = series->kind == FAS_SERIES_MARKERS || ((lines || series->guide) && is_empty (series));
    /* Pins and overlays have no inputs. */
    if (awaited && series->inputs != 0)
      carried |= carry_series (plot, series, earlier, changed);
  }
  return carried;
}

FasFigure *fas_figure_carry_over (FasFigure *figure, const FasFigure *earlier, guint64 changed,
                                  gboolean lines) {
  FasFigure *copy = fas_figure_copy (figure);
  gboolean carried = FALSE;
  for (guint i = 0; i < MIN (copy->plots->len, earlier->plots->len); i++)
    if (fas_plots_share_axes (copy->plots->pdata[i], earlier->plots->pdata[i]))
      carried |= carry_plot (copy->plots->pdata[i], earlier->plots->pdata[i], changed, lines);
  return copy_if_altered (figure, copy, carried);
}
