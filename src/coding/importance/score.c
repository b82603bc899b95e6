/* Prepares the score of a link: the ways to mistake a bit, and how much of the trellis to search. */
#include "coding/importance/score.h"

#include "coding/scheme/constellation.h"

#include <math.h>

/* How many events at a step are about as likely as the likeliest. */
#define EVENTS_PER_STEP 3.0
#define MOST_CYCLE_STEPS 48

/* How far events are followed, in steps for each bit of the code's memory. */
#define SHORT_REACH 4
#define LONG_REACH 16

/* From this size on, a rotation fails in deep fades mostly by confusing three or more symbols at once. Those
 * take ten times the usual terms, which is affordable for one such rotation. */
#define LARGE_ROTATION 6
#define USUAL_TERMS 96

/* In a rotated word this short an event has several bits in one cell, and one confusion makes all wrong.
 * Their exponents then count for less, by the rotation's size to this power. It was tuned for coverage. */
#define SHORT_WORD 128
#define SHORT_WORD_DISCOUNT (-0.75)

/* Past these values of m N, rare errors are seldom found without shifted noise. */
#define MOST_DIVERSITY_OF_SHORT_WORD 8
#define MOST_DIVERSITY_OF_LARGE_ROTATION 16

/* How much of the confusion between symbols of one cell is left once the decoder has fed back. */
#define CONFUSION_AFTER_FEEDBACK 0.3

/* The steps after which the ports and the puncturing repeat, or if those are many, enough to meet
 * every port. */
static guint starts_to_try (const FasScheme *scheme) {
  for (guint steps = 1;; steps++) {
    guint bits = fas_trellis_sent_before (&scheme->code, steps);
    gboolean repeats = steps % scheme->code.period == 0 && bits % scheme->ports == 0;

    if (bits >= scheme->ports && (repeats || steps >= MOST_CYCLE_STEPS))
      return steps;
  }
}

/* In deep fades the events that count are those on the fewest ports, and they can be long. An event of t
 * steps has t - memory free bits, so one that avoids k < N R ports must exist once t > memory N R / (N R -
 * k). On many ports the light events are as narrow, unless puncturing thins them. */
static guint event_steps (const FasScheme *scheme) {
  const FasCode *code = &scheme->code;
  guint ports = scheme->ports, avoided = (ports - 1) / code->outputs;
  gboolean narrowest_is_long = ports > SHORT_REACH * (ports - avoided * code->outputs);

  return code->memory *
         (code->period > 1 || (ports < FAS_MANY_PORTS && narrowest_is_long) ? LONG_REACH : SHORT_REACH);
}

typedef struct {
  FasBlockTerms *block;
  guint size, most_terms;
  double rotation[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];
  double exponent_per_gain; /* of a step to a neighbouring level */
} Builder;

/* Each symbol of the cell is mistaken by steps[i] levels. */
static void add_term (const Builder *builder, const int *steps, double share) {
  FasScoreTerm *term = &builder->block->terms[builder->block->count++];

  term->log_share = (float)log (share);
  for (guint k = 0; k < builder->size; k++) {
    double change = 0;

    for (guint i = 0; i < builder->size; i++)
      change += steps[i] * builder->rotation[i * builder->size + k];
    term->exponents[k] = (float)(builder->exponent_per_gain * change * change);
  }
}

/* The share of the bits whose nearest level with the other value is this many steps away. */
static double share_at_distance (FasModulation modulation, guint distance) {
  double share = 0;

  for (guint axis = 0; axis < 2; axis++)
    for (guint bit = 0; bit < fas_modulation_axis_bits (modulation, axis); bit++)
      share += distance <= 1U << bit ? 1.0 / (fas_modulation_bits (modulation) << bit) : 0;
  return share;
}

/* Mistakes of one level in `count` symbols at once, which a fade can bring closer than any single one. The
 * first of them steps up, since the opposite mistake has the same distance. Adds all of them, or none if they
 * do not fit. */
static void add_confusions (const Builder *builder, guint count, double share) {
  guint before = builder->block->count;

  for (guint symbols = 0; symbols < 1U << builder->size; symbols++)
    for (guint signs = 0; __builtin_popcount (symbols) == (int)count && signs < 1U << (count - 1); signs++) {
      int steps[FAS_MAX_ROTATION_SIZE] = {0};

      if (builder->block->count == builder->most_terms) {
        builder->block->count = before;
        return;
      }
      for (guint i = 0, used = 0; i < builder->size; i++)
        if (symbols >> i & 1)
          steps[i] = 2 * signs >> used++ & 1 ? -1 : 1;
      add_term (builder, steps, share);
    }
}

