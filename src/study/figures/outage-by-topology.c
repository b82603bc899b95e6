/* Figures 5 and 6: the estimated and the outdated outage of twelve antennas. */
#include "study/figures/figure.h"

static const char *const sizes[] = {"0.2", "0.8"};
static const guint port_counts[] = {5, 30};

#define SIZES G_N_ELEMENTS (sizes)
#define PORT_COUNTS G_N_ELEMENTS (port_counts)
#define ANTENNAS (SIZES * PORT_COUNTS * FAS_PAPER_TOPOLOGIES)

/* Sweeps go by size, then by ports, then over the first so many topologies. */
static gboolean add_antennas (FasJob *job, FasSweepSpec spec, guint topologies, GError **error) {
  spec.study = &fas_outage_study;
  for (guint size = 0; size < SIZES; size++)
    for (guint ports = 0; ports < PORT_COUNTS; ports++)
      for (guint topology = 0; topology < topologies; topology++)
        if (!fas_figure_add_sweep (job, spec, error, "topology=%s ports=%u size=%s",
                                   fas_topology_name (topology), port_counts[ports], sizes[size]))
          return FALSE;
  return TRUE;
}

static gboolean plan_estimated (FasJob *job, GError **error) {
  return add_antennas (job, (FasSweepSpec){.curves = "estimated,estimated_sim", .snr_range = "0:0.25:22"},
                       FAS_PAPER_TOPOLOGIES, error);
}

static void draw_estimated (const FasResult *result, FasFigure *figure) {
  guint per_plot = PORT_COUNTS * FAS_PAPER_TOPOLOGIES;

  for (guint first = 0; first < ANTENNAS; first += per_plot) {
    FasPlot *plot = fas_draw_snr_plot (figure, fas_result_sweep (result, first));
    plot->title = fas_params_describe (fas_result_sweep (result, first)->params, FAS_BIT (SIZE));
    for (int s = 0; s < FAS_PAPER_TOPOLOGIES; s++)
      fas_draw_value_key (plot, fas_result_sweep (result, first + s), FAS_PARAM_TOPOLOGY, (FasPen){s, 0, s});
    for (guint s = 0; s < per_plot; s++) {
      const FasSweep *sweep = fas_result_sweep (result, first + s);
      int topology = s % FAS_PAPER_TOPOLOGIES, ports = s / FAS_PAPER_TOPOLOGIES;
      const char *colour = fas_draw_value_key (plot, sweep, FAS_PARAM_TOPOLOGY, (FasPen){0});
      const char *dash =
          fas_draw_value_key (plot, sweep, FAS_PARAM_PORTS, (FasPen){FAS_COLOUR_INK, ports, 0});
      fas_draw_under_keys (plot, sweep, NULL, colour, dash, (FasPen){topology, ports, topology});
    }
    fas_draw_probability_axis (result, plot, _ ("Outage probability"));
  }
}

static gboolean plan_outdated (FasJob *job, GError **error) {
  FasSweepSpec spec = {
      .study = &fas_outage_study, .curves = "outdated,outdated_sim", .snr_range = "0:0.5:40"};

  if (!add_antennas (job, spec, FAS_PAPER_TOPOLOGIES, error))
    return FALSE;
  spec.curves = "estimated,predicted";
  if (!add_antennas (job, spec, 1, error))
    return FALSE;
  spec.curves = "estimated";
  return fas_figure_add_sweep (job, spec, error, "topology=linear ports=1 size=%s", sizes[0]);
}

static void draw_outdated (const FasResult *result, FasFigure *figure) {
  for (guint antenna = 0; antenna < SIZES * PORT_COUNTS; antenna++) {
    const FasSweep *linear = fas_result_sweep (result, ANTENNAS + antenna);
    FasPlot *plot = fas_draw_snr_plot (figure, linear);
    plot->title = fas_params_describe (linear->params, FAS_BIT (SIZE) | FAS_BIT (PORTS));
    for (int topology = 0; topology < FAS_PAPER_TOPOLOGIES; topology++) {
      const FasSweep *sweep = fas_result_sweep (result, antenna * FAS_PAPER_TOPOLOGIES + topology);
      g_autofree char *name = fas_params_describe (sweep->params, FAS_BIT (TOPOLOGY));
      g_autofree char *label = g_strdup_printf (_ ("%s, outdated"), name);
      fas_draw_sweep_as (plot, sweep,
                         (FasLook){fas_topology_name (topology), label, {topology, 0, topology}, NULL});
    }
    fas_draw_trace (plot, linear, fas_sweep_trace (linear, 0),
                    (FasLook){"estimated", _ ("Linear, estimated"), {4, 1, 3}, NULL});
    fas_draw_trace (plot, linear, fas_sweep_trace (linear, 1),
                    (FasLook){"predicted", _ ("Linear, predicted"), {FAS_COLOUR_INK, 3, 4}, NULL});
    fas_draw_sweep_as (plot, fas_result_sweep (result, result->sweeps->len - 1),
                       (FasLook){"single", "<i>N</i> = 1", {FAS_COLOUR_GREY, 2, 5}, NULL});
    fas_draw_probability_axis (result, plot, _ ("Outage probability"));
  }
}

const FasStudy fas_figure_5 = {
    .name = "figure-5",
    .title = N_ ("Estimated outage"),
    .summary = N_ (
        "Every topology reaches full diversity; the circle is best when small, and the wheel when larger."),
    .figure = 5,
    .drafts = TRUE,
    .swept = FAS_USES_ANTENNA,
    .plan = plan_estimated,
    .draw = draw_estimated,
};

const FasStudy fas_figure_6 = {
    .name = "figure-6",
    .title = N_ ("Outdated and predicted outage"),
    .summary = N_ ("Delay leaves only the slope of one port, and prediction brings the rest back."),
    .figure = 6,
    .drafts = TRUE,
    .swept = FAS_USES_ANTENNA,
    .plan = plan_outdated,
    .draw = draw_outdated,
};
