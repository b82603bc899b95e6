/* The ports' amplitudes for each group of words, from the true law or from a proposal.
 *
 * The fading's own proposal bends the ports one by one, so it knows how deep they must fade but hardly which
 * of them must fade together. Gains cost far less than a word. So each word draws several candidates and
 * keeps one, in proportion to its weight times its score. */
#pragma once

#include "coding/link/link.h"
#include "coding/link/plan.h"

typedef struct FasFades FasFades;

/* For a spec with the scheme and the passes that are really used. */
FasFades *fas_fades_new (const FasLinkSpec *spec, FasCpu cpu);
void fas_fades_free (FasFades *fades);

/* Chooses the proposal from the spec alone. It may be called again while there are no weights. Stops early if
 * cancelled. */
void fas_fades_prepare (FasFades *fades, FasSampling sampling, GCancellable *cancellable);

/* Whether errors are rare enough for weights, or weights were asked for. */
gboolean fas_fades_weighted (const FasFades *fades);

/* Whether the noise should then be biased too. */
gboolean fas_fades_need_biased_noise (const FasFades *fades);

gsize fas_fades_scratch_size (const FasFades *fades);

/* Writes amplitudes[ports] in the link's order, for noise of variance 1 on each axis, and
 * weights[FAS_GROUP_WORDS]. FALSE if cancelled. */
gboolean fas_fades_draw (const FasFades *fades, guint64 group, void *scratch, FasReal *amplitudes,
                         double *weights, GCancellable *cancellable);

/* Rough nanoseconds for the gains of one word, or of one candidate unless the sampling is plain. */
double fas_fades_cost (const FasLinkSpec *spec, FasSampling sampling);
