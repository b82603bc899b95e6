/* Sums the union bound for given gains, with no list of events. One pass over the trellis gives both the sum
 * of exp(-a) over all events, `total`, and its largest term, `best`. The pass ends as soon as the rest of the
 * word is negligible or can be extrapolated. */
#include "bounds/union/union.h"

#include "bounds/events/mixing.h"
#include "coding/scheme/constellation.h"
#include "numeric/marcum-curve.h"

#include <string.h>

/* A round of the pass is a whole number of cycles, of about this many steps. After each we ask whether it can
 * end. */
#define ROUND_STEPS 12
/* The share of the total that the paths still open may change, by a cautious estimate. */
#define FULL_TOLERANCE 6e-3
#define DRAFT_TOLERANCE 4e-2
/* Until two extrapolations agree, the events still to end may be this many times those extrapolated: the
 * first rounds show the paths that decay quickly, and hide the slow ones. A draft trusts its first
 * extrapolation. */
#define FULL_CAUTION 20
/* With fewer steps left than this, the pass is finished: that is cheap, and an extrapolation would be
 * crude. */
#define FEWEST_SKIPPED_STEPS 128
/* With one gain for the word a pass is cheap, and the bound must be smooth enough to differentiate. */
#define UNFADED_TOLERANCE 1e-5
/* Q(sqrt(2a)) e^a is above 1/30 wherever the total is this large, so the bound is 1 to four digits. */
#define SATURATED_TOTAL 300
#define NEGLIGIBLE_EXPONENT 20

/* The a of a single one when the least distance is measured. No weight underflows at it, and the pass ends
 * soon. */
#define MEASURING_EXPONENT 5.0
/* The waterfall is sought in this range of snr times the least distance, which is cut in nine so many
 * times. */
#define WATERFALL_LOW 1.0
#define WATERFALL_HIGH 200.0
#define WATERFALL_CUTS 3

struct FasUnion {
  FasCode code;
  FasCycle *cycle;
  guint word_steps, round_steps;
  double tolerance;
  gboolean draft;
  FasMixing mixing;
  FasLanes *factors; /* [ports]: e^-a of a one on each */
  FasLanes *scratch;
  const FasBoundKernels *kernels;
  const FasCurveKernels *maths;
};

FasUnion *fas_union_new (const FasScheme *scheme, FasAccuracy accuracy) {
  FasUnion *bound = g_new (FasUnion, 1);

  bound->code = scheme->code;
  bound->cycle = fas_cycle_new (&scheme->code, scheme->ports);
  bound->word_steps = fas_scheme_steps (scheme);
  bound->round_steps = bound->cycle->steps * MAX (ROUND_STEPS / bound->cycle->steps, 1);
  bound->draft = accuracy == FAS_ACCURACY_DRAFT;
  bound->tolerance = bound->draft ? DRAFT_TOLERANCE : FULL_TOLERANCE;
  bound->mixing = fas_mixing (scheme);
  bound->factors = g_aligned_alloc (scheme->ports, sizeof (FasLanes), _Alignof(FasLanes));
  bound->scratch = g_aligned_alloc (fas_pass_scratch (&scheme->code, scheme->ports), sizeof (FasLanes),
                                    _Alignof(FasLanes));
  bound->kernels = fas_bound_kernels (fas_cpu_chosen ());
  bound->maths = fas_curve_kernels (fas_cpu_chosen ());
  return bound;
}

FasUnion *fas_union_new_unfaded (const FasScheme *scheme) {
  FasUnion *bound = fas_union_new (&(FasScheme){.code = scheme->code, .ports = 1, .length = scheme->length},
                                   FAS_ACCURACY_FULL);

  bound->tolerance = UNFADED_TOLERANCE;
  return bound;
}

void fas_union_free (FasUnion *bound) {
  fas_cycle_free (bound->cycle);
  g_aligned_free (bound->factors);
  g_aligned_free (bound->scratch);
  g_free (bound);
}

/* What is known of one lane of a pass. */
typedef struct {
  gboolean done;
  double total, best; /* once it is done */
  double open, whole; /* after the last round: the open paths' sum, and the extrapolated total */
} LaneSum;

