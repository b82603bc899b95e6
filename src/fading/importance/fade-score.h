/* A score tells a proposal which gains are likely to cause an error, in whatever uses them. */
#pragma once

#include <glib.h>

/* Roughly the natural logarithm of the probability of an error, given one trial's gains. It is finite
 * and at most 0, and should go on falling as any gain grows, so that it shows the way to the errors. It is
 * called a few thousand times. A poor score costs time, but never biases the estimate. */
typedef double (*FasFadeScore) (const float *gains, gconstpointer data);

/* A proposal is fitted to the true law times this power of the probability of an error. The variance is
 * least at 1/2 if each trial merely errs or not, and at 1 if it measures that probability well. */
#define FAS_SCORE_POWER 0.8

/* The gain at which the score gives an error the probability 1/2, when all `count` gains have it. */
double fas_score_threshold (FasFadeScore score, gconstpointer data, guint count);
