/* A proposal for the fades of many ports. An error there comes from one stretch of ports that fade together,
 * somewhere along the antenna, which bending the ports one by one does not find.
 *
 * Each part takes one light error event at one place in the cycle of ports, and multiplies the true law by
 * its Bhattacharyya factor exp(-sum_n t_n y_n), or by a root of it. The result is Gaussian again, and its
 * density over the true one is det(I + T Sigma)^m exp(-sum_n t_n y_n). */
#pragma once

#include "coding/importance/score.h"
#include "coding/link/plan.h"
#include "montecarlo/random.h"

typedef struct FasMixture FasMixture;

/* Whether this link's fades are of that kind. */
gboolean fas_mixture_applies (const FasLinkSpec *spec);

/* NULL if cancelled. */
FasMixture *fas_mixture_new (const FasChannel *channel, const FasScore *score, GCancellable *cancellable);
void fas_mixture_free (FasMixture *mixture);

gsize fas_mixture_scratch_size (const FasChannel *channel);

/* Rough nanoseconds for one draw. */
double fas_mixture_cost (const FasMixture *mixture);

/* Writes gains[ports] and weights[FAS_GROUP_WORDS] for a group of trials. FALSE if cancelled. */
gboolean fas_mixture_draw (const FasMixture *mixture, guint64 seed, guint64 group, void *scratch,
                           FasReal *gains, double *weights, GCancellable *cancellable);

/* The weights that these gains would have if the mixture had drawn them. */
void fas_mixture_weigh (const FasMixture *mixture, const FasReal *gains, double *weights);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasMixture, fas_mixture_free)
