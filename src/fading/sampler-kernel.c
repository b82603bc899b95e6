/* A whole trial in each lane: every user's history, the choice of a port, and what it then receives. */
#include "fading/field-kernel.h"
#include "fading/importance/threshold-mixture.h"

/* A port is bent only if the first field holds this share of the amplitude that it sees. */
#define LEAST_LEVERAGE 0.25

/* Keeps a rate t = (1 - u) / (u spread) finite. */
#define LEAST_SPREAD 1e-28

typedef struct {
  FasFloats *seen, *later; /* [ports]; `later` without the part that is still to be drawn */
} Gains;

/* Of Gaussians that age a gain, only the one along it and the power of the others matter. */
typedef struct {
  FasFloats along, across;
} Ageing;

typedef struct {
  const FasSampler *sampler;
  const FasDraws *draws;
  const FasHistory *history;
  const FasChain *first_chain; /* of the history's first field */
  GCancellable *cancellable;
  guint ports, users, lane;

  FasField field;
  FasFloats *seen, *later, *offsets, *ceilings, *metrics;
  Gains own, others;
  Ageing own_ageing, others_ageing;

  FasWords decisions[3];
  guint rungs[FAS_WIDTH];
  FasFloats log_weight;
  FasFloats crowd_powers[FAS_CROWD_PARTS];
  guint crowd_counts[FAS_CROWD_PARTS];
} Trial;

enum {
  DECIDE_DEFENSIVE,
  DECIDE_RUNG,
  DECIDE_TIE
};

static void store (const Trial *trial, void *results, guint row, FasFloats values) {
  if (results != NULL)
    memcpy ((float *)results + (gsize)row * trial->draws->lanes + trial->lane, &values, sizeof values);
}

static FasInts is_defensive (const Trial *trial) {
  return fas_uniform (trial->decisions[DECIDE_DEFENSIVE]) < FAS_DEFENSIVE_SHARE;
}

static gboolean has_noisy_chain (const Trial *trial) {
  return trial->first_chain == trial->sampler->plan->noisy_chain;
}

static gboolean is_compound (const Trial *trial) {
  return trial->history->fields > 1 || trial->history->noisy || has_noisy_chain (trial);
}

static FasFloats crowding (const Trial *trial, FasFloats interference, float noise) {
  return trial->users > 1 ? 1.0F + interference / noise : fas_splat (1);
}

/* The first field, given the others, so that no port seems better than the rung that the lane has drawn. */
static void draw_under_ladder (Trial *trial) {
  const FasLadder *ladder = trial->sampler->ladder;
  guint components = trial->field.components;
  gboolean compound = is_compound (trial);
  FasFloats ceiling = {0};

  trial->field.guidance = ladder->guidance;

  for (guint lane = 0; lane < FAS_WIDTH; lane++) {
    trial->rungs[lane] = fas_ladder_pick (ladder, trial->decisions[DECIDE_RUNG][lane]);
    ceiling[lane] = ladder->rungs[trial->rungs[lane]].ceiling;
  }
  for (guint n = 0; n < trial->ports; n++) {
    const FasPortHistory *port = &trial->history->ports[n];
    double rest = port->noise * port->noise;

    for (guint f = 1; f < trial->history->fields; f++)
      rest += port->seen[f] * port->seen[f];

    gboolean bends = port->seen[0] * port->seen[0] > LEAST_LEVERAGE * LEAST_LEVERAGE * rest + 1e-12;
    float scale = bends ? (float)(1 / port->seen[0]) : 0;
    FasFloats own =
        ceiling * crowding (trial, trial->others.seen[n], trial->draws->noises[0]) * scale * scale;
    trial->ceilings[n] = bends ? fas_min (own, fas_splat (-FAS_NEVER)) : fas_splat (-FAS_NEVER);
    for (guint i = n * components; compound && i < (n + 1) * components; i++)
      trial->offsets[i] = trial->seen[i] * scale;
  }
  trial->log_weight =
      FAS_KERNEL (fas_field_under) (&trial->field, trial->ceilings, compound ? trial->offsets : NULL);
}

