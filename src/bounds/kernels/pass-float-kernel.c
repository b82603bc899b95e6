/* The pass over the trellis in floats, which is the quicker one wherever the bound is not too small for
 * them. */
#include "bounds/kernels/kernels.h"
#include "montecarlo/vector.h"

#define REALS MIN (FAS_WIDTH, FAS_PASS_LANES)
/* Keeps a path of FAS_LEAST_FLOAT_PATH, and those a billion times smaller, clear of underflow. */
#define START 0x1p32

typedef float Real;
typedef float Reals __attribute__ ((vector_size (4 * REALS), may_alias));

FAS_INLINE Reals larger (Reals a, Reals b) {
#if defined(__AVX2__)
  return _mm256_max_ps (a, b);
#elif defined(__SSE2__)
  return _mm_max_ps (a, b);
#else
  return fas_max (a, b);
#endif
}

#define ADVANCE FAS_KERNEL (fas_advance_floats)
#include "bounds/kernels/pass-kernel.h"
