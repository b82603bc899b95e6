/* The best linear predictor of a port's fading from its last D pilots, one in each block. */
#pragma once

#include "channel/timing.h"

/* Successive pilots are so alike that doubles cannot hold what tells them apart. A simulation therefore
 * keeps a history as its differences: feature k is the k-th backward difference of the pilots at the newest
 * one, scaled to unit variance. For one port, with D = length:
 *
 *   feature[k] = sum_{j <= k} signal[k][j] e[j] + noise[k][j] v[j]       for k < D
 *   target     = sum_{j <= D} signal[D][j] e[j]
 *   prediction = sum_{k < D} weights[k] feature[k]
 *
 * Each e[j] is an independent draw of the channel, correlated across the ports. Each v[j] is unit noise,
 * independent between ports. Only row D, the weights, the coefficients and the errors depend on the
 * horizon. */
typedef struct {
  guint length;                                  /* D */
  double errors[FAS_MAX_PREDICTOR_LENGTH];       /* errors[d - 1] is 1 - mu_0^2 with d pilots, up to D */
  double coefficients[FAS_MAX_PREDICTOR_LENGTH]; /* of the pilots themselves, the newest first */
  double weights[FAS_MAX_PREDICTOR_LENGTH];
  double signal[FAS_MAX_PREDICTOR_LENGTH + 1][FAS_MAX_PREDICTOR_LENGTH + 1];
  double noise[FAS_MAX_PREDICTOR_LENGTH][FAS_MAX_PREDICTOR_LENGTH]; /* 0 for perfect pilots */
} FasPredictor;

/* Solves for `horizon` blocks ahead, at least 0, in as many digits as it takes: at most about a millisecond.
 * The timing's own horizon is not read; see fas_port_horizon(). */
void fas_predictor_init (FasPredictor *predictor, const FasTiming *timing, double horizon);

/* The predictor's `errors` alone, which is quicker. */
void fas_prediction_errors (const FasTiming *timing, double horizon, double *errors);
