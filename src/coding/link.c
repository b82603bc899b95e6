#include "coding/link.h"

#include "coding/bias.h"
#include "coding/receiver.h"
#include "coding/score.h"
#include "fading/experiments.h"
#include "fading/fading.h"

#include <math.h>

#define BATCH_MICROSECONDS 1000.0

/* With no fading, FAS_SAMPLING_AUTO biases the noise where the guess at the WER is below this. */
#define RARE_WER 1e-3

typedef struct {
  FasExperiment experiment;
  FasLinkPlan *plan;
  FasFading *fading; /* NULL for no fading */
  FasCpu cpu;
  FasSampling sampling;
  guint64 seed;
  double energy_per_gain; /* Es/N0 of a port with a gain of 1 */
  guint passes;
  gboolean genie;
  gboolean weighted; /* from prepare() */
} Link;

/* One thread's memory. */
typedef struct {
  FasWordGroup words;
  FasReceiver receiver;
  FasBias bias;
  void *fading;
} Workspace;

static FasScheme scheme_in_use (const FasLinkSpec *spec) {
  FasScheme scheme = spec->scheme;

  if (spec->selects) {
    scheme.ports = 1;
    scheme.rotation = (FasRotation){0};
  }
  return scheme;
}

static guint passes_in_use (const FasLinkSpec *spec) {
  FasScheme scheme = scheme_in_use (spec);

  return spec->genie ? 1 : fas_receiver_useful_passes (&scheme, spec->iterations);
}

static Workspace allot_workspace (const Link *link, FasArena *arena) {
  Workspace space = {0};

  space.words = fas_words_allot (link->plan, arena);
  space.receiver = fas_receiver_allot (link->plan, arena);
  if (link->sampling != FAS_SAMPLING_PLAIN)
    space.bias = fas_bias_allot (link->plan, arena);
  if (link->fading != NULL)
    space.fading = fas_arena_take (arena, fas_fading_scratch_size (link->fading));
  return space;
}

static gboolean is_rare_without_fading (const Link *link, const FasScore *score) {
  g_autofree float *gains = g_new (float, link->plan->scheme.ports);

  for (guint port = 0; port < link->plan->scheme.ports; port++)
    gains[port] = 1;
  return fas_score_gains (gains, score) < log (RARE_WER);
}

static gboolean link_prepare (FasExperiment *experiment, GCancellable *cancellable) {
  Link *link = (Link *)experiment;
  g_autoptr (FasScore) score = fas_score_new (&link->plan->scheme, link->energy_per_gain);

  if (link->fading != NULL &&
      !fas_fading_aim (link->fading, link->sampling, fas_score_gains, score, cancellable))
    return FALSE;
  if (link->sampling != FAS_SAMPLING_AUTO)
    link->weighted = link->sampling == FAS_SAMPLING_IMPORTANCE;
  else if (link->fading != NULL)
    link->weighted = fas_fading_tally_kind (link->fading) == FAS_TALLY_WEIGHTED;
  else
    link->weighted = is_rare_without_fading (link, score);
  return TRUE;
}

/* The noise has variance 1 on each axis, so N0 is 2. FALSE if cancelled. */
static gboolean draw_amplitudes (const Link *link, guint64 group, Workspace *space, double *weights,
                                 GCancellable *cancellable) {
  FasReal *amplitudes = space->words.amplitudes;
  float energy = (float)(2 * link->energy_per_gain);

  if (link->fading != NULL && !fas_fading_draw (link->fading, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS,
                                                space->fading, (float *)amplitudes, weights, cancellable))
    return FALSE;
  for (guint lane = 0; link->fading == NULL && lane < FAS_GROUP_WORDS; lane++)
    weights[lane] = 1;
  for (guint port = 0; port < link->plan->scheme.ports; port++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
      gboolean faded = link->fading != NULL && weights[lane] > 0;

      amplitudes[port].word[lane] = sqrtf (faded ? energy * amplitudes[port].word[lane] : energy);
    }
  return TRUE;
}

static FasBits words_in_error (const Link *link, Workspace *space, GCancellable *cancellable) {
  const FasLinkPlan *plan = link->plan;
  FasWordGroup *words = &space->words;

  if (link->genie) {
    fas_receiver_start_genie (plan, &space->receiver, words->sent, words->samples, words->amplitudes);
  } else {
    fas_words_transmit (plan, words);
    fas_receiver_start (plan, &space->receiver, words->samples, words->amplitudes, cancellable);
  }
  for (guint pass = 1; pass < link->passes; pass++)
    fas_receiver_iterate (plan, &space->receiver, words->samples, words->amplitudes, cancellable);
  fas_receiver_decide (plan, &space->receiver, cancellable);
  return plan->kernels->compare (space->receiver.decided, fas_words_information (plan, words),
                                 plan->information_bits);
}

