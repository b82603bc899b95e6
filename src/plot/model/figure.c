/* Makes, copies and frees figures and their parts. */
#include "plot/model/figure.h"

#include <math.h>

static void series_free (gpointer data) {
  FasSeries *series = data;
  g_free (series->id);
  g_free (series->label);
  g_free (series->name);
  g_strfreev (series->keys);
  g_array_unref (series->points);
  g_free (series);
}

static void shape_clear (gpointer data) {
  g_free (((FasShape *)data)->text);
}

static void map_free (FasMap *map) {
  g_free (map->x);
  g_free (map->y);
  g_free (map->values);
  g_array_unref (map->contours);
  g_free (map);
}

static void plot_free (gpointer data) {
  FasPlot *plot = data;
  g_free (plot->title);
  g_free (plot->x.title);
  g_free (plot->y.title);
  g_free (plot->scale.axis.title);
  g_ptr_array_unref (plot->series);
  g_array_unref (plot->shapes);
  g_clear_pointer (&plot->map, map_free);
  g_free (plot);
}

static void figure_clear (gpointer data) {
  FasFigure *figure = data;
  g_free (figure->title);
  g_free (figure->caption);
  g_free (figure->source);
  g_free (figure->pins);
  g_ptr_array_unref (figure->plots);
}

FasFigure *fas_figure_new (void) {
  FasFigure *figure = g_atomic_rc_box_new0 (FasFigure);
  figure->plots = g_ptr_array_new_with_free_func (plot_free);
  return figure;
}

FasFigure *fas_figure_ref (FasFigure *figure) {
  return g_atomic_rc_box_acquire (figure);
}

void fas_figure_unref (FasFigure *figure) {
  g_atomic_rc_box_release_full (figure, figure_clear);
}

FasPlot *fas_figure_add_plot (FasFigure *figure) {
  FasPlot *plot = g_new0 (FasPlot, 1);
  plot->x.max = plot->y.max = plot->scale.axis.max = 1;
  plot->series = g_ptr_array_new_with_free_func (series_free);
  plot->shapes = g_array_new (FALSE, FALSE, sizeof (FasShape));
  g_array_set_clear_func (plot->shapes, shape_clear);
  g_ptr_array_add (figure->plots, plot);
  return plot;
}

FasSeries *fas_plot_add_series (FasPlot *plot, const char *id, const char *label, FasSeriesKind kind,
                                FasPen pen) {
  FasSeries *series = g_new0 (FasSeries, 1);
  series->id = g_strdup (id ? id : "");
  series->label = g_strdup (label);
  series->kind = kind;
  series->pen = pen;
  series->points = g_array_new (FALSE, FALSE, sizeof (FasPlotPoint));
  g_ptr_array_add (plot->series, series);
  return series;
}

FasMap *fas_plot_add_map (FasPlot *plot, guint columns, guint rows) {
  gsize cells = (gsize)columns * rows;
  FasMap *map = g_new0 (FasMap, 1);
  map->columns = columns;
  map->rows = rows;
  map->x = g_new0 (double, columns);
  map->y = g_new0 (double, rows);
  map->values = g_new (double, cells);
  for (gsize i = 0; i < cells; i++)
    map->values[i] = NAN;
  map->contours = g_array_new (FALSE, FALSE, sizeof (double));
  g_clear_pointer (&plot->map, map_free);
  plot->map = map;
  return map;
}

FasPlotPoint *fas_series_add_point (FasSeries *series, double x, double y) {
  FasPlotPoint point = {.x = x, .y = y, .low = NAN, .high = NAN};
  g_array_append_val (series->points, point);
  return &g_array_index (series->points, FasPlotPoint, series->points->len - 1);
}

FasShape *fas_plot_add_shape (FasPlot *plot, FasShapeKind kind, double x, double y, double x2, double y2,
                              const char *text) {
  FasShape shape = {kind, x, y, x2, y2, g_strdup (text), {FAS_COLOUR_INK, 0, 0}, 0.6, 1};
  g_array_append_val (plot->shapes, shape);
  return &g_array_index (plot->shapes, FasShape, plot->shapes->len - 1);
}

void fas_axis_set (FasAxis *axis, const char *title, double min, double max, gboolean log) {
  char *copy = g_strdup (title);
  g_free (axis->title);
  axis->title = copy;
  axis->min = min;
  axis->max = max;
  axis->log = log;
}

gboolean fas_plots_share_axes (const FasPlot *a, const FasPlot *b) {
  return g_strcmp0 (a->x.title, b->x.title) == 0 && g_strcmp0 (a->y.title, b->y.title) == 0 && !a->map &&
         !b->map;
}

FasSeries *fas_plot_copy_series (FasPlot *plot, const FasSeries *series) {
  FasSeries *copy = g_memdup2 (series, sizeof *series);
  copy->id = g_strdup (series->id);
  copy->label = g_strdup (series->label);
  copy->name = g_strdup (series->name);
  copy->keys = g_strdupv (series->keys);
  copy->points = g_array_copy (series->points);
  g_ptr_array_add (plot->series, copy);
  return copy;
}

static FasAxis axis_copy (FasAxis axis) {
  axis.title = g_strdup (axis.title);
  return axis;
}

static FasMap *map_copy (const FasMap *map) {
  FasMap *copy = g_memdup2 (map, sizeof *map);
  copy->x = g_memdup2 (map->x, sizeof (double) * map->columns);
  copy->y = g_memdup2 (map->y, sizeof (double) * map->rows);
  copy->values = g_memdup2 (map->values, sizeof (double) * map->columns * map->rows);
  copy->contours = g_array_copy (map->contours);
  return copy;
}

static void copy_plot (FasFigure *figure, const FasPlot *plot) {
  FasPlot *copy = fas_figure_add_plot (figure);
  copy->title = g_strdup (plot->title);
  copy->x = axis_copy (plot->x);
  copy->y = axis_copy (plot->y);
  copy->to_scale = plot->to_scale;
  copy->frameless = plot->frameless;
  copy->by_port = plot->by_port;
  copy->scale = (FasColourScale){axis_copy (plot->scale.axis), plot->scale.diverging};
  copy->map = plot->map ? map_copy (plot->map) : NULL;
  for (guint i = 0; i < plot->series->len; i++)
    fas_plot_copy_series (copy, plot->series->pdata[i]);
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasShape shape = g_array_index (plot->shapes, FasShape, i);
    shape.text = g_strdup (shape.text);
    g_array_append_val (copy->shapes, shape);
  }
}

FasFigure *fas_figure_copy (const FasFigure *figure) {
  FasFigure *copy = fas_figure_new ();
  copy->title = g_strdup (figure->title);
  copy->caption = g_strdup (figure->caption);
  copy->source = g_strdup (figure->source);
  copy->pins = g_strdup (figure->pins);
  for (guint i = 0; i < figure->plots->len; i++)
    copy_plot (copy, figure->plots->pdata[i]);
  return copy;
}
