/* The proposal of the bound's importance sampler, for one SNR: a mixture of exponential tilts of the fading,
 * with one component for each likely error event k, and one that is not tilted.
 *
 *   D(h) = sum_k D_k(h),   D_k(h) = exp(offset_k - s_k sum_n w_kn h_n).
 *
 * The proposal's density is that of the fading times D(h) / E[D]. To draw from it, take component k with the
 * probability E[D_k] / E[D], and draw from its tilt (events/event-tilt.h). The draw's weight is E[D] / D(h).
 * That is right whichever events were listed: a missing one only adds variance. */
#pragma once

#include "bounds/union/faded.h"

typedef struct FasProposal FasProposal;

/* What `faded` points to must outlive it. */
FasProposal *fas_proposal_new (const FasFadedUnion *faded);
void fas_proposal_free (FasProposal *proposal);

FasDrawShape fas_proposal_shape (const FasProposal *proposal);

/* Builds the mixture for the SNR of this index on the grid, and returns log E[D]. NAN if cancelled. */
double fas_proposal_build (FasProposal *proposal, int index, GCancellable *cancellable);

/* The cost of one draw from the mixture last built, in the units of FasFadedUnion.work. */
double fas_proposal_work (const FasProposal *proposal);

typedef struct {
  FasLanes gains[FAS_MIXTURE_LANES / FAS_PASS_LANES][FAS_MAX_BOUND_PORTS];
  double log_mixture[FAS_MIXTURE_LANES]; /* log D */
  double distance[FAS_MIXTURE_LANES]; /* sum_n w_n h_n of the event that it is tilted toward, or infinity */
} FasGainDraws;

/* Makes FAS_MIXTURE_LANES draws, from number `first` on, of a run of `count`. The run is stratified: each
 * component gets its share of the draws, in turn. So a run must go in order from 0. It takes
 * normals[count][sources][columns]. */
void fas_proposal_draw (FasProposal *proposal, const float *normals, guint first, guint count,
                        FasGainDraws *draws);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasProposal, fas_proposal_free)
