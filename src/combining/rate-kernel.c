/* The vector loops of the Laplace transform. Compiled once for each instruction set. A lane's result never
 * depends on its neighbours or on the width. */
#include "combining/rate-kernel.h"

#include "numeric/cpu.h"

#if defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif

#define POWER_VECTORS (4 / LANES)
#define TERM_VECTORS (FAS_RATE_TERMS / LANES)

/* Adding and subtracting this rounds to a whole number. */
#define ROUNDER 0x1.8p52

typedef double Reals __attribute__ ((vector_size (8 * LANES), aligned (8), may_alias));

typedef struct {
  Reals re, im;
} Complex;

static inline Complex times (Complex a, Complex b) {
  return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* product *= base^exponent, by squaring the base. */
static inline void multiply_by_power (Complex *product, Complex *base, guint exponent) {
  for (; exponent > 1; exponent /= 2) {
    if (exponent % 2 == 1) {
      for (gsize v = 0; v < TERM_VECTORS; v++)
        product[v] = times (product[v], base[v]);
    }
    for (gsize v = 0; v < TERM_VECTORS; v++)
      base[v] = times (base[v], base[v]);
  }
  for (gsize v = 0; v < TERM_VECTORS; v++)
    product[v] = times (product[v], base[v]);
}

static inline Complex load (const FasRateTerms *terms, gsize vector) {
  return (Complex){((const Reals *)terms->re)[vector], ((const Reals *)terms->im)[vector]};
}

static inline void store (FasRateTerms *terms, gsize vector, Complex value) {
  ((Reals *)terms->re)[vector] = value.re;
  ((Reals *)terms->im)[vector] = value.im;
}

static void sum_powers (const FasPortMasses *ports, guint count, const double *masses,
                        const FasRatePowers *table, FasRatePowers *sums) {
  for (guint n = 0; n < count; n++) {
    FasPortMasses port = ports[n];
    const double *mass = masses + port.offset;
    Reals sum[POWER_VECTORS] = {0};

    for (gsize i = 0, j = port.first; i < port.count; i++, j += port.stride)
      for (gsize v = 0; v < POWER_VECTORS; v++)
        sum[v] += mass[i] * ((const Reals *)&table[j])[v];
    for (gsize v = 0; v < POWER_VECTORS; v++)
      ((Reals *)&sums[n])[v] = sum[v];
  }
}

static inline void sum_phasors (FasPortMasses port, const double *masses, const FasRateTerms *phasors,
                                Complex *sum) {
  const double *mass = masses + port.offset;

  for (gsize v = 0; v < TERM_VECTORS; v++)
    sum[v] = (Complex){{0}, {0}};
  for (gsize i = 0, j = port.first; i < port.count; i++, j += port.stride)
    for (gsize v = 0; v < TERM_VECTORS; v++) {
      Complex phasor = load (&phasors[j], v);

      sum[v].re += mass[i] * phasor.re;
      sum[v].im += mass[i] * phasor.im;
    }
}

static void add_product (const FasPortMasses *ports, guint count, const double *masses,
                         const FasRateTerms *phasors, const FasRatePowers *sums, double share,
                         FasRateTerms *total) {
  Complex product[TERM_VECTORS];

  for (gsize v = 0; v < TERM_VECTORS; v++)
    product[v] = (Complex){share - (Reals){0}, {0}};
  for (guint n = 0; n < count; n++) {
    Complex sum[TERM_VECTORS];
    double scale = 1 / sums[n].sum;

    sum_phasors (ports[n], masses, phasors, sum);
    for (gsize v = 0; v < TERM_VECTORS; v++)
      sum[v] = (Complex){scale * sum[v].re, scale * sum[v].im};
    multiply_by_power (product, sum, ports[n].copies);
  }
  for (gsize v = 0; v < TERM_VECTORS; v++)
    store (total, v, (Complex){load (total, v).re + product[v].re, load (total, v).im + product[v].im});
}

static void multiply (FasRateTerms *product, const FasRateTerms *base, guint exponent) {
  Complex result[TERM_VECTORS], factor[TERM_VECTORS];

  for (gsize v = 0; v < TERM_VECTORS; v++) {
    result[v] = load (product, v);
    factor[v] = load (base, v);
  }
  multiply_by_power (result, factor, exponent);
  for (gsize v = 0; v < TERM_VECTORS; v++)
    store (product, v, result[v]);
}

/* exp(i angle), to 1e-12: Taylor's series at an eighth of the angle, which is then doubled three times. */
static inline Complex unit (Reals angle) {
  Reals circles = angle * (0.5 / G_PI), x = (circles - ((circles + ROUNDER) - ROUNDER)) * (G_PI / 4);
  Reals y = x * x;
  Complex root = {
      1 - y * (1. / 2 - y * (1. / 24 - y * (1. / 720 - y * (1. / 40320 - y * (1. / 3628800))))),
      x * (1 - y * (1. / 6 - y * (1. / 120 - y * (1. / 5040 - y * (1. / 362880 - y * (1. / 39916800)))))),
  };

  for (int doubling = 0; doubling < 3; doubling++)
    root = times (root, root);
  return root;
}

static void start_phasors (const double *rates, const FasRatePowers *table, guint count, double spacing,
                           FasRateTerms *phasors, double (*turns)[2]) {
  for (guint first = 0; first < count; first += LANES) {
    Complex turn = unit (-spacing * *(const Reals *)&rates[first]), power = {1 - (Reals){0}, {0}};

    for (guint k = 0; k < FAS_RATE_TERMS; k++) {
      for (guint lane = 0; lane < LANES; lane++) {
        phasors[first + lane].re[k] = table[first + lane].sum * power.re[lane];
        phasors[first + lane].im[k] = table[first + lane].sum * power.im[lane];
      }
      power = times (power, turn);
    }
    for (guint lane = 0; lane < LANES; lane++) {
      turns[first + lane][0] = power.re[lane];
      turns[first + lane][1] = power.im[lane];
    }
  }
}

static void turn_phasors (FasRateTerms *phasors, double (*turns)[2], guint count) {
  for (guint j = 0; j < count; j++) {
    Complex turn = {turns[j][0] - (Reals){0}, turns[j][1] - (Reals){0}};

    for (gsize v = 0; v < TERM_VECTORS; v++)
      store (&phasors[j], v, times (load (&phasors[j], v), turn));
  }
}

const FasRateKernels FAS_KERNEL (fas_rate_kernels) = {sum_powers, add_product, multiply, start_phasors,
                                                      turn_phasors};
