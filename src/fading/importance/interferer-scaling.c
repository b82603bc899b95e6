/* Fits the variances with which the interferers are drawn, by the cross-entropy method. */
#include "fading/importance/interferer-scaling.h"

#include "fading/importance/cross-entropy.h"

#include <math.h>

#define MAX_STEPS 5
#define MOST_EXTRA_VARIANCE 15

/* Never below the true variance, which would leave the weights unbounded. */
void fas_interferer_scaling_update (FasSampler *sampler, const float *powers, const double *weights) {
  for (guint part = 0; part < FAS_INTERFERER_PARTS; part++)
    sampler->extra_variance[part] =
        (float)fmin (fmax (fas_cross_entropy_mean (powers, part, weights) - 1, 0), MOST_EXTRA_VARIANCE);
}

void fas_interferer_scaling_fit (FasSampler *sampler, float noise, float rate, void *scratch,
                                 GCancellable *cancellable) {
  float rates[FAS_CROSS_ENTROPY_TRIALS], log_weights[FAS_CROSS_ENTROPY_TRIALS],
      powers[FAS_INTERFERER_PARTS][FAS_CROSS_ENTROPY_TRIALS];
  double logs[FAS_CROSS_ENTROPY_TRIALS], weights[FAS_CROSS_ENTROPY_TRIALS];
  FasTrialBatch batch = {.lanes = FAS_CROSS_ENTROPY_TRIALS,
                         .noises = &noise,
                         .points = 1,
                         .rates = rates,
                         .log_weights = log_weights,
                         .interferer_powers = (float *)powers};

  for (guint step = 0, settled = 0; step < MAX_STEPS && settled < 2; step++) {
    batch.first_trial = FAS_PRE_RUN_TRIALS + step * FAS_CROSS_ENTROPY_TRIALS;
    if (!fas_sampler_draw (sampler, &batch, scratch, cancellable))
      return;
    for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++)
      logs[i] = rates[i] < rate ? log_weights[i] : FAS_NEVER;
    settled += fas_cross_entropy_weights (logs, weights);
    fas_interferer_scaling_update (sampler, batch.interferer_powers, weights);
  }
}
