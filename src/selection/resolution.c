/* The settings of the quadrature for a draft and for full accuracy. */
#include "selection/resolution.h"

#include <math.h>

static const FasResolution resolutions[] = {
    [FAS_ACCURACY_DRAFT] = {.negligible = 1e-6,
                            .order = 8,
                            .span = 5,
                            .rise = 10,
                            .fit_order = 12,
                            .fit_tolerance = 3e-4,
                            .bin_nodes = 8,
                            .bin_width = 1.6},
    [FAS_ACCURACY_FULL] = {.negligible = 1e-13,
                           .order = 16,
                           .span = 6,
                           .rise = 16,
                           .fit_order = 24,
                           .fit_tolerance = 1e-9,
                           .bin_nodes = 16,
                           .bin_width = 1.5},
};

const FasResolution *fas_resolution (FasAccuracy accuracy) {
  return &resolutions[accuracy];
}

/* An amplitude peaks at sqrt(m - 1/2), and its tail beyond that falls as a Gaussian's. */
double fas_max_amplitude (const FasResolution *resolution, guint nakagami) {
  return sqrt (nakagami - 0.5) + sqrt (log (FAS_MAX_PORTS / resolution->negligible) - 0.5);
}
