/* Each event is avoided when the noise lies in a half-space, and these half-spaces are positively correlated.
 * So with q_e = Q(sqrt(2 a_e)), and a_0 the least a_e,
 *
 *     WER <= 1 - prod_e (1 - q_e) <= 1 - (1 - q_0)^M,   M = sum_e exp(a_0 - a_e),
 *
 * because q_e <= q_0 exp(a_0 - a_e). One pass over the trellis gives both exp(-a_0), which is `best`, and
 * sum_e exp(-a_e), which is `total`. */
#include "bounds/union/union.h"

#include "bounds/events/mixing.h"
#include "coding/scheme/constellation.h"
#include "numeric/marcum-curve.h"

#include <string.h>

/* The pass is looked at after this many steps, or after a whole number of cycles near it. */
#define ROUND_STEPS 12
/* The share of the total that the paths still open may change, on a cautious view. */
#define FULL_TOLERANCE 6e-3
#define DRAFT_TOLERANCE 4e-2
/* Until two forecasts agree, the events still to end may be this many times those foreseen: the first rounds
 * show the paths that die quickly, and hide the slow ones. A draft trusts its first forecast. */
#define FULL_CAUTION 20
/* The end of a word is cheap to pass over, and a forecast of it is crude. */
#define FEWEST_FORESEEN_STEPS 128
/* With one gain for the word a pass is cheap, and the bound must be smooth enough to differentiate. */
#define UNFADED_TOLERANCE 1e-5
/* Q(sqrt(2a)) e^a is above 1/30 wherever the total is this large, so the bound is 1 to four digits. */
#define SATURATED_TOTAL 300
#define NEGLIGIBLE_EXPONENT 20

/* An a for each one, at which no weight underflows and the pass ends soon. */
#define PROBING_EXPONENT 5.0
/* The range of snr times the distance that holds the edge, and the times that it is cut in nine. */
#define LOWEST_EDGE 1.0
#define HIGHEST_EDGE 200.0
#define EDGE_REFINEMENTS 3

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
  double open, whole; /* at the end of the last round: the open paths, and the total foreseen for the word */
} Progress;

/* sum_{j=1..n} (n - j) ratio^j. */
static double falling_series (double ratio, double n) {
  if (n <= 1)
    return 0;
  if (fabs (1 - ratio) * n < UNFADED_TOLERANCE)
    return n * (n - 1) / 2;

  double last = n * (1 - ratio) > NEGLIGIBLE_EXPONENT ? 0 : pow (ratio, n);
  return ratio * (n - 1 - n * ratio + last) / ((1 - ratio) * (1 - ratio));
}

/* Near the edge the open paths die slowly. But they soon shrink by the same ratio in each round, and so do
 * the events that end, which have room for ever fewer repeats. */
static double foresee_total (const FasUnion *bound, const FasPass *pass, guint lane, double earlier_open) {
  double rounds = (pass->word_steps - pass->step + (bound->round_steps + bound->cycle->steps - 1) / 2.0) /
                  bound->round_steps;

  return pass->total.lane[lane] + pass->ended.lane[lane] * bound->round_steps / bound->cycle->steps *
                                      falling_series (pass->open.lane[lane] / earlier_open, rounds);
}

/* The bound is about 1 - exp(-f), with f = total Q(sqrt(2 a_0)) exp(a_0). The nearer that is to 1, the less
 * it feels an error in the total. */
static double tolerance_of (const FasUnion *bound, double total, double best) {
  if (total < 1)
    return bound->tolerance;

  double f = MIN (total, SATURATED_TOTAL) / (2 + sqrt (-4 * G_PI * log (MIN (best, 1))));
  return bound->tolerance * expm1 (f) / f;
}

