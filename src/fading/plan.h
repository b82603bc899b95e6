/* What every trial of a reception needs, worked out once and shared by its experiments. */
#pragma once

#include "fading/chain.h"
#include "fading/history.h"

typedef struct {
  FasReception reception;

  /* Valid once fas_plan_complete() has succeeded. */
  FasChain *chain;
  FasHistory *history;
  FasHistory *focus;     /* from fas_history_focus(), for a ladder */
  FasChain *noisy_chain; /* from fas_chain_take_noise(), for the first field of the focus, or NULL */

  GMutex lock;
  gint complete;
} FasPlan;

/* Quick: the slow part waits for fas_plan_complete(). */
FasPlan *fas_plan_new (const FasReception *reception);
FasPlan *fas_plan_ref (FasPlan *plan);
void fas_plan_unref (FasPlan *plan);

/* Any thread may call it, any number of times. FALSE if cancelled. */
gboolean fas_plan_complete (FasPlan *plan, GCancellable *cancellable);

/* 1 + E[interference] / noise: how much more gain a user needs than when alone. */
double fas_plan_crowding (const FasPlan *plan, double noise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasPlan, fas_plan_unref)
