/* The trials of one call of a simulator, and where their results go. */
#pragma once

#include <glib.h>

/* Any of the results may be NULL. */
typedef struct {
  guint64 first_trial;
  guint lanes; /* the number of trials, a multiple of FAS_RANDOM_LANES */

  /* The noise powers m / SNR at which each trial is judged. A proposal is for one of them. */
  const float *noises;
  guint points;

  float *rates;    /* [points][lanes]: ln (1 + SINR), or its mean over the ports when combining */
  float *gains;    /* [ports if combining, else 1][lanes]: SINR times noise, for a single point */
  guint32 *chosen; /* [lanes]: the port that is ranked first, for a single point */

  /* From the importance samplers alone. */
  float *log_weights;  /* [lanes] */
  float *level_shares; /* [groups][prior, posterior][levels][lanes]: of each level of a tilt, to fit it */
  float *interferer_powers; /* [FAS_INTERFERER_PARTS][lanes]: the mean square of each part's Gaussians */
} FasTrialBatch;
