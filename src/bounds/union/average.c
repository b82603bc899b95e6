/* The mean over the fading in Proposition 5, by importance sampling with quasi-random draws.
 *
 * Let G(h) be the bound given the gains, and p(h) their density. At high SNR nearly all of E[G] comes from
 * rare deep fades. So the gains are drawn from the proposal p(h) D(h) / E[D] of proposal.h, which makes those
 * fades common, and each draw gets the weight E[D] / D(h):
 *
 *   E[G] = E[D] * the mean over the draws of G(h) / D(h).
 *
 * log E[D] is `log_total`. D resembles G, so the ratio varies little at any SNR, and some thousand draws give
 * its mean to a percent. */
#include "bounds/union/average.h"

#include "bounds/union/proposal.h"
#include "bounds/union/qmc-normals.h"

#include <gsl/gsl_sf_erf.h>
#include <math.h>

/* Stands in for the logarithm of 0, which a spline could not take. */
#define LOWEST_LOG (-1e5)
#define TINY_LOG (-40) /* below it -log(1 - bound) is the bound */
/* The limit on -log(1 - bound). Beyond it the bound is 1 in a double. */
#define MOST_FAILURES 40.0

/* How many draws to make. A pre-run measures the ratio's relative variance, which sets the size of the real
 * run. */
typedef struct {
  guint prerun_draws;
  double draws_per_variance;
  guint fewest, most; /* the limit on the draws lies between these, so that their work is within `work` */
  double work;
  guint without_prerun; /* a limit up to this is drawn at once, since a pre-run would save little */
} Budget;

static const Budget budgets[] = {
    [FAS_ACCURACY_DRAFT] = {64, 1200, 128, 512, 4.5e6, 128},
    [FAS_ACCURACY_FULL] = {512, 3500, 512, 32768, 5e7, 2048},
};

/* The runs have 2^0 to 2^(this - 1) draws. */
#define RUN_SIZES 16

struct FasAverage {
  FasFadedUnion faded;
  FasProposal *proposal;
  float *normals[RUN_SIZES]; /* for a run of each size, made when it is first needed */
};

FasAverage *fas_average_new (const FasFadedUnion *faded) {
  FasAverage *average = g_new (FasAverage, 1);

  *average = (FasAverage){*faded, fas_proposal_new (faded), {NULL}};
  return average;
}

void fas_average_free (FasAverage *average) {
  fas_proposal_free (average->proposal);
  for (guint i = 0; i < RUN_SIZES; i++)
    g_free (average->normals[i]);
  g_free (average);
}

/* Means over the draws. */
typedef struct {
  double failing, squares; /* of G / D, and of its square */
  double passing;          /* of (1 - G) E[D] / D */
} RatioMeans;

/* log G. Where the pass underflows, G is taken as the sum of the PEPs of the repeats of the event that the
 * draw was tilted toward. */
static double log_bound_of (const FasFadedUnion *faded, double bound, double snr, double distance) {
  if (bound > 0 || isinf (distance))
    return log (bound);
  return log (faded->repeats / 2) + gsl_sf_log_erfc (sqrt (snr * distance / 2));
}

/* The largest distance among the tilted draws of one pass. Untilted draws do not count: they are made only
 * where the average is large, so a tiny G is as good as 0 for them. */
static double farthest (const double *distances) {
  double distance = 0;

  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    if (isfinite (distances[lane]))
      distance = MAX (distance, distances[lane]);
  return distance;
}

