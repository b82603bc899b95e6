#include "fading/sampler.h"

#include "config.h"
#include "fading/ladder.h"
#include "fading/sampler-kernel.h"
#include "fading/tilt.h"

gsize fas_sampler_scratch_size (const FasPlan *plan) {
  return fas_scratch_layout (plan->reception.channel).end * FAS_RANDOM_LANES * sizeof (float);
}

gboolean fas_sampler_draw_on (FasCpu cpu, const FasSampler *sampler, const FasDraws *draws, void *scratch,
                              GCancellable *cancellable) {
  static FasSamplerKernel *const sets[] = {
    [FAS_CPU_SCALAR] = fas_sampler_scalar,
#if FAS_HAVE_X86_KERNELS
    [FAS_CPU_AVX2] = fas_sampler_avx2,
    [FAS_CPU_AVX512] = fas_sampler_avx512,
#endif
  };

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
