/* Chooses between the proposals for the gains by pre-runs, and resamples among each word's candidates. */
#include "coding/importance/gain-proposal.h"

#include "coding/importance/event-mixture.h"
#include "coding/link/words.h"
#include "fading/fading.h"

#include <math.h>

/* Where the fading's own proposal does not decide, FAS_SAMPLING_AUTO takes weights below this guess at the
 * WER. */
#define RARE_WER 3e-3

/* This share of the words keep any candidate alike, so that errors which the score overlooks are still
 * found. */
#define UNSCORED_SHARE 0.25
#define MOST_CANDIDATES 256
#define TAIL_MARGIN 4
#define PRE_RUN_NANOSECONDS 3e6
#define LEAST_PRE_RUN_GROUPS 8
#define MOST_PRE_RUN_GROUPS 128
#define FIRST_PRE_RUN_GROUP (G_GUINT64_CONSTANT (3) << 57)

/* With up to this many blocks, a long event that keeps to a few of them can matter and yet be missing from
 * the mixture. Half of the candidates then come from the fading's own proposal (multiple importance
 * sampling). It takes over the gains whose importance under the mixture would be this many times the mean. */
#define MOST_BLOCKS_FOR_TWO_PROPOSALS 40
#define UNCOVERED_IMPORTANCE 100

/* A word with shifted noise costs about this many plain ones. */
#define WEIGHTED_WORD_COST 5

/* Flattens an incomplete score, so that the candidates which it underrates are kept more often. */
#define INCOMPLETE_SCORE_POWER 0.7

/* A rotated link has two scores, because it is not known beforehand how well its iterations converge. The
 * first assumes that they do so poorly, and may overrate errors a hundredfold. The second is the genie's.
 * Other links have the same score twice. */
#define SCORES 2

struct FasGainProposal {
  FasFading *fading; /* NULL for no fading */
  FasScore score;
  FasScore *converged; /* of a rotated link whose iterations have converged, or NULL */
  FasRandom random;
  float energy_per_gain;           /* Es/N0 of a port with a gain of 1 */
  double word_cost, draw_cost;     /* in nanoseconds, with weights */
  const FasChannel *mixed_channel; /* held by `fading`; NULL unless a mixture is the better proposal */

  gboolean weighted;
  FasEventMixture *mixture;
  double uncovered_importance; /* 0 unless both proposals supply candidates */
  guint candidates;
};

/* One candidate for each word of a group. */
typedef struct {
  double weights[FAS_GROUP_WORDS];
  double importances[SCORES][FAS_GROUP_WORDS]; /* weight times score */
} Candidates;

FasGainProposal *fas_gain_proposal_new (const FasLinkSpec *spec, FasCpu cpu) {
  FasGainProposal *proposal = g_new0 (FasGainProposal, 1);
  FasReception reception = fas_link_reception (spec);
  double energy = fas_modulation_bits (spec->scheme.modulation) * fas_code_rate (&spec->scheme.code) *
                  pow (10, spec->snr_db / 10);

  proposal->fading = spec->awgn ? NULL : fas_fading_new (&reception);
  proposal->random = (FasRandom){spec->seed, FAS_LINK_STREAM_CANDIDATES};
  proposal->energy_per_gain = (float)(spec->awgn ? energy : energy / spec->channel->nakagami);
  fas_score_init (&proposal->score, spec, proposal->energy_per_gain, cpu);
  if (spec->sampling != FAS_SAMPLING_PLAIN && spec->scheme.rotation.count > 0 && spec->iterations > 1 &&
      !proposal->score.incomplete) {
    FasLinkSpec helped = *spec;

    helped.genie = TRUE;
    proposal->converged = g_new (FasScore, 1);
    fas_score_init (proposal->converged, &helped, proposal->energy_per_gain, cpu);
  }
  proposal->word_cost = WEIGHTED_WORD_COST * 1000 * fas_link_word_cost (spec);
  proposal->draw_cost = fas_link_gains_cost (spec, FAS_SAMPLING_IMPORTANCE);
  if (spec->sampling != FAS_SAMPLING_PLAIN && fas_event_mixture_applies (spec))
    proposal->mixed_channel = spec->channel;
  proposal->candidates = 1;
  return proposal;
}