/* Widens one gain's worth of an interferer's Gaussians. weigh_crowd() accounts for it. */
static void amplify (Trial *trial, guint part, FasFloats *gaussians) {
  FasFloats deviation = fas_sqrt (fas_splat (1 + trial->sampler->loudness[part]));

  for (guint i = 0; i < trial->field.components; i++)
    gaussians[i] *= deviation;
  trial->crowd_powers[part] += fas_power (gaussians, trial->field.components);
  trial->crowd_counts[part] += trial->field.components;
}

static void weigh_crowd (Trial *trial) {
  for (guint part = 0; part < FAS_CROWD_PARTS; part++) {
    float loudness = trial->sampler->loudness[part], count = (float)trial->crowd_counts[part];

    trial->log_weight += 0.5F * (count * fas_log1p (fas_splat (loudness)) -
                                 loudness / (1 + loudness) * trial->crowd_powers[part]);
    store (trial, trial->draws->crowd_powers, part, trial->crowd_powers[part] / MAX (count, 1));
    trial->crowd_powers[part] = fas_splat (0);
    trial->crowd_counts[part] = 0;
  }
}

static void draw_loud_interferer (Trial *trial, guint user) {
  FasField *field = &trial->field;

  fas_field_gaussians (field, user * FAS_STREAMS_PER_USER, 0, field->chain->sources * field->components,
                       field->sources);
  for (guint index = 0; index < field->chain->sources; index++)
    amplify (trial, field->chain->nodes[index].terms == 0 ? FAS_CROWD_ROOTS : FAS_CROWD_BRANCHES,
             field->sources + index * field->components);
  FAS_KERNEL (fas_field_finish) (field, 0);
}

static void draw_field (Trial *trial, guint user, guint index) {
  const FasSampler *sampler = trial->sampler;
  float *usage = trial->draws->usage;

  trial->field.chain = index == 0 ? trial->first_chain : sampler->plan->chain;
  if (index > 0 || !fas_sampler_is_weighted (sampler))
    FAS_KERNEL (fas_field_plain) (&trial->field, user * FAS_STREAMS_PER_USER + index);
  else if (user > 0)
    draw_loud_interferer (trial, user);
  else if (sampler->ladder != NULL)
    draw_under_ladder (trial);
  else
    trial->log_weight = fas_defend (
        FAS_KERNEL (fas_field_tilted) (&trial->field, sampler->tilt, is_defensive (trial),
                                       usage != NULL ? usage + trial->lane : NULL, trial->draws->lanes));
}

/* A noisy chain's values hold the pilots' noise, which is not received later. */
static void take_back_noise (Trial *trial) {
  const FasChain *chain = trial->first_chain;
  gsize components = trial->field.components;

  for (guint index = 0; index < chain->length; index++) {
    const FasNode *node = &chain->nodes[index];

    for (gsize i = 0; node->port != FAS_NO_PORT && i < components; i++)
      trial->later[node->port * components + i] -= (float)trial->history->ports[node->port].later[0] *
                                                   node->noise * trial->field.sources[index * components + i];
  }
}

/* Sums the pilots' noise and the fields of a history, with the first field last. */
static void draw_history (Trial *trial, guint user) {
  const FasHistory *history = trial->history;
  guint components = trial->field.components, count = trial->ports * components;

  memset (trial->later, 0, count * sizeof (FasFloats));
  if (history->noisy) {
    fas_field_gaussians (&trial->field, user * FAS_STREAMS_PER_USER + FAS_STREAM_PILOT_NOISE, 0, count,
                         trial->seen);
    for (guint i = 0; i < count; i++)
      trial->seen[i] *= (float)(history->ports[i / components].noise * G_SQRT2 / 2);
  } else {
    memset (trial->seen, 0, count * sizeof (FasFloats));
  }
  for (guint f = history->fields; f-- > 0 && !g_cancellable_is_cancelled (trial->cancellable);) {
    draw_field (trial, user, f);
    for (guint n = 0; n < trial->ports; n++) {
      float seen = (float)history->ports[n].seen[f], later = (float)history->ports[n].later[f];

      for (guint i = n * components; i < (n + 1) * components; i++) {
        trial->seen[i] += seen * trial->field.values[i];
        trial->later[i] += later * trial->field.values[i];
      }
    }
  }
  if (has_noisy_chain (trial))
    take_back_noise (trial);
}

