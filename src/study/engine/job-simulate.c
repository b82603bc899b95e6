/* The simulated phase of a job: a stop rule for each point, and one campaign for all that fit in memory. */
#include "study/engine/job-simulate.h"

#include "study/engine/plot-floor.h"

#include <math.h>

#define POLL_MICROSECONDS 25000

/* The default effort of all a job's points together, in seconds of a nominal core. */
#define JOB_SECONDS 60.0
#define LEAST_DEFAULT_TRIALS 200

/* An importance-sampled point whose weights give no interval yet may run this much longer. Such an estimate
 * tends to be too low, so this applies down to a tenth of the plot's floor. */
#define EXTRA_TRIALS_FACTOR 15
#define LEAST_EXTRA_TRIALS 20000

/* Points that together need more memory than this are simulated in chunks, one after the other. */
#define CHUNK_KILOBYTES 150000

/* FAS_SIMULATE_MINIMALLY takes this share of the time, and accepts intervals so many times wider. */
#define MINIMAL_SHARE 0.1
#define MINIMAL_PRECISION_FACTOR 3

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

FasTally fas_simulate_alone (FasExperiment *experiment, FasStopRule rule, guint threads, gboolean background,
                             GCancellable *cancellable) {
  g_autoptr (FasCampaign) campaign = fas_campaign_new ();

  fas_campaign_add (campaign, experiment, &rule);
  fas_campaign_start (campaign, threads, background, cancellable);
  while (!fas_campaign_wait (campaign, G_USEC_PER_SEC))
    continue;
  return fas_campaign_tally (campaign, 0);
}

FasStopRule fas_effort_stop_rule (FasEffort effort, double microseconds) {
  return (FasStopRule){
      .precision = effort.precision,
      .trials = round_down_to_one_digit (fmax (effort.seconds * 1e6 / microseconds, LEAST_DEFAULT_TRIALS)),
  };
}

/* Noisy pilots have no formula, so their markers are all that a curve along the SNR shows. */
static gboolean needs_intervals (const FasJob *job) {
  const FasStudy *study = job->request.study;
  gboolean noisy =
      job->uses & FAS_BIT (PILOT_SNR) && isfinite (fas_params_timing (job->request.params).pilot_snr);

  return job->request.simulation != FAS_SIMULATE_MINIMALLY &&
         (study->needs_intervals || (noisy && study->snr_range != NULL));
}

static FasStopRule default_stop_rule (const FasJob *job, FasEffort effort, double microseconds) {
  const FasRequest *request = &job->request;
  FasStopRule rule = fas_effort_stop_rule (effort, microseconds);

  if (needs_intervals (job)) {
    rule.extra_trials = MAX (EXTRA_TRIALS_FACTOR * rule.trials, LEAST_EXTRA_TRIALS);
    rule.least_value = FAS_PLOT_FLOOR / 10;
  }
  if (request->simulation != FAS_SIMULATE_FULLY) {
    FasStopRule rough = fas_effort_stop_rule (request->study->quick_effort, microseconds);
    rule.rough_trials = rough.trials;
    rule.rough_precision = rough.precision;
  }
  return rule;
}

FasStopRule fas_job_stop_rule (const FasJob *job, guint point, FasEffort effort, double microseconds) {
  const FasRequest *request = &job->request;

  if (!fas_params_has_stop_rule (request->params))
    return default_stop_rule (job, effort, microseconds);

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

/* Markers that share their parameters, and so are made together. */
typedef struct {
  const FasSweep *sweep;
  const FasTrace *trace;
  guint first, count;
} Group;

typedef struct {
  const FasSweep *sweep;
  const FasTrace *trace;
  guint index;
  gboolean dropped; /* it is off the plot */
} Marker;

/* The points that are simulated together: from `first` up to `end`, of all the job's `tallies`. */
typedef struct {
  FasJob *job;
  const GPtrArray *tallies;
  FasCampaign *campaign;
  GArray *markers; /* the Marker of each of the campaign's outcomes */
  guint first, end;
  double kilobytes;
} Chunk;

/* In the order of fas_sweeps_tallies(). */
static GArray *list_groups (const FasJob *job) {
  GArray *groups = g_array_new (FALSE, FALSE, sizeof (Group));

  for (guint s = 0; s < job->sweeps->len; s++) {
    const FasSweep *sweep = fas_job_sweep (job, s);
    guint markers = fas_sweep_markers (sweep);
    for (guint t = 0; t < sweep->traces->len; t++) {
      const FasTrace *trace = fas_sweep_trace (sweep, t);
      guint count = sweep->against == FAS_PARAM_COUNT && trace->curve->kilobytes_each == NULL ? markers : 1;
      for (guint first = 0; first < markers && trace->tallies != NULL; first += count)
        g_array_append_vals (groups, &(Group){sweep, trace, first, count}, 1);
    }
  }
  return groups;
}

static FasEffort effort_of (const Chunk *chunk, const FasSweep *sweep) {
  FasEffort effort = sweep->effort;

  if (!sweep->study->every_marker)
    effort.seconds = fmin (effort.seconds, JOB_SECONDS / chunk->tallies->len);
  if (chunk->job->request.simulation == FAS_SIMULATE_MINIMALLY)
    return (FasEffort){effort.precision * MINIMAL_PRECISION_FACTOR, effort.seconds * MINIMAL_SHARE};
  return effort;
}

/* A generous guess at what a group's experiments keep: for each port its past gains, its row of the
 * correlation matrix's factor, and its part of each importance sampler. */
static double guess_kilobytes (FasCase *self, const FasCurve *curve, guint experiments) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  double own = curve->kilobytes_each != NULL ? curve->kilobytes_each (self) : 0;

  return channel != NULL ? channel->ports * (0.8 + 0.012 * channel->rank + 0.15 * experiments) + own : 0;
}