void fas_gain_proposal_free (FasGainProposal *proposal) {
  g_clear_pointer (&proposal->fading, fas_fading_free);
  g_clear_pointer (&proposal->mixture, fas_event_mixture_free);
  g_free (proposal->converged);
  g_free (proposal);
}

gboolean fas_gain_proposal_is_weighted (const FasGainProposal *proposal) {
  return proposal->weighted;
}

/* Under an incomplete score, shifting the noise toward error events would only make the other errors
 * rarer, and their weights heavier. */
gboolean fas_gain_proposal_needs_shifted_noise (const FasGainProposal *proposal) {
  return proposal->weighted && !proposal->score.incomplete;
}

/* The gains that are kept, those of the latest candidates, and then the proposal's own memory. */
gsize fas_gain_proposal_scratch_size (const FasGainProposal *proposal) {
  gsize mixture =
      proposal->mixed_channel != NULL ? fas_event_mixture_scratch_size (proposal->mixed_channel) : 0;
  gsize fading = proposal->fading != NULL ? fas_fading_scratch_size (proposal->fading) : 0;

  return 2 * sizeof (FasReal) * proposal->score.scheme.ports + MAX (mixture, fading);
}

/* Where both proposals are used, they take turns. */
static gboolean is_from_mixture (const FasGainProposal *proposal, guint64 index) {
  return proposal->mixture != NULL && (proposal->uncovered_importance == 0 || index % 2 == 0);
}

static gboolean draw_gains (const FasGainProposal *proposal, guint64 index, FasReal *scratch, FasReal *gains,
                            double *weights, GCancellable *cancellable) {
  guint ports = proposal->score.scheme.ports;

  if (is_from_mixture (proposal, index))
    return fas_event_mixture_draw (proposal->mixture, proposal->random.seed, index, scratch + ports, gains,
                                   weights, cancellable);
  if (!fas_fading_draw (proposal->fading, index * FAS_GROUP_WORDS, FAS_GROUP_WORDS, scratch + ports,
                        (float *)gains, weights, cancellable))
    return FALSE;
  /* The gains of a trial of weight 0 mean nothing, but its lane is still scored and decoded. */
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    for (guint port = 0; weights[lane] == 0 && port < ports; port++)
      gains[port].word[lane] = 1;
  return TRUE;
}

/* Their gains are written to the start of the scratch. */
static gboolean draw_candidates (const FasGainProposal *proposal, guint64 index, FasReal *scratch,
                                 Candidates *drawn, GCancellable *cancellable) {
  gboolean shared = proposal->uncovered_importance > 0, mixed = is_from_mixture (proposal, index);
  double mixture_weights[FAS_GROUP_WORDS] = {0};
  float logs[FAS_GROUP_WORDS], converged_logs[FAS_GROUP_WORDS];

  if (!draw_gains (proposal, index, scratch, scratch, drawn->weights, cancellable))
    return FALSE;
  fas_score_lanes (&proposal->score, (const float *)scratch, FAS_GROUP_WORDS, logs);
  if (proposal->converged != NULL)
    fas_score_lanes (proposal->converged, (const float *)scratch, FAS_GROUP_WORDS, converged_logs);
  if (shared && !mixed)
    fas_event_mixture_weigh (proposal->mixture, scratch, mixture_weights);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    double score = exp ((proposal->score.incomplete ? INCOMPLETE_SCORE_POWER : 1) * MAX (logs[lane], -300.0));

    /* The two proposals' shares of any gains sum to 1, and each draws half of the candidates. */
    if (shared) {
      double odds = MIN (
          score * (mixed ? drawn->weights : mixture_weights)[lane] / proposal->uncovered_importance, 1e100);

      drawn->weights[lane] *= 2 * (mixed ? 1 : odds * odds) / (1 + odds * odds);
    }
    drawn->importances[0][lane] = drawn->weights[lane] * score;
    drawn->importances[1][lane] =
        drawn->weights[lane] *
        (proposal->converged != NULL ? exp (MAX (converged_logs[lane], -300.0)) : score);
  }
  return !g_cancellable_is_cancelled (cancellable);
}

