/* What the two decoders share. A path's metric is minus the soft values of its ones, and the largest wins.
 *
 * Two branches differ by at most B = outputs * clip, and any state reaches any other in `memory` steps. With
 * the metric of state 0 taken off at each step, no value passes (2 memory + 4) B, which the plan keeps within
 * 16 bits. */
#pragma once

#include "coding/kernels/lanes.h"

/* At an end of the word: every state but 0 is further behind than a path can make up. */
static inline void start_in_state_zero (const FasTrellisPlan *plan, Shorts *metrics) {
  metrics[0] = shorts_of (0);
  for (unsigned state = 1; state < 1U << plan->memory; state++)
    metrics[state] = shorts_of ((int16_t)(-plan->clip * (int)(plan->outputs * (plan->memory + 1))));
}

/* The metric of each label at this step, less `offset`. */
static inline void fill_branch_metrics (const FasTrellisPlan *plan, const FasSoft *soft, unsigned step,
                                        unsigned lane, Shorts offset, Shorts *branches) {
  const uint32_t *slots = plan->slots + (size_t)step * plan->outputs;
  Shorts first = SHORTS_AT (soft[slots[0]], lane), second = SHORTS_AT (soft[slots[1]], lane);

  branches[0] = -offset;
  branches[1] = -offset - first;
  branches[2] = -offset - second;
  branches[3] = -offset - first - second;
  for (unsigned output = 2; output < plan->outputs; output++) {
    Shorts value = SHORTS_AT (soft[slots[output]], lane);

    for (unsigned label = 0, known = 1U << output; label < known; label++)
      branches[known + label] = branches[label] - value;
  }
}
