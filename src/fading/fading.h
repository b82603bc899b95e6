/* The gains that a single user receives in each trial, for a simulation that does more with them than compare
 * them with a threshold. They come from drawn Gaussians, never from the formulas that they check. */
#pragma once

#include "fading/importance/fade-score.h"
#include "fading/reception.h"
#include "montecarlo/experiment.h"
#include "montecarlo/random.h"

typedef struct FasFading FasFading;

/* Draws from the true law until a proposal is fitted. */
FasFading *fas_fading_new (const FasReception *reception);
void fas_fading_free (FasFading *fading);

/* Gains in one trial: one if the receiver selects, otherwise one for each port in use. */
guint fas_fading_gains (const FasFading *fading);

/* Fits a proposal that draws the gains with a high score more often, from the parameters and the seed
 * alone. The true law stays if there is no fast path, or under FAS_SAMPLING_AUTO if the score says that
 * errors are common. Takes a few ms: call it once, from an experiment's prepare(). Stops early if
 * cancelled. */
void fas_fading_fit_proposal (FasFading *fading, FasSampling sampling, FasFadeScore score, gconstpointer data,
                              GCancellable *cancellable);

/* FAS_TALLY_WEIGHTED if it draws from a proposal, otherwise FAS_TALLY_COUNTED. */
FasTallyKind fas_fading_tally_kind (const FasFading *fading);

/* A multiple of 64, and the same with and without a proposal. */
gsize fas_fading_scratch_size (const FasFading *fading);

/* Draws trial first_trial + lane in each of `lanes`, a multiple of FAS_RANDOM_LANES. Writes
 * gains[fas_fading_gains()][lanes], each y of mean m, and weights[lanes], which are 1 under the true law.
 * A trial of weight 0 adds nothing to an estimate, and its gains mean nothing: skip it.
 * `scratch` is aligned to 64 bytes. Any number of threads may draw at once. FALSE if cancelled. */
gboolean fas_fading_draw (const FasFading *fading, guint64 first_trial, guint lanes, void *scratch,
                          float *gains, double *weights, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasFading, fas_fading_free)
