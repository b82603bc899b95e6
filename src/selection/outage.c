/* The outage curves of port selection, put together from the integrals of ageing.c and best-port-law.c. */
#include "selection/outage.h"

#include "numeric/marcum.h"
#include "selection/ageing.h"
#include "selection/density-private.h"

#include <math.h>

double fas_outage_threshold (guint nakagami, double rate, double snr_db) {
  return nakagami * expm1 (rate * G_LN2) / pow (10, snr_db / 10);
}

/* Theorem 1 for a whole curve. F(x) is the integral of the best port's density up to x, and the table gives
 * that far more quickly than the theorem's own integral, which fas_outage_estimated_at() takes. */
void fas_outage_estimated (const FasSelectionDensity *density, const double *thresholds, guint count,
                           double *outages) {
  for (guint i = 0; i < count; i++)
    outages[i] = fas_as_probability (fas_aged_cdf (density, density->rows - 1, 0, thresholds[i], 0));
}

static double sum_over_ports (const FasSelectionDensity *density, const double *delay_gaps,
                              double threshold) {
  double sum = 0;

  for (guint n = 0; n < density->channel->ports; n++)
    sum += fas_aged_cdf (density, density->law->port_kinds[n], delay_gaps[n], threshold, sum);
  return sum;
}

/* Theorem 2: F(x) = sum_n fas_aged_cdf (port n, 1 - mu_n^2, x), with 1 - mu_n^2 in `delay_gaps`. The
 * predicted outage is the same with every mu_n = mu_0. Equal gaps need only one integral, of the summed
 * density. */
gboolean fas_outage_aged (const FasSelectionDensity *density, const double *delay_gaps,
                          const double *thresholds, guint count, double *outages, GCancellable *cancellable) {
  gboolean even = fas_density_ages_evenly (density, delay_gaps);

  for (guint i = 0; i < count; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    outages[i] =
        fas_as_probability (even ? fas_aged_cdf (density, density->rows - 1, delay_gaps[0], thresholds[i], 0)
                                 : sum_over_ports (density, delay_gaps, thresholds[i]));
  }
  return TRUE;
}

double fas_outage_estimated_at (const FasChannel *channel, FasAccuracy accuracy, double threshold) {
  const FasResolution *resolution = fas_resolution (accuracy);
  double r = sqrt (threshold);

  if (r == 0 || r >= fas_max_amplitude (resolution, channel->nakagami))
    return r > 0;

  g_autoptr (FasBestPortLaw) law = fas_best_port_law_new (channel, resolution);
  return fas_as_probability (exp (fas_best_port_law_at (law, r, NULL)));
}

double fas_outage_aged_at (FasChannel *channel, FasAccuracy accuracy, const double *delay_gaps,
                           double threshold, GCancellable *cancellable) {
  double largest_gap = 0, outage = NAN;

  for (guint n = 0; n < channel->ports; n++)
    largest_gap = MAX (largest_gap, delay_gaps[n]);
  if (largest_gap == 0)
    return fas_outage_estimated_at (channel, accuracy, threshold);

  g_autoptr (FasSelectionDensity) density =
      fas_selection_density_new (channel, accuracy, NULL, NULL, cancellable);
  if (density != NULL)
    fas_outage_aged (density, delay_gaps, &threshold, 1, &outage, cancellable);
  return outage;
}

double fas_outage_random (guint nakagami, double threshold) {
  return fas_outage_independent (nakagami, 1, threshold);
}

/* Independent ports: F(x) = P(m, x)^N, where P is the regularised incomplete gamma function. Random selection
 * is the case N = 1. */
double fas_outage_independent (guint nakagami, guint ports, double threshold) {
  return fas_as_probability (exp (ports * fas_gain_log_cdf (nakagami, threshold)));
}
