/* Prepares, once and on the first thread that needs it, either the fast path or the general simulator. */
#include "fading/plan.h"

#include "fading/noisy-chain.h"

FasFadingPlan *fas_fading_plan_new (const FasReception *reception) {
  FasFadingPlan *plan = g_atomic_rc_box_new0 (FasFadingPlan);

  plan->reception = *reception;
  plan->reception.users = MAX (reception->users, 1);
  fas_channel_ref (reception->channel);
  g_mutex_init (&plan->lock);
  return plan;
}

FasFadingPlan *fas_fading_plan_ref (FasFadingPlan *plan) {
  return g_atomic_rc_box_acquire (plan);
}

static void plan_clear (gpointer data) {
  FasFadingPlan *plan = data;

  g_clear_pointer (&plan->simulator, fas_simulator_free);
  fas_channel_unref (plan->reception.channel);
  g_clear_pointer (&plan->chain, fas_chain_free);
  g_clear_pointer (&plan->noisy_chain, fas_chain_free);
  g_free (plan->history);
  g_free (plan->principal);
  g_mutex_clear (&plan->lock);
}

void fas_fading_plan_unref (FasFadingPlan *plan) {
  g_atomic_rc_box_release_full (plan, plan_clear);
}

static gboolean prepare_fast_path (FasFadingPlan *plan, GCancellable *cancellable) {
  if (plan->chain == NULL)
    plan->chain = fas_chain_new (plan->reception.channel, cancellable);
  if (plan->chain != NULL)
    plan->history = fas_history_new (&plan->reception, cancellable);
  if (plan->history == NULL)
    return FALSE;
  plan->principal = fas_history_principal (plan->history);
  plan->noisy_chain = fas_chain_take_noise (plan->chain, plan->principal);
  return TRUE;
}

static gboolean prepare (FasFadingPlan *plan, GCancellable *cancellable) {
  if (fas_reception_has_fast_path (&plan->reception))
    return prepare_fast_path (plan, cancellable);
  plan->simulator = fas_simulator_new (&plan->reception, cancellable);
  return plan->simulator != NULL;
}

gboolean fas_fading_plan_complete (FasFadingPlan *plan, GCancellable *cancellable) {
  if (g_atomic_int_get (&plan->complete))
    return TRUE;

  g_mutex_lock (&plan->lock);
  if (!g_atomic_int_get (&plan->complete))
    g_atomic_int_set (&plan->complete, prepare (plan, cancellable));
  g_mutex_unlock (&plan->lock);
  return g_atomic_int_get (&plan->complete);
}

double fas_fading_plan_interference_factor (const FasFadingPlan *plan, double noise) {
  return 1 + (plan->reception.users - 1) * plan->reception.channel->nakagami / noise;
}
