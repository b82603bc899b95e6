/* The outage of the current antenna under each correlation model. */
#include "study/draw.h"
#include "study/panels/outage.h"

#include <glib/gi18n.h>

static gboolean plan (FasJob *job, GError **error) {
  const FasCorrelationModel *model;

  for (guint i = 0; (model = fas_correlation_model (i)) != NULL; i++) {
    g_autofree char *assignment = g_strconcat ("correlation=", model->name, NULL);
    FasSweepSpec spec = {.study = &fas_models_study,
                         .assignments = assignment,
                         .against = job->request.against,
                         .may_substitute = TRUE};
    if (!fas_job_add_sweep (job, spec, error))
      return FALSE;
    /* That some models are simulated goes without saying here. */
    g_clear_pointer (&fas_job_sweep (job, i)->substituted, g_free);
  }
  return TRUE;
}

static void draw_trace (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, int index,
                        gboolean several) {
  const FasCorrelationModel *model = fas_params_model (sweep->params);
  g_autofree char *stem = fas_curve_stem (trace->curve);
  g_autofree char *id = g_strjoin (" ", model->name, stem, NULL);
  g_autofree char *keys = g_strjoin ("|", model->name, stem, NULL);
  const FasCurve *line = fas_curve_find (fas_main_outage_curves, stem);
  g_autofree char *label = g_strjoin (", ", _ (model->label), several ? _ (line->label) : NULL, NULL);

  fas_draw_trace (
      plot, sweep, trace,
      (FasLook){id, label, {index, several ? line->pen.dash : index, index}, several ? keys : NULL});
  if (several) {
    fas_draw_key (plot, model->name, _ (model->label), (FasPen){index, 0, 0});
    fas_draw_key (plot, stem, _ (line->label), (FasPen){FAS_COLOUR_INK, line->pen.dash, 0});
  }
}

static void draw (const FasResult *result, FasFigure *figure) {
  FasPlot *plot = fas_draw_snr_plot (figure, fas_result_sweep (result, 0));
  gboolean several = fas_result_sweep (result, 0)->traces->len > 1;

  for (guint s = 0; s < result->sweeps->len; s++)
    for (guint t = 0; t < fas_result_sweep (result, s)->traces->len; t++)
      draw_trace (plot, fas_result_sweep (result, s), fas_sweep_trace (fas_result_sweep (result, s), t), s,
                  several);
  fas_draw_probability_axis (result, plot, _ ("Outage probability"));
}

const FasStudy fas_models_study = {
    .name = "models",
    .title = N_ ("Correlation models"),
    .summary = N_ ("The outage of this antenna under each model of correlation."),
    .formula = "<i>ρ<sub>k</sub> ρ<sub>l</sub></i>   ↔   <i>J</i><sub>0</sub>(2π <i>d<sub>kl</sub></i> / λ)",
    .explanation = N_ ("The paper ties each port to port 1 alone, so that every new port adds diversity. "
                       "Under full Jakes correlation neighbours fade together, and more ports soon stop "
                       "helping. Add ports and watch the curves part."),
    .curves = fas_main_outage_curves,
    .defaults = "estimated",
    .uses = FAS_USES_OUTAGE,
    .effort = FAS_OUTAGE_EFFORT,
    .drafts = TRUE,
    .x_name = "snr_db",
    .snr_range = fas_outage_snr_range,
    .fixed_x = fas_params_fixed_snr,
    .swept = FAS_BIT (CORRELATION),
    .plan = plan,
    .draw = draw,
};
