/* The builds of random-kernel.c. Another kernel may call its own set's, FAS_KERNEL (fas_random), with as few
 * as FAS_WIDTH lanes. */
#pragma once

#include "montecarlo/random.h"

extern const FasRandomKernels fas_random_scalar, fas_random_avx2, fas_random_avx512;
