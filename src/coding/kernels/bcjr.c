/* The max-log BCJR decoder. Forward metrics are kept once in each window and computed again on the way back,
 * which costs less than fetching them all from beyond the cache. */
#include "coding/kernels/butterflies.h"
#include "coding/kernels/metrics.h"
#include "coding/kernels/set.h"

SPECIALISED void step_forward (const FasTrellisPlan *plan, unsigned run, const FasSoft *soft, unsigned step,
                               unsigned lane, const Shorts *restrict from, Shorts *restrict to) {
  unsigned half = 1U << (plan->memory - 1);
  Shorts branches[FAS_PLAN_MAX_LABELS];

  fill_branch_metrics (plan, soft, step, lane, from[0], branches);
  for (size_t first = 0; first < half; first += run) {
    ButterflyLabels labels = butterfly_labels (plan, plan->by_label[first]);
    Shorts low_even = branches[labels.low_even], low_odd = branches[labels.low_odd];
    Shorts high_even = branches[labels.high_even], high_odd = branches[labels.high_odd];

    UNROLLED
    for (size_t i = 0; i < run; i++) {
      size_t j = plan->by_label[first + i];
      Shorts even = from[2 * j], odd = from[2 * j + 1];

      to[j] = shorts_max (even + low_even, odd + low_odd);
      to[j + half] = shorts_max (even + high_even, odd + high_odd);
    }
  }
}

/* Each output's best path with a 0 against its best with a 1, less its own soft value. Overwrites `best`. */
static inline void write_extrinsic (const FasTrellisPlan *plan, const FasSoft *soft, unsigned step,
                                    unsigned lane, Shorts *best, FasSoft *extrinsic) {
  Shorts floor = shorts_of (-plan->clip);

  for (unsigned output = plan->outputs; output-- > 0;) {
    uint32_t slot = plan->slots[(size_t)step * plan->outputs + output];
    Shorts zero = shorts_of (-INT16_MAX), one = zero, value;

    for (unsigned label = 0, rest = 1U << output; label < rest; label++) {
      zero = shorts_max (zero, best[label]);
      one = shorts_max (one, best[rest + label]);
      best[label] = shorts_max (best[label], best[rest + label]);
    }
    value = shorts_add_saturated (shorts_add_saturated (zero, -one), -SHORTS_AT (soft[slot], lane));
    SHORTS_AT (extrinsic[slot], lane) = -shorts_max (-shorts_max (value, floor), floor);
  }
}

/* Near the ends both metrics can carry the penalty of a state that is out of reach, so their
 * sum saturates. */
SPECIALISED void step_backward (const FasTrellisPlan *plan, unsigned run, const FasSoft *soft, unsigned step,
                                unsigned lane, const Shorts *restrict forward, const Shorts *restrict after,
                                Shorts *restrict before, FasSoft *extrinsic) {
  unsigned half = 1U << (plan->memory - 1);
  Shorts branches[FAS_PLAN_MAX_LABELS], best[FAS_PLAN_MAX_LABELS];

  fill_branch_metrics (plan, soft, step, lane, after[0], branches);
  for (unsigned label = 0; label < 1U << plan->outputs; label++)
    best[label] = shorts_of (INT16_MIN);
  for (size_t first = 0; first < half; first += run) {
    ButterflyLabels own = butterfly_labels (plan, plan->by_label[first]);
    unsigned labels[4] = {own.low_even, own.high_even, own.low_odd, own.high_odd};
    Shorts metrics[4], bests[4];

    UNROLLED
    for (unsigned k = 0; k < 4; k++) {
      metrics[k] = branches[labels[k]];
      bests[k] = shorts_of (INT16_MIN);
    }
    UNROLLED
    for (size_t i = 0; i < run; i++) {
      size_t j = plan->by_label[first + i];

      UNROLLED
      for (size_t odd = 0; odd < 2; odd++) {
        Shorts low = after[j] + metrics[2 * odd], high = after[j + half] + metrics[2 * odd + 1];

        before[2 * j + odd] = shorts_max (low, high);
        bests[2 * odd] = shorts_max (bests[2 * odd], shorts_add_saturated (low, forward[2 * j + odd]));
        bests[2 * odd + 1] =
            shorts_max (bests[2 * odd + 1], shorts_add_saturated (high, forward[2 * j + odd]));
      }
    }
    UNROLLED
    for (unsigned k = 0; k < 4; k++)
      best[labels[k]] = shorts_max (best[labels[k]], bests[k]);
  }
  write_extrinsic (plan, soft, step, lane, best, extrinsic);
}

SPECIALISED void decode (const FasTrellisPlan *plan, unsigned run, const FasSoft *soft, unsigned lane,
                         Shorts *work, FasSoft *extrinsic, FasHalt halt) {
  size_t states = 1U << plan->memory, windows = fas_trellis_windows (plan);
  Shorts *checkpoints = work, *recent = work + windows * states;
  Shorts pair[2][FAS_PLAN_MAX_STATES + 1];

  start_in_state_zero (plan, checkpoints);
  for (size_t window = 0; window + 1 < windows && !halt.requested (halt.data); window++)
    for (unsigned i = 0; i < plan->window; i++)
      step_forward (plan, run, soft, window * plan->window + i, lane,
                    i == 0 ? checkpoints + window * states : pair[i & 1],
                    i + 1 == plan->window ? checkpoints + (window + 1) * states : pair[~i & 1]);

  start_in_state_zero (plan, pair[plan->steps & 1]);
  for (size_t window = windows; window-- > 0 && !halt.requested (halt.data);) {
    unsigned first = window * plan->window, count = window + 1 < windows ? plan->window : plan->steps - first;
    const Shorts *checkpoint = checkpoints + window * states;

    for (unsigned i = 0; i + 1 < count; i++)
      step_forward (plan, run, soft, first + i, lane, i == 0 ? checkpoint : recent + i * states,
                    recent + (i + 1) * states);
    for (unsigned i = count; i-- > 0;)
      step_backward (plan, run, soft, first + i, lane, i == 0 ? checkpoint : recent + i * states,
                     pair[~(first + i) & 1], pair[(first + i) & 1], extrinsic);
  }
}

void KERNEL (bcjr) (const FasTrellisPlan *plan, const FasSoft *soft, FasSoft *work, FasSoft *extrinsic,
                    FasHalt halt) {
  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += SHORT_LANES)
    FOR_RUN (plan, decode, soft, lane, (Shorts *)work, extrinsic, halt);
}
