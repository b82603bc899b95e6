#include "fading/sampler.h"

#include "fading/importance/threshold-mixture.h"
#include "fading/importance/tilt.h"
#include "fading/sampler-kernel.h"

gsize fas_sampler_scratch_size (const FasPlan *plan) {
  return fas_scratch_layout (plan->reception.channel).end * FAS_RANDOM_LANES * sizeof (float);
}

gboolean fas_sampler_draw_on (FasCpu cpu, const FasSampler *sampler, const FasDraws *draws, void *scratch,
                              GCancellable *cancellable) {
  static FasSamplerKernel *const sets[] = {FAS_KERNEL_COPIES (fas_sampler)};

  return sets[cpu](sampler, draws, scratch, cancellable);
}

gboolean fas_sampler_draw (const FasSampler *sampler, const FasDraws *draws, void *scratch,
                           GCancellable *cancellable) {
  return fas_plan_complete (sampler->plan, cancellable) &&
         fas_sampler_draw_on (fas_cpu_chosen (), sampler, draws, scratch, cancellable);
}

gboolean fas_sampler_is_weighted (const FasSampler *sampler) {
  return sampler->ladder != NULL || sampler->tilt != NULL;
}

void fas_sampler_clear (FasSampler *sampler) {
  g_clear_pointer (&sampler->ladder, g_free);
  g_clear_pointer (&sampler->tilt, g_free);
  g_clear_pointer (&sampler->plan, fas_plan_unref);
}
