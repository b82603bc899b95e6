/* Fits the mixture of threshold-mixture.h. Pre-runs measure P = P(best CSI < x) at falling thresholds x.
 * The probabilities are then set so that a best CSI y is drawn in proportion to its true density times its
 * importance, which is how likely it is to end in a low received gain. */
#include "fading/importance/threshold-mixture.h"

#include "numeric/logarithm.h"

#include <math.h>

#define PRE_RUN_LANES 32
#define MAX_PRE_RUNS 256
#define THRESHOLDS_PER_PRE_RUN 8

/* The pre-runs lower the threshold so that ln P falls by about this much each time. */
#define FALL_PER_PRE_RUN 3.0

/* This share of the trials takes any threshold alike, in case the estimates mislead. */
#define UNIFORM_SHARE 0.1

/* Where the delays differ, outages come from the first ports, which wait longest. Those are close to port
 * 1, their parent, and under a low threshold they win only if it is stronger than usual. So it is pushed
 * down less. */
#define LOOKAHEAD_WITH_UNEVEN_DELAYS 0.55F

#define PORTS_CONSULTED 16
#define LOG_LEAST_DOUBLE (-700.0)

typedef struct {
  FasFadingPlan *plan;
  float noise;
  double interference_factor;
  FasFadeTarget target;
} Fit;

typedef struct {
  double log_threshold, log_below;
} ThresholdPreRun;

static FasThresholdMixture *mixture_new (guint count, FasFadeTarget target) {
  FasThresholdMixture *mixture = g_malloc0 (sizeof (FasThresholdMixture) + count * sizeof (FasTruncation));

  mixture->count = count;
  mixture->target_gain = (float)target.gain;
  mixture->steepness = (float)target.steepness;
  mixture->lookahead = 1;
  return mixture;
}

static FasThresholdMixture *single_truncation (double threshold) {
  FasThresholdMixture *mixture = mixture_new (1, (FasFadeTarget){-FAS_NEVER, INFINITY});

  mixture->truncations[0] = (FasTruncation){.threshold = (float)threshold, .last = G_MAXUINT32};
  return mixture;
}

/* Chernoff's bound on ln E[min (1, exp (-steepness (y - gain)))], for a gain y with a known part of power
 * `specular` and m random parts of this variance. It is the least t gain + ln E[exp (-t y)], for t up to
 * the steepness. u is 1 / (1 + t variance). */
static double log_chance (double m, double specular, double variance, FasFadeTarget target) {
  double target_gain = target.gain, t = target.steepness;
  double u =
      2 * target_gain / (m * variance + sqrt (m * m * variance * variance + 4 * specular * target_gain));

  if (t * u * variance < 1 - u)
    return t * (target_gain - specular / (1 + t * variance)) - m * log1p (t * variance);
  return u >= 1 ? 0
                : m * log (u) +
                      (1 - u) / fmax (variance, 1e-30) * fmin (target_gain / u - specular, m * variance);
}

/* The importance of a best CSI: the root mean square, over some of the ports, of the chance that the port
 * then ages to the target. It never rises with the CSI. */
static double log_importance (const Fit *fit, double best) {
  const FasHistory *history = fit->plan->history;
  guint stride = (history->count - 1) / PORTS_CONSULTED + 1;
  double squares = -INFINITY;

  for (guint n = 0; n < history->count; n += stride) {
    const FasPortHistory *port = &history->ports[n];
    double chance = log_chance (fit->plan->chain->nakagami, port->retained * best,
                                port->error / fit->interference_factor, fit->target);

    squares = fas_log_add (squares, 2 * chance);
  }
  return squares / 2;
}

static gboolean measure_below (const Fit *fit, ThresholdPreRun *pre_run, void *scratch,
                               GCancellable *cancellable) {
  g_autofree FasThresholdMixture *mixture = single_truncation (exp (pre_run->log_threshold));
  FasSampler sampler = {.plan = fit->plan, .mixture = mixture};
  float log_weights[PRE_RUN_LANES];
  FasTrialBatch batch = {.first_trial = FAS_PRE_RUN_TRIALS,
                         .lanes = PRE_RUN_LANES,
                         .noises = &fit->noise,
                         .points = 1,
                         .log_weights = log_weights};

  if (!fas_sampler_draw (&sampler, &batch, scratch, cancellable))
    return FALSE;
  /* With a single threshold, the mean weight is the probability that every port is below it. */
  pre_run->log_below = -INFINITY;
  for (guint lane = 0; lane < PRE_RUN_LANES; lane++)
    pre_run->log_below = fas_log_add (pre_run->log_below, log_weights[lane] - log (PRE_RUN_LANES));
  return TRUE;
}

/* Measures P from a threshold that almost every channel is under, down to where no lower one would matter.
 * Returns the number of pre-runs, or 0 if cancelled. */
