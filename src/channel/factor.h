/* Factors a correlation matrix of low rank, at a cost that follows the rank. */
#pragma once

#include "channel/channel.h"

/* Sets the channel's `rank` and its `factor` F, so that (F F^T)_kl = correlation (distance from k to l) to
 * about 1e-13. FALSE if cancelled. */
gboolean fas_factor_correlation (FasChannel *channel, double (*correlation) (double distance),
                                 GCancellable *cancellable);
