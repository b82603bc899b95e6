/* The sets of ports whose fading together is likeliest to cause an error. */
#pragma once

#include "coding/score.h"

#define FAS_MAX_PATTERN_PORTS 96

/* An error event at one place in the cycle of ports. Its Bhattacharyya factor is exp(-sum_i rates[i] gain of
 * ports[i]). */
typedef struct {
  guint count;
  guint ports[FAS_MAX_PATTERN_PORTS]; /* the antenna's */
  double rates[FAS_MAX_PATTERN_PORTS];
} FasPattern;

/* A few hundred FasPatterns, from every place in the cycle. Fewer if cancelled. */
GArray *fas_likely_patterns (const FasScore *score, GCancellable *cancellable);
