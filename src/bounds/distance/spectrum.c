/* Counts the error events of each Hamming weight, by a recursion over the trellis that remembers its
 * results. */
#include "bounds/distance/spectrum.h"

#include "bounds/distance/path-costs.h"

typedef struct {
  const FasPathCosts *weights;
  double *counts; /* [period][states][terms], by the weight above the least; negative until it is known */
} Counter;

/* The paths of exactly this weight that begin with the branch and end when they first reach state 0. The
 * recursion ends because only a catastrophic code has a loop of no weight. */
static double count_paths (Counter *counter, guint phase, guint branch, double weight) {
  const FasPathCosts *weights = counter->weights;
  double excess = weight - fas_path_costs_through (weights, phase, branch);
  guint next = fas_cycle_next (weights->cycle, phase), state = fas_trellis_next_state (branch);

  if (excess < 0 || state == 0)
    return excess == 0;

  double *count =
      &counter->counts[((gsize)next << weights->code.memory | state) * FAS_SPECTRUM_TERMS + (guint)excess];
  if (*count < 0) {
    double rest = weight - fas_path_costs_branch (weights, phase, branch);

    *count = count_paths (counter, next, fas_trellis_branch (&weights->code, state, 0), rest) +
             count_paths (counter, next, fas_trellis_branch (&weights->code, state, 1), rest);
  }
  return *count;
}

/* The free distances of Table I, and the numbers of events W_i in Proposition 5. The ports do not matter
 * here, so we take one: the cycle is then the period of the puncturing. */
FasSpectrum fas_spectrum (const FasCode *code) {
  g_autoptr (FasPathCosts) weights = fas_path_costs_new (code, 1);
  gsize entries = (gsize)code->period * fas_trellis_states (code) * FAS_SPECTRUM_TERMS;
  g_autofree double *counts = g_new (double, entries);
  Counter counter = {weights, counts};
  double free_distance;

  for (gsize i = 0; i < entries; i++)
    counts[i] = -1;
  fas_path_costs_best_start (weights, &free_distance);

  FasSpectrum spectrum = {.free_distance = (guint)free_distance};
  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    for (guint phase = 0; phase < code->period; phase++)
      spectrum.events[level] +=
          count_paths (&counter, phase, fas_trellis_branch (code, 0, 1), free_distance + level);
  return spectrum;
}
