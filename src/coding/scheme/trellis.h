/* The trellis of a code. A state holds the last `memory` inputs, the newest in its top bit. A branch is a
 * state with the current input above it: the contents of the encoder's register. */
#pragma once

#include "coding/scheme/scheme.h"

#define FAS_MAX_STATES (1 << FAS_MAX_MEMORY)

static inline guint fas_trellis_states (const FasCode *code) {
  return 1U << code->memory;
}

static inline guint fas_trellis_branch (const FasCode *code, guint state, guint input) {
  return input << code->memory | state;
}

static inline guint fas_trellis_next_state (guint branch) {
  return branch >> 1;
}

/* Bit i is output i of the branch, before puncturing. */
static inline guint fas_trellis_label (const FasCode *code, guint branch) {
  guint label = 0;

  for (guint i = 0; i < code->outputs; i++)
    label |= (guint)__builtin_parity (branch & code->generators[i]) << i;
  return label;
}

/* Bit i is set if output i is sent at this step. Sent bits are numbered step by step, output 0 first. */
static inline guint fas_trellis_sent (const FasCode *code, guint step) {
  return code->sent[step % code->period];
}

/* The bits sent in steps [0, steps). */
guint fas_trellis_sent_before (const FasCode *code, guint steps);

/* TRUE if some input other than zeros can be sent as nothing but zeros, for ever. */
gboolean fas_trellis_is_catastrophic (const FasCode *code);
