/* Turns a result into a figure: the axes, lines and markers that the studies share, and the caption. */
#include "study/draw.h"

#include "numeric/order.h"

#include <glib/gi18n.h>
#include <math.h>

/* Beyond this many whole x, dots on each would run together. */
#define MOST_DOTS 20

char *fas_draw_param_title (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  g_autofree char *label = g_markup_escape_text (_ (info->label), -1);
  g_autofree char *name = g_strjoin (" ", label, info->symbol, NULL);

  return info->unit != NULL ? g_strdup_printf ("%s (%s)", name, _ (info->unit)) : g_strdup (name);
}

static gboolean has_whole_x (const FasSweep *sweep) {
  if (sweep->against != FAS_PARAM_COUNT)
    return fas_param_info (sweep->against)->kind == FAS_KIND_WHOLE;
  return sweep->study->snr_range == NULL;
}

FasPlot *fas_draw_plot (FasFigure *figure, const FasSweep *sweep, const char *title) {
  FasPlot *plot = fas_figure_add_plot (figure);
  g_autofree char *swept = sweep->against != FAS_PARAM_COUNT ? fas_draw_param_title (sweep->against) : NULL;
  double min = INFINITY, max = -INFINITY;

  for (guint row = 0; row < sweep->x->len; row++) {
    min = fmin (min, fas_sweep_x (sweep, row));
    max = fmax (max, fas_sweep_x (sweep, row));
  }
  double room = min == max ? 1 : 0;
  fas_axis_set (&plot->x, swept != NULL ? swept : title, min - room, max + room, FALSE);
  plot->x.whole = has_whole_x (sweep);
  return plot;
}

FasPlot *fas_draw_snr_plot (FasFigure *figure, const FasSweep *sweep) {
  return fas_draw_plot (figure, sweep, _ ("Average SNR (dB)"));
}

static FasSeries *add_series (FasPlot *plot, FasLook look, FasSeriesKind kind) {
  FasSeries *series = fas_plot_add_series (plot, look.id, look.label, kind, look.pen);

  if (look.keys != NULL) {
    series->keys = g_strsplit (look.keys, "|", -1);
    series->unlisted = TRUE;
  }
  return series;
}

static gint by_x (gconstpointer a, gconstpointer b) {
  return fas_rising (&((const FasPlotPoint *)a)->x, &((const FasPlotPoint *)b)->x);
}

static FasSeries *draw_line (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, FasLook look) {
  gboolean dotted = sweep->x->len == 1 ||
                    (has_whole_x (sweep) && sweep->x->len <= MOST_DOTS && !(sweep->uses & FAS_BIT (SEED)));
  FasSeries *series = add_series (plot, look, dotted ? FAS_SERIES_DOTTED_LINE : FAS_SERIES_LINE);

  for (guint row = 0; row < sweep->x->len; row++)
    fas_series_add_point (series, fas_sweep_x (sweep, row), trace->values[row]);
  g_array_sort (series->points, by_x);
  return series;
}

static void add_marker (FasSeries *series, double x, const FasTally *tally) {
  FasEstimate estimate = fas_tally_estimate (tally);
  FasPlotPoint *point = fas_series_add_point (series, x, estimate.value);

  point->low = estimate.low;
  point->high = estimate.high;
  point->errors = tally->events;
  point->trials = tally->trials;
  point->weighted = tally->kind == FAS_TALLY_WEIGHTED;
  if (!estimate.supported)
    point->kind = FAS_POINT_UNSUPPORTED;
  else if (tally->events == 0)
    point->kind = FAS_POINT_UPPER_LIMIT;
}

static void join_markers (FasPlot *plot, const FasSeries *markers, FasLook look) {
  FasSeries *line = add_series (plot, look, FAS_SERIES_LINE);

  line->guide = TRUE;
  line->inputs = markers->inputs;
  for (guint i = 0; i < markers->points->len; i++) {
    const FasPlotPoint *point = &g_array_index (markers->points, FasPlotPoint, i);
    if (point->kind == FAS_POINT_PLAIN)
      fas_series_add_point (line, point->x, point->y);
  }
}

