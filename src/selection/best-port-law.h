/* Which port is the best, and how good, at one amplitude r. Internal to this folder.
 * Ports that the channel cannot tell apart are of one kind, and have one density. */
#pragma once

#include "selection/conditional-ports.h"

typedef struct {
  const FasChannel *channel; /* borrowed */
  guint kinds;
  guint *port_kinds;   /* [channel->ports] */
  double *kind_ports;  /* [kinds]: how many ports are of each */
  double *kind_keys;   /* [kinds], falling: the gap, or the size of the block */
  GPtrArray *groups;   /* of FasFollowers */
  guint free_ports;    /* ports that do not coincide: the diversity order over m */
  double log_det;      /* of their correlation matrix */
  double smallest_gap; /* above 0 */
} FasContest;

/* For a channel whose structure is exact. */
FasContest *fas_contest_new (const FasChannel *channel, const FasEffort *effort);
void fas_contest_free (FasContest *contest);

/* Returns log P(every port is below r). Unless it is NULL, log_densities[kind] gets the log density of one
 * such port being the best, at r. */
double fas_contest_at (const FasContest *contest, double r, double *log_densities);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasContest, fas_contest_free)
