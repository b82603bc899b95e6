/* The fast path of the best port and of combining. Each vector lane runs a whole trial: every user's
 * history, the choice of a port, and what it then receives. */
#include "fading/importance/threshold-mixture.h"
#include "fading/realisation-kernel.h"

/* A port is truncated only if the first innovation has at least this amplitude in its CSI, relative to the
 * rest. */
#define LEAST_AMPLITUDE_SHARE 0.25

/* Keeps the rate of a tilt, t = (1 - u) / (u residual), finite. */
#define LEAST_RESIDUAL 1e-28

typedef struct {
  FasFloats *csi, *received; /* [ports]; `received` without the residual, which is drawn last */
} Gains;

/* Of the residual's Gaussians, only the one in the direction of the gain and the total power of the others
 * matter. */
typedef struct {
  FasFloats along, across;
} Ageing;

typedef struct {
  const FasSampler *sampler;
  const FasTrialBatch *batch;
  const FasHistory *history;
  const FasChain *first_chain; /* of the history's first innovation */
  GCancellable *cancellable;
  guint ports, users, lane;

  FasRealisation realisation;
  FasFloats *csi, *received, *offsets, *thresholds, *metrics;
  Gains own, others;
  Ageing own_ageing, others_ageing;

  FasWords decisions[3];
  guint truncations[FAS_WIDTH];
  FasFloats log_weight;
  FasFloats interferer_powers[FAS_INTERFERER_PARTS];
  guint interferer_counts[FAS_INTERFERER_PARTS];
} TrialLanes;

enum {
  DECIDE_DEFENSIVE,
  DECIDE_TRUNCATION,
  DECIDE_TIE
};

static void store (const TrialLanes *trial, void *results, guint row, FasFloats values) {
  if (results != NULL)
    memcpy ((float *)results + (gsize)row * trial->batch->lanes + trial->lane, &values, sizeof values);
}

static FasInts is_defensive (const TrialLanes *trial) {
  return fas_uniform (trial->decisions[DECIDE_DEFENSIVE]) < FAS_DEFENSIVE_SHARE;
}

static gboolean has_noisy_chain (const TrialLanes *trial) {
  return trial->first_chain == trial->sampler->plan->noisy_chain;
}

static gboolean is_compound (const TrialLanes *trial) {
  return trial->history->innovations > 1 || trial->history->noisy || has_noisy_chain (trial);
}

static FasFloats interference_factor (const TrialLanes *trial, FasFloats interference, float noise) {
  return trial->users > 1 ? 1.0F + interference / noise : fas_splat (1);
}

/* Draws a threshold from the mixture, and then the first innovation, given the others, so that no port's
 * CSI is above it. Interference at a port raises its threshold, since the ports are ranked by SINR. */
static void draw_from_mixture (TrialLanes *trial) {
  const FasThresholdMixture *mixture = trial->sampler->mixture;
  guint components = trial->realisation.components;
  gboolean compound = is_compound (trial);
  FasFloats threshold = {0};

  trial->realisation.lookahead = mixture->lookahead;

  for (guint lane = 0; lane < FAS_WIDTH; lane++) {
    trial->truncations[lane] =
        fas_threshold_mixture_pick (mixture, trial->decisions[DECIDE_TRUNCATION][lane]);
    threshold[lane] = mixture->truncations[trial->truncations[lane]].threshold;
  }
  for (guint n = 0; n < trial->ports; n++) {
    const FasPortHistory *port = &trial->history->ports[n];
    double rest = port->noise * port->noise;

    for (guint f = 1; f < trial->history->innovations; f++)
      rest += port->csi[f] * port->csi[f];

    gboolean is_truncated =
        port->csi[0] * port->csi[0] > LEAST_AMPLITUDE_SHARE * LEAST_AMPLITUDE_SHARE * rest + 1e-12;
    float scale = is_truncated ? (float)(1 / port->csi[0]) : 0;
    FasFloats own = threshold * interference_factor (trial, trial->others.csi[n], trial->batch->noises[0]) *
                    scale * scale;
    trial->thresholds[n] = is_truncated ? fas_min (own, fas_splat (-FAS_NEVER)) : fas_splat (-FAS_NEVER);
    for (guint i = n * components; compound && i < (n + 1) * components; i++)
      trial->offsets[i] = trial->csi[i] * scale;
  }
  trial->log_weight = FAS_KERNEL (fas_realisation_truncated) (&trial->realisation, trial->thresholds,
                                                              compound ? trial->offsets : NULL);
}

