/* The law of the best port at one amplitude r: its cdf (Theorem 1), and its density split by the port that
 * is the best (Proposition 2). Ports that the channel cannot tell apart are of one kind, and share a
 * density. Internal to this folder. */
#pragma once

#include "selection/conditional-ports.h"

typedef struct {
  const FasChannel *channel; /* borrowed */
  guint kinds;
  guint *port_kinds;    /* [channel->ports] */
  double *kind_ports;   /* [kinds]: how many ports are of each */
  double *kind_keys;    /* [kinds], falling: the gap, or the size of the block */
  GPtrArray *groups;    /* of FasConditionalPorts: one in all, or one for each size of block */
  guint distinct_ports; /* ports that do not coincide: the diversity order over m */
  double log_det;       /* log determinant of their correlation matrix */
  double smallest_gap;  /* above 0 */
} FasBestPortLaw;

/* For a channel whose structure passes fas_selection_is_exact(). */
FasBestPortLaw *fas_best_port_law_new (const FasChannel *channel, const FasResolution *resolution);
void fas_best_port_law_free (FasBestPortLaw *law);

/* Returns log P(every port is below r). Unless it is NULL, log_densities[kind] gets the log density of one
 * such port being the best, at r. */
double fas_best_port_law_at (const FasBestPortLaw *law, double r, double *log_densities);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasBestPortLaw, fas_best_port_law_free)
