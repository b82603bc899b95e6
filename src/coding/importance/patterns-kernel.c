/* The sum of every pattern's Bhattacharyya factor at given gains, in logarithms and for a group of words
 * at once. */
#include "coding/importance/patterns.h"
#include "montecarlo/vector.h"

#define VECTORS (FAS_GROUP_WORDS / FAS_WIDTH)

/* Sums of exp (-power (x - least)) over the exponents x so far, by tilt. */
typedef struct {
  FasFloats least, sums[FAS_TILTS];
} Sums;

/* One exponential serves the three FAS_TILT_POWERS. A negligible term is cut to 0, which avoids the slow
 * subnormal numbers. */
FAS_INLINE void add_exponent (Sums *sums, FasFloats exponent) {
  const float negligible = 60;
  FasInts is_least = exponent < sums->least;
  FasFloats gap = fas_max (exponent - sums->least, sums->least - exponent), ratios[FAS_TILTS];

  ratios[2] = fas_exp (gap * (-1.0F / 6));
  ratios[1] = fas_select (gap < negligible, ratios[2], fas_splat (0));
  ratios[1] *= ratios[1] * ratios[1];
  ratios[0] = ratios[1] * ratios[1];
  for (guint tilt = 0; tilt < FAS_TILTS; tilt++)
    sums->sums[tilt] =
        fas_select (is_least, sums->sums[tilt] * ratios[tilt] + 1.0F, sums->sums[tilt] + ratios[tilt]);
  sums->least = fas_min (exponent, sums->least);
}

void FAS_KERNEL (fas_patterns_sum) (const FasPatterns *patterns, const FasReal *gains, FasReal *logs) {
  static const double powers[FAS_TILTS] = FAS_TILT_POWERS;
  Sums sums[VECTORS];

  for (guint v = 0; v < VECTORS; v++)
    sums[v] = (Sums){.least = fas_splat (1e30F)};
  for (guint index = 0, count = 0; index < fas_patterns_count (patterns); index++) {
    const FasPortRate *ports = fas_patterns_get (patterns, index, &count);
    FasFloats exponents[VECTORS] = {0}, gain;

    for (guint i = 0; i < count; i++)
#pragma GCC unroll 8
      for (gsize v = 0; v < VECTORS; v++) {
        memcpy (&gain, gains[ports[i].port].word + v * FAS_WIDTH, sizeof gain);
        exponents[v] += ports[i].rate * gain;
      }
    for (guint v = 0; v < VECTORS; v++)
      add_exponent (&sums[v], exponents[v]);
  }
  for (guint tilt = 0; tilt < FAS_TILTS; tilt++)
    for (gsize v = 0; v < VECTORS; v++) {
      FasFloats logarithm = fas_log (sums[v].sums[tilt]) - (float)powers[tilt] * sums[v].least;

      memcpy (logs[tilt].word + v * FAS_WIDTH, &logarithm, sizeof logarithm);
    }
}
