/* The ports' densities, discretised as probability masses on one lattice of amplitudes. The lattice is even
 * in log amplitude, where the trapezoid rule converges geometrically, and a broad density uses only every few
 * of its points. The masses do not depend on the SNR, so one set serves a whole band of SNRs. */
#pragma once

#include "combining/rate-ports.h"
#include "combining/rate-resolution.h"

/* The masses of `copies` equal ports, given one amplitude of their group's common part. */
typedef struct {
  guint copies;
  guint first, stride, count; /* the lattice points that have a mass */
  guint offset;               /* of its masses */
} FasPortMasses;

/* One amplitude of a group's common part. */
typedef struct {
  double log_mass;
  guint point;      /* that has this amplitude */
  guint first_port; /* in `ports`, where each kind of the group follows in turn */
} FasCommonMass;

typedef struct {
  const FasGroupKind *kind;
  guint first_common, commons;
  guint filled; /* how many of these commons have their ports' masses so far */
} FasGroupMasses;

/* log(exp(-t) I_(m-1)(t) / (t/2)^(m-1)), against log t. To be freed with g_free(). */
double *fas_bessel_table_new (guint m);

/* What the masses must be good for. The pointers must outlive them. */
typedef struct {
  const FasRateResolution *resolution;
  const GArray *groups; /* of FasGroupKind */
  const double *bessel; /* from fas_bessel_table_new() */
  guint m, ports;
  double least_snr, greatest_snr;
  double total;     /* the sum of the rates, in nats, below which there is an outage */
  double frequency; /* the largest imaginary part at which the transform is taken */
} FasMassPlan;

typedef struct {
  FasMassPlan plan;
  GArray *amplitudes; /* double, for each point: those of the lattice, then those of the commons */
  GArray *groups, *commons, *ports, *masses;

  guint lattice_points, widest_stride;
  double origin, step; /* point j of the lattice has the amplitude exp(origin + j step) */
  double faded;        /* the gain at which a port carries total / N, taking log(1 + x) as x */
  double tail;         /* a density is cut off at this share of its typical gain */
} FasRateMasses;

FasRateMasses *fas_rate_masses_new (const FasMassPlan *plan);
void fas_rate_masses_free (FasRateMasses *self);

/* Amplitude `index` of a group's common part, from 0, or NULL past the last. Ask in order: the ports' masses
 * for each are computed only then, because an outage seldom needs the strong ones. That may move the arrays
 * `ports` and `masses`. */
const FasCommonMass *fas_rate_masses_common (FasRateMasses *self, FasGroupMasses *group, guint index);