static double candidate_cost (const FasGainProposal *proposal) {
  return (proposal->mixture != NULL ? fas_event_mixture_cost (proposal->mixture) : proposal->draw_cost) +
         fas_score_cost (&proposal->score);
}

/* The mean of the importances, which is the guess at the WER, and their relative variance. */
typedef struct {
  double mean, variance;
} GainPreRun;

static GainPreRun pre_run (const FasGainProposal *proposal, GCancellable *cancellable) {
  guint groups = (guint)CLAMP (PRE_RUN_NANOSECONDS / FAS_GROUP_WORDS / candidate_cost (proposal),
                               LEAST_PRE_RUN_GROUPS, MOST_PRE_RUN_GROUPS);
  FasReal *scratch = g_aligned_alloc (1, fas_gain_proposal_scratch_size (proposal), FAS_GROUP_ALIGNMENT);
  double mean = 0, square = 0;
  Candidates drawn;

  for (guint i = 0;
       i < groups && draw_candidates (proposal, FIRST_PRE_RUN_GROUP + i, scratch, &drawn, cancellable); i++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
      mean += drawn.importances[0][lane] / (groups * FAS_GROUP_WORDS);
      square += drawn.importances[0][lane] * drawn.importances[0][lane] / (groups * FAS_GROUP_WORDS);
    }
  g_aligned_free (scratch);
  return (GainPreRun){mean, mean * mean > 0 ? fmax (0, square / (mean * mean) - 1) : 0};
}

/* With importances of relative variance v, K candidates leave a variance of 1 + v / K at a cost of 1 + K /
 * c words, and the product is least at K = sqrt(v c). The margin is for the tail, which a pre-run misses. */
static guint best_candidates (const FasGainProposal *proposal, GCancellable *cancellable) {
  double best = sqrt (TAIL_MARGIN * pre_run (proposal, cancellable).variance * proposal->word_cost /
                      candidate_cost (proposal));

  if (proposal->uncovered_importance > 0)
    return 2 * (guint)CLAMP (best / 2, 2, MOST_CANDIDATES / 2.0);
  return (guint)CLAMP (best, 1, MOST_CANDIDATES);
}

static gboolean is_rare_without_fading (const FasGainProposal *proposal) {
  float gains[FAS_MAX_PORTS];

  for (guint port = 0; port < proposal->score.scheme.ports; port++)
    gains[port] = 1;
  return fas_score_gains (gains, &proposal->score) < log (RARE_WER);
}

static void fit_fading (FasGainProposal *proposal, FasSampling sampling, GCancellable *cancellable) {
  fas_fading_fit_proposal (proposal->fading, sampling, fas_score_gains, &proposal->score, cancellable);
}

/* The first pre-run is under the true law, and the second under the mixture alone. */
static void prepare_mixture (FasGainProposal *proposal, FasSampling sampling, GCancellable *cancellable) {
  fit_fading (proposal, FAS_SAMPLING_PLAIN, cancellable);
  if (g_cancellable_is_cancelled (cancellable) ||
      (sampling == FAS_SAMPLING_AUTO && pre_run (proposal, cancellable).mean >= RARE_WER))
    return;
  proposal->mixture = fas_event_mixture_new (proposal->mixed_channel, &proposal->score, cancellable);
  if (proposal->mixture == NULL ||
      fas_scheme_blocks (&proposal->score.scheme) > MOST_BLOCKS_FOR_TWO_PROPOSALS)
    return;
  proposal->uncovered_importance = UNCOVERED_IMPORTANCE * pre_run (proposal, cancellable).mean;
  fit_fading (proposal, FAS_SAMPLING_IMPORTANCE, cancellable);
}

