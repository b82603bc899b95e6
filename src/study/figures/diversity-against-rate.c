/* Figure 4: the paper's bound on diversity against the code rate, for each rotation. */
#include "bounds/distance/diversity.h"
#include "study/figures/figure.h"

static FasRotation rotation_of (const FasParams *params) {
  FasRotation rotation = {0};

  fas_rotation_parse (&rotation, fas_params_text (params, FAS_PARAM_ROTATION), NULL);
  return rotation;
}

/* The code rates k / blocks, just past which the bound steps down. */
static void rates (const FasParams *params, GArray *x) {
  FasScheme scheme = {.ports = fas_params_ports (params), .rotation = rotation_of (params)};
  guint blocks = fas_scheme_blocks (&scheme);

  for (guint step = 1; step <= blocks; step++)
    g_array_append_vals (x, &(double){(double)step / blocks}, 1);
}

static gboolean bound (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  for (guint i = 0; i < count; i++)
    y[i] = fas_diversity_singleton_bound (fas_params_ports (self->params), rotation_of (self->params), x[i]);
  return TRUE;
}

static const FasStudy steps = {
    .curves = (const FasCurve[]){{"paper_bound", .exact = bound}, {0}},
    .uses = FAS_USES_PORT_COUNT,
    .rows = rates,
};

static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &steps, .curves = "paper_bound"};
  guint ports = fas_params_ports (job->request.params);
  /* From the cheapest to demap: one pair, half the ports in pairs, then all in twos, fours and eights. */
  const FasRotation rotations[] = {{1, 2}, {ports / 4, 2}, {ports / 2, 2}, {ports / 4, 4}, {ports / 8, 8}};

  if (!fas_figure_add_sweep (job, spec, error, "rotation=none"))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (rotations); i++) {
    FasRotation rotation = rotations[i];
    gboolean repeated = i > 0 && rotation.size == 2 && rotation.count == 1;
    if (rotation.count > 0 && rotation.count * rotation.size <= ports && !repeated &&
        !fas_figure_add_sweep (job, spec, error, "rotation=%ux%u", rotation.count, rotation.size))
      return FALSE;
  }
  return TRUE;
}

static void draw_steps (FasPlot *plot, const FasSweep *sweep, int index) {
  const double *values = fas_sweep_trace (sweep, 0)->values;
  g_autofree char *label = fas_params_describe (sweep->params, FAS_BIT (ROTATION));
  FasSeries *series =
      fas_plot_add_series (plot, sweep->assignments, label, FAS_SERIES_STEPS, (FasPen){index, index, index});

  series->label[0] = g_ascii_toupper (series->label[0]);
  fas_series_add_point (series, 0, values[0]);
  for (guint row = 0; row < sweep->x->len; row++)
    fas_series_add_point (series, fas_sweep_x (sweep, row), values[row]);
}

/* In one plot the staircases would tangle. Each half has the unrotated one to compare with. */
static void draw (const FasResult *result, FasFigure *figure) {
  guint ports = fas_params_ports (result->params);

  for (int all_rotated = FALSE; all_rotated <= TRUE; all_rotated++) {
    FasPlot *plot = fas_figure_add_plot (figure);
    plot->title = g_strdup (all_rotated ? _ ("All ports rotated") : _ ("Some ports rotated"));
    for (int s = 0; s < (int)result->sweeps->len; s++) {
      FasRotation rotation = rotation_of (fas_result_sweep (result, s)->params);
      if (s == 0 || (rotation.count * rotation.size == ports) == all_rotated)
        draw_steps (plot, fas_result_sweep (result, s), s);
    }
    fas_axis_set (&plot->x, _ ("Code rate <i>R</i><sub>c</sub>"), 0, 1, FALSE);
    fas_axis_set (&plot->y, _ ("Bound on the diversity"), 0, 1.08 * ports, FALSE);
    plot->y.whole = TRUE;
  }
}

const FasStudy fas_figure_4 = {
    .name = "figure-4",
    .title = N_ ("Diversity against code rate"),
    .summary = N_ ("The larger the rotation, the higher the code rate that still collects every port."),
    .figure = 4,
    .preset = "ports=8",
    .swept = FAS_BIT (ROTATION),
    .plan = plan,
    .draw = draw,
};
