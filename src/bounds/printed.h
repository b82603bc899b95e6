/* The bounds as the paper prints them, for m = 1. docs/differences.md says where they part from ours. */
#pragma once

#include "bounds/faded.h"

/* Propositions 4 and 5: the events of weight d_free alone, split evenly over the blocks. Writes that one
 * event's weights[ports]. They take in zeta and kappa = 1/s, so `snr` is here only R_c Eb/N0. */
FasUnion fas_printed_union (const FasScheme *scheme, double *weights);

/* Their high-SNR form, for a `faded` made from that union. */
FasFadedCurve fas_printed_asymptote;
