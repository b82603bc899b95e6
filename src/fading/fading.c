/* One user's gains for the coded link, from the true law or from a proposal that is fitted to a score. */
#include "fading/fading.h"

#include "fading/importance/threshold-mixture.h"
#include "fading/importance/tilt.h"

#include <math.h>

#define PRE_RUN_LENGTH 256

/* The chosen port's proposal falls a little less steeply with the gain than the score does. One that fell
 * more steeply would give rare, heavy weights. */
#define STEEPNESS_SHARE 0.93

struct FasFading {
  FasSampler sampler;
};

/* Without interferers the gains do not depend on the noise. This one is so large that it does not set the
 * depth of a tilt. */
static const float any_noise = 1e4F;

FasFading *fas_fading_new (const FasReception *reception) {
  FasFading *fading = g_new0 (FasFading, 1);
  FasReception alone = *reception;

  alone.users = 1;
  fading->sampler.plan = fas_fading_plan_new (&alone);
  return fading;
}

void fas_fading_free (FasFading *fading) {
  fas_sampler_clear (&fading->sampler);
  g_free (fading);
}

guint fas_fading_gains (const FasFading *fading) {
  const FasReception *reception = &fading->sampler.plan->reception;

  return fas_receiver_selects (reception->receiver) ? 1 : reception->channel->ports;
}

static gboolean errors_are_common (const FasFading *fading, FasFadeScore score, gconstpointer data,
                                   void *scratch, GCancellable *cancellable) {
  gsize count = fas_fading_gains (fading);
  g_autofree float *gains = g_new (float, count *PRE_RUN_LENGTH);
  g_autofree float *one_trial = g_new (float, count);
  double weights[PRE_RUN_LENGTH], errors = 0;

  if (!fas_fading_draw (fading, FAS_PRE_RUN_TRIALS, PRE_RUN_LENGTH, scratch, gains, weights, cancellable))
    return FALSE;
  for (guint i = 0; i < PRE_RUN_LENGTH; i++) {
    for (gsize n = 0; n < count; n++)
      one_trial[n] = gains[n * PRE_RUN_LENGTH + i];
    errors += exp (score (one_trial, data));
  }
  return errors > FAS_COMMON_PROBABILITY * PRE_RUN_LENGTH;
}

/* Past the gain y at which an error has probability 1/2, the score falls about linearly. Its slope is
 * taken from 2y to 4y. */
static FasFadeTarget target_of_score (FasFadeScore score, gconstpointer data) {
  double gain = fas_score_threshold (score, data, 1);
  double fall = score (&(float){(float)(2 * gain)}, data) - score (&(float){(float)(4 * gain)}, data);

  return (FasFadeTarget){gain, STEEPNESS_SHARE * fall / (2 * gain)};
}

void fas_fading_fit_proposal (FasFading *fading, FasSampling sampling, FasFadeScore score, gconstpointer data,
                              GCancellable *cancellable) {
  FasSampler *sampler = &fading->sampler;

  g_return_if_fail (!fas_sampler_is_weighted (sampler));
  if (sampling == FAS_SAMPLING_PLAIN || !fas_reception_has_fast_path (&sampler->plan->reception)) {
    fas_fading_plan_complete (sampler->plan, cancellable);
    return;
  }

  void *scratch = g_aligned_alloc (1, fas_fading_scratch_size (fading), 64);
  if (sampling == FAS_SAMPLING_IMPORTANCE || !errors_are_common (fading, score, data, scratch, cancellable)) {
    if (!fas_receiver_selects (sampler->plan->reception.receiver))
      fas_tilt_fit (sampler, TRUE, any_noise, score, data, scratch, cancellable);
    else
      sampler->mixture = fas_threshold_mixture_fit (sampler->plan, any_noise, target_of_score (score, data),
                                                    scratch, cancellable);
  }
  g_aligned_free (scratch);
}

FasTallyKind fas_fading_tally_kind (const FasFading *fading) {
  return fas_sampler_is_weighted (&fading->sampler) ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
}

gsize fas_fading_scratch_size (const FasFading *fading) {
  return fas_sampler_scratch_size (fading->sampler.plan);
}

gboolean fas_fading_draw (const FasFading *fading, guint64 first_trial, guint lanes, void *scratch,
                          float *gains, double *weights, GCancellable *cancellable) {
  gboolean weighted = fas_sampler_is_weighted (&fading->sampler);
  g_autofree float *log_weights = weighted ? g_new (float, lanes) : NULL;
  FasTrialBatch batch = {.first_trial = first_trial,
                         .lanes = lanes,
                         .noises = &any_noise,
                         .points = 1,
                         .gains = gains,
                         .log_weights = log_weights};

  if (!fas_sampler_draw (&fading->sampler, &batch, scratch, cancellable))
    return FALSE;
  for (guint lane = 0; lane < lanes; lane++)
    weights[lane] = weighted ? exp ((double)log_weights[lane]) : 1;
  return TRUE;
}