static guint run_pre_runs (const Fit *fit, ThresholdPreRun *pre_runs, void *scratch,
                           GCancellable *cancellable) {
  double m = fit->plan->chain->nakagami, most_important = log_importance (fit, 0);
  double top = (m + 3 * sqrt (m) + log (fit->plan->chain->ports)) / fit->interference_factor;
  double stride = 0.5 / sqrt (m), peak = -INFINITY;
  guint count = 1;

  pre_runs[0] = (ThresholdPreRun){log (top) + (fit->plan->reception.users > 1 ? 2 : 0), 0};
  while (count < MAX_PRE_RUNS) {
    const ThresholdPreRun *above = &pre_runs[count - 1];
    ThresholdPreRun *pre_run = &pre_runs[count++];

    pre_run->log_threshold = above->log_threshold - stride;
    if (!measure_below (fit, pre_run, scratch, cancellable))
      return 0;

    /* A pre-run whose weights are all 0 says only that P is falling. */
    gboolean failed = pre_run->log_below < 10 * LOG_LEAST_DOUBLE;
    pre_run->log_below =
        failed ? above->log_below - FALL_PER_PRE_RUN : fmin (pre_run->log_below, above->log_below);

    double importance = log_importance (fit, exp (pre_run->log_threshold));
    peak = fmax (peak, pre_run->log_below + importance);
    if (importance > most_important - 0.1 ||
        pre_run->log_below + most_important < fmax (peak - 7, LOG_LEAST_DOUBLE))
      break;
    stride *= CLAMP (FALL_PER_PRE_RUN / (above->log_below - pre_run->log_below + 1e-9), 0.4, 1.3);
    stride = CLAMP (stride, 0.01, 1);
  }
  return count;
}

/* Interpolates ln x and ln P between the pre-runs. The last threshold is infinite, so that every channel
 * can be drawn. */
static void place_thresholds (FasThresholdMixture *mixture, const ThresholdPreRun *pre_runs, guint count) {
  for (guint i = 0; i + 1 < mixture->count; i++) {
    const ThresholdPreRun *low = &pre_runs[count - 1 - i / THRESHOLDS_PER_PRE_RUN],
                          *high = low > pre_runs ? low - 1 : low;
    double share = (double)(i % THRESHOLDS_PER_PRE_RUN) / THRESHOLDS_PER_PRE_RUN;

    mixture->truncations[i].threshold =
        (float)exp (low->log_threshold + share * (high->log_threshold - low->log_threshold));
    mixture->truncations[i].log_below = (float)(low->log_below + share * (high->log_below - low->log_below));
  }
  mixture->truncations[mixture->count - 1].threshold = -FAS_NEVER;
}

/* Makes p_i / P_i the drop in importance from threshold i - 1 to i. The sum in the weight then telescopes
 * to the importance of the best CSI. */
static void set_probabilities (FasThresholdMixture *mixture, const Fit *fit) {
  g_autofree double *log_masses = g_new (double, mixture->count);
  double lower = log_importance (fit, 0), total = -INFINITY, sum = 0, log_density = -INFINITY;

  for (guint i = 0; i < mixture->count; i++) {
    const FasTruncation *truncation = &mixture->truncations[i];
    double upper =
        i + 1 < mixture->count ? fmin (log_importance (fit, truncation->threshold), lower) : -INFINITY;

    log_masses[i] = truncation->log_below + lower + log (-expm1 (upper - lower));
    total = fas_log_add (total, log_masses[i]);
    lower = upper;
  }
  for (guint i = 0; i < mixture->count; i++) {
    sum += (1 - UNIFORM_SHARE) * exp (log_masses[i] - total) + UNIFORM_SHARE / mixture->count;
    mixture->truncations[i].last = i + 1 < mixture->count ? (guint32)(sum * G_MAXUINT32) : G_MAXUINT32;
  }
  for (guint i = mixture->count; i-- > 0;) {
    FasTruncation *truncation = &mixture->truncations[i];
    double words = truncation->last - (i > 0 ? truncation[-1].last : -1.0);

    log_density = fas_log_add (log_density, log (words * 0x1p-32) - truncation->log_below);
    truncation->log_density = (float)log_density;
  }
}

FasThresholdMixture *fas_threshold_mixture_fit (FasFadingPlan *plan, float noise, FasFadeTarget target,
                                                void *scratch, GCancellable *cancellable) {
  Fit fit = {plan, noise, fas_fading_plan_interference_factor (plan, noise), target};
  ThresholdPreRun pre_runs[MAX_PRE_RUNS];

  if (!fas_fading_plan_complete (plan, cancellable))
    return NULL;
  if (!plan->history->ages && isinf (target.steepness))
    return single_truncation (target.gain);

  guint measured = run_pre_runs (&fit, pre_runs, scratch, cancellable);
  if (measured == 0)
    return NULL;

  FasThresholdMixture *mixture = mixture_new ((measured - 1) * THRESHOLDS_PER_PRE_RUN + 2, target);
  if (plan->reception.receiver->csi == FAS_CSI_OUTDATED)
    mixture->lookahead = LOOKAHEAD_WITH_UNEVEN_DELAYS;
  place_thresholds (mixture, pre_runs, measured);
  set_probabilities (mixture, &fit);
  return mixture;
}
