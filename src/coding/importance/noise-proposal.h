/* Importance sampling of the noise by mean translation, for words that their fading alone would seldom
 * spoil.
 *
 * Proposal: for a share p of the words, a neighbour of the sent word is drawn in proportion to its term of
 * Z (see neighbours.h), and the noise is shifted by s = sum_j s_j. That puts the received word on the
 * decision boundary between the two.
 *
 * Weight: 1 / (1 - p + p R / Z), with a further factor where the shift is not exactly s. An error makes a
 * term of R at least 1, so its weight is at most about Z. */
#pragma once

#include "coding/importance/neighbours.h"

/* Shifts the noise of some of the words, before they are transmitted, and multiplies
 * weights[FAS_GROUP_WORDS]. `iterates` says that the decoder feeds back to the demapper. */
void fas_shift_noise (const FasNeighbourhood *around, gboolean iterates, double *weights);
