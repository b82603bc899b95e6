/* Searches for the least value of a parameter that meets a target outage. The outage is not monotonic in N or
 * W, so the search steps up a grid that is finer than its oscillations, refines each local minimum (a dip)
 * that comes near the target, and only then bisects. */
#include "study/engine/design-search.h"

#include "numeric/order.h"
#include "study/engine/job-simulate.h"
#include "text/number.h"

#include <math.h>

/* A draft is trusted unless its relative distance from the target is less than this. */
#define DRAFT_MARGIN 0.01

/* Between two steps of the grid a dip is taken to sink by less than this factor. */
#define DIP_DEPTH 2

/* A plot shows the curve at least this far past the answer, in steps of the grid. */
#define LEAST_STEPS_BEYOND 6

static const FasEffort rough_effort = {.precision = 0.3, .seconds = 0.03};
static const FasEffort careful_effort = {.precision = 0.03, .seconds = 0.5};

typedef struct {
  double resolution; /* of the answer */
  double step;
  double growth; /* a step is at least this share of x, ... */
  double widest; /* ... and at most this */
} Grid;

/* J0 changes sign twice in a wavelength. Past 128 ports even the longest antenna is sampled finely, and the
 * outage is smooth in N. */
static const struct {
  FasParam param;
  Grid exact, simulated;
} targets[] = {
    [FAS_FIND_PORTS] = {FAS_PARAM_PORTS, {1, 1, 1.0 / 64, 50}, {1, 1, 1.0 / 12, 200}},
    [FAS_FIND_SIZE] = {FAS_PARAM_SIZE, {1e-4, 0.01, 0.01, 0.025}, {0.01, 0.05, 0.05, 0.25}},
    [FAS_FIND_PREDICTOR_LENGTH] = {FAS_PARAM_PREDICTOR_LENGTH, {1, 1, 0, 1}, {1, 1, 0, 1}},
    [FAS_FIND_SNR] = {FAS_PARAM_FIXED_SNR, {1e-3, 1, 0, 1}, {0.05, 2, 0, 2}},
};

typedef struct {
  FasJob *job;
  FasCase *self;
  const FasCurve *curve;
  FasParam param;
  Grid grid;
  double target;
  GArray *points;
  gboolean failed;
} DesignSearch;

FasParam fas_find_param (FasFind find) {
  return targets[find].param;
}

static gboolean simulate (DesignSearch *search, FasCase *self, double snr, gboolean careful,
                          FasDesignPoint *point) {
  double microseconds;
  g_autoptr (GPtrArray) experiments = search->curve->simulate (search->curve, self, &snr, 1, &microseconds);

  if (experiments == NULL)
    return FALSE;

  FasStopRule rule = careful ? fas_job_stop_rule (search->job, 0, careful_effort, microseconds)
                             : fas_effort_stop_rule (rough_effort, microseconds);
  FasTally tally = fas_simulate_alone (experiments->pdata[0], rule, fas_job_threads (search->job),
                                       fas_job_is_live (search->job), self->cancellable);
  FasEstimate estimate = fas_tally_estimate (&tally);
  /* With no outage seen, only the upper limit can be claimed. */
  point->outage = tally.events > 0 ? estimate.value : isnan (estimate.high) ? 1 : estimate.high;
  point->low = estimate.low;
  point->high = estimate.high;
  return !g_cancellable_is_cancelled (self->cancellable);
}

static FasDesignPoint measure (DesignSearch *search, double x, gboolean careful) {
  g_autoptr (FasParams) params = fas_params_copy (search->self->params);
  FasDesignPoint point = {x, NAN, NAN, NAN};
  FasCase self = *search->self;
  double snr = search->param == FAS_PARAM_FIXED_SNR ? x : fas_params_fixed_snr (params);

  fas_params_set_number (params, search->param, x, NULL);
  self.params = params;
  self.accuracy = careful ? FAS_ACCURACY_FULL : FAS_ACCURACY_DRAFT;
  self.reuse = FAS_PARAM_BIT (search->param) & FAS_USES_CHANNEL ? FAS_REUSE_NONE : FAS_REUSE_MUCH;
  if (!search->failed &&
      (g_cancellable_is_cancelled (self.cancellable) ||
       !(search->curve->exact != NULL ? search->curve->exact (search->curve, &self, &snr, 1, &point.outage)
                                      : simulate (search, &self, snr, careful, &point)))) {
    search->failed = TRUE;
    search->self->error = self.error;
    search->self->culprit = self.culprit;
  }
  return point;
}

static gboolean is_in_doubt (const DesignSearch *search, FasDesignPoint point) {
  if (search->curve->exact != NULL)
    return fabs (point.outage - search->target) < DRAFT_MARGIN * search->target;
  return !(point.low > search->target || point.high < search->target);
}

