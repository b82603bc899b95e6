/* The integral over the reference port in Theorem 1 and Proposition 2, taken on Gauss panels from the
 * largest amplitude downward.
 *
 * Every integrand is log-concave, so it has one peak. An integral can therefore end once its integrand has
 * become negligible, and the curvature of the logarithm tells how wide a panel may be. */
#include "numeric/marcum-curve.h"
#include "numeric/marcum.h"
#include "numeric/quadrature.h"
#include "selection/conditional-ports.h"

#include <math.h>

/* One integral in progress. It is open until the rest of it is negligible. */
typedef struct {
  gboolean open;
  double sum;      /* in units of exp(log_unit) */
  double log_unit; /* the largest log integrand so far */
} Integral;

/* What is kept for one node: the factor phi^weight of its ports, and the integral for their density. */
typedef struct {
  FasMarcumCurve curve;
  double weight;
  double minus_log_phi;                    /* -log phi at the lowest u so far */
  gboolean saturated;                      /* phi is 1 from here down, and the density is finished */
  double log_hazards[FAS_MAX_PANEL_ORDER]; /* log (phi' / phi) on the panel: the reversed hazard rate */
  Integral density;
} NodeState;

typedef struct {
  const FasConditionalPorts *ports;
  const FasCurveKernels *kernels;
  double r;
  NodeState *states;
  Integral cdf;
} Quadrature;

/* Adds log prod_n phi_n(u, r) to logs[], at each u = r - offsets[i]. */
static void add_log_phis (Quadrature *quad, const double *offsets, guint count, double *logs) {
  double log_cdfs[FAS_MAX_PANEL_ORDER];

  for (guint k = 0; k < quad->ports->node_count; k++) {
    NodeState *node = &quad->states[k];

    if (node->saturated)
      continue;
    quad->kernels->marcum (&node->curve, offsets, count, log_cdfs,
                           node->density.open ? node->log_hazards : NULL);
    for (guint i = 0; i < count; i++)
      logs[i] += node->weight * log_cdfs[i];
    for (guint i = 0; i < count && node->density.open; i++)
      node->log_hazards[i] -= log_cdfs[i];
    node->minus_log_phi = fabs (log_cdfs[count - 1]);
  }
}

/* A bound on the curvature of the log integrands below u. A port adds less to it as its phi nears 1. The most
 * correlated port counts in full, because its density is as sharp as ever there. */
static double curvature (const Quadrature *quad, double u) {
  double sum = 2 + 3 * quad->ports->nakagami / (u * u), largest = 0;

  for (guint k = 0; k < quad->ports->node_count; k++) {
    const NodeState *node = &quad->states[k];

    if (node->saturated)
      continue;
    double full = 2 * (1 - node->curve.gap) / node->curve.gap, root = sqrt (node->minus_log_phi);
    sum += fabs (node->weight) * full * MIN (2.5 * root * sqrt (root), 1);
    largest = MAX (largest, full);
  }
  return sum + largest;
}

/* Adds a panel to the integral, overwriting logs[]. Returns whether the integral is still open, which the
 * integrand at the lowest u decides. */
static gboolean accumulate (const Quadrature *quad, Integral *integral, double *logs, const double *weights,
                            double width) {
  const FasResolution *resolution = quad->ports->resolution;
  double log_unit = integral->log_unit, sum = 0;

  for (guint i = 0; i < resolution->order; i++)
    log_unit = MAX (log_unit, logs[i]);
  for (guint i = 0; i < resolution->order; i++)
    logs[i] -= log_unit;
  quad->kernels->exp (logs, resolution->order);
  for (guint i = 0; i < resolution->order; i++)
    sum += weights[i] * logs[i];
  if (integral->sum > 0 && log_unit > integral->log_unit)
    integral->sum *= exp (integral->log_unit - log_unit);
  integral->sum += sum;
  integral->log_unit = log_unit;
  integral->open = logs[resolution->order - 1] * width >= resolution->negligible * integral->sum;
  return integral->open;
}

/* Adds the panel from u = r - from down to r - to. FALSE once every integral is finished.
 *
 * Proposition 2, for a port n >= 2. The density of its being the best, with the amplitude r, is
 *
 *   f_n(r) = integral over u in (0, r) of  pdf(u) * phi_n'(u, r) * prod_{k != n} phi_k(u, r),
 *
 * where phi_n' is the derivative in r: the density of port n given port 1. That is Theorem 1's integrand,
 * `logs`, times phi_n' / phi_n, `log_hazards`, so all ports share one product. The paper writes phi_n' with a
 * Bessel function over a power of rho_n. Our form of it holds at rho_n = 0 too. */
