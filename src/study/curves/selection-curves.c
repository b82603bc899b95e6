/* What the curves of port selection share: when they have a formula, and the CDF of the selected gain. */
#include "study/curves/selection-curves.h"

#include "numeric/error.h"
#include "selection/outage.h"
#include "study/engine/job.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean fas_curve_has_one_user (const FasCurve *curve, const FasParams *params, GError **error) {
  if (fas_params_whole (params, FAS_PARAM_USERS) > 1)
    return fas_refuse (error, _ ("there is no formula for more than one user"));
  return TRUE;
}

gboolean fas_selection_has_formula (const FasParams *params, const FasReceiver *receiver, GError **error) {
  if (!fas_selection_is_exact (fas_params_model (params)->structure))
    return fas_refuse (error, _ ("there is no formula for the correlation %s"),
                       fas_params_model (params)->name);
  if (receiver->csi != FAS_CSI_PREDICTED)
    return TRUE;
  if (!fas_params_is_default (params, FAS_PARAM_PILOT_SNR))
    return fas_refuse (error, _ ("there is no formula for prediction from noisy pilots"));
  if (fas_params_timing (params).horizon == FAS_HORIZON_AUTO)
    return fas_refuse (error, _ ("there is no formula for prediction with the horizon auto"));
  return TRUE;
}

gboolean fas_selection_curve_exists (const FasCurve *curve, const FasParams *params, GError **error) {
  return fas_curve_has_one_user (curve, params, error) &&
         fas_selection_has_formula (params, curve->receiver, error);
}

FasParamSet fas_selection_curve_uses (const FasCurve *curve, const FasParams *params) {
  return FAS_USES_CHANNEL | fas_params_receiver_uses (params, curve->receiver);
}

FasParamSet fas_independent_curve_uses (const FasCurve *curve, const FasParams *params) {
  return FAS_USES_PORT_COUNT;
}

gboolean fas_case_reception (FasCase *self, const FasReceiver *receiver, FasReception *reception) {
  *reception = (FasReception){
      .channel = fas_case_channel (self),
      .receiver = receiver,
      .timing = fas_params_timing (self->params),
      .users = fas_params_whole (self->params, FAS_PARAM_USERS),
      .seed = (guint64)fas_params_number (self->params, FAS_PARAM_SEED),
  };
  return reception->channel != NULL;
}

static gboolean law_without_density (FasCase *self, const double *gaps, double threshold, double *outage) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  if (channel == NULL)
    return FALSE;
  *outage = gaps == NULL ? fas_outage_estimated_at (channel, self->accuracy, threshold)
                         : fas_outage_aged_at (channel, self->accuracy, gaps, threshold, self->cancellable);
  return !g_cancellable_is_cancelled (self->cancellable);
}

gboolean fas_case_gain_law (FasCase *self, const FasReceiver *receiver, const double *thresholds, guint count,
                            double *outages) {
  gboolean aged = receiver->csi != FAS_CSI_CURRENT;
  g_autofree double *gaps = aged ? fas_case_gaps (self, receiver) : NULL;

  if (aged && gaps == NULL)
    return FALSE;
  if (count == 1 && (self->reuse == FAS_REUSE_NONE || (self->reuse == FAS_REUSE_SOME && !aged)))
    return law_without_density (self, gaps, thresholds[0], outages);

  g_autoptr (FasSelectionDensity) density = fas_case_density (self);
  if (density == NULL)
    return FALSE;
  if (aged)
    return fas_outage_aged (density, gaps, thresholds, count, outages, self->cancellable);
  fas_outage_estimated (density, thresholds, count, outages);
  return TRUE;
}

double *fas_ratios_from_db (const double *decibels, guint count) {
  double *ratios = g_new (double, count);

  for (guint i = 0; i < count; i++)
    ratios[i] = pow (10, decibels[i] / 10);
  return ratios;
}

gboolean fas_job_note_prediction_error (FasJob *job, FasCase *self) {
  return !(job->uses & FAS_BIT (PREDICTOR_LENGTH)) ||
         fas_case_prediction_error (self, &job->prediction_error);
}
