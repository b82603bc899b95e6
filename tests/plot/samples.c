#include "samples.h"

#include <math.h>

FasFigure *sample_blank (void) {
  FasFigure *figure = fas_figure_new ();
  figure->title = g_strdup ("Sample");
  figure->caption =
      g_strdup ("Linear antenna, <i>N</i> = 10, <i>W</i> = 0.8 λ, <i>m</i> = 2, <i>θ</i> = 2 bit/s/Hz, "
                "<i>f</i> = 100 Hz, <i>τ</i><sub>e</sub> = 1 ms, <i>D</i> = 4.");
  figure->source = g_strdup ("fas outage --ports 10");
  FasPlot *plot = fas_figure_add_plot (figure);
  fas_axis_set (&plot->x, "<i>x</i>", 0, 10, FALSE);
  fas_axis_set (&plot->y, "<i>y</i>", 0, 10, FALSE);
  return figure;
}

FasPlot *sample_plot (const FasFigure *figure) {
  return figure->plots->pdata[0];
}

static double falling (double snr_db, double order) {
  return pow (1 - exp (-pow (10, (4 - snr_db) / 10)), order);
}

static void add_falling (FasPlot *plot, const char *id, const char *label, FasPen pen, double order,
                         double shift) {
  fas_axis_set (&plot->x, "Average SNR <i>η̄</i> (dB)", -10, 30, FALSE);
  fas_axis_set (&plot->y, "Outage probability", 1e-9, 1, TRUE);
  FasSeries *series = fas_plot_add_series (plot, id, label, FAS_SERIES_LINE, pen);
  for (int i = 0; i <= 80; i++)
    fas_series_add_point (series, -10 + 0.5 * i, falling (-10 + 0.5 * i - shift, order));
}

FasFigure *sample_curves (double shift) {
  FasFigure *figure = sample_blank ();
  FasPlot *plot = sample_plot (figure);
  add_falling (plot, "estimated", "Estimated", (FasPen){0, 0, 0}, 6, shift);
  add_falling (plot, "outdated", "Outdated", (FasPen){1, 1, 1}, 2, shift);
  add_falling (plot, "predicted", "Predicted", (FasPen){2, 2, 2}, 4, shift);
  FasSeries *markers =
      fas_plot_add_series (plot, "simulated", "Simulated", FAS_SERIES_MARKERS, (FasPen){0, 0, 0});
  for (int i = 0; i <= 8; i++) {
    FasPlotPoint *point = fas_series_add_point (markers, 2.0 * i, falling (2.0 * i - shift, 6));
    point->low = i == 6 ? 0 : point->y / (1 + 0.1 * i * i);
    point->high = point->y * (1 + 0.05 * i * i);
    point->errors = i == 8 ? 0 : 12;
    point->trials = 1234567;
    point->kind = i == 8 ? FAS_POINT_UPPER_LIMIT : i == 7 ? FAS_POINT_UNSUPPORTED : FAS_POINT_PLAIN;
  }
  return figure;
}

FasFigure *sample_bars (guint ports) {
  FasFigure *figure = sample_blank ();
  FasPlot *plot = sample_plot (figure);
  fas_axis_set (&plot->x, "Port <i>n</i>", 0.4, ports + 0.6, FALSE);
  fas_axis_set (&plot->y, "Probability", 0, 2.0 / ports, FALSE);
  plot->x.whole = plot->by_port = TRUE;
  FasSeries *bars = fas_plot_add_series (plot, "exact", "Exact", FAS_SERIES_BARS, (FasPen){0, 0, 0});
  FasSeries *markers =
      fas_plot_add_series (plot, "simulated", "Simulated", FAS_SERIES_MARKERS, (FasPen){-1, 0, 0});
  for (guint n = 1; n <= ports; n++) {
    double share = (1 - 0.5 * cos (5.0 * n / ports)) / ports;
    fas_series_add_point (bars, n, share);
    FasPlotPoint *point = fas_series_add_point (markers, n, share);
    point->low = 0.92 * share;
    point->high = 1.08 * share;
  }
  return figure;
}

