/* The reference and block structures in one form: ports that are independent given the common part of their
 * group, g_n = sqrt(1 - gap_n) c_group + sqrt(gap_n) e_n. */
#pragma once

#include "channel/channel.h"

typedef struct {
  guint group; /* from 0, and never less than that of the port before */
  double gap;
} FasGroupedPort;

/* Fills ports[channel->ports]. The channel's structure is not FAS_STRUCTURE_FACTOR. */
void fas_group_ports (const FasChannel *channel, FasGroupedPort *ports);
