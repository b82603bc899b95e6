/* The part of a proposal that makes the other users louder: an outage among them needs strong interference as
 * much as a weak signal. */
#pragma once

#include "fading/sampler.h"

/* One step of the cross-entropy method, from a round's crowd_powers and weights. */
void fas_crowd_rescale (FasSampler *sampler, const float *powers, const double *weights);

/* Fits the loudness of a sampler that has a ladder, to the trials whose rate is below `rate`, in
 * nats. Stops early if cancelled. */
void fas_crowd_fit (FasSampler *sampler, float noise, float rate, void *scratch, GCancellable *cancellable);
