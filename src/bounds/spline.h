/* A smooth, monotone curve through values that are costly, and so are asked for only where needed. */
#pragma once

#include <glib.h>

/* Steffen's cubic through four points with rising x, at a place between the middle two. The pieces of
 * successive fours join with a continuous slope. */
double fas_spline_between (const double *x, const double *y, double place);
