/* The law from which the fades of one SNR are drawn: a mixture of tilts toward the likely events.
 *
 * Component k has the value D_k(h) = exp(offset_k - s_k sum_n w_kn h_n). With D their sum, the mixture is the
 * fading weighted by D(h) / E[D]. So E[G] = E[D] times the mixture's mean of G / D, for any function G of the
 * gains and whichever events were listed. D is made to resemble the bound, so that the ratio varies little.
 */
#pragma once

#include "bounds/union/faded.h"

typedef struct FasProposal FasProposal;

/* What `faded` points to must outlive it. */
FasProposal *fas_proposal_new (const FasFadedUnion *faded);
void fas_proposal_free (FasProposal *proposal);

FasDrawShape fas_proposal_shape (const FasProposal *proposal);

/* Builds the mixture for one SNR, and returns log E[D]. NAN if cancelled. */
double fas_proposal_aim (FasProposal *proposal, int place, GCancellable *cancellable);

/* The cost of one draw from the mixture in hand, in the units of FasFadedUnion.work. */
double fas_proposal_work (const FasProposal *proposal);

typedef struct {
  FasLanes gains[FAS_MIXTURE_LANES / FAS_PASS_LANES][FAS_MAX_BOUND_PORTS];
  double log_density[FAS_MIXTURE_LANES]; /* log D */
  double distance[FAS_MIXTURE_LANES]; /* sum_n w_n h_n of the event that it is tilted toward, or infinity */
} FasDraws;

/* Makes the draws from `first` on, of a run of `count` in which each component has its share. A run goes in
 * order from 0. It takes normals[count][sources][columns]. */
void fas_proposal_draw (FasProposal *proposal, const float *normals, guint first, guint count,
                        FasDraws *draws);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasProposal, fas_proposal_free)