static void add_user (Trial *trial, guint user, Gains gains) {
  guint components = trial->field.components;

  if (is_compound (trial)) {
    draw_history (trial, user);
    for (guint n = 0; n < trial->ports; n++) {
      gains.seen[n] += fas_power (trial->seen + n * components, components);
      gains.later[n] += fas_power (trial->later + n * components, components);
    }
    return;
  }
  draw_field (trial, user, 0);
  for (guint n = 0; n < trial->ports; n++) {
    const FasPortHistory *port = &trial->history->ports[n];
    FasFloats gain = fas_power (trial->field.values + n * components, components);

    gains.seen[n] += (float)(port->seen[0] * port->seen[0]) * gain;
    gains.later[n] += (float)(port->later[0] * port->later[0]) * gain;
  }
}

/* The interferers' gains add, so they age as one gain with all their components. */
static Ageing draw_ageing (Trial *trial, guint first_user, guint end_user) {
  guint components = trial->field.components;
  FasFloats *gaussians = trial->field.candidates;
  Ageing ageing = {{0}, {0}};

  for (guint user = first_user; user < end_user; user++) {
    fas_field_gaussians (&trial->field, user * FAS_STREAMS_PER_USER + FAS_STREAM_AGEING, 0, components,
                         gaussians);
    if (user > 0 && fas_sampler_is_weighted (trial->sampler))
      amplify (trial, FAS_CROWD_AGEING, gaussians);
    if (user == first_user) {
      ageing.along = gaussians[0];
      gaussians[0] = fas_splat (0);
    }
    ageing.across += fas_power (gaussians, components);
  }
  return ageing;
}

static FasFloats age (Ageing ageing, FasFloats steady, FasFloats spread) {
  FasFloats amplitude = fas_sqrt (steady) + fas_sqrt (0.5F * spread) * ageing.along;

  return amplitude * amplitude + 0.5F * spread * ageing.across;
}

/* Ages the chosen port toward a gain of `goal`, and weights the trial for it. */
static FasFloats age_toward (Trial *trial, FasFloats steady, FasFloats spread, FasFloats goal) {
  float m = (float)trial->field.chain->nakagami;
  FasFloats u = fas_max (1.0F / (1.0F + trial->sampler->ladder->steepness * spread),
                         fas_shrink_to (steady, m * spread, fas_min (goal, fas_splat (-FAS_NEVER))));
  FasFloats used = fas_select (is_defensive (trial), fas_splat (1), u);
  FasFloats gain = age (trial->own_ageing, used * used * steady, used * spread);

  trial->log_weight += fas_defend ((1.0F - u) / spread * (gain / u - steady) + m * fas_log (u));
  return gain;
}

