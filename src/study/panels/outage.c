/* Outage against SNR, or against any other parameter. */
#include "study/panels/outage.h"

#include "numeric/error.h"
#include "selection/asymptote.h"
#include "study/curves/model-gap.h"
#include "study/draw.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* The paper's model is "far from Jakes" past this ratio of outages. */
#define FAR_RATIO 3

/* The curves shift with the SNR 2^theta - 1 that the rate needs, so the range follows that in steps of
 * 10 dB. */
char *fas_outage_snr_range (const FasParams *params) {
  double needed_db = 10 * log10 (exp2 (fas_params_number (params, FAS_PARAM_RATE)) - 1);
  int start = MAX (-30, 10 * (int)floor ((needed_db + 2) / 10) - 4);

  return g_strdup_printf ("%d:0.5:%d", start, start + 32);
}

const FasCurve *fas_outage_single_curve (const FasRequest *request, const char *fallback, GError **error) {
  const char *name = request->curves != NULL ? request->curves : fallback;
  g_autofree char *first = g_strndup (name, request->may_substitute ? strcspn (name, ",") : strlen (name));
  const FasCurve *curve = fas_curve_find (fas_main_outage_curves, first);

  if (curve == NULL) {
    fas_refuse (error,
                _ ("must be one of estimated, outdated, predicted and combining, with or without _sim"));
    fas_blame (error, "curves", name);
  }
  return curve;
}

static char *describe_asymptote (const FasCase *self, const FasChannel *channel) {
  FasAsymptote line = fas_asymptote_estimated (channel);
  double log10_gain = fas_asymptote_log10_gain (line, channel->nakagami, fas_case_rate (self));

  if (!isfinite (log10_gain))
    return NULL;
  GString *exponent = g_string_new (fas_number (round (10 * log10_gain) / 10, 8).text);
  g_string_replace (exponent, "-", "−", 1);
  g_autofree char *gain = g_string_free (exponent, FALSE);
  return g_strdup_printf (_ ("diversity %s, gain 10<sup>%s</sup>"), fas_number (line.order, 6).text, gain);
}

static gboolean warn_of_model (FasJob *job, FasCase *self) {
  double ratio;

  if (!job->request.check_model || !fas_params_is_default (self->params, FAS_PARAM_CORRELATION))
    return TRUE;
  if (!fas_case_model_gap (self, &ratio))
    return FALSE;
  if (ratio > FAR_RATIO) {
    job->notice = g_strdup (_ ("Full Jakes correlation gives a much higher outage here."));
    job->see_also = &fas_models_study;
  }
  return TRUE;
}

static gboolean annotate (FasJob *job, FasCase *self) {
  FasParam against = fas_job_sweep (job, 0)->against;

  if (!fas_job_note_prediction_error (job, self))
    return FALSE;
  /* The headline depends on the antenna, so it is left out if the curves do not: nothing would update it. */
  if (against != FAS_PARAM_COUNT || !(job->uses & FAS_BIT (SIZE)) ||
      fas_params_whole (self->params, FAS_PARAM_USERS) > 1 ||
      !fas_selection_has_formula (self->params, &fas_receiver_estimated, NULL))
    return TRUE;
  if (!fas_job_note_channel (job, self))
    return FALSE;
  job->headline = describe_asymptote (self, job->channel);
  return warn_of_model (job, self);
}

static void draw (const FasResult *result, FasFigure *figure) {
  FasPlot *plot = fas_draw_snr_plot (figure, fas_result_sweep (result, 0));

  fas_draw_sweep (plot, fas_result_sweep (result, 0));
  fas_draw_probability_axis (result, plot, _ ("Outage probability"));
}

const FasStudy fas_outage_study = {
    .name = "outage",
    .title = N_ ("Outage probability"),
    .summary = N_ ("How often the chosen port cannot carry the rate."),
    .formula = "<i>P</i><sub>o</sub> = P{ log<sub>2</sub>(1 + <i>η̄</i> <i>h</i>) &lt; <i>θ</i> }",
    .explanation = N_ ("With a fresh estimate the curve falls with slope mN, one m for each port. Once the "
                       "estimate is outdated, only the slope m of a single port is left. A predictor brings "
                       "the steep part back, and postpones the shallow floor without removing it."),
    .curves = fas_outage_curves,
    .defaults = "estimated,outdated,predicted",
    .plot_defaults = "estimated_sim,outdated_sim,predicted_sim",
    .uses = FAS_USES_OUTAGE,
    .effort = FAS_OUTAGE_EFFORT,
    .drafts = TRUE,
    .draws_early = TRUE,
    .x_name = "snr_db",
    .snr_range = fas_outage_snr_range,
    .fixed_x = fas_params_fixed_snr,
    .annotate = annotate,
    .draw = draw,
};
