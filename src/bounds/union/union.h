/* The bound on the word error rate for given gains h, over all the error events that fit in the word.
 *
 * An event with weight w_n on port n is preferred to the word sent with probability Q(sqrt(2a)), where
 * a = snr sum_n w_n h_n / 2. Here and in the files that average it, `snr` is linear and includes the
 * constants: zeta R_c Eb/N0. */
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
 * `deepest`, and is 0 where it would be below 1e-270. */
FasLanes fas_union_given (FasUnion *bound, const FasLanes *gains, double snr, double deepest);

/* Fills values[count] with the bound when every gain is 1. */
void fas_union_unfaded (FasUnion *bound, const double *snr, guint count, double *values);

/* The least Hamming weight of an event that fits in the word: d_free, unless the word is very short. */
double fas_union_distance (FasUnion *bound);

/* The SNR at which a word with no fading expects one event: the edge of the waterfall. */
double fas_union_edge (FasUnion *bound);

/* zeta R_c, with zeta = b d_min^2 / 2. */
double fas_union_snr_unit (const FasScheme *scheme);

/* Q(sqrt(x)). */
static inline double fas_q_of_root (double x) {
  return erfc (sqrt (x / 2)) / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasUnion, fas_union_free)
