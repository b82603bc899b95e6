#include "coding/link/link.h"

#include "coding/importance/gain-proposal.h"
#include "coding/importance/noise-proposal.h"
#include "coding/link/iterative-decoder.h"

#include <math.h>

/* Of plain words. Weighted ones take several times as long. */
#define BATCH_MICROSECONDS 500.0

/* FAS_SAMPLING_AUTO counts plainly only if a pilot finds this many errors. Slow words get a shorter pilot,
 * since a count can afford fewer of them too. */
#define PILOT_ERRORS 4
#define PILOT_MICROSECONDS 20000.0
#define LEAST_PILOT_WORDS 64
#define MOST_PILOT_WORDS 2048
#define FIRST_PILOT_WORD (G_GUINT64_CONSTANT (5) << 61)

typedef struct {
  FasExperiment experiment;
  FasLinkPlan *plan;
  FasFades *fades;
  const FasRandomKernels *random;
  guint64 seed;
  guint passes;
  gboolean genie;
  FasSampling sampling;
  guint pilot_words;
} Link;

/* One thread's memory. */
typedef struct {
  FasWordGroup words;
  FasIterativeDecoder decoder;
  FasEventSums sums;
  void *fades;
} Workspace;

/* The same link, without what can have no effect. */
static FasLinkSpec spec_in_use (const FasLinkSpec *spec) {
  FasLinkSpec used = *spec;

  if (fas_receiver_selects (spec->receiver)) {
    used.scheme.ports = 1;
    used.scheme.rotation = (FasRotation){0};
  }
  used.iterations = spec->genie ? 1 : fas_decoder_useful_passes (&used.scheme, spec->iterations);
  return used;
}

static Workspace allot_workspace (const Link *link, FasArena *arena) {
  Workspace space = {0};

  space.words = fas_words_allot (link->plan, arena);
  space.decoder = fas_decoder_allot (link->plan, arena);
  space.fades = fas_arena_take (arena, fas_fades_scratch_size (link->fades));
  if (link->sampling != FAS_SAMPLING_PLAIN)
    space.sums = fas_event_sums_allot (link->plan, arena);
  return space;
}

static FasBits words_in_error (const Link *link, Workspace *space, GCancellable *cancellable) {
  const FasLinkPlan *plan = link->plan;
  FasWordGroup *words = &space->words;

  if (link->genie) {
    fas_decoder_start_genie (plan, &space->decoder, words->sent, words->samples, words->amplitudes);
  } else {
    fas_words_transmit (plan, words);
    fas_decoder_start (plan, &space->decoder, words->samples, words->amplitudes, cancellable);
  }
  for (guint pass = 1; pass < link->passes; pass++)
    fas_decoder_iterate (plan, &space->decoder, words->samples, words->amplitudes, cancellable);
  fas_decoder_decide (plan, &space->decoder, cancellable);
  return plan->kernels->compare (space->decoder.decided, fas_words_information (plan, words),
                                 plan->information_bits);
}

/* A batch that starts or ends inside a group runs the whole group, and counts its own words. */
static void link_run (const FasExperiment *experiment, guint64 first, guint count, const gboolean *wanted,
                      void *scratch, FasTally *tally, GCancellable *cancellable) {
  const Link *link = (const Link *)experiment;
  Workspace space = allot_workspace (link, &(FasArena){.base = scratch});

  tally->kind = fas_fades_weighted (link->fades) ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
  tally->trials = count;
  for (guint64 trial = first; trial - first < count;) {
    guint64 group = trial / FAS_GROUP_WORDS;
    double weights[FAS_GROUP_WORDS];
    FasBits wrong;

    if (!fas_fades_draw (link->fades, group, space.fades, space.words.amplitudes, weights, cancellable))
      return;
    fas_words_draw (link->plan, link->random, link->seed, group, &space.words);
    if (fas_fades_need_biased_noise (link->fades))
      fas_bias_noise (&(FasNeighbourhood){.plan = link->plan,
                                          .sums = &space.sums,
                                          .words = &space.words,
                                          .flip = link->genie ? FAS_FLIP_MIRROR : FAS_FLIP_NEAREST,
                                          .random = {link->seed, FAS_LINK_STREAM_BIAS},
                                          .group = group,
                                          .cancellable = cancellable},
                      link->passes > 1, weights);
    wrong = words_in_error (link, &space, cancellable);
    if (g_cancellable_is_cancelled (cancellable))
      return;
    for (guint lane = trial % FAS_GROUP_WORDS; lane < FAS_GROUP_WORDS && trial - first < count;
         lane++, trial++)
      if (wrong >> lane & 1 && weights[lane] > 0)
        fas_tally_add (tally, weights[lane]);
  }
}

