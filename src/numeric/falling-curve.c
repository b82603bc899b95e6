/* Interpolates a falling probability between as few computed points (knots) as possible. Intervals are halved
 * until a polynomial through the nearest knots has converged. It interpolates the normal quantiles of the
 * probabilities, because in those the steep fall of an outage with many ports is nearly a straight line. */
#include "numeric/falling-curve.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define MOST_KNOTS 6

/* The normal quantile of 1e-9. */
#define DEEP_QUANTILE (-6.0)

typedef struct {
  guint index;
  double x, quantile; /* the quantile is infinite for a probability of 0 or 1 */
} Knot;

static Knot *knot_at (const GArray *knots, guint position) {
  return &g_array_index (knots, Knot, position);
}

/* The knots `left` and `left` + 1, then the others by their distance from x, as long as they are finite. */
static guint gather (const GArray *knots, guint left, double x, Knot *nearest) {
  guint first = left, last = left + 1, count = 2;

  nearest[0] = *knot_at (knots, first);
  nearest[1] = *knot_at (knots, last);
  for (; count < MOST_KNOTS; count++) {
    gboolean before = first > 0 && isfinite (knot_at (knots, first - 1)->quantile);
    gboolean after = last + 1 < knots->len && isfinite (knot_at (knots, last + 1)->quantile);

    if (before && (!after || x - knot_at (knots, first - 1)->x < knot_at (knots, last + 1)->x - x))
      nearest[count] = *knot_at (knots, --first);
    else if (after)
      nearest[count] = *knot_at (knots, ++last);
    else
      break;
  }
  return count;
}

typedef struct {
  double quantile, error;
} Interpolated;

/* At an x between the knots `left` and `left` + 1, by Newton's formula. Its last two terms tell the error. */
static Interpolated interpolate (const GArray *knots, guint left, double x) {
  double high = knot_at (knots, left)->quantile, low = knot_at (knots, left + 1)->quantile;

  if (isinf (high) || isinf (low))
    return (Interpolated){high, high == low ? 0 : INFINITY};

  Knot nearest[MOST_KNOTS];
  guint count = gather (knots, left, x, nearest);
  double sum = high, product = 1, term = 0, previous = 0;
  for (guint order = 1; order < count; order++) {
    for (guint i = count - 1; i >= order; i--)
      nearest[i].quantile =
          (nearest[i].quantile - nearest[i - 1].quantile) / (nearest[i].x - nearest[i - order].x);
    product *= x - nearest[order - 1].x;
    previous = term;
    term = product * nearest[order].quantile;
    sum += term;
  }
  return (Interpolated){fmin (fmax (sum, low), high), fabs (previous) + fabs (term)};
}

static gboolean add_knot (const FasFallingCurve *curve, GArray *knots, guint position, const double *x,
                          guint index, double *values) {
  values[index] = curve->probability (x[index], curve->data);
  if (isnan (values[index]))
    return FALSE;

  Knot knot = {index, x[index], gsl_cdf_ugaussian_Pinv (values[index])};
  g_array_insert_val (knots, position, knot);
  return TRUE;
}

static guint middle_index (const GArray *knots, guint left) {
  return (knot_at (knots, left)->index + knot_at (knots, left + 1)->index) / 2;
}

/* At a quantile z < 0, an error dz changes the probability by a share of about (1 - z) dz. */
static gboolean needs_halving (const FasFallingCurve *curve, const GArray *knots, guint left,
                               const double *x) {
  const Knot *start = knot_at (knots, left), *end = knot_at (knots, left + 1);
  Interpolated guess = interpolate (knots, left, x[middle_index (knots, left)]);

  if (end->index == start->index + 1)
    return FALSE;
  if (isinf (guess.quantile) || isinf (guess.error))
    return guess.error > 0;
  return end->x - start->x > curve->widest ||
         guess.error * (1 + fmax (-guess.quantile, 0)) >
             curve->tolerance * pow (fmax (start->quantile / DEEP_QUANTILE, 1), 2);
}

/* Halves the widest interval that needs it, since its neighbours then may not. */
static gboolean find_knots (const FasFallingCurve *curve, GArray *knots, const double *x, guint count,
                            double *values) {
  if (!add_knot (curve, knots, 0, x, 0, values) || !add_knot (curve, knots, 1, x, count - 1, values))
    return FALSE;
  for (;;) {
    double widest = 0;
    guint chosen = 0;

    for (guint left = 0; left + 1 < knots->len; left++) {
      double width = knot_at (knots, left + 1)->x - knot_at (knots, left)->x;

      if (width > widest && needs_halving (curve, knots, left, x)) {
        widest = width;
        chosen = left;
      }
    }
    if (widest == 0)
      return TRUE;
    if (!add_knot (curve, knots, chosen + 1, x, middle_index (knots, chosen), values))
      return FALSE;
  }
}

static gboolean rises (const double *x, guint count) {
  for (guint i = 1; i < count; i++)
    if (x[i] <= x[i - 1])
      return FALSE;
  return count > 1;
}

gboolean fas_falling_curve_fill (const FasFallingCurve *curve, const double *x, guint count, double *values) {
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (Knot));

  if (!rises (x, count)) {
    for (guint i = 0; i < count; i++)
      if (!add_knot (curve, knots, i, x, i, values))
        return FALSE;
    return TRUE;
  }
  if (!find_knots (curve, knots, x, count, values))
    return FALSE;
  for (guint left = 0; left + 1 < knots->len; left++)
    for (guint i = knot_at (knots, left)->index + 1; i < knot_at (knots, left + 1)->index; i++)
      values[i] = gsl_cdf_ugaussian_P (interpolate (knots, left, x[i]).quantile);
  return TRUE;
}