void fas_gain_proposal_fit (FasGainProposal *proposal, FasSampling sampling, GCancellable *cancellable) {
  if (proposal->fading == NULL) {
    proposal->weighted = sampling == FAS_SAMPLING_AUTO ? is_rare_without_fading (proposal)
                                                       : sampling == FAS_SAMPLING_IMPORTANCE;
    return;
  }
  if (proposal->mixed_channel != NULL)
    prepare_mixture (proposal, sampling, cancellable);
  else
    fit_fading (proposal, sampling, cancellable);
  proposal->weighted =
      proposal->mixture != NULL || fas_fading_tally_kind (proposal->fading) == FAS_TALLY_WEIGHTED;
  if (proposal->weighted && !g_cancellable_is_cancelled (cancellable))
    proposal->candidates = best_candidates (proposal, cancellable);
}

/* One word's choice among its candidates so far. */
typedef struct {
  double totals[SCORES];
  double weight, importances[SCORES]; /* of the one that is kept */
} Choice;

/* Weighted reservoir sampling. A word's first random number says whether it keeps a candidate at random,
 * or by one of the scores. In that case each candidate replaces the kept one with the probability of its
 * share of the importance so far. */
static gboolean offer (Choice *choice, const Candidates *drawn, guint lane, guint index, guint count,
                       double first, double own) {
  guint by = (first - UNSCORED_SHARE) * SCORES >= 1 - UNSCORED_SHARE;

  for (guint i = 0; i < SCORES; i++)
    choice->totals[i] += drawn->importances[i][lane];
  if (index > 0 && !(first < UNSCORED_SHARE ? index == (guint)(first / UNSCORED_SHARE * count)
                                            : own * choice->totals[by] < drawn->importances[by][lane]))
    return FALSE;
  choice->weight = drawn->weights[lane];
  for (guint i = 0; i < SCORES; i++)
    choice->importances[i] = drawn->importances[i][lane];
  return TRUE;
}

/* The kept candidate's own weight, over K times its chance of being kept. */
static double weigh_choice (const Choice *choice, guint count) {
  double over_mean = 0;

  for (guint i = 0; i < SCORES; i++)
    over_mean += choice->totals[i] > 0 ? count * choice->importances[i] / choice->totals[i] : 1;
  return choice->weight / (UNSCORED_SHARE + (1 - UNSCORED_SHARE) * over_mean / SCORES);
}

static gboolean resample (const FasGainProposal *proposal, guint64 group, FasReal *scratch, FasReal *gains,
                          double *weights, GCancellable *cancellable) {
  guint count = proposal->candidates;
  guint32 bits[MOST_CANDIDATES][FAS_GROUP_WORDS];
  Choice choices[FAS_GROUP_WORDS] = {0};
  Candidates drawn;

  fas_random_kernels (proposal->score.cpu)
      ->bits (proposal->random, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS, 0, count, &bits[0][0]);
  for (guint i = 0; i < count; i++) {
    if (!draw_candidates (proposal, group * count + i, scratch, &drawn, cancellable))
      return FALSE;
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      if (offer (&choices[lane], &drawn, lane, i, count, bits[0][lane] * 0x1p-32, bits[i][lane] * 0x1p-32))
        for (guint port = 0; port < proposal->score.scheme.ports; port++)
          gains[port].word[lane] = scratch[port].word[lane];
  }
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    weights[lane] = weigh_choice (&choices[lane], count);
  return TRUE;
}

gboolean fas_gain_proposal_draw (const FasGainProposal *proposal, guint64 group, void *scratch,
                                 FasReal *amplitudes, double *weights, GCancellable *cancellable) {
  const float n0 = 2;
  guint ports = proposal->score.scheme.ports;
  FasReal *gains = scratch;

  if (proposal->fading == NULL) {
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      weights[lane] = gains[0].word[lane] = 1;
    for (guint port = 1; port < ports; port++)
      gains[port] = gains[0];
  } else if (!(proposal->candidates > 1 ? resample : draw_gains) (proposal, group, gains + ports, gains,
                                                                  weights, cancellable)) {
    return FALSE;
  }
  for (guint port = 0; port < ports; port++) {
    const FasReal *gain = &gains[fas_score_antenna_port (&proposal->score, port)];

    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      amplitudes[port].word[lane] = sqrtf (n0 * proposal->energy_per_gain * gain->word[lane]);
  }
  return TRUE;
}