static void review (const FasUnion *bound, const FasPass *pass, guint lane, Progress *progress) {
  double total = pass->total.lane[lane], open = pass->open.lane[lane];
  double repeats = (double)(pass->word_steps - pass->step) / bound->cycle->steps + 1;

  progress->total = total;
  progress->best = pass->best.lane[lane];

  double tolerance = tolerance_of (bound, total, progress->best);
  progress->done = pass->step == pass->word_steps || total > SATURATED_TOTAL || tolerance > 1 ||
                   open * repeats <= tolerance * total;
  if (progress->done || pass->step % bound->round_steps != 0 ||
      (!bound->draft && pass->word_steps - pass->step < FEWEST_FORESEEN_STEPS))
    return;

  double whole = progress->open > 0 ? foresee_total (bound, pass, lane, progress->open) : 0;
  double doubt =
      MIN (fabs (whole - progress->whole), (bound->draft ? 1 : FULL_CAUTION) * fabs (whole - total));
  gboolean agrees = doubt < tolerance * whole || MIN (whole, progress->whole) > SATURATED_TOTAL;

  /* The best open path may end at no further cost. It must not be a better event than the best so far, nor
   * more than the forecast allows for. */
  double leader = pass->best_open.lane[lane];
  progress->done = agrees && (pass->sums_only || leader <= progress->best) &&
                   (bound->draft || leader * repeats <= whole - total + tolerance * whole);
  progress->total = progress->whole = whole;
  progress->open = open;
}

/* A path only loses value as it goes, and none starts after the first cycle. */
static gboolean best_is_known (const FasPass *pass, const Progress *lanes) {
  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    if (!lanes[lane].done && pass->best_open.lane[lane] > pass->best.lane[lane])
      return FALSE;
  return pass->step >= pass->cycle->steps;
}

/* Passes over the trellis until every lane is done. */
static void sum_events (FasUnion *bound, FasAdvance *advance, Progress *lanes) {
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

static double word_bound (Progress sum) {
  if (!(sum.total <= SATURATED_TOTAL))
    return 1;
  if (sum.best < FAS_LEAST_DOUBLE_PATH)
    return 0;
  return -expm1 (sum.total / sum.best * log1p (-fas_q_of_root (-2 * log (sum.best))));
}

static FasLanes word_bounds (const Progress *lanes) {
  FasLanes values;

  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    values.lane[lane] = word_bound (lanes[lane]);
  return values;
}

FasLanes fas_union_given (FasUnion *bound, const FasLanes *gains, double snr, double deepest) {
  Progress lanes[FAS_PASS_LANES];

  fas_mixing_see (&bound->mixing, (const double *)gains, FAS_PASS_LANES, (double *)bound->factors);
  for (guint port = 0; port < bound->cycle->ports; port++)
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      bound->factors[port].lane[lane] *= -snr / 2;
  bound->maths->exp ((double *)bound->factors, bound->cycle->ports * FAS_PASS_LANES);
  sum_events (bound,
              deepest < -log (FAS_LEAST_FLOAT_PATH) ? bound->kernels->advance_floats
                                                    : bound->kernels->advance_doubles,
              lanes);
  return word_bounds (lanes);
}

/* Lanes past `count` repeat the last SNR. */
static void sum_unfaded (FasUnion *bound, const double *snr, guint count, Progress *lanes) {
  for (guint port = 0; port < bound->cycle->ports; port++)
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      bound->factors[port].lane[lane] = exp (-snr[MIN (lane, count - 1)] / 2);
  sum_events (bound, bound->kernels->advance_doubles, lanes);
}

void fas_union_unfaded (FasUnion *bound, const double *snr, guint count, double *values) {
  for (guint first = 0; first < count; first += FAS_PASS_LANES) {
    Progress lanes[FAS_PASS_LANES];

    sum_unfaded (bound, &snr[first], count - first, lanes);
    for (guint i = first; i < MIN (first + FAS_PASS_LANES, count); i++)
      values[i] = word_bound (lanes[i - first]);
  }
}

double fas_union_distance (FasUnion *bound) {
  Progress lanes[FAS_PASS_LANES];

  sum_unfaded (bound, &(double){2 * PROBING_EXPONENT}, 1, lanes);
  return round (-log (lanes[0].best) / PROBING_EXPONENT);
}

double fas_union_edge (FasUnion *bound) {
  double low = LOWEST_EDGE / fas_union_distance (bound), ratio = HIGHEST_EDGE / LOWEST_EDGE;

  for (guint refinement = 0; refinement < EDGE_REFINEMENTS; refinement++) {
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
