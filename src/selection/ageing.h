/* One port's term in Theorem 2. Internal to this folder. */
#pragma once

#include "selection/density.h"

/* The integral of the row's density times phi(gap; r^2, threshold). A gap of 0 gives the row's cdf.
 * Parts are left out that are negligible beside it, or beside `others`, the sum that it will be added to. */
double fas_aged_cdf (const FasSelectionDensity *density, guint row, double gap, double threshold,
                     double others);
