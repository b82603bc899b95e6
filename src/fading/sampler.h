/* Runs trials of a reception, under the true law or under a proposal. */
#pragma once

#include "fading/plan.h"
#include "fading/trial-batch.h"
#include "montecarlo/random.h"

/* Pre-runs number their trials from here up, so that they share none with the real run. */
#define FAS_PRE_RUN_TRIALS (G_GUINT64_CONSTANT (1) << 63)

/* Stands for the logarithm of a weight of 0. Its negative stands for an infinite threshold. */
#define FAS_NEVER (-1e30F)

/* Above this, FAS_SAMPLING_AUTO keeps to the true law. */
#define FAS_COMMON_PROBABILITY 1e-2

typedef struct FasThresholdMixture FasThresholdMixture;
typedef struct FasTilt FasTilt;

/* The interferers' Gaussians, in three parts: of the nodes that depend on no other, of the rest, and of
 * their ageing. */
enum {
  FAS_INTERFERER_INDEPENDENT,
  FAS_INTERFERER_DEPENDENT,
  FAS_INTERFERER_AGEING,
  FAS_INTERFERER_PARTS,
};

/* At most one proposal: a threshold mixture for selection, or a tilt for combining. */
typedef struct {
  FasFadingPlan *plan;
  FasThresholdMixture *mixture;
  FasTilt *tilt;
  float extra_variance[FAS_INTERFERER_PARTS]; /* with a proposal, each part has the variance 1 plus this */
} FasSampler;

/* A multiple of 64. */
gsize fas_sampler_scratch_size (const FasFadingPlan *plan);

/* `scratch` is aligned to 64 bytes. FALSE if cancelled. */
gboolean fas_sampler_draw (const FasSampler *sampler, const FasTrialBatch *batch, void *scratch,
                           GCancellable *cancellable);

/* The same with a given set of kernels, for a complete plan with a fast path. All give the same bits. */
gboolean fas_sampler_draw_on (FasCpu cpu, const FasSampler *sampler, const FasTrialBatch *batch,
                              void *scratch, GCancellable *cancellable);

static inline gboolean fas_sampler_is_weighted (const FasSampler *sampler) {
  return sampler->mixture != NULL || sampler->tilt != NULL;
}

/* Frees the proposal and drops the reference to the plan. */
void fas_sampler_clear (FasSampler *sampler);