static FasInts break_ties (const Trial *trial, FasFloats best) {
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

static FasInts choose (Trial *trial, float noise, FasFloats *best_metric) {
  FasFloats best = fas_splat (-1);
  FasInts chosen = {0}, tied = {0};

  for (guint n = 0; n < trial->ports; n++) {
    FasFloats metric = trial->own.seen[n];

    if (trial->users > 1)
      metric /= crowding (trial, trial->others.seen[n], noise);
    FasInts better = metric > best;
    tied = (metric == best) | (tied & ~better);
    chosen = (better & (gint32)n) | (~better & chosen);
    best = fas_select (better, metric, best);
    trial->metrics[n] = metric;
  }
  *best_metric = best;

  if (!fas_any (tied))
    return chosen;
  fas_field_bits (&trial->field, FAS_STREAM_DECISIONS, G_N_ELEMENTS (trial->decisions), trial->decisions);
  return break_ties (trial, best);
}

/* The chosen port's SINR times the noise. */
static FasFloats receive (Trial *trial, float noise) {
  const FasLadder *ladder = trial->sampler->ladder;
  FasFloats best, steady = {0}, interference = {0}, spread = {0};
  FasInts chosen = choose (trial, noise, &best);

  store (trial, trial->draws->chosen, 0, (FasFloats)chosen);
  for (guint lane = 0; ladder != NULL && lane < FAS_WIDTH; lane++)
    trial->log_weight[lane] += fas_ladder_log_weight (ladder, trial->rungs[lane], best[lane]);
  if (!trial->history->ages)
    return best;

  for (guint lane = 0; lane < FAS_WIDTH; lane++) {
    steady[lane] = trial->own.later[chosen[lane]][lane];
    interference[lane] = trial->others.later[chosen[lane]][lane];
    spread[lane] = (float)MAX (trial->history->ports[chosen[lane]].spread, LEAST_SPREAD);
  }
  FasFloats crowd = crowding (trial, age (trial->others_ageing, interference, spread), noise);
  return (ladder != NULL ? age_toward (trial, steady, spread, ladder->goal * crowd)
                         : age (trial->own_ageing, steady, spread)) /
         crowd;
}

static void report_selection (Trial *trial) {
  const FasDraws *draws = trial->draws;
  FasFloats gain = {0};

  if (trial->history->ages) {
    trial->own_ageing = draw_ageing (trial, 0, 1);
    trial->others_ageing = draw_ageing (trial, 1, trial->users);
  }
  for (guint point = 0; point < draws->points; point++) {
    /* Alone, a user makes the same choice at every SNR. */
    if (point == 0 || trial->users > 1)
      gain = receive (trial, draws->noises[point]);
    if (draws->rates != NULL)
      store (trial, draws->rates, point, fas_log1p (gain / draws->noises[point]));
  }
  store (trial, draws->gains, 0, gain);
}

static void report_combining (const Trial *trial) {
  const FasDraws *draws = trial->draws;

  for (guint n = 0; draws->gains != NULL && n < trial->ports; n++)
    store (trial, draws->gains, n,
           trial->own.seen[n] / crowding (trial, trial->others.seen[n], draws->noises[0]));
  for (guint point = 0; draws->rates != NULL && point < draws->points; point++) {
    FasFloats sum = {0};

    for (guint n = 0; n < trial->ports; n++)
      sum += fas_log1p (trial->own.seen[n] / (trial->others.seen[n] + draws->noises[point]));
    store (trial, draws->rates, point, sum / (float)trial->ports);
  }
}

static gboolean run (Trial *trial) {
  trial->field.trial = trial->draws->first_trial + trial->lane;
  trial->log_weight = fas_splat (0);
  memset (trial->own.seen, 0, (gsize)4 * trial->ports * sizeof (FasFloats));
  if (fas_sampler_is_weighted (trial->sampler))
    fas_field_bits (&trial->field, FAS_STREAM_DECISIONS, G_N_ELEMENTS (trial->decisions), trial->decisions);

  /* The user last: a proposal bends its channel according to the interference. */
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
    weigh_crowd (trial);
  store (trial, trial->draws->log_weights, 0, fas_max (trial->log_weight, fas_splat (FAS_NEVER)));
  return TRUE;
}

gboolean FAS_KERNEL (fas_sampler) (const FasSampler *sampler, const FasDraws *draws, void *scratch,
                                   GCancellable *cancellable) {
  const FasPlan *plan = sampler->plan;
  FasScratchLayout layout = fas_scratch_layout (plan->reception.channel);
  FasFloats *space = scratch, *gains = space + layout.gains;
  gsize ports = plan->chain->ports;
  Trial trial = {
      .sampler = sampler,
      .draws = draws,
      .history = sampler->ladder != NULL ? plan->focus : plan->history,
      .first_chain = sampler->ladder != NULL && plan->noisy_chain != NULL ? plan->noisy_chain : plan->chain,
      .cancellable = cancellable,
      .ports = ports,
      .users = plan->reception.users,
      .field = {.chain = plan->chain,
                .components = 2 * plan->chain->nakagami,
                .seed = plan->reception.seed,
                .sources = space,
                .candidates = space + layout.candidates,
                .picks = (FasWords *)(space + layout.picks),
                .values = space + layout.field},
      .seen = space + layout.seen,
      .later = space + layout.later,
      .offsets = space + layout.offsets,
      .ceilings = space + layout.ceilings,
      .metrics = space + layout.metrics,
      .own = {gains, gains + ports},
      .others = {gains + 2 * ports, gains + 3 * ports},
  };

  for (; trial.lane < draws->lanes; trial.lane += FAS_WIDTH)
    if (!run (&trial))
      return FALSE;
  return TRUE;
}
