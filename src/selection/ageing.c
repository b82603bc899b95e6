/* The integrand has one peak. The density's own panels are taken outward from there until nothing is left,
 * and one that phi falls across too sharply is cut into pieces. */
#include "selection/ageing.h"

#include "numeric/quadrature.h"
#include "selection/density-private.h"

#include <math.h>

/* This many root gaps past its cliff, phi underflows. */
#define DEAD_EXCESS 27

typedef struct {
  const FasSelectionDensity *density;
  guint row;
  FasMarcumCurve curve;
  double certain, dead; /* phi is 1 below the first r, and 0 above the second */
  double widest;        /* of a piece on which phi is resolved */
  double sum, others;
} Ageing;

/* The integrand at the outermost nodes of a piece. */
typedef struct {
  double below, above;
} Ends;

static const double *node_logs (const FasSelectionDensity *density, guint row, guint panel) {
  return &density->node_logs[((gsize)row * density->panels + panel) * density->effort->order];
}

/* `logs` has the log density at the piece's nodes, or is NULL. */
static Ends add_piece (Ageing *ageing, double low, double high, const double *logs) {
  const FasSelectionDensity *density = ageing->density;
  guint order = density->effort->order;
  double r[FAS_MAX_PANEL_ORDER], weights[FAS_MAX_PANEL_ORDER], values[FAS_MAX_PANEL_ORDER];

  fas_gauss_panel (fas_gauss_rule (order), low, high, r, weights);
  if (logs != NULL)
    memcpy (values, logs, order * sizeof *values);
  else
    fas_density_logs (density, ageing->row, r, order, values);
  if (high > ageing->certain) {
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

/* Whether nothing more is to be had past the end of a piece, where the integrand has come from `near` to
 * `far`. `room` bounds the length over which it then decays. */
static gboolean is_spent (const Ageing *ageing, double near, double far, double room) {
  return far <= near &&
         far * MIN (room, 1) <= ageing->density->effort->negligible * (ageing->sum + ageing->others / 10);
}

/* The panel must start below `dead` and end above `certain`. */
static Ends add_panel (Ageing *ageing, guint panel) {
  const FasSelectionDensity *density = ageing->density;
  double low = density->edges[panel], high = density->edges[panel + 1];

  if (high - low <= ageing->widest)
    return add_piece (ageing, low, high, node_logs (density, ageing->row, panel));

  Ends ends = {NAN, 0};
  for (high = MIN (high, ageing->dead); low < high;) {
    double next = low < ageing->certain ? ageing->certain : MIN (low + ageing->widest, high);
    Ends piece = add_piece (ageing, low, next, NULL);

    ends = (Ends){isnan (ends.below) ? piece.below : ends.below, piece.above};
    if (is_spent (ageing, piece.below, piece.above, ageing->widest))
      return (Ends){ends.below, 0};
    low = next;
  }
  return ends;
}

/* The panel in [first, last] that starts nearest the peak, taking phi as the Gaussian tail that bounds it. */
static guint peak_panel (const Ageing *ageing, guint first, guint last) {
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

static void set_cliff (Ageing *ageing, double gap, double limit) {
  const FasSelectionDensity *density = ageing->density;
  guint m = density->channel->nakagami;
  double unit = sqrt (gap), rho = MAX (sqrt (1 - gap), G_MINFLOAT);

  /* Ageing changes the outage by about gap (2mN)^2 / x, which may well be nothing. */
  if (unit * (density->power + 2 * density->reach * density->reach) <=
      sqrt (density->effort->negligible) * limit) {
    ageing->certain = ageing->dead = limit;
    return;
  }
  /* The aged amplitude is below sqrt(mean^2 + m gap) and some normal deviations. */
  double room = limit / unit - sqrt (-log (density->effort->negligible));
  ageing->certain = room > sqrt (m) ? sqrt (room * room - m) * unit / rho : 0;
  ageing->dead = (limit + DEAD_EXCESS * unit) / rho;
  ageing->widest = density->effort->span * unit / (2 * rho) * 1.2;
  fas_marcum_curve_init (&ageing->curve, m, gap, limit, MIN (ageing->dead, density->reach));
}

double fas_aged_cdf (const FasSelectionDensity *density, guint row, double gap, double threshold,
                     double others) {
  Ageing ageing = {.density = density, .row = row, .others = others};
  const double *edges = density->edges;
  guint first = 0;

  if (threshold <= 0)
    return 0;
  set_cliff (&ageing, gap, sqrt (threshold));
  for (; first < density->panels && edges[first + 1] <= ageing.certain; first++)
    ageing.sum += density->masses[(gsize)row * density->panels + first];
  if (first == density->panels || edges[first] >= ageing.dead)
    return ageing.sum;

  guint last = first;
  while (last + 1 < density->panels && edges[last + 1] < ageing.dead)
    last++;

  guint peak = last > first ? peak_panel (&ageing, first, last) : first;
  Ends up = add_panel (&ageing, peak), down = up;
  for (guint panel = peak + 1; panel <= last && !is_spent (&ageing, up.below, up.above, edges[panel]);
       panel++)
    up = add_panel (&ageing, panel);
  for (guint panel = peak; panel > first && !is_spent (&ageing, down.above, down.below, edges[panel]);
       panel--)
    down = add_panel (&ageing, panel - 1);
  return ageing.sum;
}
