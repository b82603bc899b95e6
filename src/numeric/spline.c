/* Steffen's monotone cubic interpolation, which never overshoots its data. */
#include "numeric/spline.h"

#include <math.h>

/* At the middle of three points: the parabola's slope, but never so steep that the curve overshoots. */
static double slope (const double *x, const double *y) {
  double before = (y[1] - y[0]) / (x[1] - x[0]), after = (y[2] - y[1]) / (x[2] - x[1]);
  double parabola = (before * (x[2] - x[1]) + after * (x[1] - x[0])) / (x[2] - x[0]);

  if (before * after <= 0)
    return 0;
  return copysign (fmin (fabs (parabola), 2 * fmin (fabs (before), fabs (after))), before);
}

double fas_spline_between (const double *x, const double *y, double at) {
  double width = x[2] - x[1], t = (at - x[1]) / width, rise = y[2] - y[1];
  double left = width * slope (x, y) - rise, right = width * slope (x + 1, y + 1) - rise;

  return y[1] + t * rise + t * (1 - t) * ((1 - t) * left - t * right);
}