static FasSeries *draw_markers (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, FasLook look) {
  FasSeries *series = add_series (plot, look, FAS_SERIES_MARKERS);

  for (guint i = 0; i < fas_sweep_markers (sweep); i++)
    if (trace->tallies[i].trials > 0)
      add_marker (series, fas_sweep_x (sweep, i * sweep->stride), &trace->tallies[i]);
  g_array_sort (series->points, by_x);
  return series;
}

FasSeries *fas_draw_trace (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, FasLook look) {
  FasSeries *series = (trace->tallies == NULL ? draw_line : draw_markers) (plot, sweep, trace, look);

  series->inputs =
      fas_curve_depends_on (sweep, trace->curve, sweep->params) | FAS_BIT (FIXED_SNR) | FAS_BIT (SNR);
  if (trace->tallies != NULL && fas_sweep_line_of (sweep, trace) == NULL)
    join_markers (plot, series, look);
  return series;
}

void fas_draw_sweep_as (FasPlot *plot, const FasSweep *sweep, FasLook look) {
  for (guint t = 0; t < sweep->traces->len; t++)
    fas_draw_trace (plot, sweep, fas_sweep_trace (sweep, t), look);
}

static void draw_curve (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, FasRestyle restyle,
                        gconstpointer data) {
  g_autofree char *id = fas_curve_stem (trace->curve);
  FasLook look = {id, _ (trace->curve->label), trace->curve->pen, NULL};

  if (restyle != NULL)
    restyle (&look, trace->curve, data);
  g_autofree char *markup = g_markup_escape_text (look.label, -1);
  look.label = markup;
  fas_draw_trace (plot, sweep, trace, look)->name = g_strdup (trace->curve->name);
}

/* Lines go first, so that a line names the legend entry that it shares with its markers. */
void fas_draw_sweep_restyled (FasPlot *plot, const FasSweep *sweep, FasRestyle restyle, gconstpointer data) {
  for (int simulated = FALSE; simulated <= TRUE; simulated++)
    for (guint t = 0; t < sweep->traces->len; t++) {
      const FasTrace *trace = fas_sweep_trace (sweep, t);
      if (!trace->curve->undrawn && (trace->tallies != NULL) == simulated)
        draw_curve (plot, sweep, trace, restyle, data);
    }
}

void fas_draw_sweep (FasPlot *plot, const FasSweep *sweep) {
  fas_draw_sweep_restyled (plot, sweep, NULL, NULL);
}

void fas_draw_key (FasPlot *plot, const char *id, const char *label, FasPen pen) {
  fas_plot_add_series (plot, id, label, FAS_SERIES_LINE, pen);
}

void fas_draw_level (FasPlot *plot, const char *id, const char *label, double y) {
  FasSeries *line = fas_plot_add_series (plot, id, label, FAS_SERIES_LINE, (FasPen){FAS_COLOUR_GREY, 1, 0});

  line->guide = TRUE;
  fas_series_add_point (line, plot->x.min, y);
  fas_series_add_point (line, plot->x.max, y);
}

static void extend (const FasSeries *series, double *least, double *greatest) {
  for (guint i = 0; i < series->points->len; i++) {
    double y = fas_point_height (fas_series_point (series, i));
    if (y > 0 && isfinite (y)) {
      *least = fmin (*least, y);
      *greatest = fmax (*greatest, y);
    }
  }
}

void fas_draw_extent (const FasPlot *plot, double *least, double *greatest) {
  *least = INFINITY;
  *greatest = 0;
  for (guint s = 0; s < plot->series->len; s++)
    extend (plot->series->pdata[s], least, greatest);
}

static double decade_below (double value) {
  return pow (10, floor (log10 (fmax (value, 1e-300))));
}