FasFigure *sample_nodes (guint ports, gboolean ring) {
  FasFigure *figure = sample_blank ();
  FasPlot *plot = sample_plot (figure);
  fas_axis_set (&plot->x, "<i>x</i> (λ)", -0.5, 0.5, FALSE);
  fas_axis_set (&plot->y, "<i>y</i> (λ)", ring ? -0.5 : -0.1, ring ? 0.5 : 0.1, FALSE);
  fas_axis_set (&plot->scale.axis, "Correlation with port 1", -0.5, 1, FALSE);
  plot->to_scale = plot->by_port = plot->scale.diverging = TRUE;
  FasSeries *nodes = fas_plot_add_series (plot, "ports", NULL, FAS_SERIES_NODES, (FasPen){0, 0, 0});
  for (guint n = 0; n < ports; n++) {
    double angle = 2 * G_PI * n / ports;
    FasSpot at = ring ? (FasSpot){-0.4 * cos (angle), 0.4 * sin (angle)}
                      : (FasSpot){0.8 * n / MAX (ports - 1, 1) - 0.4, 0};
    fas_series_add_point (nodes, at.x, at.y)->shade = j0 (2 * G_PI * hypot (at.x + 0.4, at.y));
  }
  fas_plot_add_shape (plot, FAS_SHAPE_CIRCLE, -0.4, 0, 0.3827, 0, "<i>J</i><sub>0</sub> = 0")->pen =
      (FasPen){-2, 1, 0};
  fas_plot_add_shape (plot, FAS_SHAPE_MEASURE, -0.4, -0.15, 0.4, -0.15, "<i>W</i> = 0.8 λ");
  return figure;
}

FasFigure *sample_map (guint rows) {
  FasFigure *figure = sample_blank ();
  FasPlot *plot = sample_plot (figure);
  fas_axis_set (&plot->x, "Size <i>W</i> (λ)", 0.05, 2.05, FALSE);
  fas_axis_set (&plot->y, "Ports <i>N</i>", 0.5, 30.5, FALSE);
  fas_axis_set (&plot->scale.axis, "Outage probability", 1e-8, 1, TRUE);
  FasMap *map = fas_plot_add_map (plot, 20, 30);
  for (guint i = 0; i < 20 * 30; i++) {
    guint row = i / 20, column = i % 20;
    map->x[column] = 0.1 * (column + 1);
    map->y[row] = row + 1;
    map->values[i] = row < rows ? pow (10, -map->x[column] * map->y[row] / 8) : NAN;
  }
  g_array_append_vals (map->contours, (double[]){1e-1, 1e-2, 1e-4, 1e-6}, 4);
  fas_plot_add_shape (plot, FAS_SHAPE_CALLOUT, 1.6, 6, 0, 0, "<i>N</i> = 6");
  return figure;
}

FasFigure *sample_diagram (void) {
  static const char *const blocks[] = {"APP demapper", "Deinterleaver", "BCJR decoder"};
  FasFigure *figure = sample_blank ();
  FasPlot *plot = sample_plot (figure);
  plot->frameless = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (blocks); i++) {
    fas_plot_add_shape (plot, FAS_SHAPE_BOX, 0.8 + 3.1 * i, 5, 3.1 + 3.1 * i, 7, blocks[i]);
    fas_plot_add_shape (plot, FAS_SHAPE_ARROW, 3.1 * i, 6, 0.8 + 3.1 * i, 6, "<i>y</i>");
  }
  add_falling (fas_figure_add_plot (figure), "first", "Iteration 1", (FasPen){0, 0, 0}, 3, 0);
  return figure;
}

FasFigure *sample_many (guint plots, guint curves) {
  FasFigure *figure = sample_blank ();
  for (guint p = 0; p < plots; p++) {
    FasPlot *plot = p == 0 ? sample_plot (figure) : fas_figure_add_plot (figure);
    plot->title = plots > 1 ? g_strdup_printf ("<i>W</i> = %u", p + 1) : NULL;
    for (int i = 0; i < (int)curves; i++) {
      g_autofree char *label = g_strdup_printf ("Circular, <i>N</i> = %d", i + 1);
      add_falling (plot, label, label, (FasPen){i, i, i}, 1 + i, 3.0 * p - i);
    }
  }
  return figure;
}

FasDrawing *sample_drawing (FasFigure *figure, const FasView *view, double width, double height,
                            const FasDrawing *previous) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  FasStyle style = fas_style_screen (FAS_MEDIUM_SCREEN, FAS_THEME_LIGHT, "sans-serif", 14.67, 1, width,
                                     height, figure->plots->len);
  return fas_drawing_new (typesetter, figure, view, &style, (FasBox){0, 0, width, height}, previous);
}

cairo_surface_t *sample_image (const FasDrawing *drawing) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int)drawing->page.right, (int)drawing->page.bottom);
  cairo_t *cr = cairo_create (image);
  fas_drawing_render (drawing, typesetter, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  return image;
}

guint32 sample_pixel (cairo_surface_t *image, FasSpot spot) {
  guint32 pixel;
  gsize offset = (gsize)spot.y * cairo_image_surface_get_stride (image) + (gsize)spot.x * sizeof pixel;
  memcpy (&pixel, cairo_image_surface_get_data (image) + offset, sizeof pixel);
  return pixel;
}
