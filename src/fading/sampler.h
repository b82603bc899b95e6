/* Runs trials of a reception, under the true law or under a proposal. */
#pragma once

#include "fading/plan.h"
#include "montecarlo/random.h"

/* Pilot runs take their trials from here up, so that they share none with the count. */
#define FAS_PILOT_TRIALS (G_GUINT64_CONSTANT (1) << 63)

/* Stands for the logarithm of a weight of 0, and its negative for a ceiling that is none. */
#define FAS_NEVER (-1e30F)

/* Above this, FAS_SAMPLING_AUTO keeps to the true law. */
#define FAS_COMMON_PROBABILITY 1e-2

typedef struct FasLadder FasLadder;
typedef struct FasTilt FasTilt;

/* The interferers' Gaussians: of nodes that depend on no other, of the rest, and of their ageing. */
enum {
  FAS_CROWD_ROOTS,
  FAS_CROWD_BRANCHES,
  FAS_CROWD_AGEING,
  FAS_CROWD_PARTS,
};

/* At most one proposal: a ladder for selection, a tilt for combining. */
typedef struct {
  FasPlan *plan;
  FasLadder *ladder;
  FasTilt *tilt;
  float loudness[FAS_CROWD_PARTS]; /* with a proposal: each part is drawn with a variance of 1 plus this */
} FasSampler;

/* One call's trials, and where their results go. Any of the results may be NULL. */
typedef struct {
  guint64 first_trial;
  guint lanes; /* a multiple of FAS_RANDOM_LANES */

  /* The noise powers m / SNR at which each trial is judged. A proposal is for one of them. */
  const float *noises;
  guint points;

  float *rates;       /* [points][lanes]: ln (1 + SINR), or its mean over the ports when combining */
  float *gains;       /* [ports if combining, else 1][lanes]: SINR times noise, for a single point */
  guint32 *chosen;    /* [lanes]: the port, for a single point */
  float *log_weights; /* [lanes] */
  float *usage; /* [groups][2][levels][lanes]: each level's share before and after a draw, to fit a tilt */
  float *crowd_powers; /* [FAS_CROWD_PARTS][lanes]: the mean square of each part, to fit its loudness */
} FasDraws;

/* A multiple of 64. */
gsize fas_sampler_scratch_size (const FasPlan *plan);

/* `scratch` is aligned to 64 bytes. FALSE if cancelled. */
gboolean fas_sampler_draw (const FasSampler *sampler, const FasDraws *draws, void *scratch,
                           GCancellable *cancellable);

/* The same with a given set of kernels, for a complete plan. All give the same bits. */
gboolean fas_sampler_draw_on (FasCpu cpu, const FasSampler *sampler, const FasDraws *draws, void *scratch,
                              GCancellable *cancellable);

gboolean fas_sampler_is_weighted (const FasSampler *sampler);

/* Frees the proposal and lets go of the plan. */
void fas_sampler_clear (FasSampler *sampler);
