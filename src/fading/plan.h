/* What every trial of a reception needs, worked out once and shared by its experiments. */
#pragma once

#include "fading/chain.h"
#include "fading/general/simulator.h"
#include "fading/history.h"

typedef struct {
  FasReception reception;

  /* Valid once fas_fading_plan_complete() has succeeded. */
  FasSimulator *simulator; /* in place of all the rest, if there is no fast path */
  FasChain *chain;
  FasHistory *history;
  FasHistory *principal; /* from fas_history_principal(), for a threshold mixture */
  FasChain *noisy_chain; /* from fas_chain_take_noise(), for the first principal innovation, or NULL */

  GMutex lock;
  gint complete;
} FasFadingPlan;

/* Quick: the slow part waits for fas_fading_plan_complete(). */
FasFadingPlan *fas_fading_plan_new (const FasReception *reception);
FasFadingPlan *fas_fading_plan_ref (FasFadingPlan *plan);
void fas_fading_plan_unref (FasFadingPlan *plan);

/* Any thread may call it, any number of times. FALSE if cancelled. */
gboolean fas_fading_plan_complete (FasFadingPlan *plan, GCancellable *cancellable);

/* 1 + E[interference] / noise: how much more gain a user needs than when alone. */
double fas_fading_plan_interference_factor (const FasFadingPlan *plan, double noise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasFadingPlan, fas_fading_plan_unref)