/* The score can overrate the WER a hundredfold, so real words must show that a plain count will find errors.
 */
static gboolean plain_words_fail (const Link *link, GCancellable *cancellable) {
  void *scratch = g_aligned_alloc (1, link->experiment.scratch_size, FAS_GROUP_ALIGNMENT);
  FasTally tally = {0};

  for (guint word = 0; word < link->pilot_words && tally.events < PILOT_ERRORS; word += FAS_GROUP_WORDS)
    link_run (&link->experiment, FIRST_PILOT_WORD + word, FAS_GROUP_WORDS, NULL, scratch, &tally,
              cancellable);
  g_aligned_free (scratch);
  return tally.events >= PILOT_ERRORS;
}

static void link_prepare (FasExperiment *experiment, GCancellable *cancellable) {
  Link *link = (Link *)experiment;

  fas_fades_prepare (link->fades, link->sampling, cancellable);
  if (link->sampling == FAS_SAMPLING_AUTO && !fas_fades_weighted (link->fades) &&
      !g_cancellable_is_cancelled (cancellable) && !plain_words_fail (link, cancellable))
    fas_fades_prepare (link->fades, FAS_SAMPLING_IMPORTANCE, cancellable);
}

static void link_free (FasExperiment *experiment) {
  Link *link = (Link *)experiment;

  fas_link_plan_free (link->plan);
  fas_fades_free (link->fades);
  g_free (link);
}

FasExperiment *fas_link_experiment_new_on (const FasLinkSpec *spec, FasCpu cpu) {
  FasLinkSpec used = spec_in_use (spec);
  guint groups = (guint)ceil (BATCH_MICROSECONDS / (FAS_GROUP_WORDS * fas_link_word_cost (spec)));
  Link *link = g_new (Link, 1);
  FasArena arena = {0};

  *link = (Link){
      .experiment = {.outcomes = 1,
                     .batch = groups * FAS_GROUP_WORDS,
                     .prepare = link_prepare,
                     .run = link_run,
                     .free = link_free},
      .plan = fas_link_plan_new (&used.scheme, cpu),
      .fades = fas_fades_new (&used, cpu),
      .random = fas_random_kernels (cpu),
      .seed = used.seed,
      .passes = used.iterations,
      .genie = used.genie,
      .sampling = used.sampling,
      .pilot_words =
          (guint)CLAMP (PILOT_MICROSECONDS / fas_link_word_cost (spec), LEAST_PILOT_WORDS, MOST_PILOT_WORDS),
  };
  allot_workspace (link, &arena);
  link->experiment.scratch_size = arena.used;
  return &link->experiment;
}

FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec) {
  return fas_link_experiment_new_on (spec, fas_cpu_chosen ());
}

/* In nanoseconds: about 1 for each sent bit, 0.02 for each state and step of Viterbi, and as much for each
 * port of each point that the demapper tries. A pass of BCJR is 2.5 of Viterbi. */
double fas_link_word_cost (const FasLinkSpec *spec) {
  FasLinkSpec used = spec_in_use (spec);
  const FasScheme *scheme = &used.scheme;
  guint cell_bits = used.genie ? 1 : fas_scheme_cell_bits (scheme), size = fas_scheme_block_size (scheme, 0);
  double share = (double)(size > 1 ? scheme->rotation.count * size : scheme->ports) / scheme->ports;
  double viterbi =
      0.02 * fas_scheme_steps (scheme) * (10 + (1U << scheme->code.memory) + (1U << scheme->code.outputs));
  double demapper = 0.02 * share * scheme->length / cell_bits * (1U << cell_bits) * (size + 2);
  double decoder = used.iterations * demapper + (1 + 2.5 * (used.iterations - 1)) * viterbi;

  return (scheme->length + decoder + fas_fades_cost (&used, FAS_SAMPLING_PLAIN)) / 1000;
}
