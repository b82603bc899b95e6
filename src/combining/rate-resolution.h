/* How finely the outage of combining is computed. */
#pragma once

#include <glib.h>

typedef struct {
  double merging;     /* the relative error allowed to each merger of similar ports */
  double step;        /* of a density's trapezoid rule, in its standard deviations */
  double reach;       /* of a density above its centre, in units of sqrt(gap) */
  double depth;       /* a gain's density is cut off where it has fallen by about exp(-depth) */
  double negligible;  /* amplitudes of a common part with a smaller share of the transform are left out */
  guint fewest_terms; /* of the inversion's series */
  double convergence; /* the relative change between its last sums at which it ends */
  double per_decade;  /* what that grows by with each decade below 1e-9 */
  double certain;     /* a higher outage is given as 1, since its error would show as a ripple */
} FasRateEffort;
