/* The word error rate of the coded link. */
#include "study/panels/wer.h"

#include "study/curves/wer-legend.h"
#include "study/curves/wer-rotation.h"

#include <glib/gi18n.h>

gboolean fas_check_scheme (const FasParams *params, FasParam *culprit, GError **error) {
  FasScheme scheme;

  return fas_params_scheme (params, fas_params_ports (params), &scheme, culprit, error);
}

static char *snr_range (const FasParams *params) {
  return g_strdup (fas_params_whole (params, FAS_PARAM_AWGN) ? "0:0.25:12" : "0:0.5:24");
}

static char *describe_diversity (FasCase *self, const FasScheme *scheme) {
  guint achieved = fas_case_achieved_diversity (self, scheme);
  g_autofree char *diversity =
      achieved > 0 ? g_strdup_printf (_ ("diversity %u of %u ports"), achieved, scheme->ports) : NULL;
  g_autofree char *rotation = NULL;

  if (!g_str_equal (fas_params_text (self->params, FAS_PARAM_ROTATION), "auto"))
    return g_steal_pointer (&diversity);
  rotation = scheme->rotation.count > 0
                 ? g_strdup_printf (_ ("rotation %ux%u"), scheme->rotation.count, scheme->rotation.size)
                 : g_strdup (_ ("no rotation"));
  return g_strjoin (", ", rotation, diversity, NULL);
}

static gboolean annotate (FasJob *job, FasCase *self) {
  FasScheme scheme;

  if (!fas_job_note_rotation (job, self))
    return FALSE;
  if (fas_job_sweep (job, 0)->against != FAS_PARAM_COUNT || fas_params_whole (self->params, FAS_PARAM_AWGN))
    return TRUE;
  if (!fas_job_note_channel (job, self))
    return FALSE;
  /* Only a word that is spread over the ports has a rotation, and a diversity to tell. */
  if (!(job->uses & FAS_BIT (ROTATION)))
    return TRUE;
  if (!fas_case_scheme (self, &scheme))
    return FALSE;
  g_autofree char *diversity = describe_diversity (self, &scheme);
  if (diversity != NULL && job->choice == NULL && fas_wer_compares_receivers (fas_job_sweep (job, 0)))
    /* Translators: the receiver, and then a phrase such as "diversity 5 of 10 ports". */
    job->headline = g_strdup_printf (_ ("combining: %s"), diversity);
  else
    job->headline = g_steal_pointer (&diversity);
  return !g_cancellable_is_cancelled (self->cancellable);
}

FasPlot *fas_draw_wer_plot (FasFigure *figure, const FasSweep *sweep) {
  return fas_draw_plot (figure, sweep, "<i>E</i><sub>b</sub>/<i>N</i><sub>0</sub> (dB)");
}

void fas_draw_wer_axis (const FasResult *result, FasPlot *plot) {
  fas_draw_probability_axis (result, plot, _ ("Word error rate"));
}

static void draw (const FasResult *result, FasFigure *figure) {
  FasPlot *plot = fas_draw_wer_plot (figure, fas_result_sweep (result, 0));

  fas_draw_wer_curves (result, plot);
  fas_draw_chosen_rotation (result, figure);
  fas_draw_wer_axis (result, plot);
}

const FasStudy fas_wer_study = {
    .name = "wer",
    .title = N_ ("Word error rate"),
    .summary = N_ ("How often a coded word is decoded wrongly, when it is spread over all the ports or sent "
                   "through the selected one."),
    .formula = "WER ≤ 1 − E[ (1 − <i>Q</i>(√(2<i>a</i><sub>min</sub>)))<sup><i>M</i></sup> ],  "
               "<i>M</i> = Σ exp(<i>a</i><sub>min</sub> − <i>a</i>),  "
               "<i>a</i> = ½ <i>ζ R</i><sub>c</sub> <i>E</i><sub>b</sub>/<i>N</i><sub>0</sub> "
               "Σ <i>w<sub>n</sub> h<sub>n</sub></i>",
    .explanation =
        N_ ("A word is lost when too many of its ports fade at once, so the slope is m times the "
            "diversity. A lower code rate or a rotation makes more ports count, and the curve "
            "steeper. No code of this rate does better than the Gaussian outage. The formula is an "
            "upper bound for unrotated BPSK and QPSK, and otherwise an approximation."),
    .curves = fas_wer_curves,
    .defaults = "wer_sim",
    .plot_defaults = "bound,gaussian_outage",
    .uses = FAS_USES_CODE | FAS_BIT (MODULATION) | FAS_BIT (AWGN),
    .effort = {.precision = 0.1, .seconds = 1},
    .needs_intervals = TRUE,
    .quick_effort = {.precision = 0.25, .seconds = 0.05},
    .drafts = TRUE,
    .draws_early = TRUE,
    .check = fas_check_scheme,
    .x_name = "snr_db",
    .snr_range = snr_range,
    .fixed_x = fas_params_fixed_snr,
    .annotate = annotate,
    .draw = draw,
};
