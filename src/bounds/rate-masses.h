/* The ports' amplitudes as masses on one lattice, even in log amplitude, where the trapezoid rule converges
 * geometrically. A broad density uses only every few of its points. */
#pragma once

#include "channel/channel.h"

/* Equal ports of one group, given one amplitude of their common part. */
typedef struct {
  guint copies;
  guint first, stride, count; /* lattice points */
  guint offset;               /* of its masses */
} FasPortMasses;

/* One amplitude of a group's common part. */
typedef struct {
  double log_mass;
  guint first_port, ports; /* in `ports` */
} FasCommonMass;

typedef struct {
  guint copies;
  guint first_common, commons;
} FasGroupMasses;

typedef struct {
  GArray *amplitudes, *rates; /* double, for each lattice point */
  GArray *groups, *commons, *ports, *masses;
} FasRateMasses;

/* Keeps the arrays and the Bessel table from one SNR to the next. */
typedef struct FasMassBuilder FasMassBuilder;

FasMassBuilder *fas_mass_builder_new (const FasChannel *channel);
void fas_mass_builder_free (FasMassBuilder *builder);

/* As fas_rate_law_prepare(). The result holds until the next call. NULL if cancelled. */
const FasRateMasses *fas_mass_builder_lay (FasMassBuilder *builder, double snr, double total,
                                           double frequency, GCancellable *cancellable);
