#include "fading/importance/tilt.h"

#include "fading/importance/cross-entropy.h"
#include "fading/importance/interferer-scaling.h"

#include <math.h>

#define MAX_ROUNDS 24

/* The fit ends after this many rounds that needed no flattening. */
#define SETTLED_ROUNDS 3

/* Added to both counts of each level, so that a level which a round happened not to need does not vanish. */
#define PRIOR_USAGE 0.05

/* The levels reach below this SNR of a port, even if equal gains would fail far above it. At a high rate one
 * port that fades into the noise spoils the sum as often as all of them fading a little. */
#define DEEPEST_SNR 3.0

#define MOST_HEDGE 0.25

/* Drawn jointly, a fade is a difference of large terms, and past this rate floats would blur it. */
#define STEEPEST_JOINT_RATE 1e10

/* Leaves share group 0. Every other source has its own, as far as there are groups. */
static void group_nodes (FasTilt *tilt, const FasChain *chain) {
  tilt->groups = 1;
  for (guint index = 0; index < chain->sources; index += 1 + chain->nodes[index].leaves) {
    tilt->groups = MIN (tilt->groups + 1, FAS_MAX_TILT_GROUPS);
    tilt->nodes[index].group = tilt->groups - 1;
  }
}

/* A start from which a node with no centre takes the true law half the time, and the other levels evenly. */
static void spread_factors (FasTilt *tilt, const FasChain *chain) {
  guint members[FAS_MAX_TILT_GROUPS] = {0};

  for (guint index = 0; index < chain->sources; index++)
    members[tilt->nodes[index].group]++;
  for (guint index = 0; index < chain->sources; index++) {
    const FasTiltNode *node = &tilt->nodes[index];

    for (guint l = 1; l < tilt->levels; l++)
      tilt->log_factors[node->group][l] -=
          ((tilt->joint ? 0 : node->log_volumes[l]) + logf ((float)tilt->levels - 1)) /
          (float)members[node->group];
  }
}

static FasTilt *tilt_new (const FasPlan *plan, gboolean subsets, double threshold) {
  const FasChain *chain = plan->chain;
  FasTilt *tilt = g_malloc0 (sizeof (FasTilt) + chain->sources * sizeof (FasTiltNode));
  double m = chain->nakagami;

  /* A hub must fade deeper than the threshold, the more so the more ports it has to take along. */
  double depth = log1p (3 * m * fmax (1, sqrt (chain->ports) / 2) / threshold);
  tilt->levels = (guint)CLAMP (2 + depth * sqrt (m) / 1.2, 4, FAS_MAX_TILT_LEVELS);
  for (guint l = 0; l < tilt->levels; l++) {
    tilt->rates[l] = (float)expm1 (depth * l / (tilt->levels - 1));
    for (guint index = 0; index < chain->sources; index++) {
      double deviation = chain->nodes[index].deviation;
      double u = 1 / (1 + tilt->rates[l] * 2 * deviation * deviation);

      tilt->nodes[index].shrinkages[l] = (float)u;
      tilt->nodes[index].log_volumes[l] = (float)(m * log (u));
    }
  }
  tilt->joint = subsets && plan->reception.channel->model->structure == FAS_STRUCTURE_FACTOR &&
                chain->sources <= FAS_MAX_JOINT_SOURCES &&
                tilt->rates[tilt->levels - 1] < STEEPEST_JOINT_RATE;
  group_nodes (tilt, chain);
  spread_factors (tilt, chain);
  return tilt;
}

/* Iterative scaling: a level grows by how much more it explains the trials that matter than it was offered.
 * Left at that, a fit settles on which port fades deepest and starves the other orders. So a share of each
 * node's draws, which costs a trial about half a draw in all, is spread evenly over the levels. */
