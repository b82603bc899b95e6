/* The weights of a step of the cross-entropy method, tempered until their effective sample size is enough. */
#include "fading/importance/cross-entropy.h"

#include <math.h>

#define EFFECTIVE_TRIALS 64

/* Writes exp (power * logs), scaled to sum to 1, and returns their effective sample size. */
static double temper (const double *logs, double power, double *weights) {
  double top = -INFINITY, sum = 0, squares = 0;

  for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++)
    top = fmax (top, logs[i]);
  for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++) {
    weights[i] = exp (fmax (power * (logs[i] - top), -100));
    sum += weights[i];
  }
  for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++) {
    weights[i] /= sum;
    squares += weights[i] * weights[i];
  }
  return 1 / squares;
}

gboolean fas_cross_entropy_weights (const double *logs, double *weights) {
  double low = 1e-12, high = 1;

  if (temper (logs, 1, weights) >= EFFECTIVE_TRIALS)
    return TRUE;
  for (guint step = 0; step < 8; step++) {
    double middle = sqrt (low * high);
    *(temper (logs, middle, weights) >= EFFECTIVE_TRIALS ? &low : &high) = middle;
  }
  temper (logs, low, weights);
  return FALSE;
}

double fas_cross_entropy_mean (const float *rows, guint row, const double *weights) {
  double sum = 0;

  for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++)
    sum += weights[i] * rows[(gsize)row * FAS_CROSS_ENTROPY_TRIALS + i];
  return sum;
}
