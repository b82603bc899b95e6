/* Picks the vector kernel of the random numbers, and gives single values from the library's own Philox. */
#include "montecarlo/random.h"

#include "montecarlo/random-kernel.h"

#include <Random123/philox.h>

const FasRandomKernels *fas_random_kernels (FasCpu cpu) {
  static const FasRandomKernels *const sets[] = {FAS_KERNEL_COPIES (&fas_random)};

  return sets[cpu];
}

guint32 fas_random_word (FasRandom random, guint64 trial, guint index) {
  philox4x32_ctr_t counter = {{index / 4, random.stream, (guint32)trial, (guint32)(trial >> 32)}};
  philox4x32_key_t key = {{(guint32)random.seed, (guint32)(random.seed >> 32)}};

  return philox4x32 (counter, key).v[index % 4];
}
