/* The least cost of returning to state 0 from each node of the trellis, when a one that is sent on port n
 * costs costs[n]. With every cost 1 these are Hamming weights. */
#pragma once

#include "bounds/distance/cycle.h"

typedef struct {
  FasCode code;
  FasCycle *cycle;
  double *of_bits; /* [cycle steps][2^outputs]: the cost of each pattern of sent bits */
  double *to_zero; /* [cycle steps][states] */
} FasPathCosts;

/* With every cost 1. The code must not be catastrophic. */
FasPathCosts *fas_path_costs_new (const FasCode *code, guint ports);
void fas_path_costs_free (FasPathCosts *paths);

/* Solves again for costs[ports], all positive. */
void fas_path_costs_set (FasPathCosts *paths, const double *costs);

static inline double fas_path_costs_branch (const FasPathCosts *paths, guint phase, guint branch) {
  return paths->of_bits[(gsize)phase << paths->code.outputs | paths->cycle->sent_bits[phase][branch]];
}

/* The least cost of taking this branch at this step of the cycle, and then returning. */
static inline double fas_path_costs_through (const FasPathCosts *paths, guint phase, guint branch) {
  gsize next = fas_cycle_next (paths->cycle, phase);

  return fas_path_costs_branch (paths, phase, branch) +
         paths->to_zero[next << paths->code.memory | fas_trellis_next_state (branch)];
}

/* The step of the cycle at which the cheapest error event starts, and its cost. */
guint fas_path_costs_best_start (const FasPathCosts *paths, double *cost);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasPathCosts, fas_path_costs_free)
