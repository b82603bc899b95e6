/* Figure 9: the simulated word error rate beside its bounds. */
#include "study/curves/wer-legend.h"
#include "study/figures/figure.h"
#include "study/panels/wer.h"

#define PORT_COUNTS 2

/* The antennas have 2 and 4 ports, with no rotation and then with all ports in pairs. */
static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &fas_wer_study,
                       .snr_range = "0:0.5:36",
                       .curves = "bound,bound_asymptote,bound_paper,bound_asymptote_paper,wer_sim"};

  if (!fas_figure_check_ports_are_free (job, error))
    return FALSE;
  for (guint pairs = 1; pairs <= PORT_COUNTS; pairs++)
    if (!fas_figure_add_sweep (job, spec, error, "ports=%u rotation=none", 2 * pairs) ||
        !fas_figure_add_sweep (job, spec, error, "ports=%u rotation=%ux2", 2 * pairs, pairs))
      return FALSE;
  return TRUE;
}

/* One entry explains a dash in both colours, and the bound holds only in the first. */
static const char *key_label (const FasSweep *sweep, const FasCurve *curve) {
  gboolean holds = fas_wer_bound_holds (sweep->params, FALSE);

  if (holds && g_str_equal (curve->name, "bound") && !fas_params_selects (sweep->params))
    return _ ("Bound (rotated: approximation)");
  return g_str_equal (curve->name, "bound_asymptote") ? _ ("Asymptote") : fas_wer_label (curve, holds);
}

static void draw_scheme (FasPlot *plot, const FasSweep *sweep, int rotated) {
  const char *colour = rotated ? "rotated" : "unrotated";

  for (guint t = 0; t < sweep->traces->len; t++) {
    const FasTrace *trace = fas_sweep_trace (sweep, t);
    FasPen pen = {FAS_COLOUR_INK, trace->curve->pen.dash, 0};
    if (!rotated)
      fas_plot_add_series (plot, trace->curve->name, key_label (sweep, trace->curve),
                           trace->values != NULL ? FAS_SERIES_LINE : FAS_SERIES_MARKERS, pen);
    fas_draw_under_keys (plot, sweep, trace, colour, trace->curve->name,
                         (FasPen){rotated, pen.dash, rotated});
  }
}

static void draw (const FasResult *result, FasFigure *figure) {
  for (guint first = 0; first < result->sweeps->len; first += 2) {
    FasPlot *plot = fas_draw_wer_plot (figure, fas_result_sweep (result, first));
    plot->title = fas_params_describe (fas_result_sweep (result, first)->params, FAS_BIT (PORTS));
    fas_draw_key (plot, "unrotated", _ ("No rotation"), (FasPen){0, 0, 0});
    fas_draw_key (plot, "rotated", _ ("Rotated in pairs"), (FasPen){1, 0, 1});
    draw_scheme (plot, fas_result_sweep (result, first), FALSE);
    draw_scheme (plot, fas_result_sweep (result, first + 1), TRUE);
    fas_draw_wer_axis (result, plot);
  }
}

const FasStudy fas_figure_9 = {
    .name = "figure-9",
    .title = N_ ("Word error rate and its bounds"),
    .summary = N_ ("With each error event at its real weights the bound follows the simulation. With a "
                   "rotation it is an approximation."),
    .figure = 9,
    .drafts = TRUE,
    .slow = TRUE,
    .preset = "nakagami=1 modulation=bpsk",
    .swept = FAS_BIT (PORTS) | FAS_BIT (ROTATION),
    .plan = plan,
    .draw = draw,
};
