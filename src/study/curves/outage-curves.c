/* The curves of outage against SNR. */
#include "combining/outage.h"
#include "fading/experiments.h"
#include "numeric/error.h"
#include "selection/asymptote.h"
#include "selection/outage.h"
#include "selection/series.h"
#include "study/curves/selection-curves.h"

#include <glib/gi18n.h>

static guint nakagami (const FasCase *self) {
  return fas_params_whole (self->params, FAS_PARAM_NAKAGAMI);
}

static double *thresholds_of (const FasCase *self, const double *snrs_db, guint count) {
  double *thresholds = g_new (double, count);

  for (guint i = 0; i < count; i++)
    thresholds[i] = fas_outage_threshold (nakagami (self), fas_case_rate (self), snrs_db[i]);
  return thresholds;
}

static gboolean selected (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autofree double *thresholds = thresholds_of (self, x, count);

  return fas_case_gain_law (self, curve->receiver, thresholds, count, y);
}

static GPtrArray *simulated (const FasCurve *curve, FasCase *self, const double *x, guint count,
                             double *microseconds) {
  g_autofree double *snrs = fas_ratios_from_db (x, count);
  FasSampling sampling = fas_params_whole (self->params, FAS_PARAM_SAMPLING);
  FasReception reception;

  if (!fas_case_reception (self, curve->receiver, &reception))
    return NULL;
  G_GNUC_UNUSED g_autoptr (FasChannel) held = reception.channel;
  *microseconds = fas_reception_trial_cost (&reception, sampling) / 1000;
  return fas_outage_experiments_new (&reception, fas_case_rate (self), snrs, count, sampling,
                                     self->cancellable);
}

static gboolean is_papers_model (const FasCurve *curve, const FasParams *params, GError **error) {
  if (fas_params_model (params)->structure != FAS_STRUCTURE_REFERENCE)
    return fas_refuse (error, _ ("the paper derives it for the correlation reference only"));
  return fas_curve_has_one_user (curve, params, error);
}

static gboolean series (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autofree double *thresholds = thresholds_of (self, x, count);
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  return channel != NULL && fas_outage_series (channel, thresholds, count, y, self->cancellable);
}

static gboolean follow_line (const FasCase *self, FasAsymptote line, const double *x, guint count,
                             double *y) {
  g_autofree double *thresholds = thresholds_of (self, x, count);

  for (guint i = 0; i < count; i++)
    y[i] = fas_asymptote_at (line, thresholds[i]);
  return TRUE;
}

static gboolean estimated_asymptote (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                     double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  return channel != NULL && follow_line (self, fas_asymptote_estimated (channel), x, count, y);
}

static gboolean outdated_asymptote (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                    double *y) {
  g_autoptr (FasSelectionDensity) density = fas_case_density (self);
  g_autofree double *gaps = fas_case_gaps (self, &fas_receiver_outdated);

  return density != NULL && follow_line (self, fas_asymptote_aged (density, gaps), x, count, y);
}

static gboolean printed_asymptote (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                   double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  g_autofree double *gaps = fas_case_gaps (self, &fas_receiver_outdated);

  return channel != NULL && follow_line (self, fas_asymptote_aged_paper (channel, gaps), x, count, y);
}

static gboolean diversity_order (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                 double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  for (guint i = 0; channel != NULL && i < count; i++)
    y[i] = fas_asymptote_estimated (channel).order;
  return channel != NULL;
}

static FasParamSet diversity_order_uses (const FasCurve *curve, const FasParams *params) {
  return fas_params_ports_in_use_uses (params);
}

static gboolean outage_gain (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  for (guint i = 0; channel != NULL && i < count; i++)
    y[i] =
        fas_asymptote_log10_gain (fas_asymptote_estimated (channel), nakagami (self), fas_case_rate (self));
  return channel != NULL;
}

/* The limits of selection: N independent ports if the variant is TRUE, and otherwise one port at random. */
static gboolean limit (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autofree double *thresholds = thresholds_of (self, x, count);

  for (guint i = 0; i < count; i++)
    y[i] = curve->variant
               ? fas_outage_independent (nakagami (self), fas_params_ports (self->params), thresholds[i])
               : fas_outage_random (nakagami (self), thresholds[i]);
  return TRUE;
}

static gboolean combining_exists (const FasCurve *curve, const FasParams *params, GError **error) {
  return fas_curve_has_one_user (curve, params, error) &&
         fas_combining_check (fas_params_model (params)->structure, fas_params_ports (params), error);
}

static gboolean combining (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  return channel != NULL &&
         fas_combining_outage (channel, fas_case_rate (self), self->accuracy, x, count, y, self->cancellable);
}

/* clang-format off */
#define EXACT(function) .exists = fas_selection_curve_exists, .uses = fas_selection_curve_uses, .exact = (function)
#define PRINTED(function) .exists = is_papers_model, .uses = fas_selection_curve_uses, .exact = (function)
#define SIMULATED(id, pen) {FAS_SIMULATED_RECEIVER (id, pen), .uses = fas_selection_curve_uses, .simulate = simulated},

#define MAIN_CURVES \
  {"estimated", N_("Estimated"), FAS_PEN_ESTIMATED, .receiver = &fas_receiver_estimated, EXACT (selected)}, \
  {"outdated", N_("Outdated"), FAS_PEN_OUTDATED, .receiver = &fas_receiver_outdated, EXACT (selected)}, \
  {"predicted", N_("Predicted"), FAS_PEN_PREDICTED, .receiver = &fas_receiver_predicted, EXACT (selected)}, \
  {"combining", N_("Combining"), FAS_PEN_COMBINING, .receiver = &fas_receiver_combining, \
   .exists = combining_exists, .uses = fas_selection_curve_uses, .exact = combining}, \
  FAS_EACH_SELECTING_RECEIVER (SIMULATED) \
  SIMULATED (combining, 3)

const FasCurve fas_main_outage_curves[] = {MAIN_CURVES {0}};

const FasCurve fas_outage_curves[] = {
  MAIN_CURVES
  {"random", N_("Random port"), FAS_PEN_RANDOM, FALSE, .exists = fas_curve_has_one_user, .exact = limit},
  {"independent", N_("Independent ports"), FAS_PEN_INDEPENDENT, TRUE, .exists = fas_curve_has_one_user,
   .uses = fas_independent_curve_uses, .exact = limit},
  {"estimated_series", N_("Estimated, series"), {4, 1, 4}, .receiver = &fas_receiver_estimated, PRINTED (series)},
  {"estimated_asymptote", N_("Estimated, asymptote"), {0, 3, 5}, .receiver = &fas_receiver_estimated,
   EXACT (estimated_asymptote)},
  {"outdated_asymptote", N_("Outdated, asymptote"), {1, 4, 5}, .receiver = &fas_receiver_outdated,
   EXACT (outdated_asymptote)},
  {"outdated_asymptote_paper", N_("Outdated, asymptote as printed"), {5, 5, 5}, .receiver = &fas_receiver_outdated,
   PRINTED (printed_asymptote)},
  {"diversity_order", N_("Diversity order (table only)"), {0}, .receiver = &fas_receiver_estimated,
   .exists = fas_selection_curve_exists, .uses = diversity_order_uses, .exact = diversity_order, .undrawn = TRUE},
  {"log10_outage_gain", N_("Outage gain (table only)"), {0}, .receiver = &fas_receiver_estimated, EXACT (outage_gain),
   .undrawn = TRUE},
  {0},
};
/* clang-format on */
