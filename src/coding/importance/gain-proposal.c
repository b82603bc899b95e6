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
#define PILOT_NANOSECONDS 3e6
#define LEAST_PILOT_GROUPS 8
#define MOST_PILOT_GROUPS 128
#define FIRST_PILOT_GROUP (G_GUINT64_CONSTANT (3) << 57)

/* With up to this many blocks, a long event that keeps to a few of them can matter and yet be missing from
 * the mixture. Half of the candidates then come from the fading's own proposal, which answers for the gains
 * that the mixture would give this many times the mean merit. */
#define MOST_HEDGED_BLOCKS 40
#define UNCOVERED_MERIT 100

/* A word with biased noise costs about this many plain ones. */
#define WEIGHTED_WORD_COST 5

/* Flattens a rough score, so that the candidates which it underrates are kept more often. */
#define ROUGH_SCORE_POWER 0.7

/* A rotated link has two scores, because nobody knows beforehand how well its iterations converge. The first
 * fears that they fail, and may overrate errors a hundredfold. The second is the genie's. Other links have
 * the same score twice. */
#define SCORES 2

struct FasFades {
  FasFading *fading; /* NULL for no fading */
  FasScore score;
  FasScore *converged; /* of a rotated link whose iterations have converged, or NULL */
  FasRandom random;
  float energy_per_gain;       /* Es/N0 of a port with a gain of 1 */
  double word_cost, draw_cost; /* in nanoseconds, with weights */
  FasChannel *mixed_channel;   /* NULL unless a mixture is the better proposal */

  gboolean weighted;
  FasMixture *mixture;
  double uncovered_merit; /* 0 unless the mixture is hedged */
  guint candidates;
};

/* One candidate for each word of a group. */
typedef struct {
  double weights[FAS_GROUP_WORDS];
  double merits[SCORES][FAS_GROUP_WORDS]; /* weight times score */
} Candidates;

static FasReception reception_of (const FasLinkSpec *spec) {
  return (FasReception){
      .channel = spec->channel, .receiver = spec->receiver, .timing = spec->timing, .seed = spec->seed};
}

double fas_fades_cost (const FasLinkSpec *spec, FasSampling sampling) {
  FasReception reception = reception_of (spec);

  return spec->awgn ? 0 : fas_reception_trial_cost (&reception, sampling);
}

FasFades *fas_fades_new (const FasLinkSpec *spec, FasCpu cpu) {
  FasFades *fades = g_new0 (FasFades, 1);
  FasReception reception = reception_of (spec);
  double energy = fas_modulation_bits (spec->scheme.modulation) * fas_code_rate (&spec->scheme.code) *
                  pow (10, spec->snr_db / 10);

  fades->fading = spec->awgn ? NULL : fas_fading_new (&reception);
  fades->random = (FasRandom){spec->seed, FAS_LINK_STREAM_CANDIDATES};
  fades->energy_per_gain = (float)(spec->awgn ? energy : energy / spec->channel->nakagami);
  fas_score_init (&fades->score, spec, fades->energy_per_gain, cpu);
  if (spec->sampling != FAS_SAMPLING_PLAIN && spec->scheme.rotation.count > 0 && spec->iterations > 1 &&
      !fades->score.rough) {
    FasLinkSpec helped = *spec;

    helped.genie = TRUE;
    fades->converged = g_new (FasScore, 1);
    fas_score_init (fades->converged, &helped, fades->energy_per_gain, cpu);
  }
  fades->word_cost = WEIGHTED_WORD_COST * 1000 * fas_link_word_cost (spec);
  fades->draw_cost = fas_fades_cost (spec, FAS_SAMPLING_IMPORTANCE);
  if (spec->sampling != FAS_SAMPLING_PLAIN && fas_mixture_applies (spec))
    fades->mixed_channel = fas_channel_ref (spec->channel);
  fades->candidates = 1;
  return fades;
}

