/* The integral over the common amplitude u, taken downward from the top.
 *
 * The cdf's integrand is pdf(u) prod_k phi_k(u), and a follower's density has that times its hazard. Each is
 * log-concave, so it is finished once it has become negligible, and it is resolved by panels that are a few
 * standard deviations of its logarithm's curvature wide. */
#include "numeric/marcum-curve.h"
#include "numeric/marcum.h"
#include "numeric/quadrature.h"
#include "selection/conditional-ports.h"

#include <math.h>

typedef struct {
  gboolean open;
  double sum;      /* in units of exp(log_unit) */
  double log_unit; /* the largest log integrand so far */
} Integral;

typedef struct {
  FasMarcumCurve curve;
  double weight;
  double shortfall;   /* -log phi at the lowest u so far */
  gboolean saturated; /* phi is 1 from here down, and the density is finished */
  double log_hazards[FAS_MAX_PANEL_ORDER];
  Integral density;
} Track;

typedef struct {
  const FasFollowers *followers;
  const FasCurveKernels *kernels;
  double r;
  Track *tracks;
  Integral cdf;
} Descent;

/* Adds the log of prod_k phi_k at each offset to logs[]. */
static void follow (Descent *descent, const double *offsets, guint count, double *logs) {
  double log_cdfs[FAS_MAX_PANEL_ORDER];

  for (guint k = 0; k < descent->followers->probe_count; k++) {
    Track *track = &descent->tracks[k];

    if (track->saturated)
      continue;
    descent->kernels->marcum (&track->curve, offsets, count, log_cdfs,
                              track->density.open ? track->log_hazards : NULL);
    for (guint i = 0; i < count; i++)
      logs[i] += track->weight * log_cdfs[i];
    for (guint i = 0; i < count && track->density.open; i++)
      track->log_hazards[i] -= log_cdfs[i];
    track->shortfall = fabs (log_cdfs[count - 1]);
  }
}

/* A bound on the log integrands' curvature below u. A follower's share fades as its phi nears 1, but the
 * sharpest one counts in full, for its hazard. */
static double curvature (const Descent *descent, double u) {
  double sum = 2 + 3 * descent->followers->nakagami / (u * u), sharpest = 0;

  for (guint k = 0; k < descent->followers->probe_count; k++) {
    const Track *track = &descent->tracks[k];

    if (track->saturated)
      continue;
    double full = 2 * (1 - track->curve.gap) / track->curve.gap, root = sqrt (track->shortfall);
    sum += fabs (track->weight) * full * MIN (2.5 * root * sqrt (root), 1);
    sharpest = MAX (sharpest, full);
  }
  return sum + sharpest;
}

/* Adds a panel, using up its logs[], and closes the integral if the last node shows that the rest is
 * negligible. Returns whether it is still open. */
static gboolean accumulate (const Descent *descent, Integral *integral, double *logs, const double *weights,
                            double width) {
  const FasEffort *effort = descent->followers->effort;
  double log_unit = integral->log_unit, sum = 0;

  for (guint i = 0; i < effort->order; i++)
    log_unit = MAX (log_unit, logs[i]);
  for (guint i = 0; i < effort->order; i++)
    logs[i] -= log_unit;
  descent->kernels->exp (logs, effort->order);
  for (guint i = 0; i < effort->order; i++)
    sum += weights[i] * logs[i];
  if (integral->sum > 0 && log_unit > integral->log_unit)
    integral->sum *= exp (integral->log_unit - log_unit);
  integral->sum += sum;
  integral->log_unit = log_unit;
  integral->open = logs[effort->order - 1] * width >= effort->negligible * integral->sum;
  return integral->open;
}

/* Integrates from one offset to the next. FALSE once every integral is finished. */
static gboolean descend (Descent *descent, double from, double to) {
  const FasEffort *effort = descent->followers->effort;
  guint order = effort->order, m = descent->followers->nakagami;
  double offsets[FAS_MAX_PANEL_ORDER], weights[FAS_MAX_PANEL_ORDER], logs[FAS_MAX_PANEL_ORDER];
  double at_one = fas_amplitude_log_pdf (m, 1);
  gboolean open = FALSE;

  fas_gauss_panel (fas_gauss_rule (order), from, to, offsets, weights);
  for (guint i = 0; i < order; i++)
    logs[i] = descent->r - offsets[i];
  descent->kernels->log (logs, order);
  for (guint i = 0; i < order; i++)
    logs[i] = at_one + (2 * m - 1) * logs[i] + 1 - (descent->r - offsets[i]) * (descent->r - offsets[i]);
  follow (descent, offsets, order, logs);

  for (guint k = 0; k < descent->followers->probe_count; k++) {
    Track *track = &descent->tracks[k];

    if (track->density.open) {
      for (guint i = 0; i < order; i++)
        track->log_hazards[i] += logs[i];
      open |= accumulate (descent, &track->density, track->log_hazards, weights, to - from);
    }
    track->saturated = !track->density.open && track->shortfall * fabs (track->weight) < effort->negligible;
  }
  if (descent->cdf.open)
    open |= accumulate (descent, &descent->cdf, logs, weights, to - from);
  return open;
}

static double integral_log (const Integral *integral) {
  return integral->log_unit + log (integral->sum);
}

static void interpolate_kinds (const Descent *descent, double *log_densities) {
  const FasFollowers *followers = descent->followers;
  g_autofree double *logs = g_new (double, followers->probe_count);

  for (guint k = 0; k < followers->probe_count; k++)
    logs[k] = integral_log (&descent->tracks[k].density);
  for (guint k = 0; k < followers->kind_count; k++) {
    const FasFollowerKind *kind = &followers->kinds[k];
    double sum = 0;

    for (guint i = 0; i < kind->probes; i++)
      sum += kind->shares[i] * logs[kind->first_probe + i];
    log_densities[k] = sum;
  }
}

FasFollowerLaw fas_followers_integrate (const FasFollowers *followers, double r, double top_offset,
                                        double *log_densities) {
  g_autofree Track *tracks = g_new (Track, followers->probe_count);
  Descent descent = {followers, fas_curve_kernels (fas_cpu_chosen ()), r, tracks, {TRUE, 0, -INFINITY}};
  double offsets[FAS_CURVE_BATCH], at_top[FAS_CURVE_BATCH] = {0};

  for (guint k = 0; k < followers->probe_count; k++) {
    fas_marcum_curve_init (&tracks[k].curve, followers->nakagami, followers->probes[k].gap, r,
                           r - top_offset);
    tracks[k].weight = followers->probes[k].weight;
    tracks[k].saturated = FALSE;
    tracks[k].density = (Integral){log_densities != NULL, 0, -INFINITY};
  }
  for (guint i = 0; i < FAS_CURVE_BATCH; i++)
    offsets[i] = top_offset;
  follow (&descent, offsets, FAS_CURVE_BATCH, at_top);

  for (double from = top_offset; from < r;) {
    double u = r - from, width = followers->effort->span / sqrt (curvature (&descent, u));
    double to = width >= u ? r : from + MIN (width, u * 0.75);

    if (!descend (&descent, from, to))
      break;
    from = to;
  }
  if (log_densities != NULL)
    interpolate_kinds (&descent, log_densities);
  return (FasFollowerLaw){integral_log (&descent.cdf), at_top[0]};
}
