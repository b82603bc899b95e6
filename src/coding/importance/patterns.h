/* The sets of ports whose fading together is likeliest to cause an error.
 *
 * A pattern is an error event at one place in the cycle of ports. Its Bhattacharyya factor is
 * exp(-sum_i rate_i gain of port_i). */
#pragma once

#include "coding/importance/score.h"
#include "coding/kernels/kernels.h"

#define FAS_MAX_PATTERN_PORTS 96

/* The powers to which a mixture raises the factors. Each is a whole power of the next. */
#define FAS_TILTS 3
#define FAS_TILT_POWERS                                                                                      \
  { 1, 1.0 / 2, 1.0 / 6 }

typedef struct {
  guint port; /* the antenna's */
  float rate;
} FasPortRate;

typedef struct {
  GArray *ports;  /* the FasPortRates of one pattern after another */
  GArray *starts; /* guint: where each pattern starts, and where the last one ends */
} FasPatterns;

FasPatterns *fas_patterns_new (void);
void fas_patterns_free (FasPatterns *patterns);
void fas_patterns_add (FasPatterns *patterns, const FasPortRate *ports, guint count);

static inline guint fas_patterns_count (const FasPatterns *patterns) {
  return patterns->starts->len - 1;
}

static inline const FasPortRate *fas_patterns_get (const FasPatterns *patterns, guint index, guint *count) {
  const guint *start = &g_array_index (patterns->starts, guint, index);

  *count = start[1] - start[0];
  return &g_array_index (patterns->ports, FasPortRate, *start);
}

/* Up to some thousands, from every place in the cycle. Fewer if cancelled. */
FasPatterns *fas_likely_patterns (const FasScore *score, GCancellable *cancellable);

/* Writes logs[FAS_TILTS]: the logarithm of the sum of all the factors at gains[ports], with each factor
 * raised to the tilt's power. Every `cpu` gives the same bits. */
void fas_patterns_sum (const FasPatterns *patterns, FasCpu cpu, const FasReal *gains, FasReal *logs);

/* The builds of patterns-kernel.c. */
typedef void FasPatternsKernel (const FasPatterns *patterns, const FasReal *gains, FasReal *logs);
FasPatternsKernel fas_patterns_sum_scalar, fas_patterns_sum_avx2, fas_patterns_sum_avx512;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasPatterns, fas_patterns_free)
