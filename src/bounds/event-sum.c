#include "bounds/event-sum.h"

#include "config.h"

FasEventSum *fas_event_sum_kernel (FasCpu cpu) {
  static FasEventSum *const kernels[] = {
    [FAS_CPU_SCALAR] = fas_event_sum_scalar,
#if FAS_HAVE_X86_KERNELS
    [FAS_CPU_AVX2] = fas_event_sum_avx2,
    [FAS_CPU_AVX512] = fas_event_sum_avx512,
#endif
  };

  return kernels[cpu];
}