static gboolean integrate_panel (Quadrature *quad, double from, double to) {
  const FasResolution *resolution = quad->ports->resolution;
  guint order = resolution->order, m = quad->ports->nakagami;
  double offsets[FAS_MAX_PANEL_ORDER], weights[FAS_MAX_PANEL_ORDER], logs[FAS_MAX_PANEL_ORDER];
  double at_one = fas_amplitude_log_pdf (m, 1);
  gboolean open = FALSE;

  fas_gauss_panel (fas_gauss_rule (order), from, to, offsets, weights);
  for (guint i = 0; i < order; i++)
    logs[i] = quad->r - offsets[i];
  quad->kernels->log (logs, order);
  for (guint i = 0; i < order; i++)
    logs[i] = at_one + (2 * m - 1) * logs[i] + 1 - (quad->r - offsets[i]) * (quad->r - offsets[i]);
  add_log_phis (quad, offsets, order, logs);

  for (guint k = 0; k < quad->ports->node_count; k++) {
    NodeState *node = &quad->states[k];

    if (node->density.open) {
      for (guint i = 0; i < order; i++)
        node->log_hazards[i] += logs[i];
      open |= accumulate (quad, &node->density, node->log_hazards, weights, to - from);
    }
    node->saturated =
        !node->density.open && node->minus_log_phi * fabs (node->weight) < resolution->negligible;
  }
  if (quad->cdf.open)
    open |= accumulate (quad, &quad->cdf, logs, weights, to - from);
  return open;
}

static double integral_log (const Integral *integral) {
  return integral->log_unit + log (integral->sum);
}

static void interpolate_kinds (const Quadrature *quad, double *log_densities) {
  const FasConditionalPorts *ports = quad->ports;
  g_autofree double *logs = g_new (double, ports->node_count);

  for (guint k = 0; k < ports->node_count; k++)
    logs[k] = integral_log (&quad->states[k].density);
  for (guint k = 0; k < ports->kind_count; k++) {
    const FasKindShares *kind = &ports->kinds[k];
    double sum = 0;

    for (guint i = 0; i < kind->nodes; i++)
      sum += kind->shares[i] * logs[kind->first_node + i];
    log_densities[k] = sum;
  }
}

/* Theorem 1. Given port 1's amplitude u the other ports are independent, so the best gain has the cdf
 *
 *   F(x) = integral over u in (0, r) of  pdf(u) * prod_{n >= 2} phi_n(u, r),
 *   phi_n(u, r) = 1 - Q_m(u sqrt(2 rho_n^2 / gap_n), r sqrt(2 / gap_n)).
 *
 * Here r = sqrt(x), gap_n = 1 - rho_n^2, pdf is the Nakagami density and phi_n is the cdf of port n given u.
 * `top_offset` is 0 for this; a block's common part is no port, and may exceed r.
 *
 * The paper integrates over the gain z = u^2. We take amplitudes, in which each phi_n falls over the same
 * width wherever r is, and we add logarithms, since a product of hundreds of phi_n underflows. */
FasJointCdf fas_reference_integral (const FasConditionalPorts *ports, double r, double top_offset,
                                    double *log_densities) {
  g_autofree NodeState *states = g_new (NodeState, ports->node_count);
  Quadrature quad = {ports, fas_curve_kernels (fas_cpu_chosen ()), r, states, {TRUE, 0, -INFINITY}};
  double offsets[FAS_CURVE_BATCH], at_top[FAS_CURVE_BATCH] = {0};

  for (guint k = 0; k < ports->node_count; k++) {
    fas_marcum_curve_init (&states[k].curve, ports->nakagami, ports->nodes[k].gap, r, r - top_offset);
    states[k].weight = ports->nodes[k].weight;
    states[k].saturated = FALSE;
    states[k].density = (Integral){log_densities != NULL, 0, -INFINITY};
  }
  for (guint i = 0; i < FAS_CURVE_BATCH; i++)
    offsets[i] = top_offset;
  add_log_phis (&quad, offsets, FAS_CURVE_BATCH, at_top);

  for (double from = top_offset; from < r;) {
    double u = r - from, width = ports->resolution->span / sqrt (curvature (&quad, u));
    double to = width >= u ? r : from + MIN (width, u * 0.75);

    if (!integrate_panel (&quad, from, to))
      break;
    from = to;
  }
  if (log_densities != NULL)
    interpolate_kinds (&quad, log_densities);
  return (FasJointCdf){integral_log (&quad.cdf), at_top[0]};
}
