/* Chooses each word's neighbour, shifts the noise toward it, and weights the word. */
#include "coding/importance/noise-proposal.h"

#include <math.h>

/* The other words keep their noise, so that no weight is much above 1 / (1 - share) whatever causes its
 * error. Fewer need to where each bit has its own sample: decoding is then maximum likelihood (ML), and
 * every error is due to some error event. */
#define SHIFTED_SHARE 0.75
#define SHIFTED_SHARE_UNDER_ML 0.9

/* Under ML decoding, this share of the shifted words is put past the boundary for certain. */
#define PAST_SHARE 0.55

/* Z bounds the word's error probability. Above this range errors need no help, and below it
 * floats underflow. */
#define LARGEST_SUM 30.0
#define SMALLEST_SUM 1e-30

/* Z takes the wrong bits of one cell to be orthogonal, and so underrates some events by a large factor.
 * Each word therefore draws several events and keeps one, in this share of the words in proportion to that
 * factor. Wrong bits share a cell the more often, the shorter the word and the larger the cell. */
#define UNDERRATED_SHARE 0.7
#define CANDIDATES_TIMES_LENGTH 2048
#define MOST_CANDIDATES 16

/* A trial's random words. */
enum {
  DECIDE_SHIFT,
  DECIDE_START,
  DECIDE_CANDIDATE,
  DECIDE_PAST,
};

static guint candidates_of (const FasScheme *scheme) {
  return CLAMP (CANDIDATES_TIMES_LENGTH * (fas_scheme_cell_bits (scheme) - 1) / scheme->length, 1,
                MOST_CANDIDATES);
}

/* With E the event's energy and V its overlap, |s|^2 = E + 2V. A decoder that adds the bits'
 * log-likelihood ratios errs once s . noise > E, which a shift by this share of s reaches. */
static double bitwise_share (const FasNeighbour *event) {
  return event->overlap > 0 ? event->energy / (event->energy + 2 * event->overlap) : 1;
}

/* The event's probability over its term of Z, roughly. For the sum of the bits' ratios that is exp (V E
 * / (E + 2V)). A decoder that iterates may also fail as an ML decoder does, with exp (-V). */
static double underrating (const FasNeighbour *event, gboolean iterates) {
  double exponent = event->overlap * bitwise_share (event);

  return exp (CLAMP (iterates ? fabs (exponent) : exponent, -60, 60));
}

/* Multiplies the weight by 1 / count over the chance of the event that is kept. */
static const FasNeighbour *keep_event (const FasNeighbourhood *around, const FasNeighbour *events,
                                       guint count, gboolean iterates, double *weight) {
  double left = fas_neighbourhood_uniform (around, events->lane, DECIDE_CANDIDATE);
  double factors[MOST_CANDIDATES], total = 0;

  g_assert (count > 0);
  for (guint i = 0; i < count; i++)
    total += factors[i] = underrating (&events[i], iterates);
  for (guint i = 0;; i++) {
    double chance = (1 - UNDERRATED_SHARE) / count + UNDERRATED_SHARE * factors[i] / total;

    if ((left -= chance) < 0 || i + 1 >= count) {
      *weight /= count * chance;
      return &events[i];
    }
  }
}

static float shift_of (const FasWordGroup *words, const FasWrongBit *bit, guint k, guint lane) {
  return bit->steps * bit->row[k] * words->amplitudes[bit->first_port + k].word[lane];
}

/* s . n */
static double project_noise (const FasNeighbourhood *around, const FasNeighbour *event,
                             const GArray *wrong_bits) {
  const FasWordGroup *words = around->words;
  double sum = 0;

  for (const FasWrongBit *bit = fas_wrong_bit_at (wrong_bits, event->last_wrong_bit); bit != NULL;
       bit = fas_wrong_bit_at (wrong_bits, bit->earlier))
    for (guint k = 0; k < bit->ports; k++)
      sum += (double)shift_of (words, bit, k, event->lane) *
             words->samples[bit->first_sample + k].word[event->lane];
  return sum;
}

