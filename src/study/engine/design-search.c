/* The outage is not monotonic in N or W, so the search walks up a grid that is finer than its ripples, looks
 * into each dip that comes near the target, and only then bisects. */
#include "study/engine/design-search.h"

#include "numeric/order.h"
#include "study/engine/job-simulate.h"
#include "text/number.h"

#include <math.h>

/* A draft is trusted unless it is this near the target. */
#define DRAFT_MARGIN 0.01

/* Between two steps of the grid a dip is taken to sink by less than this factor. */
#define DIP_DEPTH 2

/* A picture shows the curve this far past the answer, in steps of the grid. */
#define LEAST_STEPS_BEYOND 6

static const FasEffort quick_effort = {.precision = 0.3, .seconds = 0.03};
static const FasEffort careful_effort = {.precision = 0.03, .seconds = 0.5};

typedef struct {
  double resolution; /* of the answer */
  double step;
  double growth; /* a step is at least this share of x, ... */
  double widest; /* ... and at most this */
} Grid;

/* J0 ripples twice in a wavelength. Past 128 ports even the longest antenna is sampled finely, and the outage
 * is smooth in N. */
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
  GArray *probes;
  gboolean failed;
} Search;

FasParam fas_find_param (FasFind find) {
  return targets[find].param;
}

static gboolean simulate (Search *search, FasCase *self, double snr, gboolean careful, FasProbe *probe) {
  double microseconds;
  g_autoptr (GPtrArray) experiments = search->curve->simulate (search->curve, self, &snr, 1, &microseconds);

  if (experiments == NULL)
    return FALSE;

  FasStopRule rule = careful ? fas_job_stop_rule (search->job, 0, careful_effort, microseconds)
                             : fas_effort_stop_rule (quick_effort, microseconds);
  FasTally tally = fas_simulate_alone (experiments->pdata[0], rule, fas_job_threads (search->job),
                                       search->job->request.window, self->cancellable);
  FasEstimate estimate = fas_tally_estimate (&tally);
  /* With no outage seen, only the upper limit can be claimed. */
  probe->outage = tally.events > 0 ? estimate.value : isnan (estimate.high) ? 1 : estimate.high;
  probe->low = estimate.low;
  probe->high = estimate.high;
  return !g_cancellable_is_cancelled (self->cancellable);
}

static FasProbe measure (Search *search, double x, gboolean careful) {
  g_autoptr (FasParams) params = fas_params_copy (search->self->params);
  FasProbe probe = {x, NAN, NAN, NAN};
  FasCase self = *search->self;
  double snr = search->param == FAS_PARAM_FIXED_SNR ? x : fas_params_fixed_snr (params);

  fas_params_set_number (params, search->param, x, NULL);
  self.params = params;
  self.accuracy = careful ? FAS_ACCURACY_FULL : FAS_ACCURACY_DRAFT;
  self.reuse = FAS_PARAM_BIT (search->param) & FAS_USES_CHANNEL ? FAS_REUSE_NONE : FAS_REUSE_MUCH;
  if (!search->failed &&
      (g_cancellable_is_cancelled (self.cancellable) ||
       !(search->curve->exact != NULL ? search->curve->exact (search->curve, &self, &snr, 1, &probe.outage)
                                      : simulate (search, &self, snr, careful, &probe)))) {
    search->failed = TRUE;
    search->self->error = self.error;
    search->self->culprit = self.culprit;
  }
  return probe;
}

static gboolean is_in_doubt (const Search *search, FasProbe probe) {
  if (search->curve->exact != NULL)
    return fabs (probe.outage - search->target) < DRAFT_MARGIN * search->target;
  return !(probe.low > search->target || probe.high < search->target);
}

/* x is rounded to the resolution, so that the answer as printed is the value that was tried. */
static FasProbe try_value (Search *search, double x) {
  x = fas_number_round (round (x / search->grid.resolution) * search->grid.resolution, 10);
  FasProbe probe = measure (search, x, FALSE);

  if (is_in_doubt (search, probe))
    probe = measure (search, x, TRUE);
  g_array_append_val (search->probes, probe);
  return probe;
}

