/* Chooses the rates t_l of the tilt in tilt.h, and fits its factors a_l by the cross-entropy method. A
 * level's prior share is the probability with which it is drawn. Its posterior share is the probability
 * that it was the one, given the gain. */
#include "fading/importance/tilt.h"

#include "fading/importance/cross-entropy.h"
#include "fading/importance/interferer-scaling.h"

#include <math.h>

#define MAX_STEPS 24

/* The fit ends after this many steps whose weights needed no tempering. */
#define SETTLED_STEPS 3

/* Added to both shares of each level, so that a level which one step happened not to need does not vanish. */
#define SMOOTHING 0.05

/* The levels reach below this SNR of a port, even if equal gains would fail far above it. At a high rate one
 * port that fades into the noise spoils the sum as often as all of them fading a little. */
#define DEEPEST_SNR 3.0

#define MOST_DEFENSIVE 0.25

/* Drawn jointly, a fade is a difference of large terms, and past this rate floats would blur it. */
#define STEEPEST_JOINT_RATE 1e10

/* All children share group 0. Every other source has a group of its own, as far as there are groups. */
static void group_nodes (FasTilt *tilt, const FasChain *chain) {
  tilt->groups = 1;
  for (guint index = 0; index < chain->sources; index += 1 + chain->nodes[index].children) {
    tilt->groups = MIN (tilt->groups + 1, FAS_MAX_TILT_GROUPS);
    tilt->nodes[index].group = tilt->groups - 1;
  }
}

/* A start from which a node with no centre takes the true law half the time, and the other levels evenly. */
static void start_factors (FasTilt *tilt, const FasChain *chain) {
  guint members[FAS_MAX_TILT_GROUPS] = {0};

  for (guint index = 0; index < chain->sources; index++)
    members[tilt->nodes[index].group]++;
  for (guint index = 0; index < chain->sources; index++) {
    const FasTiltNode *node = &tilt->nodes[index];

    for (guint l = 1; l < tilt->levels; l++)
      tilt->log_factors[node->group][l] -=
          ((tilt->joint ? 0 : node->log_means[l]) + logf ((float)tilt->levels - 1)) /
          (float)members[node->group];
  }
}

static FasTilt *tilt_new (const FasFadingPlan *plan, gboolean subsets, double threshold) {
  const FasChain *chain = plan->chain;
  FasTilt *tilt = g_malloc0 (sizeof (FasTilt) + chain->sources * sizeof (FasTiltNode));
  double m = chain->nakagami;

  /* A parent must fade deeper than the threshold, the more so the more children it has. */
  double depth = log1p (3 * m * fmax (1, sqrt (chain->ports) / 2) / threshold);
  tilt->levels = (guint)CLAMP (2 + depth * sqrt (m) / 1.2, 4, FAS_MAX_TILT_LEVELS);
  for (guint l = 0; l < tilt->levels; l++) {
    tilt->rates[l] = (float)expm1 (depth * l / (tilt->levels - 1));
    for (guint index = 0; index < chain->sources; index++) {
      double deviation = chain->nodes[index].deviation;
      double u = 1 / (1 + tilt->rates[l] * 2 * deviation * deviation);

      tilt->nodes[index].shrinkages[l] = (float)u;
      tilt->nodes[index].log_means[l] = (float)(m * log (u));
    }
  }
  tilt->joint = subsets && plan->reception.channel->model->structure == FAS_STRUCTURE_FACTOR &&
                chain->sources <= FAS_MAX_JOINT_SOURCES &&
                tilt->rates[tilt->levels - 1] < STEEPEST_JOINT_RATE;
  group_nodes (tilt, chain);
  start_factors (tilt, chain);
  return tilt;
}

/* Iterative scaling: a_l is multiplied by the level's posterior share over its prior share, both averaged
 * over the trials that matter. That alone would settle on which port fades deepest, and neglect the other
 * orders. So a defensive share of each node's draws, about half a draw for the whole trial, is spread
 * evenly over the levels. */
