/* What the kernels that walk the trellis share. */
#pragma once

#include "coding/kernels/lanes.h"

/* The labels of butterfly j's branches: from its even and odd states, 2j and 2j + 1, to its low and high
 * ones, j and j + states / 2. */
typedef struct {
  unsigned low_even, low_odd, high_even, high_odd;
} ButterflyLabels;

static inline ButterflyLabels butterfly_labels (const FasTrellisPlan *plan, unsigned j) {
  unsigned low = plan->labels[j], high = low ^ plan->input_label;

  return (ButterflyLabels){low, low ^ plan->oldest_label, high, high ^ plan->oldest_label};
}

/* Calls body (plan, run, ...) with a constant for the length of most codes' runs. Runs are powers of two, so
 * a longer one can be taken in parts. */
#define FOR_RUN(plan, body, ...)                                                                             \
  do {                                                                                                       \
    if ((plan)->run >= 8)                                                                                    \
      body (plan, 8, __VA_ARGS__);                                                                           \
    else                                                                                                     \
      body (plan, (plan)->run, __VA_ARGS__);                                                                 \
  } while (0)
