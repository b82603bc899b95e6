/* With one gain y for the whole word the bound is E[G(snr y / m)], where G is the bound without fading. By
 * parts that is the integral of P(y < m t / snr) against -dG(t). The law is asked for on one lattice in log
 * y. */
#include "bounds/spline.h"
#include "bounds/union.h"
#include "bounds/wer.h"

#include <float.h>

/* Steps in nepers: of the lattice, and of the sum over t. */
#define LAW_STEP 0.08
#define CELL 0.005
/* The range of t d_free: below it G is all but constant, and above it Q underflows. */
#define LOWEST_DISTANCE 1e-4
#define HIGHEST_DISTANCE 1400
#define NEGLIGIBLE_FALL 1e-12

typedef struct {
  guint cells;
  double first;  /* log t at the middle of the first cell */
  double *falls; /* of G across each */
} Waterfall;

static void clear_waterfall (Waterfall *waterfall) {
  g_free (waterfall->falls);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Waterfall, clear_waterfall)

static Waterfall measure_waterfall (const FasUnion *bound) {
  double low = log (LOWEST_DISTANCE / bound->distance), high = log (HIGHEST_DISTANCE / bound->distance);
  double above = fas_union_unfaded (bound, 0);

  while (above - fas_union_unfaded (bound, exp (low + CELL)) < NEGLIGIBLE_FALL)
    low += CELL;

  Waterfall waterfall = {.cells = (guint)ceil ((high - low) / CELL), .first = low + CELL / 2};
  waterfall.falls = g_new0 (double, waterfall.cells);
  for (guint cell = 0; cell < waterfall.cells; cell++) {
    double below = fas_union_unfaded (bound, exp (low + (cell + 1) * CELL));

    waterfall.falls[cell] = above - below;
    above = below;
  }
  return waterfall;
}

/* log_law[i] is at log y = (first + i) LAW_STEP. */
static double integrate (const Waterfall *waterfall, double shift, const double *log_law, double first) {
  static const double knots[] = {-1, 0, 1, 2};
  double sum = 0;

  for (guint cell = 0; cell < waterfall->cells; cell++) {
    double place = (waterfall->first + cell * CELL + shift) / LAW_STEP, whole = floor (place);
    double log_outage = fas_spline_between (knots, &log_law[(gsize)(whole - 1 - first)], place - whole);

    sum += log_outage > log (DBL_MIN) ? waterfall->falls[cell] * exp (log_outage) : 0;
  }
  return fmin (sum, 1);
}

gboolean fas_wer_bound_selected (const FasScheme *scheme, guint nakagami, FasGainLaw law, gpointer data,
                                 const double *snr_db, guint count, double *values,
                                 GCancellable *cancellable) {
  if (count == 0)
    return TRUE;

  FasUnion bound = fas_union_of (scheme);
  g_auto (Waterfall) waterfall = measure_waterfall (&bound);
  g_autofree double *shifts = g_new (double, count);
  double lowest = INFINITY, highest = -INFINITY;

  for (guint i = 0; i < count; i++) {
    shifts[i] = log (nakagami / fas_union_snr_unit (scheme)) - snr_db[i] * G_LN10 / 10;
    lowest = fmin (lowest, waterfall.first + shifts[i]);
    highest = fmax (highest, waterfall.first + waterfall.cells * CELL + shifts[i]);
  }

  double first = floor (lowest / LAW_STEP) - 2;
  guint points = (guint)(ceil (highest / LAW_STEP) - first) + 3;
  g_autofree double *thresholds = g_new (double, points);
  g_autofree double *log_law = g_new (double, points);

  for (guint i = 0; i < points; i++)
    thresholds[i] = exp ((first + i) * LAW_STEP);
  if (!law (thresholds, points, log_law, data, cancellable))
    return FALSE;
  for (guint i = 0; i < points; i++)
    log_law[i] = log (fmax (log_law[i], DBL_MIN));
  for (guint i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++)
    values[i] = integrate (&waterfall, shifts[i], log_law, first);
  return !g_cancellable_is_cancelled (cancellable);
}
