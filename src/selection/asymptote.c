/* The outage at high SNR: Corollaries 1 and 2, the diversity order and the outage gain. */
#include "selection/asymptote.h"

#include "numeric/logarithm.h"
#include "selection/density-private.h"
#include "selection/outage.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

static FasAsymptote line_from_log (double order, double log_coefficient) {
  return (FasAsymptote){order, log_coefficient / G_LN10};
}

double fas_asymptote_at (FasAsymptote line, double threshold) {
  double height = pow (10, line.log10_coefficient + line.order * log10 (threshold));

  return isnormal (height) ? height : NAN;
}

/* The outage gain. The threshold is x = m (2^theta - 1) / SNR, so a line c x^order is G SNR^-order with G = c
 * (m (2^theta - 1))^order. theta is `rate`. */
double fas_asymptote_log10_gain (FasAsymptote line, guint nakagami, double rate) {
  return line.log10_coefficient + line.order * log10 (fas_outage_threshold (nakagami, rate, 0));
}

/* Corollary 1. As the threshold x falls to 0,
 *
 *   F(x) -> x^(mN) / (m!^N det^m),   det = prod_{n >= 2} (1 - rho_n^2),
 *
 * so the diversity order is mN. N is `distinct_ports`. That product is the determinant of the ports'
 * correlation matrix, `log_det`, and in this form the result holds for the block models too. */
FasAsymptote fas_asymptote_estimated (const FasChannel *channel) {
  if (!fas_selection_is_exact (channel->model->structure))
    return (FasAsymptote){NAN, NAN};

  g_autoptr (FasBestPortLaw) law = fas_best_port_law_new (channel, fas_resolution (FAS_ACCURACY_DRAFT));
  guint m = channel->nakagami;
  return line_from_log (m * law->distinct_ports,
                        -(m * law->log_det + law->distinct_ports * gsl_sf_lnfact (m)));
}

/* The logarithm of exp(-decay r^2) f(r) r, at r = exp(v). */
static double log_integrand (const FasSelectionDensity *density, guint row, double log_decay, double v) {
  double r = exp (v), log_density;

  if (r >= density->max_amplitude)
    return -INFINITY;
  fas_density_logs (density, row, &r, 1, &log_density);
  return log_density + v - exp (log_decay + 2 * v);
}

/* The logarithm of gap^-m int exp(-y (1 - gap) / gap) f(y) dy. In log r the integrand is a smooth bell, for
 * which the trapezoid rule converges exponentially. */
static double log_aged_coefficient (const FasSelectionDensity *density, guint row, double gap) {
  double log_decay = log1p (-gap) - log (gap), step = 0.6 / sqrt (2 * density->power + 30);
  double low = log (gap) / 2 - 2, high = log (density->max_amplitude), sum = 1;

  while (high - low > step) {
    double middle = (low + high) / 2;
    gboolean rising = log_integrand (density, row, log_decay, middle + step / 4) >
                      log_integrand (density, row, log_decay, middle - step / 4);

    *(rising ? &low : &high) = middle;
  }
  double peak = log_integrand (density, row, log_decay, low);
  for (int direction = -1; direction <= 1; direction += 2) {
    double term = 1;

    for (int i = direction; term > density->resolution->negligible; i += direction)
      sum += term = exp (log_integrand (density, row, log_decay, low + i * step) - peak);
  }
  return peak + log (sum * step) - density->channel->nakagami * log (gap);
}

/* Corollary 2, corrected. As x falls to 0, the phi of Theorem 2 tends to (x / gap)^m exp(-y mu^2 / gap) /
 * m!, so
 *
 *   F(x) -> x^m / m! * sum_n gap_n^-m * integral over y > 0 of  exp(-y mu_n^2 / gap_n) f_n(y),
 *
 * where gap_n = 1 - mu_n^2 is `delay_gaps[n]` and f_n is Proposition 2's density of the estimated gain y.
 * The paper's proof also replaces f_n by its form for small y. But an outdated port can fail however good its
 * estimate was, so we keep the whole density. */
FasAsymptote fas_asymptote_aged (const FasSelectionDensity *density, const double *delay_gaps) {
  const FasChannel *channel = density->channel;
  gboolean even = fas_density_ages_evenly (density, delay_gaps);
  double log_sum = -INFINITY;

  /* With nothing to choose from, ageing changes nothing. */
  if (density->law->distinct_ports == 1 || (even && delay_gaps[0] == 0))
    return fas_asymptote_estimated (channel);
  for (guint n = 0; n < (even ? 1 : channel->ports); n++) {
    guint row = even ? density->rows - 1 : density->law->port_kinds[n];

    if (delay_gaps[n] > 0)
      log_sum = fas_log_add (log_sum, log_aged_coefficient (density, row, delay_gaps[n]));
  }
  return line_from_log (channel->nakagami, log_sum - gsl_sf_lnfact (channel->nakagami));
}

/* Corollary 2 as printed:
 *
 *   F(x) -> x^m m Gamma(mN) / (m!^(N + 1) det^m) * sum_n (1 - mu_n^2)^(mN - m) ratio_n^(mN),
 *   ratio_1 = 1 / (mu_1^2 + (1 - mu_1^2) S),   ratio_n = (1 - rho_n^2) / (1 - mu_n^2 rho_n^2).
 *
 * det is that of Corollary 1, and S, which is `s`, that of Proposition 1. `aged` is 1 - mu_n^2, `gap` is 1
 * - rho_n^2 and `order` is mN. */
FasAsymptote fas_asymptote_aged_paper (const FasChannel *channel, const double *delay_gaps) {
  guint m = channel->nakagami, order = m * channel->ports;
  double s = 1, log_det = 0, log_sum = -INFINITY;

  if (channel->model->structure != FAS_STRUCTURE_REFERENCE)
    return (FasAsymptote){m, NAN};
  for (guint n = 1; n < channel->ports; n++) {
    s += (1 - channel->gaps[n]) / channel->gaps[n];
    log_det += log (channel->gaps[n]);
  }
  for (guint n = 0; n < channel->ports; n++) {
    double aged = delay_gaps[n], gap = channel->gaps[n];
    double ratio = n == 0 ? 1 / (1 - aged + aged * s) : gap / (aged + gap - aged * gap);

    log_sum = fas_log_add (log_sum, (order > m ? (order - m) * log (aged) : 0) + order * log (ratio));
  }
  double log_coefficient =
      log (m) + gsl_sf_lnfact (order - 1) - (channel->ports + 1) * gsl_sf_lnfact (m) - m * log_det + log_sum;
  return line_from_log (m, isfinite (log_coefficient) ? log_coefficient : NAN);
}
