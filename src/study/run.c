/* Takes a request through its phases: the plan, a draft if one is wanted, the exact curves,
 * the simulation. */
#include "study/run.h"

#include "study/engine/curve-cache.h"

#include <sys/resource.h>
#include <unistd.h>

/* The wait after a draft. In a drag the next request comes sooner, so that no full computation starts. */
#define PAUSE_MILLISECONDS 80

/* The simulation that a draft gets where a curve has no formula. */
#define DRAFT_SIMULATION_MICROSECONDS 40000

#define NICE_SLOW_DRAFT 10
#define NICE_BACKGROUND 15

typedef struct {
  const FasRunOptions *options;
  FasStage stage;
  gboolean drafted; /* the draft has all its curves */
} Run;

/* On Linux a nice value belongs to one thread, and passes to the threads that it starts. */
static void lower_priority (int nice) {
#ifdef __linux__
  if (getpriority (PRIO_PROCESS, gettid ()) < nice)
    setpriority (PRIO_PROCESS, gettid (), nice);
#endif
}

static void report (FasJob *job, const Run *run) {
  if (run->options->report == NULL || !job->has_data || g_cancellable_is_cancelled (job->cancellable))
    return;
  FasResult *result = fas_job_result (job, run->stage);
  result->partial = run->stage == FAS_STAGE_DRAFT && !run->drafted;
  run->options->report (result, run->options->data);
}

static void watch (FasJob *job, gpointer data) {
  const Run *run = data;

  if (run->options->progress != NULL)
    run->options->progress (job->annotated, job->progress, run->options->data);
  report (job, run);
}

static gboolean pause_unless_cancelled (GCancellable *cancellable, GError **error) {
  GPollFD cancelled;

  if (g_cancellable_make_pollfd (cancellable, &cancelled)) {
    g_poll (&cancelled, 1, PAUSE_MILLISECONDS);
    g_cancellable_release_fd (cancellable);
  }
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

static gboolean draft (FasJob *job, Run *run, GError **error) {
  if (job->request.study->slow)
    lower_priority (NICE_SLOW_DRAFT);
  if (!fas_job_compute (job, FAS_ACCURACY_DRAFT, error))
    return FALSE;
  job->progress = 0;
  if (fas_job_needs_markers (job)) {
    report (job, run);
    if (!fas_job_simulate (job, DRAFT_SIMULATION_MICROSECONDS, error))
      return FALSE;
  }
  run->drafted = TRUE;
  report (job, run);
  return pause_unless_cancelled (job->cancellable, error);
}

static gboolean run_phases (FasJob *job, Run *run, GError **error) {
  gboolean drafts = job->urgency == FAS_URGENCY_INTERACTIVE && job->request.study->drafts;
  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (job->sweeps);
  const GPtrArray *merged = run->options->tallies;

  for (guint i = 0; merged != NULL && i < tallies->len; i++)
    *(FasTally *)tallies->pdata[i] = *(const FasTally *)merged->pdata[i];
  if (merged != NULL)
    job->with_tallies = job->settled = TRUE;
  fas_job_recall_markers (job);
  if (drafts && !draft (job, run, error))
    return FALSE;
  if (drafts || job->urgency == FAS_URGENCY_BACKGROUND)
    lower_priority (NICE_BACKGROUND);
  if (!fas_job_compute (job, FAS_ACCURACY_FULL, error))
    return FALSE;

  run->stage = FAS_STAGE_EXACT;
  job->progress = 0;
  /* With markers alone there is nothing new to show until the simulation reports. */
  if (tallies->len > 0 && !fas_job_needs_markers (job))
    report (job, run);
  if (merged == NULL && !fas_job_simulate (job, 0, error))
    return FALSE;
  fas_job_keep_markers (job);
  return TRUE;
}

FasResult *fas_request_run (const FasRequest *request, const FasRunOptions *options) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasCache) own_cache = options->cache == NULL ? fas_cache_new () : NULL;
  FasParam culprit = FAS_PARAM_COUNT;
  g_autoptr (FasJob) job = fas_job_new (request, &culprit, &error);
  Run run = {.options = options, .stage = FAS_STAGE_DRAFT};

  if (job == NULL)
    return fas_result_new_refusal (request, error, culprit, FAS_EVERY_PARAM);
  job->urgency = options->urgency;
  fas_job_equip (job, own_cache != NULL ? own_cache : options->cache, options->cancellable, watch, &run);
  if (run_phases (job, &run, &error))
    return fas_job_result (job, FAS_STAGE_FINISHED);
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return fas_result_new_refusal (request, error, job->culprit, fas_job_depends_on (job));
  return options->report == NULL ? fas_job_result (job, run.stage) : NULL;
}
