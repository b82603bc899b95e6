/* Figure 7: outage against the number of ports, between its two limits. */
#include "study/curves/selection-curves.h"
#include "study/figures/figure.h"

static const char *const sizes[] = {"0.2", "0.8"};

static const struct {
  const char *id, *curves, *assignment, *label;
  FasPen pen;
} lines[] = {
    {"estimated", "estimated,estimated_sim", "", N_ ("Estimated"), FAS_PEN_ESTIMATED},
    {"outdated", "outdated,outdated_sim", "", N_ ("Outdated"), FAS_PEN_OUTDATED},
    {"predicted 2", "predicted,predicted_sim", " predictor-length=2", N_ ("Predicted, <i>D</i> = 2"),
     FAS_PEN_PREDICTED},
    {"predicted 3",
     "predicted,predicted_sim",
     " predictor-length=3",
     N_ ("Predicted, <i>D</i> = 3"),
     {3, 5, 3}},
    {"random", "random", "", N_ ("Random port"), FAS_PEN_RANDOM},
    {"independent", "independent", "", N_ ("Independent ports"), FAS_PEN_INDEPENDENT},
};

static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &fas_outage_study, .against = "ports=1:1:30", .precision = 0.005};

  if (!fas_figure_check_ports_are_free (job, error))
    return FALSE;
  for (guint size = 0; size < G_N_ELEMENTS (sizes); size++)
    for (guint line = 0; line < G_N_ELEMENTS (lines); line++) {
      spec.curves = lines[line].curves;
      if (!fas_figure_add_sweep (job, spec, error, "size=%s%s", sizes[size], lines[line].assignment))
        return FALSE;
    }
  return TRUE;
}

static void draw (const FasResult *result, FasFigure *figure) {
  for (guint first = 0; first < result->sweeps->len; first += G_N_ELEMENTS (lines)) {
    FasPlot *plot = fas_draw_snr_plot (figure, fas_result_sweep (result, first));
    double least, greatest;
    plot->title = fas_params_describe (fas_result_sweep (result, first)->params, FAS_BIT (SIZE));
    for (guint line = 0; line < G_N_ELEMENTS (lines); line++)
      fas_draw_sweep_as (plot, fas_result_sweep (result, first + line),
                         (FasLook){lines[line].id, _ (lines[line].label), lines[line].pen, NULL});
    /* At the paper's SNR all the curves lie within one decade. */
    fas_draw_extent (plot, &least, &greatest);
    if (least > 0.1)
      fas_axis_set (&plot->y, _ ("Outage probability"), least > 0.5 ? 0.5 : 0, 1, FALSE);
    else
      fas_draw_probability_axis (result, plot, _ ("Outage probability"));
  }
}

const FasStudy fas_figure_7 = {
    .name = "figure-7",
    .title = N_ ("Outage against ports"),
    .summary = N_ ("More ports help, the more so in a larger antenna, where delay also costs more."),
    .figure = 7,
    .drafts = TRUE,
    .preset = "fixed-snr=0",
    .swept = FAS_BIT (SIZE) | FAS_BIT (PORTS) | FAS_BIT (PREDICTOR_LENGTH),
    .plan = plan,
    .draw = draw,
};
