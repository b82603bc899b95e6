/* What a trial needs of a fitted mixture: which threshold it draws, and its weight. */
#include "fading/importance/threshold-mixture.h"

guint fas_threshold_mixture_pick (const FasThresholdMixture *mixture, guint32 word) {
  guint first = 0;

  for (guint left = mixture->count; left > 1; left -= left / 2)
    first += mixture->truncations[first + left / 2 - 1].last < word ? left / 2 : 0;
  return first;
}

float fas_threshold_mixture_log_weight (const FasThresholdMixture *mixture, guint truncation, float best) {
  guint lowest = truncation;

  if (!(best < mixture->truncations[truncation].threshold))
    return FAS_NEVER;
  while (lowest > 0 && best < mixture->truncations[lowest - 1].threshold)
    lowest--;
  return -mixture->truncations[truncation].log_below - mixture->truncations[lowest].log_density;
}
