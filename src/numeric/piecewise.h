/* Smooth functions of one variable, as Chebyshev series on panels that they share. */
#pragma once

#include <glib.h>

#define FAS_MAX_CHEBYSHEV_ORDER 32

/* The zeros of T_order, falling from near 1 to near -1. */
double fas_chebyshev_node (guint order, guint index);

/* Writes the share of each node's value in the interpolant at x in [-1, 1]. */
void fas_chebyshev_shares (guint order, double x, double *shares);

typedef struct {
  guint rows;  /* functions */
  guint order; /* terms on a panel */
  double low, high, max_width;
  double tolerance; /* absolute */

  /* Writes each function's value at x. Returns a factor, at least 1, that loosens the tolerance there, or 0
   * to give up. Panels are taken from low to high. */
  double (*sample) (double x, double *values, gpointer data);
  gpointer data;
} FasPiecewiseTask;

typedef struct {
  guint rows, order, panels;
  double *edges;        /* [panels + 1] */
  double *coefficients; /* [panels][rows][order] */
} FasPiecewise;

/* NULL if the task gave up. */
FasPiecewise *fas_piecewise_fit (const FasPiecewiseTask *task);
void fas_piecewise_free (FasPiecewise *fit);

/* Adds a constant to one function. */
void fas_piecewise_shift (FasPiecewise *fit, guint row, double shift);

/* The panel that holds x, or the nearest. */
guint fas_piecewise_panel (const FasPiecewise *fit, double x);

/* One function at up to FAS_MAX_CHEBYSHEV_ORDER points of one panel. */
void fas_piecewise_values (const FasPiecewise *fit, guint panel, guint row, const double *x, guint count,
                           double *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasPiecewise, fas_piecewise_free)