static void link_run (const FasExperiment *experiment, guint64 first, guint count, const gboolean *wanted,
                      void *scratch, FasTally *tally, GCancellable *cancellable) {
  const Link *link = (const Link *)experiment;
  Workspace space = allot_workspace (link, &(FasArena){.base = scratch});

  tally->kind = link->weighted ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
  tally->trials = count;
  for (guint64 trial = first; trial - first < count;) {
    guint64 group = trial / FAS_GROUP_WORDS;
    double weights[FAS_GROUP_WORDS];
    FasBits wrong;

    if (!draw_amplitudes (link, group, &space, weights, cancellable))
      return;
    fas_words_draw (link->plan, fas_random_kernels (link->cpu), link->seed, group, &space.words);
    if (link->weighted)
      fas_bias_noise (link->plan, &space.bias, link->genie ? FAS_FLIP_MIRROR : FAS_FLIP_NEAREST, link->seed,
                      group, &space.words, weights, cancellable);
    wrong = words_in_error (link, &space, cancellable);
    if (g_cancellable_is_cancelled (cancellable))
      return;
    for (guint lane = trial % FAS_GROUP_WORDS; lane < FAS_GROUP_WORDS && trial - first < count;
         lane++, trial++)
      if (wrong >> lane & 1 && weights[lane] > 0)
        fas_tally_add (tally, weights[lane]);
  }
}

static void link_free (FasExperiment *experiment) {
  Link *link = (Link *)experiment;

  fas_link_plan_free (link->plan);
  g_clear_pointer (&link->fading, fas_fading_free);
  g_free (link);
}

static FasReception reception_of (const FasLinkSpec *spec) {
  return (FasReception){.channel = spec->channel,
                        .combining = !spec->selects,
                        .selection = spec->selection,
                        .timing = spec->timing,
                        .seed = spec->seed};
}

FasExperiment *fas_link_experiment_new_on (const FasLinkSpec *spec, FasCpu cpu) {
  Link *link = g_new0 (Link, 1);
  FasScheme scheme = scheme_in_use (spec);
  FasArena arena = {0};
  guint groups = (guint)ceil (BATCH_MICROSECONDS / (FAS_GROUP_WORDS * fas_link_word_cost (spec)));

  link->experiment = (FasExperiment){.outcomes = 1,
                                     .batch = groups * FAS_GROUP_WORDS,
                                     .prepare = link_prepare,
                                     .run = link_run,
                                     .free = link_free};
  link->plan = fas_link_plan_new (&scheme, cpu);
  link->cpu = cpu;
  link->sampling = spec->sampling;
  link->seed = spec->seed;
  link->passes = passes_in_use (spec);
  link->genie = spec->genie;
  link->energy_per_gain =
      fas_modulation_bits (scheme.modulation) * fas_code_rate (&scheme.code) * pow (10, spec->snr_db / 10);
  if (!spec->awgn) {
    FasReception reception = reception_of (spec);

    link->fading = fas_fading_new (&reception);
    link->energy_per_gain /= spec->channel->nakagami;
  }
  allot_workspace (link, &arena);
  link->experiment.scratch_size = arena.used;
  return &link->experiment;
}

FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec) {
  return fas_link_experiment_new_on (spec, fas_cpu_chosen ());
}

double fas_link_word_cost (const FasLinkSpec *spec) {
  FasScheme scheme = scheme_in_use (spec);
  FasReception reception = reception_of (spec);
  guint passes = passes_in_use (spec), cell_bits = spec->genie ? 1 : fas_scheme_cell_bits (&scheme);
  double rotated_share =
      scheme.rotation.count > 0 ? (double)scheme.rotation.count * scheme.rotation.size / scheme.ports : 1;
  double viterbi =
      fas_scheme_steps (&scheme) * (0.2 + 0.02 * ((1U << scheme.code.memory) + (1U << scheme.code.outputs)));
  double demapper = rotated_share * scheme.length / cell_bits * (1U << cell_bits) * 0.02 *
                    (fas_scheme_block_size (&scheme, 0) + 2);
  double nanoseconds = 1.0 * scheme.length + passes * demapper + (passes - 1) * 2.5 * viterbi + viterbi;

  return (nanoseconds + (spec->awgn ? 0 : fas_reception_trial_cost (&reception, FAS_SAMPLING_PLAIN))) / 1000;
}
