/* How a channel's power is spread over independent modes. */
#pragma once

#include "channel/channel.h"

/* The eigenvalues of the correlation matrix, [channel->ports], the largest first. They sum to the number of
 * ports. NULL if cancelled. */
double *fas_channel_eigenvalues (const FasChannel *channel, GCancellable *cancellable);

/* The share of the power that the ports which really count must carry. */
#define FAS_EFFECTIVE_POWER 0.99

/* The number of ports that really count: the fewest eigenvalues that make up that share. */
guint fas_effective_ports (const double *eigenvalues, guint ports);
