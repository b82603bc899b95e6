/* Finds the cheapest return to state 0 by Viterbi's algorithm, run backwards round the cycle until it
 * settles. */
#include "bounds/distance/path-costs.h"

#include <math.h>

FasPathCosts *fas_path_costs_new (const FasCode *code, guint ports) {
  FasPathCosts *paths = g_new (FasPathCosts, 1);
  g_autofree double *ones = g_new (double, ports);

  paths->code = *code;
  paths->cycle = fas_cycle_new (code, ports);
  paths->of_bits = g_new0 (double, (gsize)paths->cycle->steps << code->outputs);
  paths->to_zero = g_new0 (double, (gsize)paths->cycle->steps << code->memory);
  for (guint port = 0; port < ports; port++)
    ones[port] = 1;
  fas_path_costs_set (paths, ones);
  return paths;
}

void fas_path_costs_free (FasPathCosts *paths) {
  fas_cycle_free (paths->cycle);
  g_free (paths->of_bits);
  g_free (paths->to_zero);
  g_free (paths);
}

static void cost_patterns (FasPathCosts *paths, guint phase, const double *costs) {
  double *of_bits = &paths->of_bits[(gsize)phase << paths->code.outputs];

  for (guint bit = 0; bit < paths->code.outputs; bit++) {
    double cost = costs[(paths->cycle->first_port[phase] + bit) % paths->cycle->ports];

    for (guint lower = 0; lower < 1U << bit; lower++)
      of_bits[1U << bit | lower] = of_bits[lower] + cost;
  }
}

/* One step of Viterbi's algorithm, backwards. TRUE if any cost fell. */
static gboolean relax (FasPathCosts *paths, guint phase) {
  guint states = fas_trellis_states (&paths->code);
  const guint8 *bits = paths->cycle->sent_bits[phase];
  const double *of_bits = &paths->of_bits[(gsize)phase << paths->code.outputs];
  const double *after = &paths->to_zero[(gsize)fas_cycle_next (paths->cycle, phase) * states];
  double *before = &paths->to_zero[(gsize)phase * states];
  gboolean fell = FALSE;

  for (guint state = 1; state < states; state++) {
    double by_zero = of_bits[bits[state]] + after[fas_trellis_next_state (state)];
    double by_one = of_bits[bits[states | state]] + after[fas_trellis_next_state (states | state)];
    double least = MIN (by_zero, by_one);

    fell |= least < before[state];
    before[state] = least;
  }
  return fell;
}

/* Goes backwards round the cycle. After one whole turn, a step that changes nothing leaves nothing to change
 * in those before it. */
void fas_path_costs_set (FasPathCosts *paths, const double *costs) {
  gsize steps = paths->cycle->steps, states = fas_trellis_states (&paths->code);

  g_assert (steps > 0);
  for (gsize phase = 0; phase < steps; phase++) {
    cost_patterns (paths, phase, costs);
    for (gsize state = 1; state < states; state++)
      paths->to_zero[phase * states + state] = INFINITY;
  }
  for (gsize done = 0; relax (paths, steps - 1 - done % steps) || done < steps;)
    done++;
}

guint fas_path_costs_best_start (const FasPathCosts *paths, double *cost) {
  guint leaving = fas_trellis_branch (&paths->code, 0, 1), best = 0;

  for (guint phase = 1; phase < paths->cycle->steps; phase++)
    if (fas_path_costs_through (paths, phase, leaving) < fas_path_costs_through (paths, best, leaving))
      best = phase;
  if (cost != NULL)
    *cost = fas_path_costs_through (paths, best, leaving);
  return best;
}
