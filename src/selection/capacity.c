/* The ergodic capacity from the outage. With F the cdf of the gain and s = m / SNR, integration by parts
 * gives
 *
 *   E[log2(1 + y / s)] = integral over x > 0 of  (1 - F(x)) / (x + s) / log 2.
 *
 * F is fitted once against log x, and serves every SNR. */
#include "selection/capacity.h"

#include "numeric/quadrature.h"
#include "selection/density-private.h"
#include "selection/outage.h"

#include <math.h>

/* The factor x / (x + s) has poles at log x = log s +- i pi, which limit a Gauss panel to about this. */
#define WIDEST_PANEL 5.0

/* The gain whose cdf is fitted. */
typedef struct {
  guint nakagami, ports;              /* of independent ports, or else: */
  const FasSelectionDensity *density; /* of selection */
  const double *delay_gaps;           /* NULL for none */
  GCancellable *cancellable;
} Gain;

static double sample_cdf (double log_x, double *cdf, gpointer data) {
  const Gain *gain = data;
  double x = exp (log_x);

  if (gain->delay_gaps != NULL)
    return fas_outage_aged (gain->density, gain->delay_gaps, &x, 1, cdf, gain->cancellable);
  if (gain->density != NULL)
    fas_outage_estimated (gain->density, &x, 1, cdf);
  else
    *cdf = fas_outage_independent (gain->nakagami, gain->ports, x);
  return 1;
}

static double integrate (const FasPiecewise *cdf, double s) {
  const FasGaussRule *rule = fas_gauss_rule (cdf->order);
  double log_x[FAS_MAX_GAUSS_ORDER], weights[FAS_MAX_GAUSS_ORDER], values[FAS_MAX_GAUSS_ORDER];
  double sum = log1p (exp (cdf->edges[0]) / s);

  for (guint panel = 0; panel < cdf->panels; panel++) {
    fas_gauss_panel (rule, cdf->edges[panel], cdf->edges[panel + 1], log_x, weights);
    fas_piecewise_values (cdf, panel, 0, log_x, rule->order, values);
    for (guint i = 0; i < rule->order; i++)
      sum += weights[i] * (1 - values[i]) / (1 + s * exp (-log_x[i]));
  }
  return sum / G_LN2;
}

/* `nakagami` sets the SNR's scale. It differs from the gain's own where branches are summed. */
static gboolean capacities_of (Gain *gain, const FasResolution *resolution, guint nakagami,
                               const double *snrs_db, guint count, double *capacities) {
  /* Below this F is negligible. No choice of port is worse than the worst of them all. */
  double low = log (resolution->negligible / (gain->delay_gaps != NULL ? gain->ports : 1)) / gain->nakagami;
  g_autoptr (FasPiecewise) cdf =
      fas_piecewise_fit (&(FasPiecewiseTask){.rows = 1,
                                             .order = resolution->fit_order,
                                             .low = low,
                                             .high = 2 * log (fas_max_amplitude (resolution, gain->nakagami)),
                                             .max_width = WIDEST_PANEL,
                                             .tolerance = resolution->fit_tolerance / 3,
                                             .sample = sample_cdf,
                                             .data = gain});

  for (guint i = 0; i < count && cdf != NULL; i++)
    capacities[i] = integrate (cdf, nakagami / pow (10, snrs_db[i] / 10));
  return cdf != NULL;
}

gboolean fas_capacity_aged (const FasSelectionDensity *density, const double *delay_gaps,
                            const double *snrs_db, guint count, double *capacities,
                            GCancellable *cancellable) {
  Gain gain = {density->channel->nakagami, density->channel->ports, density, delay_gaps, cancellable};

  return capacities_of (&gain, density->resolution, gain.nakagami, snrs_db, count, capacities);
}

void fas_capacity_estimated (const FasSelectionDensity *density, const double *snrs_db, guint count,
                             double *capacities) {
  fas_capacity_aged (density, NULL, snrs_db, count, capacities, NULL);
}

static double capacity_of_best (guint nakagami, guint branches, guint ports, double snr_db) {
  Gain gain = {.nakagami = nakagami * branches, .ports = ports};
  double capacity = NAN;

  capacities_of (&gain, fas_resolution (FAS_ACCURACY_FULL), nakagami, &snr_db, 1, &capacity);
  return capacity;
}

double fas_capacity_independent (guint nakagami, guint ports, double snr_db) {
  return capacity_of_best (nakagami, 1, ports, snr_db);
}

double fas_capacity_mrc (guint nakagami, guint branches, double snr_db) {
  return capacity_of_best (nakagami, branches, 1, snr_db);
}
