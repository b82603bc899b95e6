/* A costly probability that falls smoothly along x, computed at some of the points and interpolated at the
 * rest. */
#pragma once

#include <glib.h>

typedef struct {
  double (*probability) (double x, gpointer data); /* NAN gives up */
  gpointer data;
  double widest;    /* the widest interval of x that is interpolated */
  double tolerance; /* relative. Below 1e-9 it grows with the number of decades */
} FasFallingCurve;

/* Fills values[count]. Unless x rises, every point is computed. FALSE if the curve gave up. */
gboolean fas_falling_curve_fill (const FasFallingCurve *curve, const double *x, guint count, double *values);
