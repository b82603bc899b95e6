/* Sends a batch of trials to the vector kernel of this processor, or to the general simulator. */
#include "fading/sampler.h"

#include "fading/sampler-kernel.h"

gsize fas_sampler_scratch_size (const FasFadingPlan *plan) {
  return fas_scratch_layout (plan->reception.channel).end * FAS_RANDOM_LANES * sizeof (float);
}

gboolean fas_sampler_draw_on (FasCpu cpu, const FasSampler *sampler, const FasTrialBatch *batch,
                              void *scratch, GCancellable *cancellable) {
  static FasSamplerKernel *const sets[] = {FAS_KERNEL_COPIES (fas_sampler)};

  return sets[cpu](sampler, batch, scratch, cancellable);
}

gboolean fas_sampler_draw (const FasSampler *sampler, const FasTrialBatch *batch, void *scratch,
                           GCancellable *cancellable) {
  if (!fas_fading_plan_complete (sampler->plan, cancellable))
    return FALSE;
  if (sampler->plan->simulator != NULL)
    return fas_simulator_run (sampler->plan->simulator, batch, cancellable);
  return fas_sampler_draw_on (fas_cpu_chosen (), sampler, batch, scratch, cancellable);
}

void fas_sampler_clear (FasSampler *sampler) {
  g_clear_pointer (&sampler->mixture, g_free);
  g_clear_pointer (&sampler->tilt, g_free);
  g_clear_pointer (&sampler->plan, fas_fading_plan_unref);
}
