/* The proposal for port selection. A trial draws a rung of a ladder of ceilings, then a channel in which no
 * port seems better than that ceiling, and lastly ages the chosen port toward a fade.
 *
 * With rung i drawn with probability p_i, and P_i an estimate of the probability of lying under it, a channel
 * whose best port is y, drawn with weight W, counts W / (P_i sum_{ceiling j > y} p_j / P_j). That is unbiased
 * whatever the P_i are, and nearly constant if they are good. */
#pragma once

#include "fading/sampler.h"

typedef struct {
  float ceiling;
  float log_below; /* ln P_i */
  float log_cover; /* ln sum_{j >= i} p_j / P_j */
  guint32 last;    /* random words up to this one pick this rung or a lower one */
} FasRung;

/* Free with g_free(). */
struct FasLadder {
  float goal;      /* the gain toward which the chosen port ages */
  float steepness; /* the most t by which that ageing is tilted, as exp (-t y) */
  float guidance;  /* 1 if a hub heeds its leaves' ceilings in full, less if it is left stronger */
  guint count;
  FasRung rungs[]; /* rising */
};

/* Receiving a gain y matters in proportion to min (1, exp (-steepness (y - gain))). An outage is infinitely
 * steep. */
typedef struct {
  double gain, steepness;
} FasFadeTarget;

/* NULL if cancelled. */
FasLadder *fas_ladder_fit (FasPlan *plan, float noise, FasFadeTarget target, void *scratch,
                           GCancellable *cancellable);

guint fas_ladder_pick (const FasLadder *ladder, guint32 word);

/* What to add to ln W. FAS_NEVER if the best port is above the rung. */
float fas_ladder_log_weight (const FasLadder *ladder, guint rung, float best);
