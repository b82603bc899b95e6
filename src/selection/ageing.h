/* One row's part in Theorem 2. Internal to this folder. */
#pragma once

#include "selection/density.h"

/* The integral of the row's density times phi(gap; r^2, threshold). A gap of 0 gives the row's cdf. */
double fas_aged_cdf (const FasSelectionDensity *density, guint row, double gap, double threshold);
