/* The law of the sum of the ports' rates, S = sum_n log(1 + snr h_n), as masses on a lattice of amplitudes.
 * Given the common part of a group its ports are independent, so E[exp(-p S)] is a sum of products. */
#pragma once

#include "channel/channel.h"
#include "combining/rate-resolution.h"
#include "numeric/cpu.h"

#include <complex.h>

typedef struct FasRateLaw FasRateLaw;

/* For deciding whether S is below `total`. The channel is not a factor, and the effort must outlive it. */
FasRateLaw *fas_rate_law_new (const FasChannel *channel, double total, const FasRateEffort *effort,
                              FasCpu cpu);
void fas_rate_law_free (FasRateLaw *law);

/* Sets the SNR, and the largest imaginary part that p will have. */
void fas_rate_law_prepare (FasRateLaw *law, double snr, double frequency);

typedef struct {
  double log_transform;  /* log E[exp(-a S)] */
  double mean, variance; /* of S under the weight exp(-a S) */
} FasRateMoments;

/* Sets the real part a of p. The transform is -INFINITY if no mass is left. */
FasRateMoments fas_rate_law_damp (FasRateLaw *law, double a);

/* ratios[k] = E[exp(-(a + i k spacing) S)] / E[exp(-a S)], for k < terms. FALSE if cancelled. */
gboolean fas_rate_law_oscillate (FasRateLaw *law, double spacing, guint terms, double complex *ratios,
                                 GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasRateLaw, fas_rate_law_free)
