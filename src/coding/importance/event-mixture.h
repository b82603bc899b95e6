/* Importance sampling of the gains of many ports, by a mixture of exponential tilts. An error there comes
 * from one stretch of ports that fade together, anywhere along the antenna, which tilting the ports one by
 * one does not find.
 *
 * Proposal: each part of the mixture takes one error event of low weight, at one place in the cycle of
 * ports, and multiplies the true density by its Bhattacharyya factor exp(-sum_n t_n y_n), or by a root of
 * it. The result is Gaussian again. A small share of the draws keeps the true law.
 *
 * Weight: one over the sum, over the parts, of share * det(I + T Sigma)^m exp(-sum_n t_n y_n), with T =
 * diag(t_n) and Sigma the ports' covariance. */
#pragma once

#include "coding/importance/score.h"
#include "coding/link/plan.h"
#include "montecarlo/random.h"

typedef struct FasEventMixture FasEventMixture;

/* Whether this link has enough ports for the mixture to be the better proposal. */
gboolean fas_event_mixture_applies (const FasLinkSpec *spec);

/* NULL if cancelled. */
FasEventMixture *fas_event_mixture_new (const FasChannel *channel, const FasScore *score,
                                        GCancellable *cancellable);
void fas_event_mixture_free (FasEventMixture *mixture);

gsize fas_event_mixture_scratch_size (const FasChannel *channel);

/* Rough nanoseconds for one draw. */
double fas_event_mixture_cost (const FasEventMixture *mixture);

/* Writes gains[ports] and weights[FAS_GROUP_WORDS] for a group of trials. FALSE if cancelled. */
gboolean fas_event_mixture_draw (const FasEventMixture *mixture, guint64 seed, guint64 group, void *scratch,
                                 FasReal *gains, double *weights, GCancellable *cancellable);

/* The weights that these gains would have if the mixture had drawn them. */
void fas_event_mixture_weigh (const FasEventMixture *mixture, const FasReal *gains, double *weights);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEventMixture, fas_event_mixture_free)
