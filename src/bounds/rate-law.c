#include "bounds/rate-law.h"

#include "bounds/rate-masses.h"

#include <math.h>
#include <string.h>

/* Masses that are this small a part of their sum are left out of the oscillating sums. */
#define NEGLIGIBLE 1e-10
/* Terms that one pass over the masses makes. */
#define CHUNK 4

struct FasRateLaw {
  FasMassBuilder *builder;
  const FasRateMasses *masses;
  GArray *damping;   /* for each lattice point: exp(-a rate) */
  GArray *port_sums; /* for each FasPortMasses: its damped sum */
  GArray *shares;    /* for each FasCommonMass: its part of the group's damped sum */
};

FasRateLaw *fas_rate_law_new (const FasChannel *channel) {
  FasRateLaw *law = g_new0 (FasRateLaw, 1);

  law->builder = fas_mass_builder_new (channel);
  law->damping = g_array_new (FALSE, FALSE, sizeof (double));
  law->port_sums = g_array_new (FALSE, FALSE, sizeof (double));
  law->shares = g_array_new (FALSE, FALSE, sizeof (double));
  return law;
}

void fas_rate_law_free (FasRateLaw *law) {
  fas_mass_builder_free (law->builder);
  g_array_unref (law->damping);
  g_array_unref (law->port_sums);
  g_array_unref (law->shares);
  g_free (law);
}

gboolean fas_rate_law_prepare (FasRateLaw *law, double snr, double total, double frequency,
                               GCancellable *cancellable) {
  law->masses = fas_mass_builder_lay (law->builder, snr, total, frequency, cancellable);
  if (law->masses == NULL)
    return FALSE;
  g_array_set_size (law->damping, law->masses->rates->len);
  g_array_set_size (law->port_sums, law->masses->ports->len);
  g_array_set_size (law->shares, law->masses->commons->len);
  return TRUE;
}

static void add_independent (FasRateMoments *sum, FasRateMoments part, guint copies) {
  sum->log_transform += copies * part.log_transform;
  sum->mean += copies * part.mean;
  sum->variance += copies * part.variance;
}

static FasRateMoments damp_port (FasRateLaw *law, guint index) {
  FasPortMasses port = g_array_index (law->masses->ports, FasPortMasses, index);
  const double *masses = &g_array_index (law->masses->masses, double, port.offset);
  const double *rates = (const double *)law->masses->rates->data,
               *damping = (const double *)law->damping->data;
  double sum = 0, first = 0, second = 0;

  for (guint i = 0, j = port.first; i < port.count; i++, j += port.stride) {
    double mass = masses[i] * damping[j];

    sum += mass;
    first += mass * rates[j];
    second += mass * rates[j] * rates[j];
  }
  g_array_index (law->port_sums, double, index) = sum;
  if (sum < 1e-290)
    return (FasRateMoments){-INFINITY, 0, 0};
  return (FasRateMoments){log (sum), first / sum, second / sum - first / sum * (first / sum)};
}

static FasRateMoments damp_group (FasRateLaw *law, FasGroupMasses group) {
  g_autofree FasRateMoments *given = g_new (FasRateMoments, group.commons);
  double largest = -INFINITY, sum = 0, first = 0, second = 0;

  for (guint c = 0; c < group.commons; c++) {
    FasCommonMass common = g_array_index (law->masses->commons, FasCommonMass, group.first_common + c);

    given[c] = (FasRateMoments){common.log_mass, 0, 0};
    for (guint n = common.first_port; n < common.first_port + common.ports; n++)
      add_independent (&given[c], damp_port (law, n),
                       g_array_index (law->masses->ports, FasPortMasses, n).copies);
    largest = fmax (largest, given[c].log_transform);
  }
  if (isinf (largest))
    return (FasRateMoments){-INFINITY, 0, 0};

  double *shares = &g_array_index (law->shares, double, group.first_common);
  for (guint c = 0; c < group.commons; c++) {
    shares[c] = exp (given[c].log_transform - largest);
    sum += shares[c];
  }
  for (guint c = 0; c < group.commons; c++) {
    shares[c] /= sum;
    first += shares[c] * given[c].mean;
    second += shares[c] * (given[c].variance + given[c].mean * given[c].mean);
  }
  return (FasRateMoments){largest + log (sum), first, fmax (second - first * first, 0)};
}

