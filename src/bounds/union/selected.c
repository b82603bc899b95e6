/* The bound for a word that goes whole through one selected port, of gain y. It is E[G(snr y / m)], where G
 * is the bound without fading. Integration by parts turns that into the port's outage, weighted by the fall
 * of G:
 *
 *   integral over t > 0 of  P(y < m t / snr) * -dG(t).
 *
 * In log t this is a cross-correlation of two functions. Both are tabulated on cells of one width, so that
 * each SNR takes two dot products. */
#include "bounds/union/union.h"
#include "bounds/wer.h"
#include "numeric/spline.h"

#include <float.h>

/* The width of a cell in log t. The outage is computed once in CELLS_PER_KNOT cells, and a spline gives the
 * rest. */
#define CELL 0.005
#define CELLS_PER_KNOT 16
/* The range of t d_free: below it G is all but constant, and above it Q underflows. */
#define LOWEST_DISTANCE 1e-4
#define HIGHEST_DISTANCE 1200
#define NEGLIGIBLE_FALL 1e-12

/* log t where G begins to fall, by bisection. */
static double start_of_fall (FasUnion *bound, double low, double high) {
  double top, value;

  fas_union_unfaded (bound, &(double){0}, 1, &top);
  while (high - low > CELL) {
    double middle = (low + high) / 2;

    fas_union_unfaded (bound, &(double){exp (middle)}, 1, &value);
    *(top - value < NEGLIGIBLE_FALL ? &low : &high) = middle;
  }
  return low;
}

/* The fall of G across each of `*count` cells, to be freed. `*first` is log t at the middle of the first. */
static double *tabulate_falls (const FasScheme *scheme, double *first, guint *count) {
  g_autoptr (FasUnion) bound = fas_union_new_unfaded (scheme);
  double distance = fas_union_distance (bound), high = log (HIGHEST_DISTANCE / distance);
  double low = start_of_fall (bound, log (LOWEST_DISTANCE / distance), high);
  guint cells = *count = (guint)ceil ((high - low) / CELL);
  g_autofree double *snr = g_new (double, cells + 1);
  double *values = g_new0 (double, cells + 1);

  /* The first cell takes all that falls before it. */
  for (guint i = 0; i <= cells; i++)
    snr[i] = i > 0 ? exp (low + i * CELL) : 0;
  fas_union_unfaded (bound, snr, cells + 1, values);
  for (guint cell = 0; cell < cells; cell++)
    values[cell] -= values[cell + 1];
  *first = low + CELL / 2;
  return values;
}

/* P(y < exp((first + i) CELL)) for each i below `cells`, where `first` is at a knot. NULL if cancelled. */
static double *tabulate_law (FasGainLaw law, gpointer data, double first, guint cells,
                             GCancellable *cancellable) {
  static const double knots[] = {-1, 0, 1, 2};
  guint points = cells / CELLS_PER_KNOT + 4;
  g_autofree double *thresholds = g_new (double, points);
  g_autofree double *log_law = g_new0 (double, points);

  for (guint i = 0; i < points; i++)
    thresholds[i] = exp ((first + (i - 1.0) * CELLS_PER_KNOT) * CELL);
  if (!law (thresholds, points, log_law, data, cancellable))
    return NULL;
  for (guint i = 0; i < points; i++)
    log_law[i] = log (fmax (log_law[i], DBL_MIN));

  double *table = g_new0 (double, cells);
  for (guint i = 0; i < cells; i++) {
    double log_outage = fas_spline_between (knots, &log_law[i / CELLS_PER_KNOT],
                                            (double)(i % CELLS_PER_KNOT) / CELLS_PER_KNOT);

    table[i] = log_outage > log (DBL_MIN) ? exp (log_outage) : 0;
  }
  return table;
}

/* The sum of falls[i] law[i + part], for a part between 0 and 1. It is interpolated geometrically, since over
 * one cell it is all but exponential. */
static double correlate (const double *falls, guint cells, const double *law, double part) {
  double below = 0, above = 0;

  for (guint cell = 0; cell < cells; cell++) {
    below += falls[cell] * law[cell];
    above += falls[cell] * law[cell + 1];
  }
  return below > 0 && above > 0 ? fmin (below * pow (above / below, part), 1) : 0;
}

gboolean fas_wer_bound_selected (const FasScheme *scheme, guint nakagami, FasGainLaw law, gpointer data,
                                 const double *snr_db, guint count, double *values,
                                 GCancellable *cancellable) {
  if (count == 0)
    return TRUE;

  guint cells;
  double log_t, lowest = INFINITY, highest = -INFINITY;
  g_autofree double *falls = tabulate_falls (scheme, &log_t, &cells);
  g_autofree double *starts = g_new (double, count); /* log y at the first of the falls, in cells */

  for (guint i = 0; i < count; i++) {
    starts[i] = (log_t + log (nakagami / fas_union_snr_unit (scheme)) - snr_db[i] * G_LN10 / 10) / CELL;
    lowest = fmin (lowest, starts[i]);
    highest = fmax (highest, starts[i]);
  }

  double first = floor (lowest / CELLS_PER_KNOT) * CELLS_PER_KNOT;
  g_autofree double *table =
      tabulate_law (law, data, first, (guint)(highest - first) + cells + 2, cancellable);
  for (guint i = 0; i < count && table != NULL; i++) {
    double whole = floor (starts[i]);

    values[i] = correlate (falls, cells, &table[(gsize)(whole - first)], starts[i] - whole);
  }
  return table != NULL && !g_cancellable_is_cancelled (cancellable);
}
