/* What the plain and the vector Marcum functions share. Not for use outside this folder.
 *
 * The cdf is 1 - Q_m(a sqrt 2, b sqrt 2), where a = rho u / sqrt(gap) and b = r / sqrt(gap). Let t = 2ab,
 * d = a - b and z = b / a.
 *
 * For small t, a series of positive terms:  cdf = exp(-a^2) sum_j a^(2j) / j! P(m + j, b^2).
 *
 * For large t, an integral round the unit circle, in the variable s = sqrt(2t) sin(theta / 2):
 *   cdf = z^m exp(-d^2) a^2 / pi  int exp(-s^2) (cos m theta - z cos (m - 1) theta) / (d^2 + s^2) dtheta.
 * The midpoint rule of step h is exact to exp(-pi^2 / h^2) but for the poles at s = +-id, which add
 * 1 / (1 + exp(2 pi d / h)) while d < pi / h. That term also carries the result smoothly through a = b. */
#pragma once

#include <glib.h>
#include <math.h>

#define FAS_CONTOUR_STEP 0.5
#define FAS_CONTOUR_NODES 12
#define FAS_CONTOUR_POLE_REACH (G_PI / FAS_CONTOUR_STEP)

/* The least t for the contour integral. Below it the nodes would not fit on the circle, or would be too far
 * apart for cos m theta. */
static inline double fas_contour_start (guint m) {
  return MAX (20, 0.5 * m * m);
}

/* How many terms give the series a relative error of 1e-13. */
static inline guint fas_series_terms (double t) {
  return (guint)(t / 2 + 5.5 * sqrt (t / 2) + 5);
}

/* d, from offset = r - u, with no cancellation however small the gap. */
#define FAS_EXCESS(rho, gap, r, offset) (-(rho) * (offset) - (r) * (gap) / (1 + (rho)))

/* log(x^m exp(-x) / m!). */
double fas_poisson_log_pmf (guint m, double x);
