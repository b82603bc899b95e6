#include "bounds/event-sum.h"

FasEventSum *fas_event_sum_kernel (FasCpu cpu) {
  static FasEventSum *const kernels[] = {FAS_KERNEL_COPIES (fas_event_sum)};

  return kernels[cpu];
}