static void list_terms (FasBlockTerms *block, const FasLinkSpec *spec, guint size, double energy_per_gain) {
  FasModulation modulation = spec->scheme.modulation;
  guint levels = 1U << fas_modulation_axis_bits (modulation, 0);
  double share =
      (spec->iterations > 1 ? CONFUSION_AFTER_FEEDBACK : 1) * share_at_distance (modulation, 1) / size;
  gboolean thorough = size >= LARGE_ROTATION && spec->scheme.rotation.count == 1;
  Builder builder = {block, size, thorough ? FAS_MAX_SCORE_TERMS : USUAL_TERMS,
                     .exponent_per_gain =
                         energy_per_gain * pow (fas_constellation_half_distance (modulation), 2)};

  fas_rotation_matrix (size, builder.rotation);
  for (guint symbol = 0; symbol < size; symbol++)
    for (guint distance = 1; distance <= levels / 2; distance++) {
      int steps[FAS_MAX_ROTATION_SIZE] = {0};

      steps[symbol] = (int)distance;
      add_term (&builder, steps, share_at_distance (modulation, distance) / size);
    }
  /* All but one of the levels have a neighbour on a given side. */
  for (guint count = 2; count <= size && !spec->genie; count++)
    add_confusions (&builder, count, share * count * pow (1 - 1.0 / levels, count - 1));
}

static gboolean is_incomplete (const FasLinkSpec *spec) {
  const FasScheme *scheme = &spec->scheme;

  if (spec->awgn || spec->genie || scheme->code.memory == 0 || scheme->rotation.count == 0 ||
      scheme->ports >= FAS_MANY_PORTS)
    return FALSE;

  guint diversity = spec->channel->nakagami * scheme->ports;
  return scheme->length <= SHORT_WORD
             ? diversity <= MOST_DIVERSITY_OF_SHORT_WORD
             : scheme->rotation.size >= LARGE_ROTATION && diversity <= MOST_DIVERSITY_OF_LARGE_ROTATION;
}

void fas_score_init (FasScore *score, const FasLinkSpec *spec, double energy_per_gain, FasCpu cpu) {
  const FasScheme *scheme = &spec->scheme;
  guint word_steps = fas_scheme_steps (scheme), information_bits = word_steps - scheme->code.memory;
  guint size = fas_scheme_block_size (scheme, 0);
  gboolean incomplete = is_incomplete (spec);
  double discount = incomplete && scheme->length <= SHORT_WORD ? pow (size, SHORT_WORD_DISCOUNT) : 1;

  *score = (FasScore){
      .scheme = *scheme, .cpu = cpu, .stride = fas_scheme_port_stride (scheme), .incomplete = incomplete};
  list_terms (&score->blocks[FALSE], spec, 1, energy_per_gain);
  list_terms (&score->blocks[TRUE], spec, size, discount * energy_per_gain);
  score->starts = MIN (starts_to_try (scheme), information_bits);
  score->steps = MIN (score->starts + event_steps (scheme), word_steps);
  score->log_multiplicity =
      (float)log ((scheme->code.memory > 0 ? EVENTS_PER_STEP : 1) * information_bits / score->starts);
  for (guint branch = 0; branch < 2 * fas_trellis_states (&scheme->code); branch++)
    score->labels[branch] = fas_trellis_label (&scheme->code, branch);
}

void fas_score_lanes (const FasScore *score, const float *gains, guint lanes, float *logs) {
  static FasScoreKernel *const sets[] = {FAS_KERNEL_COPIES (fas_score)};

  sets[score->cpu](score, gains, lanes, logs);
}

double fas_score_gains (const float *gains, gconstpointer score) {
  float logarithm;

  fas_score_lanes (score, gains, 1, &logarithm);
  return logarithm;
}

double fas_score_cost (const FasScore *score) {
  const FasScheme *scheme = &score->scheme;
  double trellis = score->steps * (fas_trellis_states (&scheme->code) + (1U << scheme->code.outputs));

  return 0.05 * trellis + 3.0 * score->starts +
         0.5 * fas_scheme_blocks (scheme) * (2 + score->blocks[TRUE].count);
}
