/* The inner loops of the Laplace transform of the ports' rates: sums of masses times a table over the points
 * of the lattice. Every instruction set gives the same bits. */
#pragma once

#include "combining/rate-masses.h"

/* The terms of the inversion that one pass over the masses makes. */
#define FAS_RATE_TERMS 8

typedef struct {
  double re[FAS_RATE_TERMS], im[FAS_RATE_TERMS];
} FasRateTerms;

/* exp(-a rate) times 1, rate and rate^2, at one point or summed over a density. */
typedef struct {
  double sum, first, second, padding;
} FasRatePowers;

typedef struct {
  /* sums[n] is the sum of the masses of ports[n] times `table` at their points. */
  void (*sum_powers) (const FasPortMasses *ports, guint count, const double *masses,
                      const FasRatePowers *table, FasRatePowers *sums);

  /* Adds share * prod_n (the same sum over `phasors`, divided by sums[n].sum)^copies to `total`. */
  void (*add_product) (const FasPortMasses *ports, guint count, const double *masses,
                       const FasRateTerms *phasors, const FasRatePowers *sums, double share,
                       FasRateTerms *total);

  /* product *= base^exponent, for an exponent above 0. */
  void (*multiply) (FasRateTerms *product, const FasRateTerms *base, guint exponent);

  /* phasors[j] = table[j].sum exp(-i k spacing rates[j]) for the first terms k, and turns[j] is the real and
   * imaginary part of the factor that leads to the next terms. `count` is a multiple of FAS_RATE_TERMS. */
  void (*start_phasors) (const double *rates, const FasRatePowers *table, guint count, double spacing,
                         FasRateTerms *phasors, double (*turns)[2]);
  /* Multiplies by those factors, which gives the next FAS_RATE_TERMS terms. */
  void (*turn_phasors) (FasRateTerms *phasors, double (*turns)[2], guint count);
} FasRateKernels;

extern const FasRateKernels fas_rate_kernels_scalar, fas_rate_kernels_avx2, fas_rate_kernels_avx512;