static gboolean meets (const Search *search, FasProbe probe) {
  return probe.outage <= search->target;
}

static gboolean has_room (const Search *search, FasProbe low, FasProbe high) {
  return !search->failed && high.x - low.x > 1.5 * search->grid.resolution;
}

static FasProbe bisect (Search *search, FasProbe failing, FasProbe meeting) {
  while (has_room (search, failing, meeting)) {
    FasProbe middle = try_value (search, (failing.x + meeting.x) / 2);
    *(meets (search, middle) ? &meeting : &failing) = middle;
  }
  return meeting;
}

/* The bottom of the dip about `middle`, or the first value on the way there that meets the target. */
static FasProbe descend (Search *search, FasProbe left, FasProbe middle, FasProbe right) {
  while (!meets (search, middle) && (has_room (search, left, middle) || has_room (search, middle, right))) {
    gboolean leftward = middle.x - left.x > right.x - middle.x;
    FasProbe probe = try_value (search, (middle.x + (leftward ? left : right).x) / 2);
    if (probe.outage < middle.outage) {
      *(leftward ? &right : &left) = middle;
      middle = probe;
    } else {
      *(leftward ? &left : &right) = probe;
    }
  }
  return middle;
}

static double next_x (const Search *search, double x) {
  return fmin (x + CLAMP (x * search->grid.growth, search->grid.step, search->grid.widest),
               fas_param_info (search->param)->max);
}

static gboolean is_promising_dip (const Search *search, FasProbe left, FasProbe middle, FasProbe right,
                                  FasProbe best) {
  gboolean near = middle.outage < DIP_DEPTH * search->target || middle.x == best.x;

  return search->curve->exact != NULL && near && middle.outage < left.outage && middle.outage < right.outage;
}

/* Leaves the least value that meets the target in `best`, or else the one with the least outage. */
static gboolean walk (Search *search, FasProbe *best) {
  const FasParamInfo *info = fas_param_info (search->param);
  FasProbe left = try_value (search, info->min), middle = left;

  *best = left;
  while (!meets (search, *best) && middle.x < info->max && !search->failed) {
    FasProbe right = try_value (search, next_x (search, middle.x));
    FasProbe dip = is_promising_dip (search, left, middle, right, *best)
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

static void look_beyond (Search *search, double x) {
  guint steps =
      MAX (search->probes->len / (search->param == FAS_PARAM_FIXED_SNR ? 8 : 3), LEAST_STEPS_BEYOND);

  for (; steps > 0 && x < fas_param_info (search->param)->max; steps--)
    x = try_value (search, next_x (search, x)).x;
}

FasDesign *fas_design_search (FasJob *job, FasCase *self, const FasCurve *curve) {
  FasFind find = fas_params_whole (self->params, FAS_PARAM_FIND);
  g_autoptr (GArray) probes = g_array_new (FALSE, FALSE, sizeof (FasProbe));
  Search search = {job,
                   self,
                   curve,
                   targets[find].param,
                   curve->exact != NULL ? targets[find].exact : targets[find].simulated,
                   fas_params_number (self->params, FAS_PARAM_TARGET),
                   probes,
                   FALSE};
  FasProbe best;
  gboolean reached = walk (&search, &best);

  if (reached && (job->request.window || job->request.picture))
    look_beyond (&search, best.x);
  if (curve->exact != NULL || !reached)
    best = measure (&search, best.x, TRUE);
  if (search.failed)
    return NULL;

  FasDesign *design = g_malloc (sizeof *design + probes->len * sizeof (FasProbe));
  *design = (FasDesign){curve, reached, best, probes->len};
  G_STATIC_ASSERT (G_STRUCT_OFFSET (FasProbe, x) == 0);
  g_array_sort (probes, fas_rising);
  memcpy (design->probes, probes->data, probes->len * sizeof (FasProbe));
  return design;
}
