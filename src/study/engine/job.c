/* Planning a job, and what its phases share. */
#include "study/engine/job.h"

#include "numeric/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define WATCH_MICROSECONDS 150000

FasRequest fas_request_copy (const FasRequest *request) {
  FasRequest copy = *request;

  copy.params = fas_params_copy (request->params);
  copy.curves = g_strdup (request->curves);
  copy.against = g_strdup (request->against);
  return copy;
}

void fas_request_clear (FasRequest *request) {
  if (request->params != NULL)
    fas_params_free ((FasParams *)request->params);
  g_free ((char *)request->curves);
  g_free ((char *)request->against);
  *request = (FasRequest){0};
}

void fas_job_clear_notes (FasJob *job) {
  g_clear_pointer (&job->channel, fas_channel_unref);
  g_clear_pointer (&job->headline, g_free);
  g_clear_pointer (&job->notice, g_free);
  g_clear_pointer (&job->choice, g_free);
  g_clear_pointer (&job->detail, g_atomic_rc_box_release);
  job->see_also = NULL;
}

void fas_job_free (FasJob *job) {
  fas_request_clear (&job->request);
  g_ptr_array_unref (job->sweeps);
  fas_job_clear_notes (job);
  g_free (job->unused_ports);
  g_mutex_clear (&job->mutex);
  g_free (job);
}

gboolean fas_job_add_sweep (FasJob *job, FasSweepSpec spec, GError **error) {
  FasSweep *sweep = fas_sweep_new (&job->request, &spec, &job->culprit, error);

  if (sweep == NULL)
    return FALSE;
  job->uses |= sweep->uses;
  g_ptr_array_add (job->sweeps, sweep);
  return TRUE;
}

FasParamSet fas_job_depends_on (const FasJob *job) {
  FasParamSet uses = job->uses;

  for (guint s = 0; s < job->sweeps->len; s++)
    uses |= fas_job_sweep (job, s)->dropped_uses;
  return uses;
}

char *fas_job_curve_names (const FasJob *job) {
  if (job->request.study->plan == NULL)
    return fas_sweep_curve_names (fas_job_sweep (job, 0));
  if (job->request.curves != NULL && job->sole_curve != NULL)
    return g_strdup (job->sole_curve->name);
  return g_strdup (job->request.curves);
}

gboolean fas_job_needs_markers (const FasJob *job) {
  for (guint s = 0; s < job->sweeps->len; s++) {
    const FasSweep *sweep = fas_job_sweep (job, s);
    for (guint t = 0; t < sweep->traces->len; t++)
      if (fas_sweep_trace (sweep, t)->tallies != NULL &&
          fas_sweep_line_of (sweep, fas_sweep_trace (sweep, t)) == NULL)
        return TRUE;
  }
  return FALSE;
}

/* A list has a count for each simulated point, or one for each row that serves every curve. */
static gboolean check_trials (FasJob *job, guint points, GError **error) {
  guint count;

  fas_params_list (job->request.params, FAS_PARAM_TRIALS, &count);
  if (count <= 1 || points == 0 || count == points ||
      (job->sweeps->len == 1 && count == fas_sweep_markers (fas_job_sweep (job, 0))))
    return TRUE;
  fas_refuse (error, _ ("has %u counts for %u simulated points; give one count, or one for each"), count,
              points);
  return fas_params_blame (job->request.params, FAS_PARAM_TRIALS, &job->culprit, error);
}

static gboolean check_shard (const FasRequest *request, guint points, GError **error) {
  const FasParams *params = request->params;

  if (request->shards == 0)
    return TRUE;
  if (points == 0)
    return fas_refuse (error, _ ("shard %u/%u: there is no simulated curve to share out"), request->shard,
                       request->shards);
  if (fas_params_is_default (params, FAS_PARAM_TRIALS) || fas_params_number (params, FAS_PARAM_ERRORS) > 0 ||
      !fas_params_is_default (params, FAS_PARAM_PRECISION))
    return fas_refuse (error, _ ("shard %u/%u: needs --trials as the only stop rule"), request->shard,
                       request->shards);
  return TRUE;
}

static gboolean plan (FasJob *job, GError **error) {
  const FasRequest *request = &job->request;
  const FasStudy *study = request->study;

  if (request->curves != NULL && study->curves == NULL)
    return fas_refuse (error, _ ("curves: a figure of the paper has its own curves"));
  if (request->against != NULL && study->fixed_x == NULL)
    return fas_refuse (
        error,
        _ ("against: %s has no axis to sweep; outage, wer, capacity, models, predictor and diversity have"),
        request->study->name);
  if (study->plan != NULL
          ? !study->plan (job, error)
          : !fas_job_add_sweep (job, (FasSweepSpec){.study = study, .against = request->against}, error))
    return FALSE;

  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (job->sweeps);
  return check_trials (job, tallies->len, error) && check_shard (request, tallies->len, error);
}

FasJob *fas_job_new (const FasRequest *request, FasParam *culprit, GError **error) {
  g_autoptr (FasJob) job = g_new0 (FasJob, 1);

  job->request = fas_request_copy (request);
  job->sweeps = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_sweep_free);
  job->culprit = FAS_PARAM_COUNT;
  job->prediction_error = NAN;
  job->with_tallies = request->shards > 0;
  g_mutex_init (&job->mutex);
  if (plan (job, error))
    return g_steal_pointer (&job);
  if (culprit != NULL)
    *culprit = job->culprit;
  return NULL;
}

void fas_job_equip (FasJob *job, FasCache *cache, GCancellable *cancellable, FasJobWatcher watcher,
                    gpointer data) {
  job->cache = cache;
  job->cancellable = cancellable;
  job->watcher = watcher;
  job->watcher_data = data;
  job->next_watch = g_get_monotonic_time () + WATCH_MICROSECONDS;
}

void fas_job_advance (FasJob *job, double progress) {
  gint64 now = g_get_monotonic_time ();

  job->progress = progress;
  if (job->watcher == NULL || now < job->next_watch)
    return;
  job->next_watch = now + WATCH_MICROSECONDS;
  job->watcher (job, job->watcher_data);
}

FasCase fas_job_case (const FasJob *job, const FasParams *params, FasAccuracy accuracy) {
  return (FasCase){.params = params,
                   .rate_factor = 1,
                   .accuracy = accuracy,
                   .cache = job->cache,
                   .cancellable = job->cancellable,
                   .culprit = FAS_PARAM_COUNT};
}

gboolean fas_job_fail (FasJob *job, FasCase *failed, GError **error) {
  if (failed->error == NULL) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled"));
    return FALSE;
  }
  job->culprit = failed->culprit;
  g_propagate_error (error, g_steal_pointer (&failed->error));
  return FALSE;
}

gboolean fas_job_note_channel (FasJob *job, FasCase *self) {
  job->channel = fas_case_channel (self);
  return job->channel != NULL;
}

guint fas_job_threads (const FasJob *job) {
  return job->request.threads > 0 ? job->request.threads : g_get_num_processors ();
}
