/* Figure 2: the port probabilities of each topology at three sizes. */
#include "study/figures/figure.h"
#include "study/panels/ports.h"

static const char *const sizes[] = {"0.2", "0.8", "2"};

static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &fas_ports_study, .curves = "probability"};

  for (guint topology = 0; topology < FAS_PAPER_TOPOLOGIES; topology++)
    for (guint size = 0; size < G_N_ELEMENTS (sizes); size++)
      if (!fas_figure_add_sweep (job, spec, error, "topology=%s size=%s", fas_topology_name (topology),
                                 sizes[size]))
        return FALSE;
  return TRUE;
}

static void draw (const FasResult *result, FasFigure *figure) {
  FasPlot *plot = NULL;

  for (guint s = 0; s < result->sweeps->len; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    int size = s % G_N_ELEMENTS (sizes);
    g_autofree char *label = fas_params_describe (sweep->params, FAS_BIT (SIZE));
    if (size == 0) {
      plot = fas_draw_ports_plot (figure, sweep);
      plot->title = fas_params_describe (sweep->params, FAS_BIT (TOPOLOGY));
    }
    fas_draw_sweep_as (plot, sweep, (FasLook){sizes[size], label, {size, size, size}, NULL});
    if (size + 1 == G_N_ELEMENTS (sizes))
      fas_draw_ports_axis (plot, sweep);
  }
}

const FasStudy fas_figure_2 = {
    .name = "figure-2",
    .title = N_ ("Port probabilities"),
    .summary =
        N_ ("In a small antenna some ports win far more often than others; in a large one all are alike."),
    .figure = 2,
    .drafts = TRUE,
    .swept = FAS_SWEEPS_TOPOLOGY | FAS_BIT (SIZE),
    .plan = plan,
    .draw = draw,
};
