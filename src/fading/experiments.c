/* Turns simulated trials into tallies of outages, rates and chosen ports, and decides which SNRs need
 * importance sampling. */
#include "fading/experiments.h"

#include "fading/importance/interferer-scaling.h"
#include "fading/importance/threshold-mixture.h"
#include "fading/importance/tilt.h"
#include "numeric/logarithm.h"

#include <math.h>

/* Trials in one call of the sampler. */
#define CHUNK 64

/* In the nanoseconds of fas_reception_trial_cost(). */
#define BATCH_COST 5e5
#define PRE_RUN_COST 2e6
#define MOST_PRE_RUN_TRIALS 2048

/* So little noise that interference alone ranks the ports. */
#define NO_NOISE 1e-15F

typedef struct Experiment Experiment;

/* Counts the first `count` lanes of one point's results. */
typedef void (*Record) (const Experiment *self, const FasTrialBatch *batch, guint point, guint count,
                        FasTally *tally);

struct Experiment {
  FasExperiment base;
  FasSampler sampler;
  FasTallyKind kind;
  Record record;
  float *noises; /* [outcomes] */
  float rate;    /* in nats */
};

static guint whole_lanes (double trials) {
  return FAS_RANDOM_LANES * (guint)fmax (ceil (trials / FAS_RANDOM_LANES), 1);
}

static void run_rates (const FasExperiment *base, guint64 first, guint count, const gboolean *wanted,
                       void *scratch, FasTally *tallies, GCancellable *cancellable) {
  const Experiment *self = (const Experiment *)base;
  g_autofree float *noises = g_new (float, base->outcomes);
  g_autofree float *rates = g_new (float, (gsize)base->outcomes *CHUNK);
  float log_weights[CHUNK];
  FasTrialBatch batch = {.noises = noises, .rates = rates, .log_weights = log_weights};

  for (guint i = 0; i < base->outcomes; i++)
    if (wanted[i]) {
      noises[batch.points++] = self->noises[i];
      tallies[i].kind = self->kind;
      tallies[i].trials = count;
    }
  for (guint done = 0; done < count; done += CHUNK) {
    guint now = MIN (count - done, CHUNK);

    batch.first_trial = first + done;
    batch.lanes = whole_lanes (now);
    if (!fas_sampler_draw (&self->sampler, &batch, scratch, cancellable))
      return;
    for (guint i = 0, point = 0; i < base->outcomes; i++)
      if (wanted[i])
        self->record (self, &batch, point++, now, &tallies[i]);
  }
}

static void run_ports (const FasExperiment *base, guint64 first, guint count, const gboolean *wanted,
                       void *scratch, FasTally *tallies, GCancellable *cancellable) {
  const Experiment *self = (const Experiment *)base;
  g_autofree guint32 *chosen = g_new (guint32, whole_lanes (count));
  FasTrialBatch batch = {.first_trial = first,
                         .lanes = whole_lanes (count),
                         .noises = &(float){NO_NOISE},
                         .points = 1,
                         .chosen = chosen};

  if (!fas_sampler_draw (&self->sampler, &batch, scratch, cancellable))
    return;
  for (guint port = 0; port < base->outcomes; port++)
    tallies[port].trials = count;
  for (guint i = 0; i < count; i++)
    tallies[chosen[i]].events++;
}

static void count_outages (const Experiment *self, const FasTrialBatch *batch, guint point, guint count,
                           FasTally *tally) {
  const float *rates = batch->rates + (gsize)point * batch->lanes;
  guint events = 0;

  for (guint lane = 0; lane < count; lane++)
    events += rates[lane] < self->rate;
  tally->events += events;
}

static void weigh_outages (const Experiment *self, const FasTrialBatch *batch, guint point, guint count,
                           FasTally *tally) {
  for (guint lane = 0; lane < count; lane++) {
    double weight = batch->rates[lane] < self->rate ? exp ((double)batch->log_weights[lane]) : 0;

    if (weight > 0)
      fas_tally_add (tally, weight);
  }
}

static void average_rates (const Experiment *self, const FasTrialBatch *batch, guint point, guint count,
                           FasTally *tally) {
  for (guint lane = 0; lane < count; lane++)
    fas_tally_add (tally, batch->rates[(gsize)point * batch->lanes + lane] / G_LN2);
}

/* The FasFadeScore of combining: 0 in an outage, and falling steeply as the ports' mean rate exceeds the
 * one that is asked for. */
static double combining_score (const float *gains, gconstpointer data) {
  const Experiment *self = data;
  const FasChannel *channel = self->sampler.plan->reception.channel;
  double snr = 1 / self->noises[0];
  FasProduct product = {0, 1};

  for (guint n = 0; n < channel->ports; n++)
    fas_product_multiply (&product, 1 + snr * gains[n]);
  return -200 * sqrt (channel->nakagami * channel->ports) *
         fmax (fas_product_log (product) / channel->ports / self->rate - 1, 0);
}

static void fit_proposal (FasExperiment *base, GCancellable *cancellable) {
  Experiment *self = (Experiment *)base;
  FasFadingPlan *plan = self->sampler.plan;
  FasFadeTarget outage = {self->noises[0] * expm1 ((double)self->rate), INFINITY};
  void *scratch = g_aligned_alloc (1, base->scratch_size, 64);

  if (!fas_receiver_selects (plan->reception.receiver)) {
    fas_tilt_fit (&self->sampler, FALSE, self->noises[0], combining_score, self, scratch, cancellable);
  } else {
    self->sampler.mixture = fas_threshold_mixture_fit (plan, self->noises[0], outage, scratch, cancellable);
    if (self->sampler.mixture != NULL && plan->reception.users > 1)
      fas_interferer_scaling_fit (&self->sampler, self->noises[0], self->rate, scratch, cancellable);
  }
  g_aligned_free (scratch);
}

