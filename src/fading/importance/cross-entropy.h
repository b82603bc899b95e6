/* One round of the cross-entropy method: a proposal moves toward the weighted mean of its own trials. */
#pragma once

#include <glib.h>

#define FAS_ROUND_TRIALS 512

/* Turns the trials' logarithms into weights that sum to 1. Where a few would dominate they are flattened, so
 * that the round takes a shorter step and fits no noise. TRUE if there was no need. */
gboolean fas_round_weights (const double *logs, double *weights);

/* The weighted mean of rows[row][FAS_ROUND_TRIALS]. */
double fas_round_mean (const float *rows, guint row, const double *weights);
