/* How many ports must fade together before a word is lost. The slope of the WER is m times as many. */
#pragma once

#include "coding/scheme/scheme.h"

#include <gio/gio.h>

/* The first two terms of Proposition 3 at any rate in (0, 1], as in Figure 4:
 * min(s floor(N (1 - rate) / s + 1), N), with s = N / (number of blocks). */
double fas_diversity_singleton_bound (guint ports, FasRotation rotation, double rate);

/* Proposition 3 for the scheme's code: the above, and at most floor(s d_free). */
double fas_diversity_paper_bound (const FasScheme *scheme);

/* The fewest ports, in whole blocks, whose loss leaves fewer than N R_c. */
guint fas_diversity_layout_bound (const FasScheme *scheme);

/* The fewest ports, in whole blocks, whose loss makes two codewords equal.
 * 0 if cancelled, or if the search would be slow: which schemes those are does not depend on the machine. */
guint fas_diversity_achieved (const FasScheme *scheme, GCancellable *cancellable);

/* The allowed rotation that achieves the most, and among equals the one with the fewest points to demap.
 * scheme->rotation is ignored. A rotation whose achieved diversity is out of reach is ranked by what the
 * search has proved of it. FALSE if cancelled. */
gboolean fas_diversity_best_rotation (const FasScheme *scheme, FasRotation *rotation,
                                      GCancellable *cancellable);