/* sum_{j=1..n} (n - j) ratio^j. */
static double falling_series (double ratio, double n) {
  if (n <= 1)
    return 0;
  if (fabs (1 - ratio) * n < UNFADED_TOLERANCE)
    return n * (n - 1) / 2;

  double last = n * (1 - ratio) > NEGLIGIBLE_EXPONENT ? 0 : pow (ratio, n);
  return ratio * (n - 1 - n * ratio + last) / ((1 - ratio) * (1 - ratio));
}

/* The total for the whole word. Near the waterfall the open paths decay slowly, but soon by the same ratio in
 * each round. So the events that end in later rounds form a geometric series, in which each term has room for
 * fewer repeats in the word. */
static double extrapolate (const FasUnion *bound, const FasPass *pass, guint lane, double earlier_open) {
  double rounds = (pass->word_steps - pass->step + (bound->round_steps + bound->cycle->steps - 1) / 2.0) /
                  bound->round_steps;

  return pass->total.lane[lane] + pass->ended.lane[lane] * bound->round_steps / bound->cycle->steps *
                                      falling_series (pass->open.lane[lane] / earlier_open, rounds);
}

/* The relative error allowed in the total. The bound is about 1 - exp(-f), with f = total Q(sqrt(2 a_0))
 * exp(a_0), so the nearer it is to 1 the less an error matters. */
static double tolerance_of (const FasUnion *bound, double total, double best) {
  if (total < 1)
    return bound->tolerance;

  double f = MIN (total, SATURATED_TOTAL) / (2 + sqrt (-4 * G_PI * log (MIN (best, 1))));
  return bound->tolerance * expm1 (f) / f;
}

/* Decides whether one lane of the pass can end, and with what total. */
static void review (const FasUnion *bound, const FasPass *pass, guint lane, LaneSum *sum) {
  double total = pass->total.lane[lane], open = pass->open.lane[lane];
  double repeats = (double)(pass->word_steps - pass->step) / bound->cycle->steps + 1;

  sum->total = total;
  sum->best = pass->best.lane[lane];

  double tolerance = tolerance_of (bound, total, sum->best);
  sum->done = pass->step == pass->word_steps || total > SATURATED_TOTAL || tolerance > 1 ||
              open * repeats <= tolerance * total;
  if (sum->done || pass->step % bound->round_steps != 0 ||
      (!bound->draft && pass->word_steps - pass->step < FEWEST_SKIPPED_STEPS))
    return;

  double whole = sum->open > 0 ? extrapolate (bound, pass, lane, sum->open) : 0;
  double error = MIN (fabs (whole - sum->whole), (bound->draft ? 1 : FULL_CAUTION) * fabs (whole - total));
  gboolean agrees = error < tolerance * whole || MIN (whole, sum->whole) > SATURATED_TOTAL;

  /* The best open path may end at no further cost. It must not be a better event than the best so far, nor
   * more than the extrapolation allows for. */
  double best_open = pass->best_open.lane[lane];
  sum->done = agrees && (pass->sums_only || best_open <= sum->best) &&
              (bound->draft || best_open * repeats <= whole - total + tolerance * whole);
  sum->total = sum->whole = whole;
  sum->open = open;
}

/* Whether no open path can still become the best event. A path's value only falls as it goes, and none starts
 * after the first cycle. */
static gboolean best_is_known (const FasPass *pass, const LaneSum *lanes) {
  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    if (!lanes[lane].done && pass->best_open.lane[lane] > pass->best.lane[lane])
      return FALSE;
  return pass->step >= pass->cycle->steps;
}

/* Passes over the trellis until every lane is done. */
static void sum_events (FasUnion *bound, FasAdvance *advance, LaneSum *lanes) {
  FasPass pass = {.code = &bound->code,
                  .cycle = bound->cycle,
                  .word_steps = bound->word_steps,
                  .factors = bound->factors,
                  .scratch = bound->scratch};

  memset (lanes, 0, FAS_PASS_LANES * sizeof *lanes);
  for (guint done = 0; done < FAS_PASS_LANES;) {
    guint steps = bound->round_steps - pass.step % bound->round_steps;

    if (pass.step > 0)
      steps = MIN (steps, ROUND_STEPS);
    advance (&pass, MIN (steps, pass.word_steps - pass.step));
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      if (!lanes[lane].done) {
        review (bound, &pass, lane, &lanes[lane]);
        done += lanes[lane].done;
      }
    pass.sums_only = pass.sums_only || best_is_known (&pass, lanes);
    if (pass.step % bound->round_steps == 0)
      pass.ended = (FasLanes){0};
  }
}

