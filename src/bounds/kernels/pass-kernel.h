/* The pass over the trellis (see FasPass), in one precision. The file that includes it defines the type Real,
 * the vector Reals of REALS of them, larger(), the function's name ADVANCE, and START, a power of 2 that
 * scales every path. */
#pragma once

#include "bounds/kernels/kernels.h"
#include "montecarlo/vector.h"

/* The paths into one state: the sum of their values (sum-product), and the largest (min-plus, in a). */
typedef struct {
  Reals sum, best;
} Paths;

FAS_INLINE Paths join (Paths a, Reals a_factor, Paths b, Reals b_factor) {
  return (Paths){a.sum * a_factor + b.sum * b_factor, larger (a.best * a_factor, b.best * b_factor)};
}

FAS_INLINE Paths merge (Paths a, Paths b) {
  return (Paths){a.sum + b.sum, larger (a.best, b.best)};
}

/* Fills of_bits with the value of each pattern of the bits that this step sends. */
FAS_INLINE void multiply_patterns (const FasPass *pass, guint phase, const Reals *factors, Reals *of_bits) {
  guint port = pass->cycle->first_port[phase];

  of_bits[0] = (Reals){0} + 1;
  for (guint bit = 0; bit < pass->code->outputs; bit++) {
    for (guint lower = 0; lower < 1U << bit; lower++)
      of_bits[1U << bit | lower] = of_bits[lower] * factors[port];
    port = port + 1 < pass->cycle->ports ? port + 1 : 0;
  }
}

/* One step of the trellis. Returns the paths that it brings back to state 0. The two flags are constants
 * wherever it is inlined. */
FAS_INLINE Paths take_step (gsize states, const guint8 *bits, const Reals *of_bits,
                            const Paths *restrict before, Paths *restrict after, gboolean sums_only,
                            gboolean symmetric) {
  const guint8 *bits_of_one = bits + states;
  Paths last = before[states > 1];

#pragma GCC unroll 4
  for (gsize state = 0; state < states / 2; state++) {
    Paths even = before[2 * state], odd = before[2 * state + 1];
    Reals of_even = of_bits[bits[2 * state]], of_odd = of_bits[bits[2 * state + 1]];
    Paths by_zero = join (even, of_even, odd, of_odd);
    Paths by_one =
        symmetric ? join (even, of_odd, odd, of_even)
                  : join (even, of_bits[bits_of_one[2 * state]], odd, of_bits[bits_of_one[2 * state + 1]]);

    after[state].sum = by_zero.sum;
    after[state + states / 2].sum = by_one.sum;
    if (!sums_only) {
      after[state].best = by_zero.best;
      after[state + states / 2].best = by_one.best;
    }
  }
  return (Paths){last.sum * of_bits[bits[1]], last.best * of_bits[bits[1]] * (Real)!sums_only};
}

/* One vector's share of the scratch. */
typedef struct {
  Reals *factors; /* [ports] */
  Paths *paths;   /* [2][states]: before the even steps, and before the odd ones */
} Memory;

static Memory memory_of (const FasPass *pass, gsize first_lane) {
  gsize states = fas_trellis_states (pass->code), ports = pass->cycle->ports;
  Reals *start = (Reals *)pass->scratch + first_lane / REALS * fas_pass_scratch (pass->code, ports);
  Memory memory = {start, (Paths *)(start + ports)};

  if (pass->step == 0) {
    for (gsize port = 0; port < ports; port++)
      for (gsize lane = 0; lane < REALS; lane++)
        memory.factors[port][lane] = (Real)pass->factors[port].lane[first_lane + lane];
    memset (memory.paths, 0, states * sizeof (Paths));
  }
  return memory;
}

FAS_INLINE void advance_vector (FasPass *pass, gsize first_lane, guint steps, gboolean sums_only) {
  const FasCycle *cycle = pass->cycle;
  gsize states = fas_trellis_states (pass->code);
  Memory memory = memory_of (pass, first_lane);
  Paths ended = {0}, open = {0};
  Reals of_bits[1 << FAS_MAX_GENERATORS], total = {0};
  guint step = pass->step, phase = step % cycle->steps;
  guint repeats = (pass->word_steps - step - 1) / cycle->steps + 1;
  guint last_phase = (pass->word_steps - 1) % cycle->steps;

  for (; step < pass->step + steps; step++, phase = fas_cycle_next (cycle, phase)) {
    Paths *before = &memory.paths[step % 2 * states], *after = &memory.paths[(step + 1) % 2 * states];

    before[0].sum = before[0].best = (Reals){0} + (Real)(step < cycle->steps ? START : 0);
    multiply_patterns (pass, phase, memory.factors, of_bits);

    const guint8 *bits = cycle->sent_bits[phase];
    Paths ending = cycle->symmetric ? take_step (states, bits, of_bits, before, after, sums_only, TRUE)
                                    : take_step (states, bits, of_bits, before, after, sums_only, FALSE);
    total += ending.sum * (Real)repeats;
    repeats -= phase == last_phase;
    ended = merge (ended, ending);
  }
#pragma GCC unroll 4
  for (gsize state = 1; state < states; state++) {
    Paths paths = memory.paths[step % 2 * states + state];

    open = merge (open, (Paths){paths.sum, sums_only ? paths.sum : paths.best});
  }
  for (gsize i = 0, lane = first_lane; i < REALS; i++, lane++) {
    pass->total.lane[lane] += total[i] / START;
    pass->ended.lane[lane] += ended.sum[i] / START;
    pass->best.lane[lane] = MAX (pass->best.lane[lane], ended.best[i] / START);
    pass->open.lane[lane] = open.sum[i] / START;
    pass->best_open.lane[lane] = open.best[i] / START;
  }
}

FasAdvance ADVANCE;

/* Paths through strong ports underflow all the time, and x86 is very slow with subnormal numbers. */
void ADVANCE (FasPass *pass, guint steps) {
#if defined(__SSE2__)
  unsigned mode = _MM_GET_FLUSH_ZERO_MODE ();

  _MM_SET_FLUSH_ZERO_MODE (_MM_FLUSH_ZERO_ON);
#endif
  for (gsize lane = 0; lane < FAS_PASS_LANES; lane += REALS)
    if (pass->sums_only)
      advance_vector (pass, lane, steps, TRUE);
    else
      advance_vector (pass, lane, steps, FALSE);
  pass->step += steps;
#if defined(__SSE2__)
  _MM_SET_FLUSH_ZERO_MODE (mode);
#endif
}
