/* The Laplace transform E[exp(-p S)] of the sum of the ports' rates, S = sum_n log(1 + snr h_n). Ports are
 * independent given the common part of their group, so the transform is a sum, over that part, of a product
 * over the ports. */
#pragma once

#include "channel/channel.h"
#include "combining/rate-resolution.h"
#include "numeric/cpu.h"

#include <complex.h>

typedef struct FasRateLaw FasRateLaw;

/* For finding P(S < total). The channel's structure is not FAS_STRUCTURE_FACTOR. The resolution must outlive
 * the law. */
FasRateLaw *fas_rate_law_new (const FasChannel *channel, double total, const FasRateResolution *resolution,
                              FasCpu cpu);
void fas_rate_law_free (FasRateLaw *law);

/* Sets the SNR, and the largest imaginary part that p will have. */
void fas_rate_law_prepare (FasRateLaw *law, double snr, double frequency);

typedef struct {
  double log_transform;  /* log E[exp(-a S)] */
  double mean, variance; /* of S under the weight exp(-a S) */
} FasRateMoments;

/* Sets the real part a of p, and takes the transform there. Its logarithm is -INFINITY if it underflows. */
FasRateMoments fas_rate_law_damp (FasRateLaw *law, double a);

/* ratios[k] = E[exp(-(a + i k spacing) S)] / E[exp(-a S)], for k < terms. FALSE if cancelled. */
gboolean fas_rate_law_oscillate (FasRateLaw *law, double spacing, guint terms, double complex *ratios,
                                 GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasRateLaw, fas_rate_law_free)
