/* Picks the bound's vector kernels for an instruction set. */
#include "bounds/kernels/kernels.h"

extern const FasBoundKernels FAS_KERNEL_COPIES (fas_bound_kernels);

const FasBoundKernels *fas_bound_kernels (FasCpu cpu) {
  static const FasBoundKernels *const sets[] = {FAS_KERNEL_COPIES (&fas_bound_kernels)};

  return sets[cpu];
}
