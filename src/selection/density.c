/* Builds the best port's density (Proposition 2) once for all SNRs and delays. Each value costs an integral,
 * so it is computed at as few amplitudes as possible and fitted with Chebyshev series. */
#include "numeric/marcum.h"
#include "numeric/quadrature.h"
#include "selection/density-private.h"

#include <math.h>

G_STATIC_ASSERT (FAS_MAX_NAKAGAMI <= FAS_MAX_MARCUM_ORDER);

#define WIDEST_FIT_PANEL 6.0
/* Together these reach an amplitude at which every density underflows. */
#define TAIL_PANEL 2.0
#define MAX_TAIL_PANELS 13

typedef struct {
  const FasSelectionDensity *density;
  double fit_end, reported;
  FasDensityProgress progress;
  gpointer data;
  GCancellable *cancellable;
} FitContext;

static double log_sum_of_ports (const FasBestPortLaw *law, const double *logs) {
  double largest = -INFINITY, sum = 0;

  for (guint k = 0; k < law->kinds; k++)
    largest = MAX (largest, logs[k]);
  for (guint k = 0; k < law->kinds; k++)
    sum += law->kind_ports[k] * exp (logs[k] - largest);
  return largest + log (sum);
}

/* The functions to fit, at x = log(1 + r^2 / smallest gap). Returns the factor that loosens the tolerance. */
static double sample (double x, double *values, gpointer data) {
  FitContext *context = data;
  const FasSelectionDensity *density = context->density;
  const FasBestPortLaw *law = density->law;
  double r = sqrt (law->smallest_gap * expm1 (x)), log_rise = density->power * log (r);

  if (g_cancellable_is_cancelled (context->cancellable))
    return 0;
  if (context->progress != NULL && x / context->fit_end > context->reported + 0.01) {
    context->reported = x / context->fit_end;
    context->progress (context->reported, context->data);
  }
  fas_best_port_law_at (law, r, values);
  double log_best = values[law->kinds] = log_sum_of_ports (law, values);
  for (guint row = 0; row < density->rows; row++)
    values[row] -= log_rise;

  /* Far below underflow only the asymptote uses the density, as a logarithm, and needs fewer decimals. */
  double depth = -log_best / 400;
  return depth > 1 ? depth * depth * depth : 1;
}

/* Whether some port's density at r still counts, against that port's own probability. */
static gboolean still_counts (const FasSelectionDensity *density, const double *logs) {
  for (guint k = 0; k < density->law->kinds; k++)
    if (exp (logs[k]) > 100 * density->resolution->negligible * density->probabilities[k])
      return TRUE;
  return FALSE;
}

/* The port probabilities, p_n = integral of f_n(r) over all r, from the table's `masses`. A port among many
 * close ones is the best only when all are strong, so its tiny probability can lie beyond the end of the
 * table. That tail is integrated directly. */
static gboolean sum_probabilities (FasSelectionDensity *density, GCancellable *cancellable) {
  const FasGaussRule *rule = fas_gauss_rule (density->resolution->order);
  guint kinds = density->law->kinds;
  g_autofree double *logs = g_new (double, kinds);

  density->probabilities = g_new0 (double, kinds);
  for (guint k = 0; k < kinds; k++) {
    for (guint panel = 0; panel < density->panels; panel++)
      density->probabilities[k] += density->masses[k * density->panels + panel];
    fas_density_logs (density, k, &density->max_amplitude, 1, &logs[k]);
  }
  for (guint panel = 0; panel < MAX_TAIL_PANELS && still_counts (density, logs); panel++)
    for (guint i = 0; i < rule->order; i++) {
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      fas_best_port_law_at (density->law, density->max_amplitude + TAIL_PANEL * (panel + rule->nodes[i]),
                            logs);
      for (guint k = 0; k < kinds; k++)
        density->probabilities[k] += TAIL_PANEL * rule->weights[i] * exp (logs[k]);
    }
  return TRUE;
}

FasSelectionDensity *fas_selection_density_new (FasChannel *channel, FasAccuracy accuracy,
                                                FasDensityProgress progress, gpointer data,
                                                GCancellable *cancellable) {
  g_autoptr (FasSelectionDensity) density = g_atomic_rc_box_new0 (FasSelectionDensity);
  const FasResolution *resolution = density->resolution = fas_resolution (accuracy);
  const FasBestPortLaw *law = density->law = fas_best_port_law_new (channel, resolution);

  density->channel = fas_channel_ref (channel);
  density->kernels = fas_curve_kernels (fas_cpu_chosen ());
  density->rows = law->kinds + 1;
  density->power = 2.0 * channel->nakagami * law->distinct_ports - 1;
  density->max_amplitude = fas_max_amplitude (resolution, channel->nakagami);

  double fit_end = log1p (density->max_amplitude * density->max_amplitude / law->smallest_gap);
  FitContext context = {density, fit_end, 0, progress, data, cancellable};
  density->fit = fas_piecewise_fit (&(FasPiecewiseTask){.rows = density->rows,
                                                        .order = resolution->fit_order,
                                                        .high = fit_end,
                                                        .max_width = WIDEST_FIT_PANEL,
                                                        .tolerance = resolution->fit_tolerance,
                                                        .sample = sample,
                                                        .data = &context});
  if (density->fit == NULL || !fas_density_tabulate (density, cancellable) ||
      !sum_probabilities (density, cancellable))
    return NULL;
  if (progress != NULL)
    progress (1, data);
  return g_steal_pointer (&density);
}

FasSelectionDensity *fas_selection_density_ref (FasSelectionDensity *density) {
  return g_atomic_rc_box_acquire (density);
}

static void clear_density (gpointer data) {
  FasSelectionDensity *density = data;

  fas_best_port_law_free (density->law);
  fas_channel_unref (density->channel);
  g_clear_pointer (&density->fit, fas_piecewise_free);
  g_free (density->edges);
  g_free (density->node_logs);
  g_free (density->masses);
  g_free (density->probabilities);
}

void fas_selection_density_unref (FasSelectionDensity *density) {
  g_atomic_rc_box_release_full (density, clear_density);
}

gboolean fas_density_ages_evenly (const FasSelectionDensity *density, const double *delay_gaps) {
  for (guint n = 1; n < density->channel->ports; n++)
    if (delay_gaps[n] != delay_gaps[0])
      return FALSE;
  return TRUE;
}

void fas_port_probabilities (const FasSelectionDensity *density, double *probabilities) {
  for (guint n = 0; n < density->channel->antenna->ports; n++) {
    double probability =
        n < density->channel->ports ? density->probabilities[density->law->port_kinds[n]] : 0;

    probabilities[n] = fas_as_probability (probability);
  }
}
