/* The paper's linear predictor (Section III-C) as a filter: from the pilots g(t - k), k < D, it predicts
 *
 *   g(t + l) by sum_k a_k g(t - k),   with a = R^-1 r, R_ij = J0 (2 pi f |i - j| tau_d) and
 *   r_i = J0 (2 pi f (l + i - 1) tau_d).
 *
 * So it multiplies a wave that turns by w radians in a block by its response sum_k a_k exp (-j w k). */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"

#include <complex.h>

typedef struct {
  double horizon;                        /* l */
  double taps[FAS_MAX_PREDICTOR_LENGTH]; /* a_k */
  double noise_variance;                 /* of what the pilots' noise adds to a prediction */

  /* In slow fading the taps are huge and cancel. The response is then summed over the backward differences
   * of the pilots, as in FasPredictor, each divided by its deviation. */
  gboolean by_differences;
  double weights[FAS_MAX_PREDICTOR_LENGTH], deviations[FAS_MAX_PREDICTOR_LENGTH];
  guint terms;
} FasPredictorFilter;

/* One for each port in use, at its own horizon. Free with g_free(). Incomplete if cancelled. */
FasPredictorFilter *fas_predictor_filters_new (const FasChannel *channel, const FasTiming *timing,
                                               GCancellable *cancellable);

/* The radians by which a wave turns in a block, if it is shifted by this share of the Doppler frequency. */
static inline double fas_block_phase (const FasTiming *timing, double shift) {
  return 2 * G_PI * timing->doppler_hz * timing->block_ms / 1000 * shift;
}

double complex fas_predictor_filter_response (const FasPredictorFilter *filter, double block_phase);
