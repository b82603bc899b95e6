/* The gamma law of whole order m, cut off above. It is that of half the squared length of 2m unit Gaussians,
 * and of the time of the m-th arrival of a Poisson process. For kernel sources only. */
#pragma once

#include "montecarlo/vector.h"

typedef struct {
  FasFloats limit;
  FasFloats mass;    /* P(x < limit), to about 2e-7 */
  FasFloats exactly; /* the probability of exactly m arrivals before the limit */
} FasTruncatedGamma;

/* P(x < limit) = 1 - sum_{k < m} exp (-limit) limit^k / k! */
FAS_INLINE FasTruncatedGamma fas_truncated_gamma (guint m, FasFloats limit) {
  FasFloats term = fas_exp (-limit), mass = fas_splat (1);

  for (guint k = 1; k <= m; k++) {
    mass -= term;
    term *= limit * (1 / (float)k);
  }
  return (FasTruncatedGamma){limit, fas_max (mass, fas_splat (0)), term};
}

FAS_INLINE FasTruncatedGamma fas_truncated_gamma_select (FasInts mask, FasTruncatedGamma yes,
                                                         FasTruncatedGamma no) {
  return (FasTruncatedGamma){fas_select (mask, yes.limit, no.limit), fas_select (mask, yes.mass, no.mass),
                             fas_select (mask, yes.exactly, no.exactly)};
}

/* A value in each `wanted` lane, from bits[m + 1]. The number k >= m of arrivals before the limit is drawn
 * first. They are uniform, so the m-th is limit (1 - prod_{i < m} u_i^(1 / (k - i))). */
FAS_INLINE FasFloats fas_truncated_gamma_draw (guint m, FasTruncatedGamma law, FasInts wanted,
                                               const FasWords *bits) {
  const float negligible = 1e-20F;
  FasFloats term = fas_select (wanted, law.exactly, fas_splat (0)), arrivals = fas_splat ((float)m);
  FasFloats left = fas_uniform (bits[m]) * law.mass, log_product = {0};

  for (guint k = m + 1; fas_any (wanted &= (left > term) & (term > negligible)); k++) {
    arrivals -= fas_floats (wanted);
    left -= term;
    term = fas_select (wanted, term * law.limit * (1 / (float)k), fas_splat (0));
  }
  for (guint i = 0; i < m; i++)
    log_product += fas_log (fas_uniform (bits[i])) / (arrivals - (float)i);
  return law.limit * (1.0F - fas_exp (log_product));
}
