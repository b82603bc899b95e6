/* How finely the outage of combining is computed. */
#pragma once

#include <glib.h>

typedef struct {
  double merging;     /* the relative error allowed to each merger of similar ports */
  double step;        /* the trapezoid rule's step, in standard deviations of the density */
  double extent;      /* how far a density is followed above its centre, in units of sqrt(gap) */
  double depth;       /* a gain's density is cut off where it has fallen by about exp(-depth) */
  double negligible;  /* amplitudes of a common part with a smaller share of the transform are left out */
  guint fewest_terms; /* of the series that inverts the Laplace transform */
  double convergence; /* the relative change between its last sums at which it ends */
  double per_decade;  /* added to that for each decade of the outage below 1e-9 */
  double certain;     /* a higher outage is given as 1, since its error would show as a ripple */
} FasRateResolution;