/* Low enough for the shallowest curve to be seen whole, and no lower than any curve goes. */
static double fitted_floor (const FasPlot *plot) {
  double lowest = 0.1, shallowest = 0;

  for (guint s = 0; s < plot->series->len; s++) {
    double least = INFINITY, greatest = 0;
    extend (plot->series->pdata[s], &least, &greatest);
    lowest = fmin (lowest, least);
    shallowest = greatest > 0 ? fmax (shallowest, least) : shallowest;
  }
  return decade_below (fmax (lowest, fmin (shallowest, FAS_PLOT_FLOOR)));
}

void fas_draw_probability_axis (const FasResult *result, FasPlot *plot, const char *title) {
  gboolean fixed = result->fixed_floor || fas_result_sweep (result, 0)->clipped;

  fas_axis_set (&plot->y, title, fixed ? FAS_PLOT_FLOOR : fitted_floor (plot), 1, TRUE);
}

void fas_draw_linear_axis (FasPlot *plot, const char *title, double least) {
  static const double steps[] = {1, 1.5, 2, 3, 4, 6, 8, 10};
  double smallest, greatest;
  guint step = 0;

  fas_draw_extent (plot, &smallest, &greatest);
  double top = fmax (least, greatest);
  while (step + 1 < G_N_ELEMENTS (steps) && steps[step] * decade_below (top) < top * (1 - 1e-9))
    step++;
  fas_axis_set (&plot->y, title, 0, steps[step] * decade_below (top), FALSE);
}

void fas_draw_decades_axis (FasPlot *plot, const char *title) {
  double least, greatest;

  fas_draw_extent (plot, &least, &greatest);
  if (greatest == 0)
    least = greatest = 0.1;
  fas_axis_set (&plot->y, title, decade_below (least * 0.99), 10 * decade_below (greatest * 0.999), TRUE);
}

static char *make_caption (const FasResult *result) {
  static const FasParamSet quiet_by_default = FAS_BIT (CORRELATION) | FAS_BIT (PILOT_SNR) | FAS_BIT (USERS) |
                                              FAS_BIT (PUNCTURE) | FAS_BIT (ITERATIONS) | FAS_BIT (AWGN) |
                                              FAS_BIT (RECEIVER);
  const FasParams *params = result->params;
  FasParamSet shown = result->curve_uses & ~(FAS_USES_SIMULATION | FAS_BIT (FIND) | FAS_BIT (TARGET) |
                                             fas_params_unwritten (params));

  if (!fas_params_snr_is_single (params))
    shown &= ~FAS_BIT (SNR);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if ((quiet_by_default & FAS_PARAM_BIT (param)) && fas_params_is_default (params, param))
      shown &= ~FAS_PARAM_BIT (param);

  g_autofree char *values = fas_params_describe (params, shown);
  values[0] = g_ascii_toupper (values[0]);
  if (!result->simulated)
    return g_strconcat (values, ".", NULL);
  g_autofree char *seed = fas_params_describe (params, FAS_BIT (SEED));
  /* Translators: the parameters, and then a phrase such as "seed 1". */
  return g_strdup_printf (_ ("%s. Markers: simulation with 95%% intervals, %s."), values, seed);
}

/* What was drawn from no single curve may depend on anything that the result does. */
static void complete_inputs (FasFigure *figure, FasParamSet uses) {
  for (guint p = 0; p < figure->plots->len; p++) {
    FasPlot *plot = figure->plots->pdata[p];
    if (plot->map != NULL)
      plot->map->inputs = uses;
    for (guint s = 0; s < plot->series->len; s++) {
      FasSeries *series = plot->series->pdata[s];
      series->inputs = series->inputs != 0 ? series->inputs & uses : uses;
    }
  }
}

FasFigure *fas_result_draw (FasResult *result) {
  FasFigure *figure = result->figure = fas_figure_new ();

  figure->title = g_markup_escape_text (_ (result->study->title), -1);
  figure->caption = make_caption (result);
  figure->source = g_strdup (result->command);
  if (result->drawable)
    result->study->draw (result, figure);
  complete_inputs (figure, result->uses);
  return figure;
}