/* Scales up the 2m Gaussians of one of an interferer's gains. weigh_interferers() gives their weight. */
static void amplify (TrialLanes *trial, guint part, FasFloats *gaussians) {
  FasFloats deviation = fas_sqrt (fas_splat (1 + trial->sampler->extra_variance[part]));

  for (guint i = 0; i < trial->realisation.components; i++)
    gaussians[i] *= deviation;
  trial->interferer_powers[part] += fas_power (gaussians, trial->realisation.components);
  trial->interferer_counts[part] += trial->realisation.components;
}

static void weigh_interferers (TrialLanes *trial) {
  for (guint part = 0; part < FAS_INTERFERER_PARTS; part++) {
    float extra_variance = trial->sampler->extra_variance[part],
          count = (float)trial->interferer_counts[part];

    trial->log_weight += 0.5F * (count * fas_log1p (fas_splat (extra_variance)) -
                                 extra_variance / (1 + extra_variance) * trial->interferer_powers[part]);
    store (trial, trial->batch->interferer_powers, part, trial->interferer_powers[part] / MAX (count, 1));
    trial->interferer_powers[part] = fas_splat (0);
    trial->interferer_counts[part] = 0;
  }
}

static void draw_scaled_interferer (TrialLanes *trial, guint user) {
  FasRealisation *realisation = &trial->realisation;

  fas_realisation_gaussians (realisation, user * FAS_STREAMS_PER_USER, 0,
                             realisation->chain->sources * realisation->components, realisation->sources);
  for (guint index = 0; index < realisation->chain->sources; index++)
    amplify (trial,
             realisation->chain->nodes[index].terms == 0 ? FAS_INTERFERER_INDEPENDENT
                                                         : FAS_INTERFERER_DEPENDENT,
             realisation->sources + index * realisation->components);
  FAS_KERNEL (fas_realisation_finish) (realisation, 0);
}

static void draw_innovation (TrialLanes *trial, guint user, guint index) {
  const FasSampler *sampler = trial->sampler;
  float *level_shares = trial->batch->level_shares;

  trial->realisation.chain = index == 0 ? trial->first_chain : sampler->plan->chain;
  if (index > 0 || !fas_sampler_is_weighted (sampler))
    FAS_KERNEL (fas_realisation_plain) (&trial->realisation, user * FAS_STREAMS_PER_USER + index);
  else if (user > 0)
    draw_scaled_interferer (trial, user);
  else if (sampler->mixture != NULL)
    draw_from_mixture (trial);
  else
    trial->log_weight = fas_defensive_log_weight (FAS_KERNEL (fas_realisation_tilted) (
        &trial->realisation, sampler->tilt, is_defensive (trial),
        level_shares != NULL ? level_shares + trial->lane : NULL, trial->batch->lanes));
}

/* A noisy chain's values hold the pilots' noise, which is not received later. */
static void take_back_noise (TrialLanes *trial) {
  const FasChain *chain = trial->first_chain;
  gsize components = trial->realisation.components;

  for (guint index = 0; index < chain->length; index++) {
    const FasNode *node = &chain->nodes[index];

    for (gsize i = 0; node->port != FAS_NO_PORT && i < components; i++)
      trial->received[node->port * components + i] -= (float)trial->history->ports[node->port].received[0] *
                                                      node->noise *
                                                      trial->realisation.sources[index * components + i];
  }
}

/* Sums the pilots' noise and the innovations of a history. The first innovation comes last, because its
 * proposal depends on the others. */
static void draw_history (TrialLanes *trial, guint user) {
  const FasHistory *history = trial->history;
  guint components = trial->realisation.components, count = trial->ports * components;

  memset (trial->received, 0, count * sizeof (FasFloats));
  if (history->noisy) {
    fas_realisation_gaussians (&trial->realisation, user * FAS_STREAMS_PER_USER + FAS_STREAM_PILOT_NOISE, 0,
                               count, trial->csi);
    for (guint i = 0; i < count; i++)
      trial->csi[i] *= (float)(history->ports[i / components].noise * G_SQRT2 / 2);
  } else {
    memset (trial->csi, 0, count * sizeof (FasFloats));
  }
  for (guint f = history->innovations; f-- > 0 && !g_cancellable_is_cancelled (trial->cancellable);) {
    draw_innovation (trial, user, f);
    for (guint n = 0; n < trial->ports; n++) {
      float csi = (float)history->ports[n].csi[f], received = (float)history->ports[n].received[f];

      for (guint i = n * components; i < (n + 1) * components; i++) {
        trial->csi[i] += csi * trial->realisation.values[i];
        trial->received[i] += received * trial->realisation.values[i];
      }
    }
  }
  if (has_noisy_chain (trial))
    take_back_noise (trial);
}