/* Fills ratios[lanes] with G / D, and adds to the sum that `passing` is the mean of. */
static void add_draws (const FasFadedUnion *faded, const FasGainDraws *draws, double snr, double log_total,
                       double *ratios, double *passing) {
  for (guint first = 0; first < FAS_MIXTURE_LANES; first += FAS_PASS_LANES) {
    FasLanes bounds = faded->given (faded->bound, draws->gains[first / FAS_PASS_LANES], snr,
                                    snr / 2 * farthest (&draws->distance[first]));

    for (guint lane = first; lane < first + FAS_PASS_LANES; lane++) {
      double bound = bounds.lane[lane - first];

      ratios[lane] = exp (log_bound_of (faded, bound, snr, draws->distance[lane]) - draws->log_mixture[lane]);
      *passing += (1 - bound) * exp (log_total - draws->log_mixture[lane]);
    }
  }
}

/* Truncated importance sampling (Ionides, 2008): a ratio is cut at sqrt(count) times the mean, which still
 * converges to the truth. Otherwise a draw that happens to favour an event with no component in D would put a
 * bump in the curve. */
static RatioMeans mean_of_ratios (const double *ratios, guint count) {
  double most = 0;
  RatioMeans run = {0};

  for (guint i = 0; i < count; i++)
    most += ratios[i] / sqrt (count);
  for (guint i = 0; i < count; i++) {
    double ratio = MIN (ratios[i], most);

    run.failing += ratio / count;
    run.squares += ratio * ratio / count;
  }
  return run;
}

/* FALSE if cancelled. */
static gboolean run_draws (FasAverage *average, double snr, double log_total, guint count, RatioMeans *run,
                           GCancellable *cancellable) {
  float **normals = &average->normals[g_bit_storage (count) - 1];
  g_autofree double *ratios = g_new0 (double, count);
  double passing = 0;

  if (*normals == NULL)
    *normals = fas_qmc_normals_new (fas_proposal_shape (average->proposal), average->faded.channel->nakagami,
                                    count, cancellable);
  for (guint first = 0; first < count; first += FAS_MIXTURE_LANES) {
    FasGainDraws draws;

    if (*normals == NULL || g_cancellable_is_cancelled (cancellable))
      return FALSE;
    fas_proposal_draw (average->proposal, *normals, first, count, &draws);
    add_draws (&average->faded, &draws, snr, log_total, &ratios[first], &passing);
  }
  *run = mean_of_ratios (ratios, count);
  run->passing = passing / count;
  return TRUE;
}

/* The first power of 2, from `fewest`, that reaches what is wanted. */
static guint draws_for (guint fewest, double wanted) {
  guint count = fewest;

  while (count < wanted)
    count *= 2;
  return count;
}

static gboolean run_enough (FasAverage *average, double snr, double log_total, RatioMeans *run,
                            GCancellable *cancellable) {
  const Budget *budget = &budgets[average->faded.accuracy];
  double work = average->faded.work + fas_proposal_work (average->proposal);
  guint limit = draws_for (budget->fewest, fmin (budget->work / work / 2, budget->most));

  if (limit <= budget->without_prerun)
    return run_draws (average, snr, log_total, limit, run, cancellable);
  if (!run_draws (average, snr, log_total, budget->prerun_draws, run, cancellable))
    return FALSE;

  double variance = run->failing > 0 ? run->squares / run->failing / run->failing - 1 : INFINITY;
  guint count = draws_for (budget->prerun_draws, fmin (budget->draws_per_variance * variance, limit));
  return count == budget->prerun_draws || run_draws (average, snr, log_total, count, run, cancellable);
}

double fas_average_log_failures (FasAverage *average, int index, GCancellable *cancellable) {
  double log_total = fas_proposal_build (average->proposal, index, cancellable);
  RatioMeans run;

  if (!run_enough (average, fas_faded_snr (&average->faded, index), log_total, &run, cancellable))
    return NAN;

  /* Of the bound and its complement, the smaller has the better digits. */
  double log_bound = log_total + log (run.failing);
  if (log_bound < TINY_LOG)
    return MAX (log_bound, LOWEST_LOG);
  if (log_bound < -G_LN2)
    return log (-log1p (-exp (log_bound)));
  return log (CLAMP (-log (run.passing), G_LN2, MOST_FAILURES));
}
