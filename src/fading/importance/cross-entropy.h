/* One step of the cross-entropy method, which fits a proposal. It draws from the proposal so far, weights
 * each trial by how much it matters, and moves the parameters to their weighted means. */
#pragma once

#include <glib.h>

#define FAS_CROSS_ENTROPY_TRIALS 512

/* Turns the logarithms of the trials' weights into weights that sum to 1. Where a few would dominate, all
 * are tempered by a power below 1, so that the step is shorter and fits no noise. TRUE if there was no
 * need. */
gboolean fas_cross_entropy_weights (const double *logs, double *weights);

/* The weighted mean of rows[row][FAS_CROSS_ENTROPY_TRIALS]. */
double fas_cross_entropy_mean (const float *rows, guint row, const double *weights);
