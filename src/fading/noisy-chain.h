/* Noisy pilots as part of the chain, so that a proposal can bend the noise together with the fading.
 *
 * Given its hub, a port is a centre plus a Gaussian of its own. The pilots' noise is another such Gaussian,
 * so what the receiver sees is again a hub with leaves, whose variance is the sum of the two. */
#pragma once

#include "fading/chain.h"
#include "fading/history.h"

/* The chain of what is seen of the history's first field, in that field's units. The noise leaves the
 * history, and the part of a port that the noise hides joins its spread. NULL, with the history unchanged, if
 * there is no noise or the ports are not independent given their hubs. */
FasChain *fas_chain_take_noise (const FasChain *chain, FasHistory *history);
