/* The simulated phase of a job: a stop rule for each point, and one campaign for them all. */
#include "study/job-simulate.h"

#include <math.h>

#define POLL_MICROSECONDS 25000

/* The default effort of all a job's points together, in seconds of a nominal core. */
#define JOB_SECONDS 60.0
#define LEAST_DEFAULT_TRIALS 200

/* A thumbnail or a ghost needs less than a curve that is looked at closely. */
#define SKETCH_SHARE 0.1
#define SKETCH_PRECISION_FACTOR 3

guint64 fas_job_trials (const FasJob *job, guint point) {
  guint count;
  const double *trials = fas_params_list (job->request.params, FAS_PARAM_TRIALS, &count);

  return count > 0 ? (guint64)trials[point % count] : 0;
}

guint64 fas_shard_start (guint64 trials, guint shard, guint shards) {
  return trials / shards * (shard - 1) + MIN (trials % shards, shard - 1);
}

static guint64 round_down_to_one_digit (double value) {
  guint64 unit = 1;

  while (unit * 10.0 <= value)
    unit *= 10;
  return (guint64)(value / unit) * unit;
}

FasStopRule fas_effort_stop_rule (FasEffort effort, double microseconds) {
  return (FasStopRule){
      .precision = effort.precision,
      .trials = round_down_to_one_digit (fmax (effort.seconds * 1e6 / microseconds, LEAST_DEFAULT_TRIALS)),
  };
}

FasStopRule fas_job_stop_rule (const FasJob *job, guint point, FasEffort effort, double microseconds) {
  const FasRequest *request = &job->request;

  if (!fas_params_has_stop_rule (request->params))
    return fas_effort_stop_rule (effort, microseconds);

  /* fmax() turns the NAN of "auto" into 0. */
  FasStopRule rule = {
      .errors = (guint64)fmax (fas_params_number (request->params, FAS_PARAM_ERRORS), 0),
      .precision = fmax (fas_params_number (request->params, FAS_PARAM_PRECISION), 0),
      .trials = fas_job_trials (job, point),
  };
  if (request->shards > 0) {
    rule.first_trial = fas_shard_start (rule.trials, request->shard, request->shards);
    rule.trials = fas_shard_start (rule.trials, request->shard + 1, request->shards) - rule.first_trial;
  }
  rule.skip = rule.trials == 0 && !fas_params_is_default (request->params, FAS_PARAM_TRIALS);
  return rule;
}

typedef struct {
  FasJob *job;
  FasCampaign *campaign;
  guint points; /* in the whole job */
  guint added;
} Enrolment;

static FasEffort effort_of (const Enrolment *enrolment, const FasSweep *sweep) {
  FasEffort effort = sweep->effort;

  if (!sweep->methods->every_marker)
    effort.seconds = fmin (effort.seconds, JOB_SECONDS / enrolment->points);
  if (enrolment->job->request.exact_only)
    return (FasEffort){effort.precision * SKETCH_PRECISION_FACTOR, effort.seconds * SKETCH_SHARE};
  return effort;
}

static gboolean is_off_the_plot (const FasSweep *sweep, const FasTrace *trace, guint marker) {
  const FasTrace *line = sweep->clipped ? fas_sweep_line_of (sweep, trace) : NULL;
  guint counts;

  fas_params_list (sweep->params, FAS_PARAM_TRIALS, &counts);
  return counts <= 1 && line != NULL && line->values[marker * sweep->stride] < FAS_PLOT_FLOOR;
}

/* Adds the experiments of `count` markers from `first`, which share their parameters. */
static gboolean enrol (Enrolment *enrolment, const FasSweep *sweep, const FasTrace *trace, guint first,
                       guint count, GError **error) {
  g_autoptr (FasParams) params = fas_sweep_params_at (sweep, first * sweep->stride);
  FasCase self = fas_job_case (enrolment->job, params, FAS_ACCURACY_FULL);
  g_autofree double *x = g_new (double, count);
  g_autofree FasStopRule *rules = g_new (FasStopRule, count);
  double microseconds = 1;

  for (guint i = 0; i < count; i++)
    x[i] = sweep->against == FAS_PARAM_COUNT ? fas_sweep_x (sweep, i * sweep->stride)
                                             : sweep->methods->fixed_x (params);
  self.rate_factor = sweep->rate_factor;
  g_autoptr (GPtrArray) experiments = trace->curve->simulate (trace->curve, &self, x, count, &microseconds);
  if (experiments == NULL)
    return fas_job_fail (enrolment->job, &self, error);

  for (guint i = 0; i < count; i++) {
    rules[i] =
        fas_job_stop_rule (enrolment->job, enrolment->added + i, effort_of (enrolment, sweep), microseconds);
    rules[i].skip |= is_off_the_plot (sweep, trace, first + i);
  }

  for (guint i = 0, outcome = 0; i < experiments->len; i++) {
    FasExperiment *experiment = experiments->pdata[i];
    guint outcomes = experiment->outcomes;
    fas_campaign_add (enrolment->campaign, experiment, rules + outcome);
    outcome += outcomes;
  }
  enrolment->added += count;
  return TRUE;
}

static gboolean enrol_sweep (Enrolment *enrolment, const FasSweep *sweep, GError **error) {
  guint markers = fas_sweep_markers (sweep);
  guint together = sweep->against == FAS_PARAM_COUNT ? markers : 1;

  for (guint t = 0; t < sweep->traces->len; t++)
    for (guint first = 0; first < markers && fas_sweep_trace (sweep, t)->tallies != NULL; first += together)
      if (!enrol (enrolment, sweep, fas_sweep_trace (sweep, t), first, together, error))
        return FALSE;
  return TRUE;
}

gboolean fas_job_simulate (FasJob *job, gint64 glimpse, GError **error) {
  g_autoptr (GPtrArray) tallies = fas_job_tallies (job);

  job->settled = tallies->len == 0;
  if (job->settled)
    return TRUE;

  g_autoptr (FasCampaign) campaign = fas_campaign_new ();
  Enrolment enrolment = {.job = job, .campaign = campaign, .points = tallies->len};
  for (guint s = 0; s < job->sweeps->len; s++)
    if (!enrol_sweep (&enrolment, fas_job_sweep (job, s), error))
      return FALSE;

  fas_campaign_start (campaign, fas_job_threads (job), job->request.window, job->cancellable);
  for (gboolean over = FALSE; !over;) {
    gboolean stopped = fas_campaign_wait (campaign, glimpse > 0 ? glimpse : POLL_MICROSECONDS);
    gboolean cancelled = g_cancellable_is_cancelled (job->cancellable);
    over = stopped || glimpse > 0;
    job->settled = stopped && !cancelled;
    if (over || g_get_monotonic_time () >= job->next_watch)
      for (guint i = 0; i < tallies->len; i++)
        *(FasTally *)tallies->pdata[i] = fas_campaign_tally (campaign, i);
    if (!over)
      fas_job_advance (job, fas_campaign_progress (campaign));
  }
  return !g_cancellable_set_error_if_cancelled (job->cancellable, error);
}
