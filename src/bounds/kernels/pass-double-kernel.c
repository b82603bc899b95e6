/* The pass over the trellis in doubles, for events too unlikely for a float. */
#include "bounds/kernels/kernels.h"
#include "montecarlo/vector.h"

#define REALS (FAS_WIDTH / 2)
#define START 1.0

typedef double Real;
typedef double Reals __attribute__ ((vector_size (8 * REALS), may_alias));
typedef gint64 Mask __attribute__ ((vector_size (8 * REALS)));

FAS_INLINE Reals larger (Reals a, Reals b) {
#if defined(__AVX2__) && !defined(__AVX512F__)
  return _mm256_max_pd (a, b);
#else
  Mask first = a > b;

  return (Reals)((first & (Mask)a) | (~first & (Mask)b));
#endif
}

#define ADVANCE FAS_KERNEL (fas_advance_doubles)
#include "bounds/kernels/pass-kernel.h"
