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
} Sampler;

static double log_sum_of_ports (const FasContest *contest, const double *logs) {
  double largest = -INFINITY, sum = 0;

  for (guint k = 0; k < contest->kinds; k++)
    largest = MAX (largest, logs[k]);
  for (guint k = 0; k < contest->kinds; k++)
    sum += contest->kind_ports[k] * exp (logs[k] - largest);
  return largest + log (sum);
}

static double sample (double x, double *values, gpointer data) {
  Sampler *sampler = data;
  const FasSelectionDensity *density = sampler->density;
  const FasContest *contest = density->contest;
  double r = sqrt (contest->smallest_gap * expm1 (x)), log_rise = density->power * log (r);

  if (g_cancellable_is_cancelled (sampler->cancellable))
    return 0;
  if (sampler->progress != NULL && x / sampler->fit_end > sampler->reported + 0.01) {
    sampler->reported = x / sampler->fit_end;
    sampler->progress (sampler->reported, sampler->data);
  }
  fas_contest_at (contest, r, values);
  double log_best = values[contest->kinds] = log_sum_of_ports (contest, values);
  for (guint row = 0; row < density->rows; row++)
    values[row] -= log_rise;

  /* Far below underflow only an asymptote's logarithm reads the density, and it needs fewer decimals. */
  double depth = -log_best / 400;
  return depth > 1 ? depth * depth * depth : 1;
}

/* Whether some port's density at r still counts, against that port's own probability. */
static gboolean still_counts (const FasSelectionDensity *density, const double *logs) {
  for (guint k = 0; k < density->contest->kinds; k++)
    if (exp (logs[k]) > 100 * density->effort->negligible * density->probabilities[k])
      return TRUE;
  return FALSE;
}

/* A port hemmed in by many close ones wins only when all are strong, so its tiny probability can lie beyond
 * the reach of the table. */
static gboolean sum_probabilities (FasSelectionDensity *density, GCancellable *cancellable) {
  const FasGaussRule *rule = fas_gauss_rule (density->effort->order);
  guint kinds = density->contest->kinds;
  g_autofree double *logs = g_new (double, kinds);

  density->probabilities = g_new0 (double, kinds);
  for (guint k = 0; k < kinds; k++) {
    for (guint panel = 0; panel < density->panels; panel++)
      density->probabilities[k] += density->masses[k * density->panels + panel];
    fas_density_logs (density, k, &density->reach, 1, &logs[k]);
  }
  for (guint panel = 0; panel < MAX_TAIL_PANELS && still_counts (density, logs); panel++)
    for (guint i = 0; i < rule->order; i++) {
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      fas_contest_at (density->contest, density->reach + TAIL_PANEL * (panel + rule->nodes[i]), logs);
      for (guint k = 0; k < kinds; k++)
        density->probabilities[k] += TAIL_PANEL * rule->weights[i] * exp (logs[k]);
    }
  return TRUE;
}

FasSelectionDensity *fas_selection_density_new (FasChannel *channel, FasAccuracy accuracy,
                                                FasDensityProgress progress, gpointer data,
                                                GCancellable *cancellable) {
  g_autoptr (FasSelectionDensity) density = g_atomic_rc_box_new0 (FasSelectionDensity);
  const FasEffort *effort = density->effort = fas_effort (accuracy);
  const FasContest *contest = density->contest = fas_contest_new (channel, effort);

  density->channel = fas_channel_ref (channel);
  density->kernels = fas_curve_kernels (fas_cpu_chosen ());
  density->rows = contest->kinds + 1;
  density->power = 2.0 * channel->nakagami * contest->free_ports - 1;
  density->reach = fas_effort_reach (effort, channel->nakagami);

  double fit_end = log1p (density->reach * density->reach / contest->smallest_gap);
  Sampler sampler = {density, fit_end, 0, progress, data, cancellable};
  density->fit = fas_piecewise_fit (&(FasPiecewiseTask){.rows = density->rows,
                                                        .order = effort->fit_order,
                                                        .high = fit_end,
                                                        .max_width = WIDEST_FIT_PANEL,
                                                        .tolerance = effort->fit_tolerance,
                                                        .sample = sample,
                                                        .data = &sampler});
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

  fas_contest_free (density->contest);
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

void fas_density_logs (const FasSelectionDensity *density, guint row, const double *r, guint count,
                       double *logs) {
  guint padded = MAX (count, FAS_CURVE_BATCH);
  double x[FAS_MAX_PANEL_ORDER], log_r[FAS_MAX_PANEL_ORDER], scale = 1 / density->contest->smallest_gap;

  for (guint i = 0; i < padded; i++) {
    log_r[i] = r[count > 1 ? i : 0];
    x[i] = 1 + log_r[i] * log_r[i] * scale;
  }
  density->kernels->log (x, padded);
  density->kernels->log (log_r, padded);
  fas_piecewise_values (density->fit, fas_piecewise_panel (density->fit, x[padded / 2]), row, x, count, logs);
  for (guint i = 0; i < count; i++)
    logs[i] += density->power * log_r[i];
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
        n < density->channel->ports ? density->probabilities[density->contest->port_kinds[n]] : 0;

    probabilities[n] = fas_as_probability (probability);
  }
}
