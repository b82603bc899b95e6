/* Importance sampling of the noise, for words that their fading alone would seldom spoil.
 *
 * A neighbour of the sent word is drawn in proportion to its term of Z (see neighbours.h), and the noise is
 * moved by s = sum_j s_j: to where the receiver cannot tell the two words apart. The density of that mixture
 * over the true one is R / Z. An error makes a term of R at least 1, so its weight is at most about Z. */
#pragma once

#include "coding/importance/neighbours.h"

/* Moves the noise of some of the words, before they are transmitted, and multiplies weights[FAS_GROUP_WORDS].
 * `iterates` says that the decoder feeds back to the demapper. */
void fas_bias_noise (const FasNeighbourhood *around, gboolean iterates, double *weights);
