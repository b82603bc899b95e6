/* How the density is held. Internal to this folder.
 *
 * A row is one function f_n of Proposition 2. There is a row for each kind of port, and a last row for their
 * sum over all ports, which is the best port's density. All are densities of the amplitude r, the root of the
 * gain. */
#pragma once

#include "numeric/marcum-curve.h"
#include "numeric/piecewise.h"
#include "selection/best-port-law.h"

struct FasSelectionDensity {
  FasChannel *channel;
  const FasResolution *resolution;
  const FasCurveKernels *kernels;
  FasBestPortLaw *law;
  guint rows;
  double power;         /* the densities rise from 0 as r^power */
  double max_amplitude; /* and are negligible past this r */

  /* Chebyshev series of log density - power log r, against log(1 + r^2 / smallest gap). Both are smooth at
   * 0. */
  FasPiecewise *fit;

  /* The table: Gauss panels that suit every row, from where the densities underflow up to `max_amplitude`. */
  guint panels;
  double *edges;     /* [panels + 1] */
  double *node_logs; /* [rows][panels][order]: the log density at the Gauss nodes */
  double *masses;    /* [rows][panels]: its integral over each panel */

  double *probabilities; /* [kinds] */
};

/* A row's log density at amplitudes that lie between two edges, or anywhere in (0, max_amplitude) for one
 * alone. The count is 1 or a multiple of FAS_CURVE_BATCH, up to FAS_MAX_PANEL_ORDER. */
void fas_density_logs (const FasSelectionDensity *density, guint row, const double *r, guint count,
                       double *logs);

/* Fills the panels from the fit. FALSE if cancelled. */
gboolean fas_density_tabulate (FasSelectionDensity *density, GCancellable *cancellable);

/* Whether every port in use has the same delay gap, so that the last row serves for them all. */
gboolean fas_density_ages_evenly (const FasSelectionDensity *density, const double *delay_gaps);

/* Rounds away what the table cannot hold: it ends near 1e-290, and its sums are good to 1e-12 of
 * the whole. */
static inline double fas_as_probability (double value) {
  return value < 1e-290 ? 0 : value > 1 - 1e-12 ? 1 : value;
}
