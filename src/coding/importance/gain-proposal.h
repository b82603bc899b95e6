/* The ports' amplitudes for each group of words: from the true law, or by sampling importance resampling.
 *
 * Proposal: a candidate's gains come with a weight w from the fading's own proposal (fading.h), or from
 * the mixture of error events (event-mixture.h). The first knows how deep the ports must fade, but hardly
 * which must fade together. Gains cost far less than a word, so each word draws K candidates and keeps
 * one, mostly in proportion to its importance: w times the guess at the WER (score.h).
 *
 * Weight: w / (K q), where q is the probability with which that candidate was kept. */
#pragma once

#include "coding/link/plan.h"
#include "coding/link/spec.h"

typedef struct FasGainProposal FasGainProposal;

/* For a spec with the scheme and the passes that are really used. */
FasGainProposal *fas_gain_proposal_new (const FasLinkSpec *spec, FasCpu cpu);
void fas_gain_proposal_free (FasGainProposal *proposal);

/* Chooses the proposal from the spec alone. It may be called again while there are no weights. Stops early if
 * cancelled. */
void fas_gain_proposal_fit (FasGainProposal *proposal, FasSampling sampling, GCancellable *cancellable);

/* Whether errors are rare enough for weights, or weights were asked for. */
gboolean fas_gain_proposal_is_weighted (const FasGainProposal *proposal);

/* Whether the noise should then be shifted too: see noise-proposal.h. */
gboolean fas_gain_proposal_needs_shifted_noise (const FasGainProposal *proposal);

gsize fas_gain_proposal_scratch_size (const FasGainProposal *proposal);

/* Writes amplitudes[ports] in the link's order, for noise of variance 1 on each axis, and
 * weights[FAS_GROUP_WORDS]. FALSE if cancelled. */
gboolean fas_gain_proposal_draw (const FasGainProposal *proposal, guint64 group, void *scratch,
                                 FasReal *amplitudes, double *weights, GCancellable *cancellable);
