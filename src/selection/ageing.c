/* The integral in Theorem 2: a port's density times phi, the probability that the port is in outage once its
 * estimate has aged. phi falls from 1 to 0 as the estimate r passes the threshold, and the more sharply the
 * shorter the delay. */
#include "selection/ageing.h"

#include "numeric/quadrature.h"
#include "selection/density-private.h"

#include <math.h>

/* phi underflows once mu r exceeds the threshold's amplitude by this many times sqrt(gap). */
#define UNDERFLOW_EXCESS 27

typedef struct {
  const FasSelectionDensity *density;
  guint row;
  FasMarcumCurve curve;
  double phi_one, phi_zero; /* phi is 1 below the first r, and 0 above the second */
  double widest;            /* the widest piece of a panel on which Gauss nodes can follow phi */
  double sum, others;
} AgedIntegral;

/* The integrand at the outermost nodes of a piece. */
typedef struct {
  double below, above;
} Ends;

static const double *node_logs (const FasSelectionDensity *density, guint row, guint panel) {
  return &density->node_logs[((gsize)row * density->panels + panel) * density->resolution->order];
}

/* Integrates over a panel or a piece of one. `logs` has the log density at its nodes, or is NULL. */
static Ends add_piece (AgedIntegral *ageing, double low, double high, const double *logs) {
  const FasSelectionDensity *density = ageing->density;
  guint order = density->resolution->order;
  double r[FAS_MAX_PANEL_ORDER], weights[FAS_MAX_PANEL_ORDER], values[FAS_MAX_PANEL_ORDER];

  fas_gauss_panel (fas_gauss_rule (order), low, high, r, weights);
  if (logs != NULL)
    memcpy (values, logs, order * sizeof *values);
  else
    fas_density_logs (density, ageing->row, r, order, values);
  if (high > ageing->phi_one) {
    double log_cdfs[FAS_MAX_PANEL_ORDER];

    for (guint i = 0; i < order; i++)
      r[i] = ageing->curve.r - r[i];
    density->kernels->marcum (&ageing->curve, r, order, log_cdfs, NULL);
    for (guint i = 0; i < order; i++)
      values[i] += log_cdfs[i];
  }
  density->kernels->exp (values, order);
  for (guint i = 0; i < order; i++)
    ageing->sum += weights[i] * values[i];
  return (Ends){values[0], values[order - 1]};
}

/* Whether the integral beyond a piece is negligible. Across the piece the integrand went from `near` to
 * `far`, and `room` bounds the length over which it then decays. */
static gboolean tail_is_small (const AgedIntegral *ageing, double near, double far, double room) {
  return far <= near &&
         far * MIN (room, 1) <= ageing->density->resolution->negligible * (ageing->sum + ageing->others / 10);
}

/* Integrates over a panel, in pieces if phi falls too sharply across it. The panel must start below
 * `phi_zero` and end above `phi_one`. */
static Ends add_panel (AgedIntegral *ageing, guint panel) {
  const FasSelectionDensity *density = ageing->density;
  double low = density->edges[panel], high = density->edges[panel + 1];

  if (high - low <= ageing->widest)
    return add_piece (ageing, low, high, node_logs (density, ageing->row, panel));

  Ends ends = {NAN, 0};
  for (high = MIN (high, ageing->phi_zero); low < high;) {
    double next = low < ageing->phi_one ? ageing->phi_one : MIN (low + ageing->widest, high);
    Ends piece = add_piece (ageing, low, next, NULL);

    ends = (Ends){isnan (ends.below) ? piece.below : ends.below, piece.above};
    if (tail_is_small (ageing, piece.below, piece.above, ageing->widest))
      return (Ends){ends.below, 0};
    low = next;
  }
  return ends;
}

