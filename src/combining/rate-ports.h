/* A channel's ports, sorted into as few kinds as the law of their summed rates needs. Each kind costs one
 * integral, however many ports it stands for. */
#pragma once

#include "channel/channel.h"

typedef struct {
  double gap; /* 1 - rho^2, to the common part of the group */
  guint copies;
} FasPortKind;

/* Ports that are independent given their common part. The copies of a group are independent too. */
typedef struct {
  guint copies;
  GArray *kinds; /* of FasPortKind */
} FasGroupKind;

/* An array of FasGroupKind. Ports of similar gaps are merged, and each merger changes the outage by a share
 * of about `tolerance` at most. The channel's structure is not FAS_STRUCTURE_FACTOR. */
GArray *fas_group_kinds (const FasChannel *channel, double tolerance);
