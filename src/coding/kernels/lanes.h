/* The processor's own vectors, and the few operations that C's operators lack. */
#pragma once

#include "coding/kernels/kernels.h"

#if defined(__AVX512BW__)
#include <immintrin.h>
#define VECTOR_BYTES 64
#define X86_SHORTS(op, a, b) ((Shorts)_mm512_##op ((__m512i)(a), (__m512i)(b)))
#define X86_FLOATS(op, a, b) _mm512_##op (a, b)
#elif defined(__AVX2__)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define X86_SHORTS(op, a, b) ((Shorts)_mm256_##op ((__m256i)(a), (__m256i)(b)))
#define X86_FLOATS(op, a, b) _mm256_##op (a, b)
#elif defined(__SSE2__)
#include <emmintrin.h>
#define VECTOR_BYTES 16
#define X86_SHORTS(op, a, b) ((Shorts)_mm_##op ((__m128i)(a), (__m128i)(b)))
#define X86_FLOATS(op, a, b) _mm_##op (a, b)
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#define VECTOR_BYTES 16
#else
#define VECTOR_BYTES 16
#endif

#define SHORT_LANES (VECTOR_BYTES / 2)
#define FLOAT_LANES (VECTOR_BYTES / 4)

/* For a body that is compiled once for each value of its constant arguments. */
#define SPECIALISED static inline __attribute__ ((always_inline))
#define UNROLLED _Pragma ("GCC unroll 8")

typedef int16_t Shorts __attribute__ ((vector_size (VECTOR_BYTES), may_alias));
typedef int16_t HalfShorts __attribute__ ((vector_size (VECTOR_BYTES / 2), may_alias));
typedef int32_t Ints __attribute__ ((vector_size (VECTOR_BYTES), may_alias));
typedef float Floats __attribute__ ((vector_size (VECTOR_BYTES), may_alias));

/* The lanes of a FasSoft or a FasReal from `lane` on. */
#define SHORTS_AT(soft, lane) (*(Shorts *)&(soft).word[lane])
#define FLOATS_AT(real, lane) (*(Floats *)&(real).word[lane])

static inline Shorts shorts_of (int16_t value) {
  return (Shorts){0} + value;
}

static inline Shorts shorts_select (Shorts mask, Shorts set, Shorts clear) {
#if VECTOR_BYTES == 32
  return (Shorts)_mm256_blendv_epi8 ((__m256i)clear, (__m256i)set, (__m256i)mask);
#else
  return (mask & set) | (~mask & clear);
#endif
}

static inline Shorts shorts_max (Shorts a, Shorts b) {
#if defined(X86_SHORTS)
  return X86_SHORTS (max_epi16, a, b);
#elif defined(__ARM_NEON)
  return (Shorts)vmaxq_s16 ((int16x8_t)a, (int16x8_t)b);
#else
  return shorts_select (a > b, a, b);
#endif
}

static inline Shorts shorts_add_saturated (Shorts a, Shorts b) {
#if defined(X86_SHORTS)
  return X86_SHORTS (adds_epi16, a, b);
#elif defined(__ARM_NEON)
  return (Shorts)vqaddq_s16 ((int16x8_t)a, (int16x8_t)b);
#else
  for (int lane = 0; lane < SHORT_LANES; lane++) {
    int sum = a[lane] + b[lane];
    a[lane] = sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum;
  }
  return a;
#endif
}

/* Records a > b in bit `place` of `record`. The places of a record are filled in order, from 0 to 15. */
static inline Shorts shorts_record_greater (Shorts record, Shorts a, Shorts b, unsigned place) {
#if defined(__AVX512BW__)
  return (Shorts)_mm512_mask_add_epi16 ((__m512i)record, _mm512_cmpgt_epi16_mask ((__m512i)a, (__m512i)b),
                                        (__m512i)record, _mm512_set1_epi16 ((int16_t)(1U << place)));
#elif defined(X86_SHORTS)
  /* An average with all ones or zeros shifts that bit in from the top. */
  return X86_SHORTS (avg_epu16, record, a > b);
#elif defined(__ARM_NEON)
  return (Shorts)vsriq_n_s16 ((int16x8_t)(a > b), (int16x8_t)record, 1);
#else
  return record | ((a > b) & shorts_of ((int16_t)(1U << place)));
#endif
}

static inline Floats floats_of (float value) {
  return value - (Floats){0};
}

static inline Floats floats_max (Floats a, Floats b) {
#if defined(X86_FLOATS)
  return X86_FLOATS (max_ps, a, b);
#elif defined(__ARM_NEON)
  return (Floats)vmaxq_f32 ((float32x4_t)a, (float32x4_t)b);
#else
  return (Floats)(((a > b) & (Ints)a) | (~(a > b) & (Ints)b));
#endif
}

static inline Floats floats_min (Floats a, Floats b) {
#if defined(X86_FLOATS)
  return X86_FLOATS (min_ps, a, b);
#else
  return -floats_max (-a, -b);
#endif
}

/* Adding 1.5 * 2^23 leaves the nearest integer in the low bits. */
#define ROUNDING_SHIFT 12582912.0F

static inline void store_soft (FasSoft *soft, unsigned lane, Floats value, int16_t clip) {
  Floats clipped = floats_max (floats_min (value, floats_of (clip)), floats_of (-clip));

  *(HalfShorts *)&soft->word[lane] = __builtin_convertvector((Ints)(clipped + ROUNDING_SHIFT), HalfShorts);
}

static inline Floats load_soft (const FasSoft *soft, unsigned lane) {
#if defined(__AVX512BW__)
  return _mm512_cvtepi32_ps (_mm512_cvtepi16_epi32 (*(const __m256i *)&soft->word[lane]));
#else
  return __builtin_convertvector(__builtin_convertvector(*(const HalfShorts *)&soft->word[lane], Ints),
                                 Floats);
#endif
}

/* The value, negated in the lanes whose bit is 1. */
static inline Floats floats_signed (Floats value, FasBits bits, unsigned lane) {
#if defined(__AVX512BW__)
  return _mm512_mask_xor_ps (value, (__mmask16)(bits >> lane), value, floats_of (-0.0F));
#else
  static const _Alignas(VECTOR_BYTES) int32_t places[] = {1, 2, 4, 8, 16, 32, 64, 128};
  Ints place = *(const Ints *)places;

  return (Floats)((Ints)value ^ (((place & (int32_t)(bits >> lane)) == place) & INT32_MIN));
#endif
}

/* All ones in the lanes whose bit is 1. */
static inline Shorts shorts_from_bits (FasBits bits, unsigned lane) {
#if defined(__AVX512BW__)
  return (Shorts)_mm512_movm_epi16 (bits);
#else
  static const _Alignas(VECTOR_BYTES)
      int16_t places[] = {1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, INT16_MIN};
  Shorts place = *(const Shorts *)places;

  return (place & (int16_t)(bits >> lane)) == place;
#endif
}