void fas_fades_free (FasFades *fades) {
  g_clear_pointer (&fades->fading, fas_fading_free);
  g_clear_pointer (&fades->mixture, fas_mixture_free);
  g_clear_pointer (&fades->mixed_channel, fas_channel_unref);
  g_free (fades->converged);
  g_free (fades);
}

gboolean fas_fades_weighted (const FasFades *fades) {
  return fades->weighted;
}

/* Under a rough score, moving the noise toward error events would only make the other errors rarer and
 * heavier. */
gboolean fas_fades_need_biased_noise (const FasFades *fades) {
  return fades->weighted && !fades->score.rough;
}

/* The gains that are kept, those of the latest candidates, and then the proposal's own memory. */
gsize fas_fades_scratch_size (const FasFades *fades) {
  gsize mixture = fades->mixed_channel != NULL ? fas_mixture_scratch_size (fades->mixed_channel) : 0;
  gsize fading = fades->fading != NULL ? fas_fading_scratch_size (fades->fading) : 0;

  return 2 * sizeof (FasReal) * fades->score.scheme.ports + MAX (mixture, fading);
}

/* A hedged mixture takes turns with the fading's own proposal. */
static gboolean is_from_mixture (const FasFades *fades, guint64 index) {
  return fades->mixture != NULL && (fades->uncovered_merit == 0 || index % 2 == 0);
}

static gboolean draw_gains (const FasFades *fades, guint64 index, FasReal *scratch, FasReal *gains,
                            double *weights, GCancellable *cancellable) {
  guint ports = fades->score.scheme.ports;

  if (is_from_mixture (fades, index))
    return fas_mixture_draw (fades->mixture, fades->random.seed, index, scratch + ports, gains, weights,
                             cancellable);
  if (!fas_fading_draw (fades->fading, index * FAS_GROUP_WORDS, FAS_GROUP_WORDS, scratch + ports,
                        (float *)gains, weights, cancellable))
    return FALSE;
  /* The gains of a trial of weight 0 mean nothing, but its lane is still scored and decoded. */
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    for (guint port = 0; weights[lane] == 0 && port < ports; port++)
      gains[port].word[lane] = 1;
  return TRUE;
}

/* Leaves their gains at the start of the scratch. */
static gboolean draw_candidates (const FasFades *fades, guint64 index, FasReal *scratch, Candidates *drawn,
                                 GCancellable *cancellable) {
  gboolean hedged = fades->uncovered_merit > 0, mixed = is_from_mixture (fades, index);
  double mixture_weights[FAS_GROUP_WORDS] = {0};
  float logs[FAS_GROUP_WORDS], converged_logs[FAS_GROUP_WORDS];

  if (!draw_gains (fades, index, scratch, scratch, drawn->weights, cancellable))
    return FALSE;
  fas_score_lanes (&fades->score, (const float *)scratch, FAS_GROUP_WORDS, logs);
  if (fades->converged != NULL)
    fas_score_lanes (fades->converged, (const float *)scratch, FAS_GROUP_WORDS, converged_logs);
  if (hedged && !mixed)
    fas_mixture_weigh (fades->mixture, scratch, mixture_weights);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    double score = exp ((fades->score.rough ? ROUGH_SCORE_POWER : 1) * MAX (logs[lane], -300.0));

    /* The two proposals' shares of any gains sum to 1, and each draws half of the candidates. */
    if (hedged) {
      double odds =
          MIN (score * (mixed ? drawn->weights : mixture_weights)[lane] / fades->uncovered_merit, 1e100);

      drawn->weights[lane] *= 2 * (mixed ? 1 : odds * odds) / (1 + odds * odds);
    }
    drawn->merits[0][lane] = drawn->weights[lane] * score;
    drawn->merits[1][lane] =
        drawn->weights[lane] * (fades->converged != NULL ? exp (MAX (converged_logs[lane], -300.0)) : score);
  }
  return !g_cancellable_is_cancelled (cancellable);
}

