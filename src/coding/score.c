/* Each bit has an exponent, minus the logarithm of its Bhattacharyya factor, and an event has the sum of its
 * bits'. The guess is a union over the steps of a word, of the event with the least exponent that starts at
 * each. */
#include "coding/score.h"

#include "channel/antenna.h"
#include "coding/constellation.h"
#include "coding/trellis.h"

#include <math.h>

/* How many events at a step are about as likely as the likeliest. */
#define EVENTS_PER_STEP 2.0
#define EVENT_STEPS_PER_MEMORY 4
#define MOST_CYCLE_STEPS 48
#define MOST_LEVEL_STEPS (1 << (FAS_MAX_AXIS_BITS - 1))

struct FasScore {
  FasScheme scheme;
  double exponent_per_gain;             /* of a flip to a neighbouring level */
  double level_steps[MOST_LEVEL_STEPS]; /* the share of flips whose nearest level is i + 1 away */
  double rotation[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];
  guint starts, steps; /* events start in the first `starts` steps, and end within `steps` */
  double starts_per_word;
  guint8 labels[2 * FAS_MAX_STATES];
};

/* The steps after which the ports and the puncturing repeat, or if those are many, enough to meet every port.
 */
static guint cycle_steps (const FasScheme *scheme) {
  guint steps = 1;

  for (;; steps++) {
    guint bits = fas_trellis_sent_before (&scheme->code, steps);

    if (bits >= scheme->ports &&
        (steps >= MOST_CYCLE_STEPS || (steps % scheme->code.period == 0 && bits % scheme->ports == 0)))
      return steps;
  }
}

FasScore *fas_score_new (const FasScheme *scheme, double energy_per_gain) {
  FasScore *score = g_new0 (FasScore, 1);
  guint word_steps = fas_scheme_steps (scheme), information_bits = word_steps - scheme->code.memory;

  score->scheme = *scheme;
  score->exponent_per_gain = energy_per_gain * pow (fas_constellation_half_distance (scheme->modulation), 2);
  for (guint axis = 0; axis < 2; axis++)
    for (guint bit = 0; bit < fas_modulation_axis_bits (scheme->modulation, axis); bit++)
      for (guint i = 0; i < 1U << bit; i++)
        score->level_steps[i] += 1.0 / (fas_modulation_bits (scheme->modulation) << bit);
  fas_rotation_matrix (fas_scheme_block_size (scheme, 0), score->rotation);
  score->starts = MIN (cycle_steps (scheme), information_bits);
  score->steps = MIN (score->starts + EVENT_STEPS_PER_MEMORY * scheme->code.memory, word_steps);
  score->starts_per_word = (double)information_bits / score->starts;
  for (guint branch = 0; branch < 2 * fas_trellis_states (&scheme->code); branch++)
    score->labels[branch] = fas_trellis_label (&scheme->code, branch);
  return score;
}

void fas_score_free (FasScore *score) {
  g_free (score);
}

/* A bit is as likely to be in any symbol of its block, and at any level. */
static double block_exponent (const FasScore *score, const float *gains, guint size) {
  double symbols[FAS_MAX_ROTATION_SIZE] = {0}, least = INFINITY, factor = 0;

  for (guint i = 0; i < size; i++) {
    for (guint k = 0; k < size; k++) {
      double entry = size > 1 ? score->rotation[i * size + k] : 1;

      symbols[i] += score->exponent_per_gain * entry * entry * gains[k];
    }
    least = MIN (least, symbols[i]);
  }
  for (guint i = 0; i < size; i++)
    for (guint j = 0; j < MOST_LEVEL_STEPS && score->level_steps[j] > 0; j++)
      factor += score->level_steps[j] * exp (least - (j + 1) * (j + 1) * symbols[i]);
  return least - log (factor / size);
}

static void port_exponents (const FasScore *score, const float *gains, float *exponents) {
  for (guint port = 0, block = 0; port < score->scheme.ports; block++) {
    guint size = fas_scheme_block_size (&score->scheme, block);
    float exponent = (float)block_exponent (score, gains + port, size);

    for (guint end = port + size; port < end; port++)
      exponents[port] = exponent;
  }
}

/* The exponent of each label at a step whose first sent bit is `bit`. */
static void label_exponents (const FasScheme *scheme, const float *exponents, guint sent, guint bit,
                             float *labels) {
  labels[0] = 0;
  for (guint output = 0; output < scheme->code.outputs; output++) {
    float exponent = sent >> output & 1 ? exponents[bit++ % scheme->ports] : 0;

    for (guint label = 0; label < 1U << output; label++)
      labels[(1U << output) + label] = labels[label] + exponent;
  }
}

/* ln(e^a + e^b) */
static double log_add (double a, double b) {
  return MAX (a, b) + log1p (exp (-fabs (a - b)));
}

/* ln Q(sqrt(2 x)), within a few percent of Q. */
static double log_pairwise_error (double x) {
  return -x - log (sqrt (G_PI * x) + sqrt (G_PI * x + 4));
}

double fas_score_gains (const float *gains, gconstpointer data) {
  const FasScore *score = data;
  const FasCode *code = &score->scheme.code;
  guint states = fas_trellis_states (code), bit = fas_trellis_sent_before (code, score->steps);
  float exponents[FAS_MAX_PORTS], labels[1 << FAS_MAX_GENERATORS], to_zero[2][FAS_MAX_STATES];
  double log_union = -G_MAXDOUBLE;

  port_exponents (score, gains, exponents);
  for (guint state = 0; state < states; state++)
    to_zero[score->steps & 1][state] = state == 0 ? 0 : INFINITY;
  for (guint step = score->steps; step-- > 0;) {
    const float *after = to_zero[~step & 1];
    float *before = to_zero[step & 1];

    bit -= __builtin_popcount (fas_trellis_sent (code, step));
    label_exponents (&score->scheme, exponents, fas_trellis_sent (code, step), bit, labels);
    before[0] = 0;
    for (guint state = 1; state < states; state++)
      before[state] = MIN (labels[score->labels[state]] + after[state / 2],
                           labels[score->labels[states + state]] + after[(states + state) / 2]);
    if (step < score->starts)
      log_union = log_add (log_union,
                           log_pairwise_error (MAX (0, labels[score->labels[states]] + after[states / 2])));
  }
  /* u / (1 + u) is a probability that goes on falling as u does. */
  return -log_add (0, -log_union - log (EVENTS_PER_STEP * score->starts_per_word));
}
