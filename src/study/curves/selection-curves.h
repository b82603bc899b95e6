/* What the studies of port selection share: when a formula exists, and what a curve depends on. */
#pragma once

#include "fading/reception.h"
#include "study/curve.h"

/* clang-format off */
#define FAS_PEN_ESTIMATED {0, 0, 0}
#define FAS_PEN_OUTDATED {1, 1, 1}
#define FAS_PEN_PREDICTED {2, 2, 2}
#define FAS_PEN_COMBINING {3, 3, 3}
#define FAS_PEN_RANDOM {FAS_COLOUR_GREY, 3, 3}
#define FAS_PEN_INDEPENDENT {FAS_COLOUR_INK, 4, 4}
/* clang-format on */

/* The start of the row of a receiver's simulated curve, for FAS_EACH_SELECTING_RECEIVER. */
#define FAS_SIMULATED_RECEIVER(id, pen)                                                                      \
#id "_sim", fas_receiver_##id.labels.simulated, {pen, pen, pen }, .receiver = &fas_receiver_##id

/* Each gives the reason as a clause, to follow "since". */
gboolean fas_curve_has_one_user (const FasCurve *curve, const FasParams *params, GError **error);
gboolean fas_selection_has_formula (const FasParams *params, const FasReceiver *receiver, GError **error);
gboolean fas_selection_curve_exists (const FasCurve *curve, const FasParams *params, GError **error);

/* The channel, and the timing of the curve's receiver. */
FasParamSet fas_selection_curve_uses (const FasCurve *curve, const FasParams *params);

/* Of the antenna, independent ports need only their number. */
FasParamSet fas_independent_curve_uses (const FasCurve *curve, const FasParams *params);

/* The channel is a new reference. FALSE if cancelled. */
gboolean fas_case_reception (FasCase *self, const FasReceiver *receiver, FasReception *reception);

/* P(gain of the selected port < thresholds[i]). FALSE if cancelled. */
gboolean fas_case_gain_law (FasCase *self, const FasReceiver *receiver, const double *thresholds, guint count,
                            double *outages);

double *fas_ratios_from_db (const double *decibels, guint count);

/* Sets the job's prediction error, if its curves use the predictor. FALSE if cancelled. */
gboolean fas_job_note_prediction_error (FasJob *job, FasCase *self);

/* The curves of `outage`, and the few of them that other studies offer. */
extern const FasCurve fas_outage_curves[];
extern const FasCurve fas_main_outage_curves[];
