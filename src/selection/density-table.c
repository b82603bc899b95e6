/* Evaluates the fitted density, and tabulates it on Gauss panels that every threshold and delay then
 * shares. */
#include "numeric/quadrature.h"
#include "selection/density-private.h"

#include <math.h>

#define LOG_UNDERFLOW (-700)
/* Near 0 the density is a high power of r, so a panel's lower edge is at least this share of its upper
 * one. */
#define LEAST_EDGE_RATIO 0.4

void fas_density_logs (const FasSelectionDensity *density, guint row, const double *r, guint count,
                       double *logs) {
  guint padded = MAX (count, FAS_CURVE_BATCH);
  double x[FAS_MAX_PANEL_ORDER], log_r[FAS_MAX_PANEL_ORDER], scale = 1 / density->law->smallest_gap;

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

static double log_density (const FasSelectionDensity *density, guint row, double r) {
  double value;

  fas_density_logs (density, row, &r, 1, &value);
  return value;
}

/* A panel's width over the most that one row allows, for the slope and for the curvature of its logarithm. */
static double width_ratio (const FasSelectionDensity *density, guint row, double low, double high) {
  const FasResolution *resolution = density->resolution;
  double first = log_density (density, row, low), last = log_density (density, row, high);
  double bulge = fabs (log_density (density, row, (low + high) / 2) - (first + last) / 2);

  /* Half of the curvature that a panel can take is left for the factor phi of Theorem 2. */
  return MAX (fabs (last - first) / resolution->rise, sqrt (16 * bulge) / resolution->span);
}

/* The lower edge of the widest panel, up to `width`, that ends at `high`. The kinds are sorted, so it is
 * enough to try the first and the last. */
static double lower_edge (const FasSelectionDensity *density, double high, double width) {
  for (;;) {
    double low = MAX (high - width, LEAST_EDGE_RATIO * high);
    double ratio =
        fmax (width_ratio (density, 0, low, high), width_ratio (density, density->rows - 2, low, high));

    if (!(ratio > 1))
      return low;
    width = (high - low) * MAX (0.9 / ratio, 0.3);
  }
}

/* Whether below r the density is as good as a polynomial that one panel integrates. */
static gboolean is_polynomial (const FasSelectionDensity *density, double r) {
  const FasBestPortLaw *law = density->law;

  return density->power < density->resolution->order && r * r * law->distinct_ports < law->smallest_gap;
}

/* From the top down. A panel never straddles two panels of the fit. */
static void choose_panels (FasSelectionDensity *density) {
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (double));
  guint fit_panel = density->fit->panels - 1;
  double r = density->max_amplitude, width = 1;

  g_array_prepend_val (edges, r);
  do {
    double fit_edge = sqrt (density->law->smallest_gap * expm1 (density->fit->edges[fit_panel]));
    double low = is_polynomial (density, r) ? 0 : lower_edge (density, r, 1.5 * width);

    width = r - low;
    r = MAX (low, fit_edge);
    fit_panel -= r == fit_edge;
    g_array_prepend_val (edges, r);
  } while (r > 0 && log_density (density, density->rows - 1, r) + log (r) > LOG_UNDERFLOW);
  density->panels = edges->len - 1;
  density->edges = (double *)g_array_free (g_steal_pointer (&edges), FALSE);
}

static void fill_row (FasSelectionDensity *density, guint row) {
  guint order = density->resolution->order;
  double r[FAS_MAX_PANEL_ORDER], weights[FAS_MAX_PANEL_ORDER], values[FAS_MAX_PANEL_ORDER];

  for (guint panel = 0; panel < density->panels; panel++) {
    gsize cell = (gsize)row * density->panels + panel;
    double mass = 0;

    fas_gauss_panel (fas_gauss_rule (order), density->edges[panel], density->edges[panel + 1], r, weights);
    fas_density_logs (density, row, r, order, values);
    memcpy (&density->node_logs[cell * order], values, order * sizeof *values);
    density->kernels->exp (values, order);
    for (guint i = 0; i < order; i++)
      mass += weights[i] * values[i];
    density->masses[cell] = mass;
  }
}

/* Divides out the error of some rows' joint integral, so that an outage ends at exactly 1. */
static void normalise (FasSelectionDensity *density, guint first, guint rows, const double *multiplicities) {
  gsize start = (gsize)first * density->panels, cells = (gsize)rows * density->panels;
  guint order = density->resolution->order;
  double total = 0;

  for (guint row = 0; row < rows; row++) {
    double mass = 0;

    for (guint panel = 0; panel < density->panels; panel++)
      mass += density->masses[start + (gsize)row * density->panels + panel];
    total += multiplicities[row] * mass;
  }
  double shift = -log (total);
  for (gsize cell = start; cell < start + cells; cell++) {
    density->masses[cell] /= total;
    for (guint i = 0; i < order; i++)
      density->node_logs[cell * order + i] += shift;
  }
  for (guint row = first; row < first + rows; row++)
    fas_piecewise_shift (density->fit, row, shift);
}

gboolean fas_density_tabulate (FasSelectionDensity *density, GCancellable *cancellable) {
  choose_panels (density);

  gsize cells = (gsize)density->rows * density->panels;
  density->node_logs = g_new0 (double, cells * density->resolution->order);
  density->masses = g_new0 (double, cells);
  for (guint row = 0; row < density->rows && !g_cancellable_is_cancelled (cancellable); row++)
    fill_row (density, row);
  if (g_cancellable_is_cancelled (cancellable))
    return FALSE;
  normalise (density, 0, density->rows - 1, density->law->kind_ports);
  normalise (density, density->rows - 1, 1, &(double){1});
  return TRUE;
}
