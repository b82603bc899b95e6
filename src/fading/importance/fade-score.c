/* Finds, by bisection, the gain at which errors set in. */
#include "fading/importance/fade-score.h"

#include <math.h>

double fas_score_threshold (FasFadeScore score, gconstpointer data, guint count) {
  g_autofree float *gains = g_new (float, count);
  double low = 1e-15, high = 1e3;

  for (guint step = 0; step < 16; step++) {
    double middle = sqrt (low * high);

    for (guint n = 0; n < count; n++)
      gains[n] = (float)middle;
    *(score (gains, data) > -G_LN2 ? &low : &high) = middle;
  }
  return high;
}