static void update_sequential (FasTilt *tilt, guint sources, const float *level_shares,
                               const double *weights) {
  double smoothing = SMOOTHING / tilt->levels, defensive = fmin (MOST_DEFENSIVE, 0.5 / sources);

  for (guint group = 0; group < tilt->groups; group++) {
    double prior_share[FAS_MAX_TILT_LEVELS], even = 0;

    for (guint l = 0; l < tilt->levels; l++) {
      prior_share[l] = fas_cross_entropy_mean (level_shares, 2 * group * tilt->levels + l, weights);
      even += prior_share[l] / tilt->levels;
    }
    for (guint l = 0; l < tilt->levels; l++) {
      double posterior = fas_cross_entropy_mean (level_shares, (2 * group + 1) * tilt->levels + l, weights);
      double wanted = (1 - defensive) * posterior + defensive * even;

      tilt->log_factors[group][l] += (float)log ((wanted + smoothing) / (prior_share[l] + smoothing));
    }
  }
}

/* Drawn jointly, a level's prior share is a_l itself, so a_l becomes its posterior share. That alone would
 * settle on one subset of the ports, and miss the others that fail as often. So each node also keeps a
 * defensive share for the true law, and one for the mean of all the nodes. */
static void update_joint (FasTilt *tilt, const float *level_shares, const double *weights) {
  guint nodes = tilt->groups - 1;
  double defensive = fmin (MOST_DEFENSIVE, 1.0 / nodes), own[FAS_MAX_TILT_GROUPS];

  for (guint l = 0; l < tilt->levels; l++) {
    double common = (l == 0) + SMOOTHING / tilt->levels;

    for (guint group = 1; group <= nodes; group++) {
      own[group] = fas_cross_entropy_mean (level_shares, (2 * group + 1) * tilt->levels + l, weights);
      common += own[group] / nodes;
    }
    for (guint group = 1; group <= nodes; group++)
      tilt->log_factors[group][l] = (float)log ((1 - 2 * defensive) * own[group] + defensive * common);
  }
}

void fas_tilt_fit (FasSampler *sampler, gboolean subsets, float noise, FasFadeScore score, gconstpointer data,
                   void *scratch, GCancellable *cancellable) {
  FasFadingPlan *plan = sampler->plan;

  if (!fas_fading_plan_complete (plan, cancellable))
    return;

  gsize ports = plan->chain->ports;
  double threshold = fmin (fas_score_threshold (score, data, ports), DEEPEST_SNR * noise);
  FasTilt *tilt = sampler->tilt =
      tilt_new (plan, subsets, threshold * fas_fading_plan_interference_factor (plan, noise));
  gsize shares_size = (gsize)2 * tilt->groups * tilt->levels * FAS_CROSS_ENTROPY_TRIALS * sizeof (float);
  g_autofree float *level_shares = g_malloc (shares_size);
  g_autofree float *gains = g_new (float, ports *FAS_CROSS_ENTROPY_TRIALS);
  g_autofree float *one_trial = g_new (float, ports);
  float log_weights[FAS_CROSS_ENTROPY_TRIALS];
  double logs[FAS_CROSS_ENTROPY_TRIALS], weights[FAS_CROSS_ENTROPY_TRIALS];
  float powers[FAS_INTERFERER_PARTS * FAS_CROSS_ENTROPY_TRIALS];
  FasTrialBatch batch = {.lanes = FAS_CROSS_ENTROPY_TRIALS,
                         .noises = &noise,
                         .points = 1,
                         .gains = gains,
                         .log_weights = log_weights,
                         .level_shares = level_shares,
                         .interferer_powers = powers};

  for (guint step = 0, settled = 0; step < MAX_STEPS && settled < SETTLED_STEPS; step++) {
    batch.first_trial = FAS_PRE_RUN_TRIALS + step * FAS_CROSS_ENTROPY_TRIALS;
    memset (level_shares, 0, shares_size);
    if (!fas_sampler_draw (sampler, &batch, scratch, cancellable))
      return;
    for (guint i = 0; i < FAS_CROSS_ENTROPY_TRIALS; i++) {
      if (g_cancellable_is_cancelled (cancellable))
        return;
      for (gsize n = 0; n < ports; n++)
        one_trial[n] = gains[n * FAS_CROSS_ENTROPY_TRIALS + i];
      logs[i] = log_weights[i] + FAS_SCORE_POWER * fmax (score (one_trial, data), FAS_NEVER);
    }
    settled += fas_cross_entropy_weights (logs, weights);
    if (tilt->joint)
      update_joint (tilt, level_shares, weights);
    else
      update_sequential (tilt, plan->chain->sources, level_shares, weights);
    if (plan->reception.users > 1)
      fas_interferer_scaling_update (sampler, powers, weights);
  }
}