static void experiment_free (FasExperiment *base) {
  Experiment *self = (Experiment *)base;

  fas_sampler_clear (&self->sampler);
  g_free (self->noises);
  g_free (self);
}

/* `cost` is that of a trial at one SNR. Were the other SNRs counted, they would change the size of a
 * batch, and so the trial at which a point stops. */
static Experiment *experiment_new (FasFadingPlan *plan, guint outcomes, double cost) {
  Experiment *self = g_new0 (Experiment, 1);

  self->sampler.plan = fas_fading_plan_ref (plan);
  self->base = (FasExperiment){.outcomes = outcomes,
                               .batch = whole_lanes (BATCH_COST / cost),
                               .scratch_size = fas_sampler_scratch_size (plan),
                               .run = run_rates,
                               .free = experiment_free};
  return self;
}

static void set_noises (Experiment *self, const double *snrs) {
  self->noises = g_new (float, self->base.outcomes);
  for (guint i = 0; i < self->base.outcomes; i++)
    self->noises[i] = (float)(self->sampler.plan->reception.channel->nakagami / snrs[i]);
}

/* Merging a batch costs a tally for each port, so these batches are four times as long as the others. */
FasExperiment *fas_port_experiment_new (const FasReception *reception) {
  FasReception selecting = *reception;

  if (!fas_receiver_selects (reception->receiver))
    selecting.receiver = &fas_receiver_estimated;
  g_autoptr (FasFadingPlan) plan = fas_fading_plan_new (&selecting);
  Experiment *self = experiment_new (plan, reception->channel->ports,
                                     fas_reception_trial_cost (&selecting, FAS_SAMPLING_PLAIN) / 4);
  self->base.run = run_ports;
  return &self->base;
}

static FasExperiment *outage_new (FasFadingPlan *plan, double rate, const double *snrs, guint count,
                                  gboolean weighted) {
  FasSampling sampling = weighted ? FAS_SAMPLING_IMPORTANCE : FAS_SAMPLING_PLAIN;
  Experiment *self = experiment_new (plan, count, fas_reception_trial_cost (&plan->reception, sampling));

  set_noises (self, snrs);
  self->rate = (float)(rate * G_LN2);
  self->kind = weighted ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
  self->record = weighted ? weigh_outages : count_outages;
  self->base.prepare = weighted ? fit_proposal : NULL;
  return &self->base;
}

/* Marks the points at which a plain pre-run finds few outages. */
static void find_rare (FasFadingPlan *plan, double rate, const double *snrs, guint count, gboolean *rare,
                       GCancellable *cancellable) {
  FasExperiment *pre_run = outage_new (plan, rate, snrs, count, FALSE);
  guint trials = whole_lanes (fmin (
      PRE_RUN_COST / fas_reception_trial_cost (&plan->reception, FAS_SAMPLING_PLAIN), MOST_PRE_RUN_TRIALS));
  g_autofree FasTally *tallies = g_new0 (FasTally, count);
  void *scratch = g_aligned_alloc (1, pre_run->scratch_size, 64);

  pre_run->run (pre_run, FAS_PRE_RUN_TRIALS, trials, rare, scratch, tallies, cancellable);
  for (guint i = 0; i < count; i++)
    rare[i] = (double)tallies[i].events < FAS_COMMON_PROBABILITY * trials;
  g_aligned_free (scratch);
  pre_run->free (pre_run);
}

GPtrArray *fas_outage_experiments_new (const FasReception *reception, double rate, const double *snrs,
                                       guint count, FasSampling sampling, GCancellable *cancellable) {
  g_autoptr (FasFadingPlan) plan = fas_fading_plan_new (reception);
  g_autofree gboolean *rare = g_new (gboolean, count);

  if (!fas_reception_has_fast_path (reception))
    sampling = FAS_SAMPLING_PLAIN;
  for (guint i = 0; i < count; i++)
    rare[i] = sampling != FAS_SAMPLING_PLAIN;
  if (sampling == FAS_SAMPLING_AUTO && count > 0)
    find_rare (plan, rate, snrs, count, rare, cancellable);
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;

  /* A rare point needs a proposal of its own. Neighbouring common points share their trials. */
  GPtrArray *experiments = g_ptr_array_new ();
  for (guint first = 0, end = 1; first < count; first = end++) {
    while (!rare[first] && end < count && !rare[end])
      end++;
    g_ptr_array_add (experiments, outage_new (plan, rate, snrs + first, end - first, rare[first]));
  }
  return experiments;
}

GPtrArray *fas_capacity_experiments_new (const FasReception *reception, const double *snrs, guint count) {
  const double cost_of_sums = 200;
  g_autoptr (FasFadingPlan) plan = fas_fading_plan_new (reception);
  GPtrArray *experiments = g_ptr_array_new ();

  if (count > 0) {
    Experiment *self =
        experiment_new (plan, count, fas_reception_trial_cost (reception, FAS_SAMPLING_PLAIN) + cost_of_sums);

    set_noises (self, snrs);
    self->kind = FAS_TALLY_MEAN;
    self->record = average_rates;
    g_ptr_array_add (experiments, self);
  }
  return experiments;
}