static gboolean add_group (Chunk *chunk, const Group *group, GError **error) {
  const FasSweep *sweep = group->sweep;
  const FasCurve *curve = group->trace->curve;
  g_autoptr (FasParams) params = fas_sweep_params_at (sweep, group->first * sweep->stride);
  FasCase self = fas_job_case (chunk->job, params, FAS_ACCURACY_FULL);
  g_autofree double *x = g_new (double, group->count);
  g_autofree FasStopRule *rules = g_new (FasStopRule, group->count);
  double microseconds = 1;

  for (guint i = 0; i < group->count; i++)
    x[i] = sweep->against == FAS_PARAM_COUNT ? fas_sweep_x (sweep, (group->first + i) * sweep->stride)
                                             : sweep->study->fixed_x (params);
  self.rate_factor = sweep->rate_factor;
  g_autoptr (GPtrArray) experiments = curve->simulate (curve, &self, x, group->count, &microseconds);
  if (experiments == NULL)
    return fas_job_fail (chunk->job, &self, error);

  for (guint i = 0; i < group->count; i++) {
    Marker marker = {sweep, group->trace, group->first + i,
                     fas_marker_is_off_the_plot (chunk->job, sweep, group->trace, group->first + i)};

    g_array_append_val (chunk->markers, marker);
    rules[i] = fas_job_stop_rule (chunk->job, chunk->end + i, effort_of (chunk, sweep), microseconds);
    rules[i].skip |= marker.dropped;
  }
  for (guint i = 0, outcome = 0; i < experiments->len; i++) {
    FasExperiment *experiment = experiments->pdata[i];
    guint outcomes = experiment->outcomes;
    fas_campaign_add (chunk->campaign, experiment, rules + outcome);
    outcome += outcomes;
  }
  chunk->end += group->count;
  chunk->kilobytes += guess_kilobytes (&self, curve, experiments->len);
  return TRUE;
}

static void advance (const Chunk *chunk, double share_of_chunk) {
  fas_job_advance (chunk->job,
                   (chunk->first + share_of_chunk * (chunk->end - chunk->first)) / chunk->tallies->len);
}

/* Takes the counts so far, and drops the markers that they show to be off the plot. */
static void gather (const Chunk *chunk) {
  for (guint i = 0; i < chunk->markers->len; i++) {
    Marker *marker = &g_array_index (chunk->markers, Marker, i);

    if (!marker->dropped &&
        fas_marker_is_off_the_plot (chunk->job, marker->sweep, marker->trace, marker->index)) {
      marker->dropped = TRUE;
      fas_campaign_stop (chunk->campaign, i);
    }
    marker->trace->tallies[marker->index] =
        marker->dropped ? (FasTally){0} : fas_campaign_tally (chunk->campaign, i);
  }
}

/* Whether all its points met their stop rules. */
static gboolean run_chunk (const Chunk *chunk, gint64 time_limit) {
  FasJob *job = chunk->job;

  /* A draft waits for its brief simulation, which at a low priority could take any time. */
  fas_campaign_start (chunk->campaign, time_limit > 0 ? fas_job_threads (job) / 2 : fas_job_threads (job),
                      fas_job_is_live (job) && time_limit == 0, job->cancellable);
  for (;;) {
    gboolean stopped = fas_campaign_wait (chunk->campaign, time_limit > 0 ? time_limit : POLL_MICROSECONDS);
    gboolean cancelled = g_cancellable_is_cancelled (job->cancellable), over = stopped || time_limit > 0;
    gather (chunk);
    if (over)
      return stopped && !cancelled;
    advance (chunk, fas_campaign_progress (chunk->campaign));
  }
}

gboolean fas_job_simulate (FasJob *job, gint64 time_limit, GError **error) {
  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (job->sweeps);
  g_autoptr (GArray) groups = list_groups (job);
  guint next_group = 0, done = 0;

  job->settled = FALSE;
  while (done < tallies->len && (time_limit == 0 || done == 0)) {
    g_autoptr (FasCampaign) campaign = fas_campaign_new ();
    g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (Marker));
    Chunk chunk = {
        .job = job, .tallies = tallies, .campaign = campaign, .markers = markers, .first = done, .end = done};

    while (next_group < groups->len && chunk.kilobytes < CHUNK_KILOBYTES) {
      const Group *group = &g_array_index (groups, Group, next_group++);
      /* A draft simulates only the curves that have no line. */
      if (group->trace->settled || (time_limit > 0 && fas_sweep_line_of (group->sweep, group->trace) != NULL))
        chunk.end += group->count;
      else if (!add_group (&chunk, group, error))
        return FALSE;
      /* A live job reports nothing until it has markers to show. */
      if (!fas_job_is_live (job) || done > 0)
        advance (&chunk, 0);
    }
    if (!run_chunk (&chunk, time_limit))
      return !g_cancellable_set_error_if_cancelled (job->cancellable, error);
    done = chunk.end;
  }
  job->settled = time_limit == 0 && !fas_job_lacks_markers (job);
  return TRUE;
}
