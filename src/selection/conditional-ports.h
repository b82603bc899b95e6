/* Ports that are each correlated with one common amplitude, and are independent given it. That amplitude is
 * port 1's in the paper's model, and a block's common part in the block models. Internal to this folder.
 *
 * Ports with the same gap 1 - rho^2 are of one kind, and are computed once. The logarithms of their cdf and
 * density are smooth in log gap. So where many kinds lie close, only a few gaps (the nodes) are computed, and
 * the kinds are interpolated between them. */
#pragma once

#include "selection/resolution.h"

typedef struct {
  double gap;
  double weight; /* how many ports it stands for: interpolation can make this fractional or negative */
} FasGapNode;

/* How one kind is interpolated: its value is the sum of the shares times the values at these nodes. */
typedef struct {
  guint first_node, nodes;
  double *shares; /* [nodes] */
} FasKindShares;

typedef struct {
  guint nakagami;
  const FasResolution *resolution;
  guint kind_count, node_count;
  FasKindShares *kinds;
  FasGapNode *nodes;
} FasConditionalPorts;

/* kinds[] has distinct gaps above 0, the largest first, each weighted by its number of ports. */
FasConditionalPorts *fas_conditional_ports_new (const FasGapNode *kinds, guint count, guint nakagami,
                                                const FasResolution *resolution);
void fas_conditional_ports_free (FasConditionalPorts *ports);

typedef struct {
  double log_cdf;     /* log P(u < top, and every port is below r) */
  double log_cdf_top; /* log P(every port is below r | u = top) */
} FasJointCdf;

/* Integrates over the common amplitude u, up to top = r - top_offset. Unless it is NULL, log_densities[kind]
 * gets the log density of one port of that kind being at r and the best of these ports. */
FasJointCdf fas_reference_integral (const FasConditionalPorts *ports, double r, double top_offset,
                                    double *log_densities);
