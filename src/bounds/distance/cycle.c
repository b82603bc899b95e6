/* Finds the length of the cycle, and tabulates the bits that each branch of the trellis sends at each of its
 * steps. */
#include "bounds/distance/cycle.h"

guint fas_cycle_steps (const FasCode *code, guint ports) {
  guint bits = fas_trellis_sent_before (code, code->period), periods = 1;

  while (periods * bits % ports != 0)
    periods++;
  return periods * code->period;
}

/* The bits of `label` that the mask `sent` keeps, packed together. */
static guint8 squeeze (guint label, guint sent) {
  guint bits = 0, count = 0;

  for (guint i = 0; i < FAS_MAX_GENERATORS; i++)
    if (sent >> i & 1)
      bits |= (label >> i & 1) << count++;
  return bits;
}

FasCycle *fas_cycle_new (const FasCode *code, guint ports) {
  FasCycle *cycle = g_new0 (FasCycle, 1);

  g_assert (code->period > 0);
  cycle->steps = fas_cycle_steps (code, ports);
  cycle->ports = ports;
  cycle->symmetric = fas_trellis_label (code, fas_trellis_branch (code, 1, 1)) == 0;
  cycle->first_port = g_new (guint, cycle->steps);
  cycle->sent_bits = g_new (const guint8 *, cycle->steps);
  for (guint phase = 0; phase < code->period; phase++)
    for (guint branch = 0; branch < 2 * fas_trellis_states (code); branch++)
      cycle->patterns[phase][branch] = squeeze (fas_trellis_label (code, branch), code->sent[phase]);
  for (guint step = 0, port = 0; step < cycle->steps; step++) {
    cycle->first_port[step] = port;
    cycle->sent_bits[step] = cycle->patterns[step % code->period];
    port = (port + __builtin_popcount (fas_trellis_sent (code, step))) % ports;
  }
  return cycle;
}

void fas_cycle_free (FasCycle *cycle) {
  g_free (cycle->first_port);
  g_free (cycle->sent_bits);
  g_free (cycle);
}
