/* The union bound over the fading as a curve against the SNR, and its asymptote.
 *
 * The average is costly, so it is taken only at knots that depend on the link alone: 3 dB apart where the
 * curve is nearly straight, and closer where it bends. A spline through log(-log(1 - bound)) makes the curve
 * smooth, and as quick at 1000 SNRs as at 30. */
#include "bounds/union/average.h"
#include "numeric/spline.h"

#include <math.h>

/* Steps of the grid on each side of the waterfall: 150 dB. */
#define SIDE_STEPS 400
#define WIDEST_STRIDE 16

/* Knots are from `widest` down to `finest` steps of the grid apart. That stride is halved while the curve is
 * rougher than `roughness`, which is about 20 times the spline's error. */
static const struct {
  int widest, finest;
  double roughness;
} spacings[] = {[FAS_ACCURACY_DRAFT] = {WIDEST_STRIDE, 2, 0.9}, [FAS_ACCURACY_FULL] = {8, 1, 0.3}};

/* Roughness is the third difference, plus this share of the second, because the third vanishes at the middle
 * of a sharp bend. */
#define BEND_SHARE 0.15
#define BELOW_BENDS (-14.0) /* the log of a bound under which the curve only steepens */

typedef struct {
  FasAverage *average;
  double values[2 * (SIDE_STEPS + 3 * WIDEST_STRIDE) + 1]; /* by index on the grid; NAN until needed */
} Knots;

static double knot_value (Knots *knots, int index, GCancellable *cancellable) {
  double *value = &knots->values[index + (int)G_N_ELEMENTS (knots->values) / 2];

  if (isnan (*value))
    *value = fas_average_log_failures (knots->average, index, cancellable);
  return *value;
}

static double roughness_of (const double *y) {
  double before = y[0] - 2 * y[1] + y[2], after = y[1] - 2 * y[2] + y[3], failures = exp (y[2]);
  /* d log(bound) / dy: near 1 the bound hardly feels an error in y. */
  double sensitivity = failures > 0 ? failures / expm1 (failures) : 1;
  double bend = y[1] > BELOW_BENDS ? fmax (fabs (before), fabs (after)) : 0;

  return sensitivity * (fabs (after - before) + BEND_SHARE * bend);
}

/* The stride of the knots on either side of this point of the grid. */
static int stride_at (Knots *knots, FasAccuracy accuracy, double index, GCancellable *cancellable) {
  for (int stride = spacings[accuracy].widest;; stride /= 2) {
    double y[4];

    if (stride == spacings[accuracy].finest)
      return stride;
    for (int k = 0; k < 4; k++)
      y[k] = knot_value (knots, ((int)floor (index / stride) + k - 1) * stride, cancellable);
    if (!(roughness_of (y) > spacings[accuracy].roughness))
      return stride;
  }
}

/* The outer two knots are those of the neighbouring pieces, so that the slope is continuous. */
static double interpolate (Knots *knots, FasAccuracy accuracy, double index, GCancellable *cancellable) {
  int stride = stride_at (knots, accuracy, index, cancellable);
  double x[4], y[4];

  x[1] = floor (index / stride) * stride;
  x[2] = x[1] + stride;
  x[0] = x[1] - stride_at (knots, accuracy, x[1] - 1, cancellable);
  /* So far down the curve a change of stride is rare, and not worth the further knot that would show it. */
  x[3] = x[2] + (knot_value (knots, (int)x[1], cancellable) < BELOW_BENDS
                     ? stride
                     : stride_at (knots, accuracy, x[2], cancellable));
  for (guint k = 0; k < 4; k++)
    y[k] = knot_value (knots, (int)x[k], cancellable);
  return fas_spline_between (x, y, index);
}

gboolean fas_faded_bound (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                          GCancellable *cancellable) {
  g_autoptr (FasAverage) average = fas_average_new (faded);
  Knots knots = {.average = average};

  for (guint k = 0; k < G_N_ELEMENTS (knots.values); k++)
    knots.values[k] = NAN;
  for (guint i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++) {
    double index = CLAMP (fas_faded_index (faded, snr[i]), -SIDE_STEPS, SIDE_STEPS);

    values[i] = -expm1 (-exp (interpolate (&knots, faded->accuracy, index, cancellable)));
  }
  return !g_cancellable_is_cancelled (cancellable);
}

/* The high-SNR form of Proposition 5, as we compute it: the line of the final slope through the bound at
 * FAS_FAR_SNR. That slope is m times the diversity that the code achieves, where the print has N. */
gboolean fas_faded_bound_asymptote (const FasFadedUnion *faded, const double *snr, guint count,
                                    double *values, GCancellable *cancellable) {
  g_autoptr (FasAverage) average = fas_average_new (faded);
  int index = (int)fas_faded_index (faded, FAS_FAR_SNR);
  FasEvent event;
  guint slope = fas_faded_final_slope (faded, &event, cancellable);

  if (slope > 0)
    fas_faded_line (fas_faded_snr (faded, index), fas_average_log_failures (average, index, cancellable),
                    slope, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
