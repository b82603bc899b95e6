/* The Viterbi decoder, and the verdict on its output. */
#include "coding/kernels/butterflies.h"
#include "coding/kernels/metrics.h"
#include "coding/kernels/set.h"

#define STEPS_BETWEEN_HALTS 512

/* Where the metrics of a butterfly's branches are. */
typedef struct {
  const Shorts *low_even, *low_odd, *high_even, *high_odd;
} Butterfly;

/* One step. The choice into state j + input * half is bit 2j + input of the records, 16 to a vector. In most
 * good codes the two ends of the register feed the same outputs, and a `symmetric` butterfly has only two
 * metrics. */
SPECIALISED void add_compare_select (unsigned half, bool symmetric, const Butterfly *butterflies,
                                     const Shorts *restrict from, Shorts *restrict to,
                                     Shorts *restrict records) {
  for (unsigned first = 0; first < half; first += 8) {
    Shorts record = {0};

    UNROLLED
    for (unsigned place = 0; place < 8; place++) {
      size_t j = first + place;
      Shorts low_even = {0}, low_odd = {0}, high_even = {0}, high_odd = {0};

      if (half >= 8 || place < half) {
        const Butterfly *metrics = &butterflies[j];

        low_even = from[2 * j] + *metrics->low_even;
        low_odd = from[2 * j + 1] + *metrics->low_odd;
        high_even = from[2 * j] + *(symmetric ? metrics->low_odd : metrics->high_even);
        high_odd = from[2 * j + 1] + *(symmetric ? metrics->low_even : metrics->high_odd);
        to[j] = shorts_max (low_even, low_odd);
        to[j + half] = shorts_max (high_even, high_odd);
      }
      record = shorts_record_greater (record, low_odd, low_even, 2 * place);
      record = shorts_record_greater (record, high_odd, high_even, 2 * place + 1);
    }
    records[first / 8] = record;
  }
}

/* The one of 2^bits records that each lane's index[bits] names. */
SPECIALISED Shorts pick_record (const Shorts *records, unsigned bits, const Shorts *index) {
  Shorts pairs[FAS_PLAN_MAX_STATES / 32];

  if (bits == 0)
    return records[0];
  UNROLLED
  for (size_t i = 0; i < 1U << (bits - 1); i++)
    pairs[i] = shorts_select (index[0], records[2 * i + 1], records[2 * i]);
  UNROLLED
  for (unsigned bit = 1; bit < bits; bit++)
    UNROLLED
  for (size_t i = 0; i < 1U << (bits - 1 - bit); i++)
    pairs[i] = shorts_select (index[bit], pairs[2 * i + 1], pairs[2 * i]);
  return pairs[0];
}

/* The state after a step is the last `memory` inputs, so those decided so far pick out the one
 * before them. */
SPECIALISED void trace_back (unsigned memory, unsigned steps, const Shorts *records, unsigned lane,
                             FasSoft *decided) {
  unsigned vectors = ((1U << memory) + 15) / 16;
  Shorts state[8] = {0}; /* bit by bit, the oldest input first */

  for (unsigned step = steps - 1; step >= memory; step--) {
    Shorts record = pick_record (records + (size_t)step * vectors, memory > 4 ? memory - 4 : 0, state + 3);

    record = shorts_select (state[memory - 1], record >> 1, record);
    UNROLLED
    for (unsigned bit = memory < 4 ? memory - 1 : 3; bit >= 1; bit--)
      record = shorts_select (state[bit - 1], record >> (1 << bit), record);

    UNROLLED
    for (unsigned bit = memory - 1; bit >= 1; bit--)
      state[bit] = state[bit - 1];
    state[0] = -(record & 1);
    SHORTS_AT (decided[step - memory], lane) = state[0];
  }
}

SPECIALISED void decode (const FasTrellisPlan *plan, unsigned memory, const FasSoft *soft, unsigned lane,
                         Shorts *records, FasSoft *decided, FasHalt halt) {
  unsigned half = 1U << (memory - 1), vectors = (half + 7) / 8;
  Shorts metrics[2][FAS_PLAN_MAX_STATES + 1], branches[FAS_PLAN_MAX_LABELS];
  Butterfly butterflies[FAS_PLAN_MAX_STATES / 2];

  for (unsigned j = 0; j < half; j++) {
    ButterflyLabels labels = butterfly_labels (plan, j);

    butterflies[j] = (Butterfly){&branches[labels.low_even], &branches[labels.low_odd],
                                 &branches[labels.high_even], &branches[labels.high_odd]};
  }
  start_in_state_zero (plan, metrics[0]);
  for (unsigned step = 0; step < plan->steps; step++) {
    const Shorts *from = metrics[step & 1];
    Shorts *to = metrics[~step & 1], *record = records + (size_t)step * vectors;

    if (step % STEPS_BETWEEN_HALTS == 0 && halt.requested (halt.data))
      return;
    fill_branch_metrics (plan, soft, step, lane, from[0], branches);
    if (plan->oldest_label == plan->input_label)
      add_compare_select (half, true, butterflies, from, to, record);
    else
      add_compare_select (half, false, butterflies, from, to, record);
  }
  trace_back (memory, plan->steps, records, lane, decided);
}

void KERNEL (viterbi) (const FasTrellisPlan *plan, const FasSoft *soft, FasSoft *work, FasSoft *decided,
                       FasHalt halt) {
  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += SHORT_LANES) {
    if (plan->memory == 0)
      for (unsigned step = 0; step < plan->steps; step++)
        SHORTS_AT (decided[step], lane) = SHORTS_AT (soft[plan->slots[step]], lane) < 0;
    UNROLLED
    for (unsigned memory = 1; memory <= 8; memory++)
      if (memory == plan->memory)
        decode (plan, memory, soft, lane, (Shorts *)work, decided, halt);
  }
}

FasBits KERNEL (compare) (const FasSoft *decided, const FasBits *sent, unsigned count) {
  FasBits wrong = 0;

  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += SHORT_LANES) {
    Shorts differences = {0};

    for (unsigned i = 0; i < count; i++)
      differences |= SHORTS_AT (decided[i], lane) ^ shorts_from_bits (sent[i], lane);
    for (unsigned i = 0; i < SHORT_LANES; i++)
      wrong |= (FasBits)(differences[i] != 0) << (lane + i);
  }
  return wrong;
}