static void add_user (TrialLanes *trial, guint user, Gains gains) {
  guint components = trial->realisation.components;

  if (is_compound (trial)) {
    draw_history (trial, user);
    for (guint n = 0; n < trial->ports; n++) {
      gains.csi[n] += fas_power (trial->csi + n * components, components);
      gains.received[n] += fas_power (trial->received + n * components, components);
    }
    return;
  }
  draw_innovation (trial, user, 0);
  for (guint n = 0; n < trial->ports; n++) {
    const FasPortHistory *port = &trial->history->ports[n];
    FasFloats gain = fas_power (trial->realisation.values + n * components, components);

    gains.csi[n] += (float)(port->csi[0] * port->csi[0]) * gain;
    gains.received[n] += (float)(port->received[0] * port->received[0]) * gain;
  }
}

/* The interferers' gains add, so they age as one gain with all their components. */
static Ageing draw_ageing (TrialLanes *trial, guint first_user, guint end_user) {
  guint components = trial->realisation.components;
  FasFloats *gaussians = trial->realisation.candidates;
  Ageing ageing = {{0}, {0}};

  for (guint user = first_user; user < end_user; user++) {
    fas_realisation_gaussians (&trial->realisation, user * FAS_STREAMS_PER_USER + FAS_STREAM_AGEING, 0,
                               components, gaussians);
    if (user > 0 && fas_sampler_is_weighted (trial->sampler))
      amplify (trial, FAS_INTERFERER_AGEING, gaussians);
    if (user == first_user) {
      ageing.along = gaussians[0];
      gaussians[0] = fas_splat (0);
    }
    ageing.across += fas_power (gaussians, components);
  }
  return ageing;
}

static FasFloats age (Ageing ageing, FasFloats specular, FasFloats residual) {
  FasFloats amplitude = fas_sqrt (specular) + fas_sqrt (0.5F * residual) * ageing.along;

  return amplitude * amplitude + 0.5F * residual * ageing.across;
}

/* Draws the chosen port's residual from a law that is tilted by exp (-t y), with t such that the mean gain
 * falls to the target, and weights the trial for it. */
static FasFloats age_toward (TrialLanes *trial, FasFloats specular, FasFloats residual,
                             FasFloats target_gain) {
  float m = (float)trial->realisation.chain->nakagami;
  FasFloats u =
      fas_max (1.0F / (1.0F + trial->sampler->mixture->steepness * residual),
               fas_shrink_to (specular, m * residual, fas_min (target_gain, fas_splat (-FAS_NEVER))));
  FasFloats used = fas_select (is_defensive (trial), fas_splat (1), u);
  FasFloats gain = age (trial->own_ageing, used * used * specular, used * residual);

  trial->log_weight +=
      fas_defensive_log_weight ((1.0F - u) / residual * (gain / u - specular) + m * fas_log (u));
  return gain;
}

static FasInts break_ties (const TrialLanes *trial, FasFloats best) {
  FasInts tied = {0}, chosen = {0};

  for (guint n = 0; n < trial->ports; n++)
    tied -= trial->metrics[n] == best;

  FasInts left =
      __builtin_convertvector(fas_uniform (trial->decisions[DECIDE_TIE]) * fas_floats (tied), FasInts);
  for (guint n = 0; n < trial->ports; n++) {
    FasInts ties = trial->metrics[n] == best;

    chosen |= ties & (left == 0) & (gint32)n;
    left += ties;
  }
  return chosen;
}

static FasInts choose (TrialLanes *trial, float noise, FasFloats *best_metric) {
  FasFloats best = fas_splat (-1);
  FasInts chosen = {0}, tied = {0};

  for (guint n = 0; n < trial->ports; n++) {
    FasFloats metric = trial->own.csi[n];

    if (trial->users > 1)
      metric /= interference_factor (trial, trial->others.csi[n], noise);
    FasInts better = metric > best;
    tied = (metric == best) | (tied & ~better);
    chosen = (better & (gint32)n) | (~better & chosen);
    best = fas_select (better, metric, best);
    trial->metrics[n] = metric;
  }
  *best_metric = best;

  if (!fas_any (tied))
    return chosen;
  fas_realisation_bits (&trial->realisation, FAS_STREAM_DECISIONS, G_N_ELEMENTS (trial->decisions),
                        trial->decisions);
  return break_ties (trial, best);
}

/* The chosen port's SINR times the noise. */
static FasFloats receive (TrialLanes *trial, float noise) {
  const FasThresholdMixture *mixture = trial->sampler->mixture;
  FasFloats best, specular = {0}, interference = {0}, residual = {0};
  FasInts chosen = choose (trial, noise, &best);

  store (trial, trial->batch->chosen, 0, (FasFloats)chosen);
  for (guint lane = 0; mixture != NULL && lane < FAS_WIDTH; lane++)
    trial->log_weight[lane] +=
        fas_threshold_mixture_log_weight (mixture, trial->truncations[lane], best[lane]);
  if (!trial->history->ages)
    return best;

  for (guint lane = 0; lane < FAS_WIDTH; lane++) {
    specular[lane] = trial->own.received[chosen[lane]][lane];
    interference[lane] = trial->others.received[chosen[lane]][lane];
    residual[lane] = (float)MAX (trial->history->ports[chosen[lane]].residual, LEAST_RESIDUAL);
  }
  FasFloats factor = interference_factor (trial, age (trial->others_ageing, interference, residual), noise);
  return (mixture != NULL ? age_toward (trial, specular, residual, mixture->target_gain * factor)
                          : age (trial->own_ageing, specular, residual)) /
         factor;
}

