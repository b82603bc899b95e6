/* Counts the bits that a punctured code sends, and finds whether it is catastrophic. */
#include "coding/scheme/trellis.h"

guint fas_trellis_sent_before (const FasCode *code, guint steps) {
  guint bits = 0;

  for (guint phase = 0; phase < code->period; phase++)
    bits += (steps + code->period - 1 - phase) / code->period * __builtin_popcount (code->sent[phase]);
  return bits;
}

typedef gboolean SilentBranches[FAS_MAX_PUNCTURE_PERIOD][2 * FAS_MAX_STATES];

/* Drops the silent branches that no silent branch precedes or follows. TRUE if there were any. */
static gboolean drop_dead_ends (const FasCode *code, SilentBranches silent) {
  guint states = fas_trellis_states (code);
  gboolean dropped = FALSE;

  for (guint phase = 0; phase < code->period; phase++) {
    const gboolean *before = silent[(phase + code->period - 1) % code->period];
    const gboolean *after = silent[(phase + 1) % code->period];

    for (guint branch = 0; branch < 2 * states; branch++) {
      guint from = branch % states, to = fas_trellis_next_state (branch);
      gboolean continues = (before[2 * from] || before[2 * from + 1]) && (after[to] || after[to + states]);

      if (silent[phase][branch] && !continues) {
        silent[phase][branch] = FALSE;
        dropped = TRUE;
      }
    }
  }
  return dropped;
}

gboolean fas_trellis_is_catastrophic (const FasCode *code) {
  guint branches = 2 * fas_trellis_states (code);
  SilentBranches silent = {0};

  for (guint phase = 0; phase < code->period; phase++)
    for (guint branch = 0; branch < branches; branch++)
      silent[phase][branch] = (fas_trellis_label (code, branch) & code->sent[phase]) == 0;
  while (drop_dead_ends (code, silent))
    continue;
  for (guint phase = 0; phase < code->period; phase++)
    for (guint branch = 1; branch < branches; branch++)
      if (silent[phase][branch])
        return TRUE;
  return FALSE;
}