static double candidate_cost (const FasFades *fades) {
  return (fades->mixture != NULL ? fas_mixture_cost (fades->mixture) : fades->draw_cost) +
         fas_score_cost (&fades->score);
}

/* The mean of the merits, which is the guess at the WER, and their relative variance. */
typedef struct {
  double mean, variance;
} Pilot;

static Pilot run_pilot (const FasFades *fades, GCancellable *cancellable) {
  guint groups = (guint)CLAMP (PILOT_NANOSECONDS / FAS_GROUP_WORDS / candidate_cost (fades),
                               LEAST_PILOT_GROUPS, MOST_PILOT_GROUPS);
  FasReal *scratch = g_aligned_alloc (1, fas_fades_scratch_size (fades), FAS_GROUP_ALIGNMENT);
  double mean = 0, square = 0;
  Candidates drawn;

  for (guint i = 0;
       i < groups && draw_candidates (fades, FIRST_PILOT_GROUP + i, scratch, &drawn, cancellable); i++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
      mean += drawn.merits[0][lane] / (groups * FAS_GROUP_WORDS);
      square += drawn.merits[0][lane] * drawn.merits[0][lane] / (groups * FAS_GROUP_WORDS);
    }
  g_aligned_free (scratch);
  return (Pilot){mean, mean * mean > 0 ? fmax (0, square / (mean * mean) - 1) : 0};
}

/* With merits of relative variance v, K candidates leave a variance of 1 + v / K at a cost of 1 + K / c
 * words, and the product is least at K = sqrt(v c). The margin is for the tail, which a pilot misses. */
static guint best_candidates (const FasFades *fades, GCancellable *cancellable) {
  double best = sqrt (TAIL_MARGIN * run_pilot (fades, cancellable).variance * fades->word_cost /
                      candidate_cost (fades));

  if (fades->uncovered_merit > 0)
    return 2 * (guint)CLAMP (best / 2, 2, MOST_CANDIDATES / 2.0);
  return (guint)CLAMP (best, 1, MOST_CANDIDATES);
}

static gboolean is_rare_without_fading (const FasFades *fades) {
  float gains[FAS_MAX_PORTS];

  for (guint port = 0; port < fades->score.scheme.ports; port++)
    gains[port] = 1;
  return fas_score_gains (gains, &fades->score) < log (RARE_WER);
}

static void aim (FasFades *fades, FasSampling sampling, GCancellable *cancellable) {
  fas_fading_aim (fades->fading, sampling, fas_score_gains, &fades->score, cancellable);
}

/* The first pilot runs under the true law, and the second under the mixture alone. */
static void prepare_mixture (FasFades *fades, FasSampling sampling, GCancellable *cancellable) {
  aim (fades, FAS_SAMPLING_PLAIN, cancellable);
  if (g_cancellable_is_cancelled (cancellable) ||
      (sampling == FAS_SAMPLING_AUTO && run_pilot (fades, cancellable).mean >= RARE_WER))
    return;
  fades->mixture = fas_mixture_new (fades->mixed_channel, &fades->score, cancellable);
  if (fades->mixture == NULL || fas_scheme_blocks (&fades->score.scheme) > MOST_HEDGED_BLOCKS)
    return;
  fades->uncovered_merit = UNCOVERED_MERIT * run_pilot (fades, cancellable).mean;
  aim (fades, FAS_SAMPLING_IMPORTANCE, cancellable);
}

