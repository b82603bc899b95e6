/* How finely the integrals of port selection are taken, for each accuracy. Internal to this folder. */
#pragma once

#include "selection/density.h"

typedef struct {
  double negligible; /* the share of an integral that may be left out */

  guint order; /* Gauss nodes on a panel: a multiple of FAS_CURVE_BATCH */
  double span; /* a panel's width, in standard deviations of a Gaussian integrand */
  double rise; /* the most that the density's logarithm changes over a panel */

  guint fit_order; /* Chebyshev terms of the density's logarithm */
  double fit_tolerance;

  guint bin_nodes;  /* interpolation nodes for a bin of many close gaps */
  double bin_width; /* in log gap, for m = 1 */
} FasResolution;

#define FAS_MAX_PANEL_ORDER 16

const FasResolution *fas_resolution (FasAccuracy accuracy);

/* An amplitude that the best of FAS_MAX_PORTS passes with negligible probability. */
double fas_max_amplitude (const FasResolution *resolution, guint nakagami);
