#include "plot/stale.h"

#include <math.h>

/* Takes the copy. */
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

static const FasSeries *find_forerunner (const FasPlot *earlier, const FasSeries *series) {
  for (guint i = 0; i < earlier->series->len; i++) {
    const FasSeries *other = earlier->series->pdata[i];
    if (other->kind == series->kind && other->guide == series->guide && g_str_equal (other->id, series->id) &&
        g_strcmp0 (other->name, series->name) == 0 && !is_empty (other))
      return other;
  }
  return NULL;
}

static gboolean carry_plot (FasPlot *plot, const FasPlot *earlier, guint64 changed, gboolean lines) {
  gboolean carried = FALSE;
  for (guint i = 0; i < plot->series->len; i++) {
    FasSeries *series = plot->series->pdata[i];
    gboolean awaited = !series->ghost && (lines || series->guide || series->kind == FAS_SERIES_MARKERS);
    const FasSeries *old = awaited && is_empty (series) ? find_forerunner (earlier, series) : NULL;
    if (!old)
      continue;
    g_array_set_size (series->points, 0);
    g_array_append_vals (series->points, old->points->data, old->points->len);
    series->stale = old->stale || ((old->inputs | series->inputs) & changed) != 0;
    carried = TRUE;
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