/* The panel in [first, last] that starts nearest the peak, taking phi as the Gaussian tail that bounds it. */
static guint peak_panel (const AgedIntegral *ageing, guint first, guint last) {
  const FasSelectionDensity *density = ageing->density;
  double best = -INFINITY, sharpness = 1 / ageing->curve.gap;
  guint peak = first;

  for (guint panel = first; panel <= last; panel++) {
    double excess = MAX (ageing->curve.rho * density->edges[panel] - ageing->curve.r, 0);
    double height = node_logs (density, ageing->row, panel)[0] - excess * excess * sharpness;

    if (height > best) {
      best = height;
      peak = panel;
    }
  }
  return peak;
}

/* Finds the amplitudes between which phi falls from 1 to 0. `limit` is the root of the threshold. */
static void locate_fall (AgedIntegral *ageing, double gap, double limit) {
  const FasSelectionDensity *density = ageing->density;
  guint m = density->channel->nakagami;
  double unit = sqrt (gap), mu = MAX (sqrt (1 - gap), G_MINFLOAT);

  /* Ageing changes the outage by a share of about gap (2mN)^2 / x. If that is negligible, phi is a step. */
  if (unit * (density->power + 2 * density->max_amplitude * density->max_amplitude) <=
      sqrt (density->resolution->negligible) * limit) {
    ageing->phi_one = ageing->phi_zero = limit;
    return;
  }
  /* The aged amplitude exceeds sqrt(mu^2 r^2 + m gap) by a few times sqrt(gap) at most. */
  double room = limit / unit - sqrt (-log (density->resolution->negligible));
  ageing->phi_one = room > sqrt (m) ? sqrt (room * room - m) * unit / mu : 0;
  ageing->phi_zero = (limit + UNDERFLOW_EXCESS * unit) / mu;
  ageing->widest = density->resolution->span * unit / (2 * mu) * 1.2;
  fas_marcum_curve_init (&ageing->curve, m, gap, limit, MIN (ageing->phi_zero, density->max_amplitude));
}

/* Theorem 2. The outage with outdated estimates is a sum over the ports, and this is the term of port n:
 *
 *   integral over r > 0 of  f_n(r) * phi(r),   phi(r) = 1 - Q_m(r sqrt(2 mu_n^2 / gap), sqrt(2 x / gap)).
 *
 * f_n is Proposition 2's density of the estimated amplitude r, which is `row` of the table. x is
 * `threshold`, and `gap` is 1 - mu_n^2. The paper prints 1 minus the sum with Q_m in place of phi. That is
 * the same, since the f_n integrate to 1, but would lose every digit of an outage below 1e-16.
 *
 * Panels on which phi is 1 are summed from the table. On the others the integrand has one peak, and they are
 * taken outward from it until the rest is negligible. */
double fas_aged_cdf (const FasSelectionDensity *density, guint row, double gap, double threshold,
                     double others) {
  AgedIntegral ageing = {.density = density, .row = row, .others = others};
  const double *edges = density->edges;
  guint first = 0;

  if (threshold <= 0)
    return 0;
  locate_fall (&ageing, gap, sqrt (threshold));
  for (; first < density->panels && edges[first + 1] <= ageing.phi_one; first++)
    ageing.sum += density->masses[(gsize)row * density->panels + first];
  if (first == density->panels || edges[first] >= ageing.phi_zero)
    return ageing.sum;

  guint last = first;
  while (last + 1 < density->panels && edges[last + 1] < ageing.phi_zero)
    last++;

  guint peak = last > first ? peak_panel (&ageing, first, last) : first;
  Ends up = add_panel (&ageing, peak), down = up;
  for (guint panel = peak + 1; panel <= last && !tail_is_small (&ageing, up.below, up.above, edges[panel]);
       panel++)
    up = add_panel (&ageing, panel);
  for (guint panel = peak; panel > first && !tail_is_small (&ageing, down.above, down.below, edges[panel]);
       panel--)
    down = add_panel (&ageing, panel - 1);
  return ageing.sum;
}