static void report_selection (TrialLanes *trial) {
  const FasTrialBatch *batch = trial->batch;
  FasFloats gain = {0};

  if (trial->history->ages) {
    trial->own_ageing = draw_ageing (trial, 0, 1);
    trial->others_ageing = draw_ageing (trial, 1, trial->users);
  }
  for (guint point = 0; point < batch->points; point++) {
    /* Alone, a user makes the same choice at every SNR. */
    if (point == 0 || trial->users > 1)
      gain = receive (trial, batch->noises[point]);
    if (batch->rates != NULL)
      store (trial, batch->rates, point, fas_log1p (gain / batch->noises[point]));
  }
  store (trial, batch->gains, 0, gain);
}

static void report_combining (const TrialLanes *trial) {
  const FasTrialBatch *batch = trial->batch;

  for (guint n = 0; batch->gains != NULL && n < trial->ports; n++)
    store (trial, batch->gains, n,
           trial->own.csi[n] / interference_factor (trial, trial->others.csi[n], batch->noises[0]));
  for (guint point = 0; batch->rates != NULL && point < batch->points; point++) {
    FasFloats sum = {0};

    for (guint n = 0; n < trial->ports; n++)
      sum += fas_log1p (trial->own.csi[n] / (trial->others.csi[n] + batch->noises[point]));
    store (trial, batch->rates, point, sum / (float)trial->ports);
  }
}

static gboolean run (TrialLanes *trial) {
  trial->realisation.trial = trial->batch->first_trial + trial->lane;
  trial->log_weight = fas_splat (0);
  memset (trial->own.csi, 0, (gsize)4 * trial->ports * sizeof (FasFloats));
  if (fas_sampler_is_weighted (trial->sampler))
    fas_realisation_bits (&trial->realisation, FAS_STREAM_DECISIONS, G_N_ELEMENTS (trial->decisions),
                          trial->decisions);

  /* The wanted user comes last: its proposal depends on the interference. */
  for (guint user = trial->users; user-- > 0;) {
    add_user (trial, user, user > 0 ? trial->others : trial->own);
    if (g_cancellable_is_cancelled (trial->cancellable))
      return FALSE;
  }
  if (trial->sampler->plan->reception.receiver->combining == FAS_COMBINE_BY_CODE)
    report_combining (trial);
  else
    report_selection (trial);
  if (trial->users > 1 && fas_sampler_is_weighted (trial->sampler))
    weigh_interferers (trial);
  store (trial, trial->batch->log_weights, 0, fas_max (trial->log_weight, fas_splat (FAS_NEVER)));
  return TRUE;
}

gboolean FAS_KERNEL (fas_sampler) (const FasSampler *sampler, const FasTrialBatch *batch, void *scratch,
                                   GCancellable *cancellable) {
  const FasFadingPlan *plan = sampler->plan;
  FasScratchLayout layout = fas_scratch_layout (plan->reception.channel);
  FasFloats *space = scratch, *gains = space + layout.gains;
  gsize ports = plan->chain->ports;
  TrialLanes trial = {
      .sampler = sampler,
      .batch = batch,
      .history = sampler->mixture != NULL ? plan->principal : plan->history,
      .first_chain = sampler->mixture != NULL && plan->noisy_chain != NULL ? plan->noisy_chain : plan->chain,
      .cancellable = cancellable,
      .ports = ports,
      .users = plan->reception.users,
      .realisation = {.chain = plan->chain,
                      .components = 2 * plan->chain->nakagami,
                      .seed = plan->reception.seed,
                      .sources = space,
                      .candidates = space + layout.candidates,
                      .picks = (FasWords *)(space + layout.picks),
                      .values = space + layout.realisation},
      .csi = space + layout.csi,
      .received = space + layout.received,
      .offsets = space + layout.offsets,
      .thresholds = space + layout.thresholds,
      .metrics = space + layout.metrics,
      .own = {gains, gains + ports},
      .others = {gains + 2 * ports, gains + 3 * ports},
  };

  for (; trial.lane < batch->lanes; trial.lane += FAS_WIDTH)
    if (!run (&trial))
      return FALSE;
  return TRUE;
}
