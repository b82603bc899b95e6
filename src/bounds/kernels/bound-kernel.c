/* The vector loops of the bound's importance sampler: the sum over the proposal's components, and the ports'
 * gains from a factored covariance. Compiled once for each instruction set. */
#include "bounds/kernels/kernels.h"
#include "montecarlo/vector.h"

#define DOUBLES (FAS_WIDTH / 2)
#define FLOAT_VECTORS (FAS_MIXTURE_LANES / FAS_WIDTH)
#define LARGEST_EXPONENT 100.0F

typedef double Doubles __attribute__ ((vector_size (8 * DOUBLES)));

FAS_INLINE FasFloats load (const float *values, gsize vector) {
  FasFloats loaded;

  memcpy (&loaded, &values[vector * FAS_WIDTH], sizeof loaded);
  return loaded;
}

FAS_INLINE FasFloats clamp (FasFloats x, float low, float high) {
#if defined(__AVX512F__)
  return _mm512_min_ps (_mm512_max_ps (x, fas_splat (low)), fas_splat (high));
#elif defined(__AVX2__)
  return _mm256_min_ps (_mm256_max_ps (x, fas_splat (low)), fas_splat (high));
#else
  return fas_min (fas_max (x, fas_splat (low)), fas_splat (high));
#endif
}

/* 2^x to 4%, by writing x into the exponent and mantissa of a float (Schraudolph, 1999). That joins the
 * powers of 2 by chords, which lie above it by the mean factor 1 / (2 ln^2 2). The caller divides that out.
 */
#define MEAN_OF_CHORDS 1.0406845F

FAS_INLINE FasFloats chord_exp2 (FasFloats x) {
  FasFloats bits = clamp (x, -LARGEST_EXPONENT, LARGEST_EXPONENT) * 0x1p23F;

  return (FasFloats)(__builtin_convertvector(bits, FasInts) + (127 << 23));
}

static void add_components (const FasComponent *components, guint count, const FasTiltTerm *terms,
                            const float *gains, const float *shifts, float *sums) {
  FasFloats totals[FLOAT_VECTORS] = {0};

  for (guint k = 0; k < count; k++) {
    const FasTiltTerm *term = &terms[components[k].first_term], *end = term + components[k].support;
    FasFloats exponents[FLOAT_VECTORS];

#pragma GCC unroll 4
    for (gsize v = 0; v < FLOAT_VECTORS; v++)
      exponents[v] = components[k].offset - load (shifts, v);
    for (; term < end; term++) {
#pragma GCC unroll 4
      for (gsize v = 0; v < FLOAT_VECTORS; v++)
        exponents[v] -= term->tilt * load (&gains[(gsize)term->port * FAS_MIXTURE_LANES], v);
    }
#pragma GCC unroll 4
    for (gsize v = 0; v < FLOAT_VECTORS; v++)
      totals[v] += chord_exp2 (exponents[v]);
  }
  for (gsize v = 0; v < FLOAT_VECTORS; v++)
    totals[v] = load (sums, v) + totals[v] * (1 / MEAN_OF_CHORDS);
  memcpy (sums, totals, sizeof totals);
}

typedef double Unaligned __attribute__ ((vector_size (8 * DOUBLES), aligned (8), may_alias));

/* Two columns and several vectors of ports at a time, so that the additions do not wait for each other. */
static void factor_powers (const double *factor, gsize width, const double *sources, gsize rank,
                           gsize columns, double *powers) {
  enum {
    VECTORS = MIN (FAS_POWER_PORTS / DOUBLES, 4)
  };

  memset (powers, 0, width * sizeof *powers);
  for (gsize port = 0; port < width; port += (gsize)VECTORS * DOUBLES)
    for (gsize i = 0; i < columns; i += 2) {
      Doubles first[VECTORS] = {0}, second[VECTORS] = {0};

      for (gsize k = 0; k < rank; k++) {
#pragma GCC unroll 4
        for (gsize v = 0; v < VECTORS; v++) {
          Doubles entries = ((const Unaligned *)&factor[k * width + port])[v];

          first[v] += entries * sources[k * columns + i];
          second[v] += entries * sources[k * columns + i + 1];
        }
      }
#pragma GCC unroll 4
      for (gsize v = 0; v < VECTORS; v++)
        ((Unaligned *)&powers[port])[v] += first[v] * first[v] + second[v] * second[v];
    }
}

FasAdvance FAS_KERNEL (fas_advance_floats), FAS_KERNEL (fas_advance_doubles);

const FasBoundKernels FAS_KERNEL (fas_bound_kernels) = {
    FAS_KERNEL (fas_advance_floats), FAS_KERNEL (fas_advance_doubles), add_components, factor_powers};
