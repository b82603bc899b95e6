/* The Marcum function and its density, for whole orders m from 1 to FAS_MAX_MARCUM_ORDER.
 *
 * A Nakagami amplitude is the length of m complex normals of unit variance, so its square, the gain, has
 * mean m. Two amplitudes whose normals have correlation rho are related through the gap 1 - rho^2.
 * Results are logarithms: good to 1e-11 wherever a double could hold the value, and they go on below that. */
#pragma once

#include <glib.h>

#define FAS_MAX_MARCUM_ORDER 20

/* P(amplitude < r | the correlated amplitude is u): the paper's phi(gap; u^2, r^2), which is
 * 1 - Q_m(u sqrt(2 (1 - gap) / gap), r sqrt(2 / gap)). Any gap in [0, 1].
 * This is the plain form that the kernels of marcum-curve.h are held to. */
double fas_conditional_log_cdf (guint m, double gap, double u, double r);

/* The density, that probability's derivative in r, for a gap above 0. */
double fas_conditional_log_pdf (guint m, double gap, double u, double r);

/* The density of an amplitude alone: 2 r^(2m - 1) exp(-r^2) / Gamma(m). */
double fas_amplitude_log_pdf (guint m, double r);

/* P(m, x), the probability that a gain is below x. */
double fas_gain_log_cdf (guint m, double x);

/* Returns that too, and writes ratios[j] = P(m + j + 1, x) / P(m + j, x) / (j + 1) for j < count. For x up to
 * 700, or far above m + count. */
double fas_gain_series_ratios (guint m, double x, guint count, double *ratios);
