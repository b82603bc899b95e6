/* The estimated outage as a series, which is a check on the integral of Theorem 1. */
#include "selection/series.h"

#include "numeric/marcum.h"

#include <math.h>

/* Past this Sx the coefficients leave the range of a double. */
#define MAX_SX 650

/* How many terms of a Poisson sum with this mean leave less than 1e-15. */
static guint poisson_terms (double mean) {
  return (guint)(mean + 9 * sqrt (mean) + 12);
}

/* Convolves c[] with one port's alpha_(n,l) x^l / alpha_(n,0), and returns log alpha_(n,0). */
static double convolve_port (guint m, double gap, double x, double *c, double *alpha, guint terms) {
  double mean = x * (1 - gap) / gap;
  guint length = MIN (poisson_terms (mean), terms);
  double log_first = fas_gain_series_ratios (m, x / gap, length - 1, &alpha[1]);

  alpha[0] = 1;
  for (guint l = 1; l < length; l++)
    alpha[l] *= alpha[l - 1] * mean;
  for (guint k = terms; k-- > 0;)
    for (guint l = 1; l < length && k + l < terms; l++)
      c[k + l] += c[k] * alpha[l];
  return log_first;
}

/* Proposition 1. With gap_n = 1 - rho_n^2 and gamma the lower incomplete gamma function,
 *
 *   F(x) = 1 / Gamma(m) * sum_k c_k gamma(m + k, S x) / S^(m + k),   S = 1 + sum_{n >= 2} rho_n^2 / gap_n,
 *   alpha_(n,l) = (rho_n^2 / gap_n)^l gamma(m + l, x / gap_n) / (l! Gamma(m + l)).
 *
 * S is `s`. The paper gives c_k as a sum of products of the alpha over all ways to split k among the ports.
 * That is the convolution of the ports' sequences, which we take one port at a time. `c[k]` holds c_k x^k /
 * c_0, which is at most exp(S x). The terms are positive and peak near k = S x, so close ports need very
 * many. */
static double series_at (const FasChannel *channel, double x) {
  guint m = channel->nakagami;
  double s = 1, log_first = 0, sum = 0;

  for (guint n = 1; n < channel->ports; n++)
    if (channel->gaps[n] > 0)
      s += (1 - channel->gaps[n]) / channel->gaps[n];
  if (s * x > MAX_SX)
    return NAN;

  guint terms = poisson_terms (s * x);
  g_autofree double *c = g_new0 (double, terms), *scratch = g_new (double, terms);
  c[0] = 1;
  for (guint n = 1; n < channel->ports; n++)
    if (channel->gaps[n] > 0)
      log_first += convolve_port (m, channel->gaps[n], x, c, scratch, terms);

  /* gamma(m + k, Sx) / (Sx)^k, relative to its first value. */
  double log_gamma = fas_gain_series_ratios (m, s * x, terms, scratch), moment = 1;
  for (guint k = 0; k < terms; k++) {
    sum += c[k] * moment;
    moment *= scratch[k] * (k + 1) * (m + k) / (s * x);
  }
  double value = exp (log_first + log_gamma - m * log (s) + log (sum));
  return isnormal (value) ? MIN (value, 1) : 0;
}

gboolean fas_outage_series (const FasChannel *channel, const double *thresholds, guint count, double *outages,
                            GCancellable *cancellable) {
  for (guint i = 0; i < count; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    outages[i] =
        channel->model->structure == FAS_STRUCTURE_REFERENCE ? series_at (channel, thresholds[i]) : NAN;
  }
  return TRUE;
}
