/* The Philox generator and Box and Muller's transform, with one trial in each lane of a vector. Compiled once
 * for each instruction set. */
#include "montecarlo/random-kernel.h"

#include "montecarlo/vector.h"

#include <Random123/philox.h>

#define ROUNDS 10

/* Each element holds a 32-bit word in its low half, and its high half is ignored: that is the form in which
 * processors multiply 32 bits into 64. The even and the odd lanes take one such vector each. */
typedef guint64 Pairs __attribute__ ((vector_size (4 * FAS_WIDTH)));

typedef struct {
  Pairs low[2], high[2]; /* the halves of the trial's number, for the even and the odd lanes */
} Trials;

FAS_INLINE Pairs multiply (Pairs a, guint32 b) {
#if defined(__AVX512F__)
  return (Pairs)_mm512_mul_epu32 ((__m512i)a, _mm512_set1_epi64 (b));
#elif defined(__AVX2__)
  return (Pairs)_mm256_mul_epu32 ((__m256i)a, _mm256_set1_epi64x (b));
#elif defined(__SSE2__)
  return (Pairs)_mm_mul_epu32 ((__m128i)a, _mm_set1_epi64x (b));
#elif defined(__aarch64__)
  return (Pairs)vmull_n_u32 (vmovn_u64 ((uint64x2_t)a), b);
#else
  return (a & G_MAXUINT32) * b;
#endif
}

FAS_INLINE Trials number_trials (guint64 first) {
  Trials trials;
  Pairs even = {0};

  for (guint pair = 0; pair < FAS_WIDTH / 2; pair++)
    even[pair] = 2 * pair;
  for (guint odd = 0; odd < 2; odd++) {
    trials.low[odd] = even + (first + odd);
    trials.high[odd] = trials.low[odd] >> 32;
  }
  return trials;
}

FAS_INLINE void philox (FasRandom random, const Trials *trials, guint block, FasWords words[4]) {
  Pairs state[2][4];

#pragma GCC unroll 2
  for (guint odd = 0; odd < 2; odd++) {
    Pairs a = (Pairs){0} + block, b = (Pairs){0} + random.stream, c = trials->low[odd], d = trials->high[odd];
    guint32 key_low = (guint32)random.seed, key_high = (guint32)(random.seed >> 32);

#pragma GCC unroll 10
    for (guint round = 0; round < ROUNDS; round++) {
      Pairs first = multiply (a, PHILOX_M4x32_0), second = multiply (c, PHILOX_M4x32_1);

      a = (second >> 32) ^ b ^ key_low;
      b = second;
      c = (first >> 32) ^ d ^ key_high;
      d = first;
      key_low += PHILOX_W32_0;
      key_high += PHILOX_W32_1;
    }
    state[odd][0] = a, state[odd][1] = b, state[odd][2] = c, state[odd][3] = d;
  }
#pragma GCC unroll 4
  for (guint i = 0; i < 4; i++) {
    guint lower = G_BYTE_ORDER == G_BIG_ENDIAN;
    words[i] = (FasWords)((state[lower][i] & G_MAXUINT32) | (state[1 - lower][i] << 32));
  }
}

/* sqrt(-2 ln u), where u takes 31 bits of `coarse` and the low 9 of `fine`. */
FAS_INLINE FasFloats radius (FasWords coarse, FasWords fine) {
  FasInts whole = (FasInts)(coarse >> 1);
  FasFloats part = (fas_floats ((FasInts)(fine & 511)) + 0.5F) * 0x1p-9F;
  FasFloats u = (fas_floats (whole) + part) * 0x1p-31F;
  FasFloats excess = (fas_floats (whole | G_MININT32) + part) * 0x1p-31F;

  return fas_sqrt (-2.0F * fas_log_with_excess (u, excess));
}

/* The top 23 bits of the second word give an angle within 45 degrees of the x axis, and which axis that is:
 * 22 for the angle, one to swap x and y. The spare bit of the first word gives the sign. */
FAS_INLINE void box_muller (FasWords words[2]) {
  FasFloats r = (FasFloats)((FasWords)radius (words[0], words[1]) | (words[0] << 31));
  FasFloats a = (fas_floats ((FasInts)words[1] >> 10) + 0.5F) * (float)(G_PI / 4 * 0x1p-21);
  FasFloats z = a * a;
  FasFloats sine = a * (1.0F - z * (1.0F / 6 - z * (1.0F / 120 - z * (1.0F / 5040 - z * (1.0F / 362880)))));
  FasFloats cosine = 1.0F - z * (0.5F - z * (1.0F / 24 - z * (1.0F / 720 - z * (1.0F / 40320))));
  FasInts swap = (FasInts)(words[1] << 22) >> 31;

  words[0] = (FasWords)(r * fas_select (swap, sine, cosine));
  words[1] = (FasWords)(r * fas_select (swap, cosine, sine));
}

FAS_INLINE void store_rows (const FasWords *rows, guint count, guint lanes, guint32 *out) {
  for (guint i = 0; i < count; i++)
    memcpy (out + (gsize)i * lanes, &rows[i], sizeof rows[i]);
}

/* Takes several blocks through each stage together. Within one block each instruction waits for the one
 * before, which would leave the processor idle. */
FAS_INLINE void fill (FasRandom random, guint64 first_trial, guint lanes, guint start, guint count,
                      gboolean gaussian, guint32 *out) {
  FasWords rows[32];

  for (guint lane = 0; lane < lanes; lane += FAS_WIDTH) {
    Trials trials = number_trials (first_trial + lane);

    for (guint done = 0; done < count; done += G_N_ELEMENTS (rows)) {
      guint now = MIN (count - done, G_N_ELEMENTS (rows));

      for (guint i = 0; i < now; i += 4)
        philox (random, &trials, (start + done + i) / 4, rows + i);
      for (guint i = 0; gaussian && i < now; i += 2)
        box_muller (rows + i);
      store_rows (rows, now, lanes, out + (gsize)done * lanes + lane);
    }
  }
}

static void bits (FasRandom random, guint64 first_trial, guint lanes, guint start, guint count,
                  guint32 *out) {
  fill (random, first_trial, lanes, start, count, FALSE, out);
}

static void gaussians (FasRandom random, guint64 first_trial, guint lanes, guint start, guint count,
                       float *out) {
  fill (random, first_trial, lanes, start, count, TRUE, (guint32 *)out);
}

const FasRandomKernels FAS_KERNEL (fas_random) = {.bits = bits, .gaussians = gaussians};
