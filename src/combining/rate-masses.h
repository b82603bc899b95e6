/* The ports' amplitudes as masses on one lattice, even in log amplitude, where the trapezoid rule converges
 * geometrically. A broad density uses only every few of its points. The masses do not depend on the SNR, so
 * one set serves a whole band of SNRs. */
#pragma once

#include "combining/rate-ports.h"
#include "combining/rate-resolution.h"

/* Equal ports of one group, given one amplitude of their common part. */
typedef struct {
  guint copies;
  guint first, stride, count; /* points */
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
  guint laid; /* the first so many commons have their ports */
} FasGroupMasses;

/* log(exp(-t) I_(m-1)(t) / (t/2)^(m-1)), against log t. To be freed with g_free(). */
typedef struct FasBesselTable FasBesselTable;
FasBesselTable *fas_bessel_table_new (guint m);

/* What the masses must be good for. The pointers must outlive them. */
typedef struct {
  const FasRateEffort *effort;
  const GArray *groups; /* of FasGroupKind */
  const FasBesselTable *bessel;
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
  double faded;        /* the least gain with which a port carries its share, if the rate were linear */
  double tail;         /* how far below its scale a gain's density is cut off */
} FasRateMasses;

FasRateMasses *fas_rate_masses_new (const FasMassPlan *plan);
void fas_rate_masses_free (FasRateMasses *self);

/* A group's common `index`, from 0, or NULL past the last. They are asked for in order, and their ports are
 * laid only then, because an outage seldom needs the strong ones. That may move `ports` and `masses`. */
const FasCommonMass *fas_rate_masses_common (FasRateMasses *self, FasGroupMasses *group, guint index);
