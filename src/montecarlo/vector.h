/* Vectors of the width that a kernel is compiled for. Only correctly rounded operations are used, so every
 * width gives the same bits; that is why the C library's exp and log are not. */
#pragma once

#include <glib.h>
#include <string.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#if defined(__AVX512F__)
#define FAS_WIDTH 16
#elif defined(__AVX2__)
#define FAS_WIDTH 8
#else
#define FAS_WIDTH 4
#endif

#define FAS_INLINE static inline __attribute__ ((always_inline))

typedef float FasFloats __attribute__ ((vector_size (4 * FAS_WIDTH)));
typedef gint32 FasInts __attribute__ ((vector_size (4 * FAS_WIDTH))); /* a comparison gives 0 or -1 */
typedef guint32 FasWords __attribute__ ((vector_size (4 * FAS_WIDTH)));

FAS_INLINE FasFloats fas_splat (float value) {
  return value - (FasFloats){0};
}

FAS_INLINE FasFloats fas_floats (FasInts values) {
  return __builtin_convertvector(values, FasFloats);
}

FAS_INLINE FasFloats fas_select (FasInts mask, FasFloats yes, FasFloats no) {
  return (FasFloats)((mask & (FasInts)yes) | (~mask & (FasInts)no));
}

FAS_INLINE gboolean fas_any (FasInts mask) {
#if defined(__AVX512F__)
  return _mm512_test_epi32_mask ((__m512i)mask, (__m512i)mask) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_ps ((__m256)mask) != 0;
#elif defined(__SSE2__)
  return _mm_movemask_ps ((__m128)mask) != 0;
#else
  return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
#endif
}

/* Both give b where a is NaN. */
FAS_INLINE FasFloats fas_min (FasFloats a, FasFloats b) {
  return fas_select (a < b, a, b);
}

FAS_INLINE FasFloats fas_max (FasFloats a, FasFloats b) {
  return fas_select (a > b, a, b);
}

FAS_INLINE FasFloats fas_sqrt (FasFloats x) {
#if defined(__AVX512F__)
  return _mm512_sqrt_ps (x);
#elif defined(__AVX2__)
  return _mm256_sqrt_ps (x);
#elif defined(__SSE2__)
  return _mm_sqrt_ps (x);
#elif defined(__aarch64__)
  return vsqrtq_f32 (x);
#else
  for (int lane = 0; lane < FAS_WIDTH; lane++)
    x[lane] = __builtin_sqrtf (x[lane]);
  return x;
#endif
}

/* Uniform on (0, 1), from the top 23 bits. */
FAS_INLINE FasFloats fas_uniform (FasWords bits) {
  return (fas_floats ((FasInts)(bits >> 9)) + 0.5F) * 0x1p-23F;
}

/* ln x of a positive x. Near 1, where x has lost digits, it uses excess = x - 1 instead.
 * With x = 2^e (1 + f) and s = f / (2 + f), ln x = e ln 2 + 2 (s + s^3/3 + s^5/5 + ...). */
FAS_INLINE FasFloats fas_log_with_excess (FasFloats x, FasFloats excess) {
  const gint32 sqrt_half = 0x3f3504f3;
  FasInts offset = (FasInts)x - sqrt_half;
  FasInts exponent = offset >> 23;
  FasFloats f = fas_select (exponent == 0, excess, (FasFloats)((offset & 0x7fffff) + sqrt_half) - 1.0F);
  FasFloats s = f / (2.0F + f);
  FasFloats z = s * s;

  return fas_floats (exponent) * (float)G_LN2 +
         s * (2.0F + z * (2.0F / 3 + z * (2.0F / 5 + z * (2.0F / 7 + z * (2.0F / 9)))));
}

FAS_INLINE FasFloats fas_log (FasFloats x) {
  return fas_log_with_excess (x, x - 1.0F);
}

FAS_INLINE FasFloats fas_log1p (FasFloats x) {
  return fas_log_with_excess (1.0F + x, x);
}

/* e^x for x up to 80. It is 0 below -60, which keeps products clear of the slow subnormal numbers. */
FAS_INLINE FasFloats fas_exp (FasFloats x) {
  const float rounder = 0x1.8p23F;
  FasInts live = x > -60.0F;
  FasFloats clamped = fas_select (live, x, fas_splat (0));
  FasFloats shifted = clamped * (float)(1 / G_LN2) + rounder;
  FasFloats whole = shifted - rounder;
  FasFloats r = (clamped - whole * 0x1.63p-1F) - whole * (float)(G_LN2 - 0x1.63p-1);
  FasFloats series =
      1.0F + r * (1.0F + r * (0.5F + r * (1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720))))));

  return (FasFloats)(live & (FasInts)((FasWords)series + ((FasWords)shifted << 23)));
}
