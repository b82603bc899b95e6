/* Sends groups of words through the link and tallies those in error, plainly or with importance sampling. */
#include "coding/link/link.h"

#include "coding/importance/gain-proposal.h"
#include "coding/importance/noise-proposal.h"
#include "coding/link/iterative-decoder.h"

#include <math.h>

/* Of plain words. Weighted ones take several times as long. */
#define BATCH_MICROSECONDS 500.0

/* FAS_SAMPLING_AUTO counts plainly only if a pre-run finds this many errors. Slow words get a shorter
 * pre-run, since the real run can afford fewer of them too. */
#define PRE_RUN_ERRORS 4
#define PRE_RUN_MICROSECONDS 20000.0
#define LEAST_PRE_RUN_WORDS 64
#define MOST_PRE_RUN_WORDS 2048
#define FIRST_PRE_RUN_WORD (G_GUINT64_CONSTANT (5) << 61)

typedef struct {
  FasExperiment experiment;
  FasLinkPlan *plan;
  FasGainProposal *gains;
  const FasRandomKernels *random;
  FasLinkSpec spec; /* as it is really used; `gains` holds the reference to its channel */
  guint pre_run_words;
} Link;

/* One thread's memory. */
typedef struct {
  FasWordGroup words;
  FasIterativeDecoder decoder;
  FasEventSums sums;
  void *gains;
} Workspace;

static Workspace allot_workspace (const Link *link, FasArena *arena) {
  Workspace space = {0};

  space.words = fas_words_allot (link->plan, arena);
  space.decoder = fas_decoder_allot (link->plan, arena);
  space.gains = fas_arena_take (arena, fas_gain_proposal_scratch_size (link->gains));
  if (link->spec.sampling != FAS_SAMPLING_PLAIN)
    space.sums = fas_event_sums_allot (link->plan, arena);
  return space;
}

static FasBits words_in_error (const Link *link, Workspace *space, GCancellable *cancellable) {
  const FasLinkPlan *plan = link->plan;
  FasWordGroup *words = &space->words;

  if (link->spec.genie) {
    fas_decoder_start_genie (plan, &space->decoder, words->sent, words->samples, words->amplitudes);
  } else {
    fas_words_transmit (plan, words);
    fas_decoder_start (plan, &space->decoder, words->samples, words->amplitudes, cancellable);
  }
  for (guint pass = 1; pass < link->spec.iterations; pass++)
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

  tally->kind = fas_gain_proposal_is_weighted (link->gains) ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
  tally->trials = count;
  for (guint64 trial = first; trial - first < count;) {
    guint64 group = trial / FAS_GROUP_WORDS;
    double weights[FAS_GROUP_WORDS];
    FasBits wrong;

    if (!fas_gain_proposal_draw (link->gains, group, space.gains, space.words.amplitudes, weights,
                                 cancellable))
      return;
    fas_words_draw (link->plan, link->random, link->spec.seed, group, &space.words);
    if (fas_gain_proposal_needs_shifted_noise (link->gains))
      fas_shift_noise (
          &(FasNeighbourhood){.plan = link->plan,
                              .sums = &space.sums,
                              .words = &space.words,
                              .bit_error = link->spec.genie ? FAS_BIT_ERROR_MIRROR : FAS_BIT_ERROR_NEAREST,
                              .random = {link->spec.seed, FAS_LINK_STREAM_SHIFT},
                              .group = group,
                              .cancellable = cancellable},
          link->spec.iterations > 1, weights);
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

  for (guint word = 0; word < link->pre_run_words && tally.events < PRE_RUN_ERRORS; word += FAS_GROUP_WORDS)
    link_run (&link->experiment, FIRST_PRE_RUN_WORD + word, FAS_GROUP_WORDS, NULL, scratch, &tally,
              cancellable);
  g_aligned_free (scratch);
  return tally.events >= PRE_RUN_ERRORS;
}

static void link_prepare (FasExperiment *experiment, GCancellable *cancellable) {
  Link *link = (Link *)experiment;

  fas_gain_proposal_fit (link->gains, link->spec.sampling, cancellable);
  if (link->spec.sampling == FAS_SAMPLING_AUTO && !fas_gain_proposal_is_weighted (link->gains) &&
      !g_cancellable_is_cancelled (cancellable) && !plain_words_fail (link, cancellable))
    fas_gain_proposal_fit (link->gains, FAS_SAMPLING_IMPORTANCE, cancellable);
}

static void link_free (FasExperiment *experiment) {
  Link *link = (Link *)experiment;

  fas_link_plan_free (link->plan);
  fas_gain_proposal_free (link->gains);
  g_free (link);
}

FasExperiment *fas_link_experiment_new_on (const FasLinkSpec *spec, FasCpu cpu) {
  FasLinkSpec used = fas_link_spec_in_use (spec);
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
      .gains = fas_gain_proposal_new (&used, cpu),
      .random = fas_random_kernels (cpu),
      .spec = used,
      .pre_run_words = (guint)CLAMP (PRE_RUN_MICROSECONDS / fas_link_word_cost (spec), LEAST_PRE_RUN_WORDS,
                                     MOST_PRE_RUN_WORDS),
  };
  allot_workspace (link, &arena);
  link->experiment.scratch_size = arena.used;
  return &link->experiment;
}

FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec) {
  return fas_link_experiment_new_on (spec, fas_cpu_chosen ());
}