static void rescale (FasTilt *tilt, guint sources, const float *usage, const double *weights) {
  double prior = PRIOR_USAGE / tilt->levels, hedge = fmin (MOST_HEDGE, 0.5 / sources);

  for (guint group = 0; group < tilt->groups; group++) {
    double offered[FAS_MAX_TILT_LEVELS], even = 0;

    for (guint l = 0; l < tilt->levels; l++) {
      offered[l] = fas_round_mean (usage, 2 * group * tilt->levels + l, weights);
      even += offered[l] / tilt->levels;
    }
    for (guint l = 0; l < tilt->levels; l++) {
      double explained = fas_round_mean (usage, (2 * group + 1) * tilt->levels + l, weights);
      double wanted = (1 - hedge) * explained + hedge * even;

      tilt->log_factors[group][l] += (float)log ((wanted + prior) / (offered[l] + prior));
    }
  }
}

/* Drawn jointly, a level is offered with probability a_l, so that becomes the share that it explains. Left at
 * that, a fit settles on one subset of the ports and misses the others that fail as often. So each node also
 * keeps some of the true law, and some of what all the nodes do. */
static void reshare (FasTilt *tilt, const float *usage, const double *weights) {
  guint nodes = tilt->groups - 1;
  double hedge = fmin (MOST_HEDGE, 1.0 / nodes), own[FAS_MAX_TILT_GROUPS];

  for (guint l = 0; l < tilt->levels; l++) {
    double common = (l == 0) + PRIOR_USAGE / tilt->levels;

    for (guint group = 1; group <= nodes; group++) {
      own[group] = fas_round_mean (usage, (2 * group + 1) * tilt->levels + l, weights);
      common += own[group] / nodes;
    }
    for (guint group = 1; group <= nodes; group++)
      tilt->log_factors[group][l] = (float)log ((1 - 2 * hedge) * own[group] + hedge * common);
  }
}

void fas_tilt_fit (FasSampler *sampler, gboolean subsets, float noise, FasFadeScore score, gconstpointer data,
                   void *scratch, GCancellable *cancellable) {
  FasPlan *plan = sampler->plan;

  if (!fas_plan_complete (plan, cancellable))
    return;

  gsize ports = plan->chain->ports;
  double threshold = fmin (fas_score_threshold (score, data, ports), DEEPEST_SNR * noise);
  FasTilt *tilt = sampler->tilt = tilt_new (plan, subsets, threshold * fas_plan_crowding (plan, noise));
  gsize usage_size = (gsize)2 * tilt->groups * tilt->levels * FAS_ROUND_TRIALS * sizeof (float);
  g_autofree float *usage = g_malloc (usage_size);
  g_autofree float *gains = g_new (float, ports *FAS_ROUND_TRIALS);
  g_autofree float *one_trial = g_new (float, ports);
  float log_weights[FAS_ROUND_TRIALS];
  double logs[FAS_ROUND_TRIALS], weights[FAS_ROUND_TRIALS];
  float powers[FAS_CROWD_PARTS * FAS_ROUND_TRIALS];
  FasDraws draws = {.lanes = FAS_ROUND_TRIALS,
                    .noises = &noise,
                    .points = 1,
                    .gains = gains,
                    .log_weights = log_weights,
                    .usage = usage,
                    .crowd_powers = powers};

  for (guint round = 0, settled = 0; round < MAX_ROUNDS && settled < SETTLED_ROUNDS; round++) {
    draws.first_trial = FAS_PILOT_TRIALS + round * FAS_ROUND_TRIALS;
    memset (usage, 0, usage_size);
    if (!fas_sampler_draw (sampler, &draws, scratch, cancellable))
      return;
    for (guint i = 0; i < FAS_ROUND_TRIALS; i++) {
      if (g_cancellable_is_cancelled (cancellable))
        return;
      for (gsize n = 0; n < ports; n++)
        one_trial[n] = gains[n * FAS_ROUND_TRIALS + i];
      logs[i] = log_weights[i] + FAS_SCORE_POWER * fmax (score (one_trial, data), FAS_NEVER);
    }
    settled += fas_round_weights (logs, weights);
    if (tilt->joint)
      reshare (tilt, usage, weights);
    else
      rescale (tilt, plan->chain->sources, usage, weights);
    if (plan->reception.users > 1)
      fas_crowd_rescale (sampler, powers, weights);
  }
}
