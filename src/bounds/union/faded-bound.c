/* The average is taken at knots that depend on the link alone: 3 dB apart where the curve is nearly straight,
 * and closer where it bends. A spline through log(-log(1 - bound)) makes the curve smooth, and as quick at
 * 1000 SNRs as at 30. */
#include "bounds/union/average.h"
#include "numeric/spline.h"

#include <math.h>

/* On each side of the edge: 150 dB. */
#define SIDE_PLACES 400
#define WIDEST_STRIDE 16

/* Knots are from `widest` down to `finest` places apart. They are halved while the curve is rougher than
 * `roughness`, which is about 20 times the spline's error. */
static const struct {
  int widest, finest;
  double roughness;
} spacings[] = {[FAS_ACCURACY_DRAFT] = {WIDEST_STRIDE, 2, 0.9}, [FAS_ACCURACY_FULL] = {8, 1, 0.3}};

/* The bend counts a little too, because the third difference vanishes at the middle of a knee. */
#define BEND_SHARE 0.15
#define BELOW_KNEES (-14.0) /* the log of a bound under which the curve only steepens */

typedef struct {
  FasAverage *average;
  double values[2 * (SIDE_PLACES + 3 * WIDEST_STRIDE) + 1]; /* by place; NAN until needed */
} Knots;

static double knot_value (Knots *knots, int place, GCancellable *cancellable) {
  double *value = &knots->values[place + (int)G_N_ELEMENTS (knots->values) / 2];

  if (isnan (*value))
    *value = fas_average_log_failures (knots->average, place, cancellable);
  return *value;
}

static double roughness_of (const double *y) {
  double before = y[0] - 2 * y[1] + y[2], after = y[1] - 2 * y[2] + y[3], failures = exp (y[2]);
  /* d log(bound) / dy: near 1 the bound hardly feels an error in y. */
  double sensitivity = failures > 0 ? failures / expm1 (failures) : 1;
  double bend = y[1] > BELOW_KNEES ? fmax (fabs (before), fabs (after)) : 0;

  return sensitivity * (fabs (after - before) + BEND_SHARE * bend);
}

/* The distance between the knots on either side of a place. */
static int stride_at (Knots *knots, FasAccuracy accuracy, double place, GCancellable *cancellable) {
  for (int stride = spacings[accuracy].widest;; stride /= 2) {
    double y[4];

    if (stride == spacings[accuracy].finest)
      return stride;
    for (int k = 0; k < 4; k++)
      y[k] = knot_value (knots, ((int)floor (place / stride) + k - 1) * stride, cancellable);
    if (!(roughness_of (y) > spacings[accuracy].roughness))
      return stride;
  }
}

/* The outer two knots are those of the neighbouring pieces, so that the slope is continuous. */
static double interpolate (Knots *knots, FasAccuracy accuracy, double place, GCancellable *cancellable) {
  int stride = stride_at (knots, accuracy, place, cancellable);
  double x[4], y[4];

  x[1] = floor (place / stride) * stride;
  x[2] = x[1] + stride;
  x[0] = x[1] - stride_at (knots, accuracy, x[1] - 1, cancellable);
  /* Below the knees a change of stride is rare, and not worth the further knot that would show it. */
  x[3] = x[2] + (knot_value (knots, (int)x[1], cancellable) < BELOW_KNEES
                     ? stride
                     : stride_at (knots, accuracy, x[2], cancellable));
  for (guint k = 0; k < 4; k++)
    y[k] = knot_value (knots, (int)x[k], cancellable);
  return fas_spline_between (x, y, place);
}

gboolean fas_faded_bound (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                          GCancellable *cancellable) {
  g_autoptr (FasAverage) average = fas_average_new (faded);
  Knots knots = {.average = average};

  for (guint k = 0; k < G_N_ELEMENTS (knots.values); k++)
    knots.values[k] = NAN;
  for (guint i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++) {
    double place = CLAMP (fas_faded_place (faded, snr[i]), -SIDE_PLACES, SIDE_PLACES);

    values[i] = -expm1 (-exp (interpolate (&knots, faded->accuracy, place, cancellable)));
  }
  return !g_cancellable_is_cancelled (cancellable);
}

gboolean fas_faded_bound_asymptote (const FasFadedUnion *faded, const double *snr, guint count,
                                    double *values, GCancellable *cancellable) {
  g_autoptr (FasAverage) average = fas_average_new (faded);
  int place = (int)fas_faded_place (faded, FAS_FAR_SNR);
  FasEvent event;
  guint slope = fas_faded_final_slope (faded, &event, cancellable);

  if (slope > 0)
    fas_faded_line (fas_faded_snr (faded, place), fas_average_log_failures (average, place, cancellable),
                    slope, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
