/* Noisy pilots as part of the chain, so that a proposal draws their noise together with the fading.
 *
 * Given its parent, a port is a centre plus a Gaussian of its own. The pilots' noise is another such
 * Gaussian, so the CSI is again a parent with children, whose variance is the sum of the two. */
#pragma once

#include "fading/chain.h"
#include "fading/history.h"

/* The chain of the first innovation plus the noise, in that innovation's units. The noise is taken out of
 * the history, and the part of a port that the noise hides is added to its residual. NULL, with the
 * history unchanged, if there is no noise or the ports are not independent given their parents. */
FasChain *fas_chain_take_noise (const FasChain *chain, FasHistory *history);
