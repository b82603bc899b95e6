/* Word error rates that have a closed form, or one integral over the fading. */
#pragma once

#include "coding/link/link.h"

/* An uncoded, unrotated word whose symbols all have this Es/N0. Its bits fill whole symbols. */
double fas_exact_uncoded_wer (const FasScheme *scheme, guint bits, double symbol_snr);

/* The same averaged over the spec's fading. Its ports must be independent, and it has one gain if
 * it selects. */
double fas_exact_faded_uncoded_wer (const FasLinkSpec *spec);

/* An antenna of this size has two ports that fade independently: J0(2 pi W) is 0. */
#define FAS_INDEPENDENT_PAIR_SIZE 0.3827398747810062
