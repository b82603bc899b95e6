#include "fading/importance/interferer-scaling.h"

#include "fading/importance/cross-entropy.h"

#include <math.h>

#define ROUNDS 5
#define MOST_LOUDNESS 15

/* Never quieter than the true law, which would leave the weights unbounded. */
void fas_crowd_rescale (FasSampler *sampler, const float *powers, const double *weights) {
  for (guint part = 0; part < FAS_CROWD_PARTS; part++)
    sampler->loudness[part] =
        (float)fmin (fmax (fas_round_mean (powers, part, weights) - 1, 0), MOST_LOUDNESS);
}

void fas_crowd_fit (FasSampler *sampler, float noise, float rate, void *scratch, GCancellable *cancellable) {
  float rates[FAS_ROUND_TRIALS], log_weights[FAS_ROUND_TRIALS], powers[FAS_CROWD_PARTS][FAS_ROUND_TRIALS];
  double logs[FAS_ROUND_TRIALS], weights[FAS_ROUND_TRIALS];
  FasDraws draws = {.lanes = FAS_ROUND_TRIALS,
                    .noises = &noise,
                    .points = 1,
                    .rates = rates,
                    .log_weights = log_weights,
                    .crowd_powers = (float *)powers};

  for (guint round = 0, settled = 0; round < ROUNDS && settled < 2; round++) {
    draws.first_trial = FAS_PILOT_TRIALS + round * FAS_ROUND_TRIALS;
    if (!fas_sampler_draw (sampler, &draws, scratch, cancellable))
      return;
    for (guint i = 0; i < FAS_ROUND_TRIALS; i++)
      logs[i] = rates[i] < rate ? log_weights[i] : FAS_NEVER;
    settled += fas_round_weights (logs, weights);
    fas_crowd_rescale (sampler, draws.crowd_powers, weights);
  }
}
