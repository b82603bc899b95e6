/* Builds quasi-random normal vectors from a Sobol sequence, whose first coordinates are the most evenly
 * spread. They go to what a word's failure depends on most: the joint length of the leading sources, and then
 * the length and first entry of each source. The other entries are pseudo-random. */
#include "bounds/union/qmc-normals.h"

#include "bounds/distance/key-table.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_qrng.h>
#include <math.h>

/* As many as GSL has. Further coordinates are shuffled independently, as in a Latin hypercube. */
#define SOBOL_COORDINATES 40
#define QUANTILE_CELLS 4096

/* ranks[coordinates][count]: which of `count` quantiles each draw takes in each coordinate. Each row is a
 * permutation of 0 to count - 1. */
static guint *spread_ranks (gsize coordinates, gsize count) {
  guint *ranks = g_new0 (guint, coordinates * count);
  gsize from_sobol = MIN (coordinates, SOBOL_COORDINATES);
  gsl_qrng *sobol = gsl_qrng_alloc (gsl_qrng_sobol, from_sobol);

  /* GSL leaves out the first point, which is 0. */
  for (gsize i = 1; i < count; i++) {
    double point[SOBOL_COORDINATES];

    gsl_qrng_get (sobol, point);
    for (gsize k = 0; k < from_sobol; k++)
      ranks[k * count + i] = (guint)(point[k] * count);
  }
  gsl_qrng_free (sobol);
  for (gsize k = 0; k < coordinates; k++)
    for (gsize i = 0; i < count; i++) {
      guint *row = &ranks[k * count];

      if (k < from_sobol) {
        row[i] ^= fas_key_of (k) & (count - 1);
      } else {
        gsize other = fas_key_of (k * count + i) % (i + 1);

        row[i] = row[other];
        row[other] = i;
      }
    }
  return ranks;
}

/* The quantiles (i + 1/2) / count of the root of a Gamma variable, by summing its density. GSL's inverse
 * would take longer than the bound. */
static double *length_quantiles (double shape, guint count) {
  double *quantiles = g_new (double, count);
  g_autofree double *masses = g_new (double, QUANTILE_CELLS);
  double centre = sqrt (shape), low = fmax (centre - 4, 0), width = (centre + 4 - low) / QUANTILE_CELLS;
  double total = 0, below = 0;

  for (guint cell = 0; cell < QUANTILE_CELLS; cell++) {
    double length = low + (cell + 0.5) * width;

    masses[cell] = exp ((2 * shape - 1) * log (length / centre) + shape - length * length);
    total += masses[cell];
  }
  for (guint i = 0, cell = 0; i < count; i++) {
    double wanted = total * (i + 0.5) / count;

    while (cell + 1 < QUANTILE_CELLS && below + masses[cell] < wanted)
      below += masses[cell++];
    quantiles[i] = low + (cell + (wanted - below) / masses[cell]) * width;
  }
  return quantiles;
}

static double *normal_quantiles (guint count) {
  double *quantiles = g_new (double, count);

  for (guint i = 0; i < count; i++)
    quantiles[i] = gsl_cdf_gaussian_Pinv ((i + 0.5) / count, M_SQRT1_2);
  return quantiles;
}

static void set_length (float *vector, gsize entries, double length) {
  double square = 0;

  for (gsize i = 0; i < entries; i++)
    square += (double)vector[i] * vector[i];

  float scale = (float)(length / sqrt (square));
  for (gsize i = 0; i < entries; i++)
    vector[i] *= scale;
}

float *fas_qmc_normals_new (FasDrawShape shape, guint nakagami, guint count, GCancellable *cancellable) {
  gsize entries = (gsize)shape.sources * shape.columns;
  g_autofree float *normals = g_new0 (float, (gsize)entries *count);
  g_autofree guint *ranks = spread_ranks (1 + 2 * (gsize)shape.sources, count);
  g_autofree double *whole = length_quantiles (nakagami * shape.leading, count);
  g_autofree double *rest = length_quantiles (nakagami - 0.5, count);
  g_autofree double *first = normal_quantiles (count);

  for (gsize i = 0; i < count; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return NULL;
    for (gsize k = 0; k < shape.sources; k++) {
      gsize start = i * entries + k * shape.columns;

      normals[start] = (float)first[ranks[(2 * k + 2) * count + i]];
      for (gsize column = 1; column < shape.columns; column++)
        normals[start + column] = (float)first[fas_key_of (start + column) & (count - 1)];
      set_length (&normals[start + 1], shape.columns - 1, rest[ranks[(2 * k + 1) * count + i]]);
    }
    set_length (&normals[i * entries], (gsize)shape.leading * shape.columns, whole[ranks[i]]);
  }
  return g_steal_pointer (&normals);
}
