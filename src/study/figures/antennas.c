/* Figure 1: the three antennas, with their distances. */
#include "study/figures/figure.h"
#include "study/panels/geometry.h"
#include "text/number.h"

enum {
  TRACE_DISTANCE,
  TRACE_CORRELATION,
};

static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &fas_geometry_study, .curves = "distance,correlation,x,y"};

  for (guint topology = 0; topology < FAS_PAPER_TOPOLOGIES; topology++)
    if (!fas_figure_add_sweep (job, spec, error, "topology=%s", fas_topology_name (topology)))
      return FALSE;
  return TRUE;
}

/* Along a line the arrow stands off, so that it covers no port. */
static void draw_distance (FasPlot *plot, const FasAntenna *antenna) {
  guint port = antenna->topology == FAS_TOPOLOGY_WHEEL ? MIN (1, antenna->ports - 1) : antenna->ports * 2 / 5;
  double offset = antenna->topology == FAS_TOPOLOGY_LINEAR ? 0.13 * antenna->size : 0;
  FasPosition from = antenna->positions[0], to = antenna->positions[port];
  g_autofree char *text = g_strdup_printf ("<i>d</i><sub>%u</sub> = %s λ", port + 1,
                                           fas_number (antenna->distances[port], 3).text);

  if (port > 0)
    fas_plot_add_shape (plot, FAS_SHAPE_MEASURE, from.x, from.y + offset, to.x, to.y + offset, text);
}

static void draw_antenna (FasPlot *plot, const FasSweep *sweep) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (sweep->params);
  gboolean linear = antenna->topology == FAS_TOPOLOGY_LINEAR;
  double size = antenna->size, left = linear ? 0 : -size / 2, below = linear ? -0.2 * size : -0.72 * size;
  g_autofree char *text = fas_params_describe (sweep->params, FAS_BIT (SIZE));

  plot->title = fas_params_describe (sweep->params, FAS_BIT (TOPOLOGY));
  plot->frameless = TRUE;
  fas_draw_antenna (plot, antenna, fas_sweep_trace (sweep, TRACE_CORRELATION)->values);
  draw_distance (plot, antenna);
  fas_plot_add_shape (plot, FAS_SHAPE_MEASURE, left, below, left + size, below, text);
  fas_axis_set (&plot->x, NULL, left - 0.1 * size, left + 1.1 * size, FALSE);
  fas_axis_set (&plot->y, NULL, -0.8 * size, 0.6 * size, FALSE);
}

static void draw (const FasResult *result, FasFigure *figure) {
  for (guint s = 0; s < result->sweeps->len; s++)
    draw_antenna (fas_figure_add_plot (figure), fas_result_sweep (result, s));

  g_autofree char *values = figure->caption;
  figure->caption = g_strjoin (
      " ", values,
      _ ("Ports are coloured by their correlation with port 1, from blue (1) to orange (negative)."), NULL);

  FasPlot *plot = fas_draw_plot (figure, fas_result_sweep (result, 0), _ ("Port <i>n</i>"));
  plot->title = g_strdup (_ ("Distance from port 1"));
  for (int s = 0; s < FAS_PAPER_TOPOLOGIES; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    g_autofree char *label = fas_params_describe (sweep->params, FAS_BIT (TOPOLOGY));
    fas_draw_trace (plot, sweep, fas_sweep_trace (sweep, TRACE_DISTANCE),
                    (FasLook){sweep->assignments, label, {s, s, s}, NULL});
  }
  fas_draw_linear_axis (plot, "<i>d<sub>n</sub></i> (λ)",
                        1.1 * fas_params_number (result->params, FAS_PARAM_SIZE));
}

const FasStudy fas_figure_1 = {
    .name = "figure-1",
    .title = N_ ("The three antennas"),
    .summary = N_ ("The same size gives each topology its own distances from port 1."),
    .figure = 1,
    .swept = FAS_SWEEPS_TOPOLOGY,
    .plan = plan,
    .draw = draw,
};