/* x is rounded to the resolution, so that the answer as printed is the value that was tried. */
static FasDesignPoint try_value (DesignSearch *search, double x) {
  x = fas_number_round (round (x / search->grid.resolution) * search->grid.resolution, 10);
  FasDesignPoint point = measure (search, x, FALSE);

  if (is_in_doubt (search, point))
    point = measure (search, x, TRUE);
  g_array_append_val (search->points, point);
  return point;
}

static gboolean meets (const DesignSearch *search, FasDesignPoint point) {
  return point.outage <= search->target;
}

static gboolean has_room (const DesignSearch *search, FasDesignPoint low, FasDesignPoint high) {
  return !search->failed && high.x - low.x > 1.5 * search->grid.resolution;
}

static FasDesignPoint bisect (DesignSearch *search, FasDesignPoint failing, FasDesignPoint meeting) {
  while (has_room (search, failing, meeting)) {
    FasDesignPoint middle = try_value (search, (failing.x + meeting.x) / 2);
    *(meets (search, middle) ? &meeting : &failing) = middle;
  }
  return meeting;
}

/* The bottom of the dip about `middle`, or the first value on the way there that meets the target. */
static FasDesignPoint descend (DesignSearch *search, FasDesignPoint left, FasDesignPoint middle,
                               FasDesignPoint right) {
  while (!meets (search, middle) && (has_room (search, left, middle) || has_room (search, middle, right))) {
    gboolean leftward = middle.x - left.x > right.x - middle.x;
    FasDesignPoint point = try_value (search, (middle.x + (leftward ? left : right).x) / 2);
    if (point.outage < middle.outage) {
      *(leftward ? &right : &left) = middle;
      middle = point;
    } else {
      *(leftward ? &left : &right) = point;
    }
  }
  return middle;
}

static double next_x (const DesignSearch *search, double x) {
  return fmin (x + CLAMP (x * search->grid.growth, search->grid.step, search->grid.widest),
               fas_param_info (search->param)->max);
}

static gboolean is_promising_dip (const DesignSearch *search, FasDesignPoint left, FasDesignPoint middle,
                                  FasDesignPoint right, FasDesignPoint best) {
  gboolean near = middle.outage < DIP_DEPTH * search->target || middle.x == best.x;

  return search->curve->exact != NULL && near && middle.outage < left.outage && middle.outage < right.outage;
}

/* Leaves the least value that meets the target in `best`, or else the one with the least outage. */
static gboolean walk (DesignSearch *search, FasDesignPoint *best) {
  const FasParamInfo *info = fas_param_info (search->param);
  FasDesignPoint left = try_value (search, info->min), middle = left;

  *best = left;
  while (!meets (search, *best) && middle.x < info->max && !search->failed) {
    FasDesignPoint right = try_value (search, next_x (search, middle.x));
    FasDesignPoint dip = is_promising_dip (search, left, middle, right, *best)
                             ? descend (search, left, middle, right)
                             : middle;
    if (meets (search, dip))
      *best = bisect (search, left, dip);
    else if (meets (search, right))
      *best = bisect (search, middle, right);
    else if (fmin (dip.outage, right.outage) < best->outage * (1 - 1e-9))
      *best = dip.outage <= right.outage ? dip : right;
    left = middle;
    middle = right;
    fas_job_advance (search->job, (middle.x - info->min) / (info->max - info->min));
  }
  return meets (search, *best);
}

static void look_beyond (DesignSearch *search, double x) {
  guint steps =
      MAX (search->points->len / (search->param == FAS_PARAM_FIXED_SNR ? 8 : 3), LEAST_STEPS_BEYOND);

  for (; steps > 0 && x < fas_param_info (search->param)->max; steps--)
    x = try_value (search, next_x (search, x)).x;
}

FasDesign *fas_design_search (FasJob *job, FasCase *self, const FasCurve *curve) {
  FasFind find = fas_params_whole (self->params, FAS_PARAM_FIND);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (FasDesignPoint));
  DesignSearch search = {job,
                         self,
                         curve,
                         targets[find].param,
                         curve->exact != NULL ? targets[find].exact : targets[find].simulated,
                         fas_params_number (self->params, FAS_PARAM_TARGET),
                         points,
                         FALSE};
  FasDesignPoint best;
  gboolean reached = walk (&search, &best);

  if (reached && job->request.for_plot)
    look_beyond (&search, best.x);
  if (curve->exact != NULL || !reached)
    best = measure (&search, best.x, TRUE);
  if (search.failed)
    return NULL;

  FasDesign *design = g_atomic_rc_box_alloc (sizeof *design + points->len * sizeof (FasDesignPoint));
  *design = (FasDesign){curve, reached, best, points->len};
  G_STATIC_ASSERT (G_STRUCT_OFFSET (FasDesignPoint, x) == 0);
  g_array_sort (points, fas_rising);
  memcpy (design->points, points->data, points->len * sizeof (FasDesignPoint));
  return design;
}
