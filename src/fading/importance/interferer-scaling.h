/* Importance sampling of the other users, by variance scaling: an outage among them needs strong
 * interference as much as a weak signal.
 *
 * Proposal: each of their unit Gaussians e is drawn with the variance 1 + v, with one v for each of three
 * parts.
 *
 * Weight: the product, over those Gaussians, of sqrt (1 + v) exp (-v e^2 / (2 (1 + v))). */
#pragma once

#include "fading/sampler.h"

/* One step of the cross-entropy method, from a batch's `interferer_powers` and weights. */
void fas_interferer_scaling_update (FasSampler *sampler, const float *powers, const double *weights);

/* Fits the variances for a sampler that has a threshold mixture, to the trials whose rate is below `rate`,
 * in nats. Stops early if cancelled. */
void fas_interferer_scaling_fit (FasSampler *sampler, float noise, float rate, void *scratch,
                                 GCancellable *cancellable);
