/* The ports that follow one common amplitude, each through its own gap, and are independent given it.
 * Internal to this folder.
 *
 * Ports with one gap are of one kind. Every logarithm below is smooth in the logarithm of the gap, so where
 * kinds crowd, a few probe gaps are computed in their place and interpolated. */
#pragma once

#include "selection/resolution.h"

typedef struct {
  double gap;
  double weight; /* the ports that it stands for: not always whole, or positive */
} FasProbe;

typedef struct {
  guint first_probe, probes;
  double *shares; /* [probes] */
} FasFollowerKind;

typedef struct {
  guint nakagami;
  const FasEffort *effort;
  guint kind_count, probe_count;
  FasFollowerKind *kinds;
  FasProbe *probes;
} FasFollowers;

/* kinds[] has distinct gaps above 0, the largest first, each weighted by its number of ports. */
FasFollowers *fas_followers_new (const FasProbe *kinds, guint count, guint nakagami, const FasEffort *effort);
void fas_followers_free (FasFollowers *followers);

typedef struct {
  double log_cdf;     /* log P(u < top, and every follower is below r) */
  double log_cdf_top; /* log P(every follower is below r | u = top) */
} FasFollowerLaw;

/* Integrates over the common amplitude u, up to top = r - top_offset. Unless it is NULL, log_densities[kind]
 * gets the log density of one such port being the best follower, at r. */
FasFollowerLaw fas_followers_integrate (const FasFollowers *followers, double r, double top_offset,
                                        double *log_densities);
