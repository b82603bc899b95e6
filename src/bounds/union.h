/* The limited union bound, 1 - (1 - min(1, U))^T with U = sum_events Q(sqrt(snr sum_n w_n h_n)).
 * Here and in the files that average it, `snr` is linear and includes the constants: zeta R_c Eb/N0. */
#pragma once

#include "bounds/spectrum.h"

#include <math.h>

typedef struct {
  double steps;                        /* T */
  double scale;                        /* of U: the paper's delta, or 1 */
  double distance;                     /* the least weight */
  double per_step[FAS_SPECTRUM_TERMS]; /* events of weight distance + i */
} FasUnion;

FasUnion fas_union_of (const FasScheme *scheme);

/* zeta R_c, with zeta = b d_min^2 / 2. */
double fas_union_snr_unit (const FasScheme *scheme);

/* Q(sqrt(x)). */
static inline double fas_q_of_root (double x) {
  return erfc (sqrt (x / 2)) / 2;
}

/* The bound, given the sum over the events. */
double fas_union_limit (const FasUnion *bound, double sum);

/* The bound when every gain is 1. */
double fas_union_unfaded (const FasUnion *bound, double snr);

/* The SNR at which a word with no fading expects one event: the edge of the waterfall. */
double fas_union_edge (const FasUnion *bound);