void fas_fades_prepare (FasFades *fades, FasSampling sampling, GCancellable *cancellable) {
  if (fades->fading == NULL) {
    fades->weighted =
        sampling == FAS_SAMPLING_AUTO ? is_rare_without_fading (fades) : sampling == FAS_SAMPLING_IMPORTANCE;
    return;
  }
  if (fades->mixed_channel != NULL)
    prepare_mixture (fades, sampling, cancellable);
  else
    aim (fades, sampling, cancellable);
  fades->weighted = fades->mixture != NULL || fas_fading_tally_kind (fades->fading) == FAS_TALLY_WEIGHTED;
  if (fades->weighted && !g_cancellable_is_cancelled (cancellable))
    fades->candidates = best_candidates (fades, cancellable);
}

/* What one word has seen of its candidates. */
typedef struct {
  double totals[SCORES];
  double weight, merits[SCORES]; /* of the one that is kept */
} Choice;

/* A word's first random number says whether it keeps a candidate by its place, or by one of the scores. In
 * that case each candidate replaces the one that is kept with its share of the merit so far. */
static gboolean offer (Choice *choice, const Candidates *drawn, guint lane, guint index, guint count,
                       double first, double own) {
  guint by = (first - UNSCORED_SHARE) * SCORES >= 1 - UNSCORED_SHARE;

  for (guint i = 0; i < SCORES; i++)
    choice->totals[i] += drawn->merits[i][lane];
  if (index > 0 && !(first < UNSCORED_SHARE ? index == (guint)(first / UNSCORED_SHARE * count)
                                            : own * choice->totals[by] < drawn->merits[by][lane]))
    return FALSE;
  choice->weight = drawn->weights[lane];
  for (guint i = 0; i < SCORES; i++)
    choice->merits[i] = drawn->merits[i][lane];
  return TRUE;
}

/* The kept candidate's own weight, over K times its chance of being kept. */
static double weigh_choice (const Choice *choice, guint count) {
  double over_mean = 0;

  for (guint i = 0; i < SCORES; i++)
    over_mean += choice->totals[i] > 0 ? count * choice->merits[i] / choice->totals[i] : 1;
  return choice->weight / (UNSCORED_SHARE + (1 - UNSCORED_SHARE) * over_mean / SCORES);
}

static gboolean draw_by_merit (const FasFades *fades, guint64 group, FasReal *scratch, FasReal *gains,
                               double *weights, GCancellable *cancellable) {
  guint count = fades->candidates;
  guint32 bits[MOST_CANDIDATES][FAS_GROUP_WORDS];
  Choice choices[FAS_GROUP_WORDS] = {0};
  Candidates drawn;

  fas_random_kernels (fades->score.cpu)
      ->bits (fades->random, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS, 0, count, &bits[0][0]);
  for (guint i = 0; i < count; i++) {
    if (!draw_candidates (fades, group * count + i, scratch, &drawn, cancellable))
      return FALSE;
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      if (offer (&choices[lane], &drawn, lane, i, count, bits[0][lane] * 0x1p-32, bits[i][lane] * 0x1p-32))
        for (guint port = 0; port < fades->score.scheme.ports; port++)
          gains[port].word[lane] = scratch[port].word[lane];
  }
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    weights[lane] = weigh_choice (&choices[lane], count);
  return TRUE;
}

gboolean fas_fades_draw (const FasFades *fades, guint64 group, void *scratch, FasReal *amplitudes,
                         double *weights, GCancellable *cancellable) {
  const float n0 = 2;
  guint ports = fades->score.scheme.ports;
  FasReal *gains = scratch;

  if (fades->fading == NULL) {
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      weights[lane] = gains[0].word[lane] = 1;
    for (guint port = 1; port < ports; port++)
      gains[port] = gains[0];
  } else if (!(fades->candidates > 1 ? draw_by_merit : draw_gains) (fades, group, gains + ports, gains,
                                                                    weights, cancellable)) {
    return FALSE;
  }
  for (guint port = 0; port < ports; port++) {
    const FasReal *gain = &gains[fas_score_antenna_port (&fades->score, port)];

    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      amplitudes[port].word[lane] = sqrtf (n0 * fades->energy_per_gain * gain->word[lane]);
  }
  return TRUE;
}
