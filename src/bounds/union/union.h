/* The union bound on the word error rate for given gains h, over all the error events that fit in the word.
 *
 * Proposition 4, as we compute it. The decoder prefers an event with w_n ones on port n to the word sent
 * with the probability
 *
 *   Q(sqrt(2a)),   a = snr sum_n w_n h_n / 2,   snr = zeta R_c Eb/N0.
 *
 * Here and in the files that average the bound, `snr` is linear and includes those constants. The paper takes
 * zeta from square QAM, and splits an event's weight evenly over the blocks. We take zeta from the
 * constellation's least distance, and each event's real weights, which set the slope. A rotation mixes the
 * h_n as in events/mixing.h. */
#pragma once

#include "bounds/kernels/kernels.h"
#include "coding/scheme/scheme.h"
#include "numeric/accuracy.h"

#include <math.h>

/* For one thread at a time. */
typedef struct FasUnion FasUnion;

/* The sum over the events is taken to 0.5%, or a few percent in a draft. */
FasUnion *fas_union_new (const FasScheme *scheme, FasAccuracy accuracy);

/* For a word that sees one gain: the scheme's ports and rotation are ignored. */
FasUnion *fas_union_new_unfaded (const FasScheme *scheme);

void fas_union_free (FasUnion *bound);

/* The bound for each lane of gains[antenna's ports]. It may be 0 where every event has an a above
 * `largest_a`, which lets the pass use floats, and is 0 where it would be below 1e-270. */
FasLanes fas_union_given (FasUnion *bound, const FasLanes *gains, double snr, double largest_a);

/* Fills values[count] with the bound when every gain is 1. */
void fas_union_unfaded (FasUnion *bound, const double *snr, guint count, double *values);

/* The least Hamming weight of an event that fits in the word: d_free, unless the word is very short. */
double fas_union_distance (FasUnion *bound);

/* The SNR of the waterfall without fading: a word there expects one error event, so the bound is 1 - 1/e. */
double fas_union_waterfall_snr (FasUnion *bound);

/* zeta R_c, with zeta = b d_min^2 / 2. */
double fas_union_snr_unit (const FasScheme *scheme);

/* Q(sqrt(x)). */
static inline double fas_q_of_root (double x) {
  return erfc (sqrt (x / 2)) / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasUnion, fas_union_free)