FasRateMoments fas_rate_law_damp (FasRateLaw *law, double a) {
  FasRateMoments moments = {0};

  for (guint j = 0; j < law->damping->len; j++)
    g_array_index (law->damping, double, j) = exp (-a * g_array_index (law->masses->rates, double, j));
  for (guint i = 0; i < law->masses->groups->len; i++) {
    FasGroupMasses group = g_array_index (law->masses->groups, FasGroupMasses, i);

    add_independent (&moments, damp_group (law, group), group.copies);
  }
  return moments;
}

/* CHUNK complex numbers, laid out for the vector unit. */
typedef struct {
  double re[CHUNK], im[CHUNK];
} Chunk;

static inline Chunk times (Chunk a, Chunk b) {
  Chunk product;

  for (guint k = 0; k < CHUNK; k++) {
    product.re[k] = a.re[k] * b.re[k] - a.im[k] * b.im[k];
    product.im[k] = a.re[k] * b.im[k] + a.im[k] * b.re[k];
  }
  return product;
}

static inline void add_scaled (Chunk *restrict sum, double scale, const Chunk *restrict part) {
#pragma GCC unroll 4
  for (guint k = 0; k < CHUNK; k++) {
    sum->re[k] += scale * part->re[k];
    sum->im[k] += scale * part->im[k];
  }
}

static inline Chunk times_power (Chunk product, Chunk base, guint exponent) {
  for (; exponent > 1; exponent /= 2) {
    if (exponent % 2 == 1)
      product = times (product, base);
    base = times (base, base);
  }
  return times (product, base);
}

static const Chunk ones = {.re = {1, 1, 1, 1}};

static Chunk oscillate_common (const FasRateLaw *law, FasCommonMass common, const Chunk *waves) {
  Chunk product = ones;

  for (guint n = common.first_port; n < common.first_port + common.ports; n++) {
    FasPortMasses port = g_array_index (law->masses->ports, FasPortMasses, n);
    const double *masses = &g_array_index (law->masses->masses, double, port.offset);
    double scale = 1 / g_array_index (law->port_sums, double, n);
    Chunk sum = {0};

    for (guint i = 0, j = port.first; i < port.count; i++, j += port.stride)
      add_scaled (&sum, scale * masses[i], &waves[j]);
    product = times_power (product, sum, port.copies);
  }
  return product;
}

static Chunk oscillate_groups (const FasRateLaw *law, const Chunk *waves) {
  Chunk product = ones;

  for (guint i = 0; i < law->masses->groups->len; i++) {
    FasGroupMasses group = g_array_index (law->masses->groups, FasGroupMasses, i);
    Chunk sum = {0};

    for (guint c = group.first_common; c < group.first_common + group.commons; c++) {
      double share = g_array_index (law->shares, double, c);

      if (share > NEGLIGIBLE) {
        Chunk given = oscillate_common (law, g_array_index (law->masses->commons, FasCommonMass, c), waves);

        add_scaled (&sum, share, &given);
      }
    }
    product = times_power (product, sum, group.copies);
  }
  return product;
}

gboolean fas_rate_law_oscillate (FasRateLaw *law, double spacing, guint terms, double complex *ratios,
                                 GCancellable *cancellable) {
  guint points = law->damping->len;
  g_autofree Chunk *waves = g_new (Chunk, points); /* exp(-p_k rate), for the k in hand */
  g_autofree Chunk *turns = g_new (Chunk, points); /* what takes them CHUNK terms on */

  for (guint j = 0; j < points; j++) {
    double complex turn = cexp (-I * spacing * g_array_index (law->masses->rates, double, j)), power = 1;

    for (guint k = 0; k < CHUNK; k++) {
      waves[j].re[k] = g_array_index (law->damping, double, j) * creal (power);
      waves[j].im[k] = g_array_index (law->damping, double, j) * cimag (power);
      power *= turn;
    }
    for (guint k = 0; k < CHUNK; k++) {
      turns[j].re[k] = creal (power);
      turns[j].im[k] = cimag (power);
    }
  }
  for (guint first = 0; first < terms; first += CHUNK) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;

    Chunk chunk = oscillate_groups (law, waves);
    for (guint k = 0; k < CHUNK; k++)
      ratios[first + k] = chunk.re[k] + I * chunk.im[k];
    for (guint j = 0; j < points; j++)
      waves[j] = times (waves[j], turns[j]);
  }
  return TRUE;
}