/* Proposition 5, as we compute it for given gains. An event e is avoided when the noise lies in a
 * half-space, and these half-spaces are positively correlated. So with q_e = Q(sqrt(2 a_e)), and a_0 the
 * least a_e,
 *
 *   WER <= 1 - prod_e (1 - q_e) <= 1 - (1 - q_0)^M,   M = sum_e exp(a_0 - a_e),
 *
 * because q_e <= q_0 exp(a_0 - a_e). `best` is exp(-a_0), and M is `total` / `best`. average.c takes the mean
 * over the fading. The print has the events of one Hamming weight alone, and so can lie below the true WER:
 * at high SNR heavier events on fewer ports dominate. printed.c follows the print. */
static double word_bound (LaneSum sum) {
  if (!(sum.total <= SATURATED_TOTAL))
    return 1;
  if (sum.best < FAS_LEAST_DOUBLE_PATH)
    return 0;
  return -expm1 (sum.total / sum.best * log1p (-fas_q_of_root (-2 * log (sum.best))));
}

FasLanes fas_union_given (FasUnion *bound, const FasLanes *gains, double snr, double largest_a) {
  LaneSum lanes[FAS_PASS_LANES];
  FasLanes values;

  fas_mixing_apply (&bound->mixing, (const double *)gains, FAS_PASS_LANES, (double *)bound->factors);
  for (guint port = 0; port < bound->cycle->ports; port++)
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      bound->factors[port].lane[lane] *= -snr / 2;
  bound->maths->exp ((double *)bound->factors, bound->cycle->ports * FAS_PASS_LANES);
  sum_events (bound,
              largest_a < -log (FAS_LEAST_FLOAT_PATH) ? bound->kernels->advance_floats
                                                      : bound->kernels->advance_doubles,
              lanes);
  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    values.lane[lane] = word_bound (lanes[lane]);
  return values;
}

/* Lanes past `count` repeat the last SNR. */
static void sum_unfaded (FasUnion *bound, const double *snr, guint count, LaneSum *lanes) {
  for (guint port = 0; port < bound->cycle->ports; port++)
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      bound->factors[port].lane[lane] = exp (-snr[MIN (lane, count - 1)] / 2);
  sum_events (bound, bound->kernels->advance_doubles, lanes);
}

void fas_union_unfaded (FasUnion *bound, const double *snr, guint count, double *values) {
  for (guint first = 0; first < count; first += FAS_PASS_LANES) {
    LaneSum lanes[FAS_PASS_LANES];

    sum_unfaded (bound, &snr[first], count - first, lanes);
    for (guint i = first; i < MIN (first + FAS_PASS_LANES, count); i++)
      values[i] = word_bound (lanes[i - first]);
  }
}

double fas_union_distance (FasUnion *bound) {
  LaneSum lanes[FAS_PASS_LANES];

  sum_unfaded (bound, &(double){2 * MEASURING_EXPONENT}, 1, lanes);
  return round (-log (lanes[0].best) / MEASURING_EXPONENT);
}

double fas_union_waterfall_snr (FasUnion *bound) {
  double low = WATERFALL_LOW / fas_union_distance (bound), ratio = WATERFALL_HIGH / WATERFALL_LOW;

  for (guint refinement = 0; refinement < WATERFALL_CUTS; refinement++) {
    double snr[FAS_PASS_LANES], values[FAS_PASS_LANES];

    ratio = pow (ratio, 1.0 / (FAS_PASS_LANES + 1));
    for (guint i = 0; i < FAS_PASS_LANES; i++)
      snr[i] = low * pow (ratio, i + 1);
    fas_union_unfaded (bound, snr, FAS_PASS_LANES, values);
    for (guint i = 0; i < FAS_PASS_LANES && values[i] > 1 - 1 / G_E; i++)
      low = snr[i];
  }
  return low;
}

double fas_union_snr_unit (const FasScheme *scheme) {
  double half = fas_constellation_half_distance (scheme->modulation);

  return 2 * half * half * fas_modulation_bits (scheme->modulation) * fas_code_rate (&scheme->code);
}