/* n += share s */
static void move_noise (const FasNeighbourhood *around, const FasNeighbour *event, const GArray *wrong_bits,
                        double share) {
  FasWordGroup *words = around->words;

  for (const FasWrongBit *bit = fas_wrong_bit_at (wrong_bits, event->last_wrong_bit); bit != NULL;
       bit = fas_wrong_bit_at (wrong_bits, bit->earlier))
    for (guint k = 0; k < bit->ports; k++)
      words->samples[bit->first_sample + k].word[event->lane] +=
          (float)share * shift_of (words, bit, k, event->lane);
}

/* Moves the noise n by t s, with t the bitwise share. The event's term of R / Z stands for a density of
 * exp (s . n - E / 2) times the true one, and the moved noise has exp (t s . n - t^2 |s|^2 / 2). Returns the
 * logarithm of their ratio, which is 0 without overlap. */
static double move_to_boundary (const FasNeighbourhood *around, const FasNeighbour *event,
                                const GArray *wrong_bits) {
  double share = bitwise_share (event), power = event->energy + 2 * event->overlap;

  move_noise (around, event, wrong_bits, share);
  return (1 - share) * project_noise (around, event, wrong_bits) +
         (share * share * power - event->energy) / 2;
}

/* Where each bit has a sample to itself, the event wins exactly if x = s . n exceeds E, and x - E is then
 * nearly exponential. So some words draw x from that law, and the rest from the normal one about E. Returns
 * the logarithm of the normal density over that of the mixture. */
static double move_past_boundary (const FasNeighbourhood *around, const FasNeighbour *event,
                                  const GArray *wrong_bits) {
  double energy = event->energy, before = project_noise (around, event, wrong_bits);
  double chance = fas_neighbourhood_uniform (around, event->lane, DECIDE_PAST) / PAST_SHARE;
  double excess = chance < 1 ? -log (chance) : before;
  double over_normal =
      excess < 0 ? 0 : sqrt (2 * G_PI * energy) * exp (excess * excess / (2 * energy) - excess);

  move_noise (around, event, wrong_bits, 1 + (excess - before) / energy);
  return -log (1 - PAST_SHARE + PAST_SHARE * over_normal);
}

static gboolean is_worth_shifting (double total) {
  return total > SMALLEST_SUM && total < LARGEST_SUM;
}

/* R / Z is the density of the whole mixture, as if no wrong bits overlapped. `log_ratios` corrects it for
 * the shift that was really made. */
void fas_shift_noise (const FasNeighbourhood *around, gboolean iterates, double *weights) {
  gboolean is_ml = fas_scheme_cell_bits (&around->plan->scheme) == 1;
  double share = is_ml ? SHIFTED_SHARE_UNDER_ML : SHIFTED_SHARE;
  guint candidates = candidates_of (&around->plan->scheme), count = 0;
  double totals[FAS_GROUP_WORDS], noisy_totals[FAS_GROUP_WORDS], log_ratios[FAS_GROUP_WORDS] = {0};
  FasNeighbour events[FAS_GROUP_WORDS * MOST_CANDIDATES];

  fas_neighbours_sum (around, NULL, totals);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    if (is_worth_shifting (totals[lane]) && fas_neighbourhood_uniform (around, lane, DECIDE_SHIFT) < share) {
      fas_neighbours_start (around, lane, totals[lane],
                            fas_neighbourhood_uniform (around, lane, DECIDE_START), events + count,
                            candidates);
      count += candidates;
    }

  g_autoptr (GArray) wrong_bits = fas_neighbours_draw (around, events, count);
  for (const FasNeighbour *own = events; own < events + count; own += candidates) {
    const FasNeighbour *kept = keep_event (around, own, candidates, iterates, &weights[own->lane]);

    log_ratios[own->lane] =
        (is_ml && kept->energy > 1 ? move_past_boundary : move_to_boundary) (around, kept, wrong_bits);
  }
  fas_neighbours_sum (around, around->words->samples, noisy_totals);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    if (is_worth_shifting (totals[lane])) {
      double density = 1 - share + share * noisy_totals[lane] / totals[lane];

      weights[lane] *= isfinite (density) ? exp (log_ratios[lane] - log (density)) : 0;
    }
}
