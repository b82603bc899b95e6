#include "fading/plan.h"

#include "fading/noisy-chain.h"

FasPlan *fas_plan_new (const FasReception *reception) {
  FasPlan *plan = g_atomic_rc_box_new0 (FasPlan);

  plan->reception = *reception;
  plan->reception.users = MAX (reception->users, 1);
  fas_channel_ref (reception->channel);
  g_mutex_init (&plan->lock);
  return plan;
}

FasPlan *fas_plan_ref (FasPlan *plan) {
  return g_atomic_rc_box_acquire (plan);
}

static void plan_clear (gpointer data) {
  FasPlan *plan = data;

  fas_channel_unref (plan->reception.channel);
  g_clear_pointer (&plan->chain, fas_chain_free);
  g_clear_pointer (&plan->noisy_chain, fas_chain_free);
  g_free (plan->history);
  g_free (plan->focus);
  g_mutex_clear (&plan->lock);
}

void fas_plan_unref (FasPlan *plan) {
  g_atomic_rc_box_release_full (plan, plan_clear);
}

gboolean fas_plan_complete (FasPlan *plan, GCancellable *cancellable) {
  if (g_atomic_int_get (&plan->complete))
    return TRUE;

  g_mutex_lock (&plan->lock);
  if (plan->chain == NULL)
    plan->chain = fas_chain_new (plan->reception.channel, cancellable);
  if (plan->chain != NULL && plan->history == NULL)
    plan->history = fas_history_new (&plan->reception, cancellable);
  if (plan->history != NULL && plan->focus == NULL) {
    plan->focus = fas_history_focus (plan->history);
    plan->noisy_chain = fas_chain_take_noise (plan->chain, plan->focus);
    g_atomic_int_set (&plan->complete, TRUE);
  }
  g_mutex_unlock (&plan->lock);
  return g_atomic_int_get (&plan->complete);
}

double fas_plan_crowding (const FasPlan *plan, double noise) {
  return 1 + (plan->reception.users - 1) * plan->reception.channel->nakagami / noise;
}
