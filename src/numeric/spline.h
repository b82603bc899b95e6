/* A monotone cubic that needs only the four nearest values, so that costly ones can be found on demand. */
#pragma once

#include <glib.h>

/* Steffen's cubic through four points with rising x, for an `at` between the middle two. The pieces on
 * neighbouring intervals join with a continuous slope. */
double fas_spline_between (const double *x, const double *y, double at);
