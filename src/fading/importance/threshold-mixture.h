/* Importance sampling of port selection, by a mixture of truncated laws.
 *
 * Proposal: draw threshold x_i with probability p_i, and then a channel in which no port's CSI is above
 * x_i (truncated-sampler-kernel.c, which gives a weight W). If the CSI ages, tilt the chosen port's
 * residual toward a low gain. Several thresholds are needed because a port that looked good may still age
 * into an outage.
 *
 * Weight: with P_i an estimate of P(best CSI < x_i), a channel whose best CSI is y counts
 *
 *   W / (P_i sum_{j: x_j > y} p_j / P_j),
 *
 * times the weight of the residual. That is unbiased whatever the P_i are, and nearly constant if they are
 * good. */
#pragma once

#include "fading/sampler.h"

typedef struct {
  float threshold;
  float log_below;   /* ln P_i */
  float log_density; /* ln sum_{j >= i} p_j / P_j */
  guint32 last;      /* random words up to this one pick this threshold or a lower one */
} FasTruncation;

/* Free with g_free(). */
struct FasThresholdMixture {
  float target_gain; /* the mean gain to which the chosen port's residual is tilted */
  float steepness;   /* the largest t of that tilt, exp (-t y) */
  float lookahead;   /* from 0 to 1: how much a parent's law allows for its children's thresholds */
  guint count;
  FasTruncation truncations[]; /* by rising threshold */
};

/* Receiving a gain y matters in proportion to min (1, exp (-steepness (y - gain))). An outage is infinitely
 * steep. */
typedef struct {
  double gain, steepness;
} FasFadeTarget;

/* Fits the mixture by pre-runs. NULL if cancelled. */
FasThresholdMixture *fas_threshold_mixture_fit (FasFadingPlan *plan, float noise, FasFadeTarget target,
                                                void *scratch, GCancellable *cancellable);

guint fas_threshold_mixture_pick (const FasThresholdMixture *mixture, guint32 word);

/* What to add to ln W. FAS_NEVER if the best CSI is above the threshold that was drawn. */
float fas_threshold_mixture_log_weight (const FasThresholdMixture *mixture, guint truncation, float best);
