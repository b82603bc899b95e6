#include "study/live/task.h"

#include "study/live/curve-cache.h"

#include <sys/resource.h>
#include <unistd.h>

/* The hand has stopped when it has not moved for this long. */
#define REST_MICROSECONDS 80000

/* The simulation that a draft gets where a curve has no formula. */
#define GLIMPSE_MICROSECONDS 40000

#define NICE_SLOW_DRAFT 10
#define NICE_BACKGROUND 15

struct FasTask {
  FasRequest request;
  FasUrgency urgency;
  FasCache *cache;
  FasPostFunc post;
  gpointer data;
  GCancellable *cancellable;
  GThread *thread;
  FasStage stage;
  gboolean drafted;

  GMutex mutex; /* these two wake a task that is resting */
  GCond cancelled;
};

/* On Linux a nice value belongs to one thread, and passes to the threads that it starts. */
static void yield_priority (int nice) {
#ifdef __linux__
  if (getpriority (PRIO_PROCESS, gettid ()) < nice)
    setpriority (PRIO_PROCESS, gettid (), nice);
#endif
}

static void post_state (FasJob *job, gpointer data) {
  FasTask *task = data;

  if (!job->has_data || g_cancellable_is_cancelled (task->cancellable))
    return;
  FasResult *result = fas_job_result (job, task->stage);
  result->partial = task->stage == FAS_STAGE_DRAFT && !task->drafted;
  task->post (task, result, task->data);
}

static gboolean rest (FasTask *task, GError **error) {
  gint64 until = g_get_monotonic_time () + REST_MICROSECONDS;

  g_mutex_lock (&task->mutex);
  while (!g_cancellable_is_cancelled (task->cancellable) &&
         g_cond_wait_until (&task->cancelled, &task->mutex, until))
    continue;
  g_mutex_unlock (&task->mutex);
  return !g_cancellable_set_error_if_cancelled (task->cancellable, error);
}

static gboolean draft (FasTask *task, FasJob *job, GError **error) {
  const FasStudyMethods *methods = task->request.study->methods;

  if (methods->slow)
    yield_priority (NICE_SLOW_DRAFT);
  if (!fas_job_compute (job, FAS_ACCURACY_DRAFT, error))
    return FALSE;
  job->progress = 0;
  if (fas_job_needs_markers (job)) {
    post_state (job, task);
    if (!fas_job_simulate (job, GLIMPSE_MICROSECONDS, error))
      return FALSE;
  }
  task->drafted = TRUE;
  post_state (job, task);
  return rest (task, error);
}

static gboolean run_job (FasTask *task, FasJob *job, GError **error) {
  gboolean drafts = task->urgency == FAS_URGENCY_HAND && task->request.study->methods->drafts;
  g_autoptr (GPtrArray) tallies = fas_job_tallies (job);

  fas_job_equip (job, task->cache, task->cancellable, post_state, task);
  fas_job_recall_markers (job);
  if (drafts && !draft (task, job, error))
    return FALSE;
  if (drafts || task->urgency == FAS_URGENCY_BACKGROUND)
    yield_priority (NICE_BACKGROUND);
  if (!fas_job_compute (job, FAS_ACCURACY_FULL, error))
    return FALSE;

  task->stage = FAS_STAGE_EXACT;
  job->progress = 0;
  /* With markers alone there is nothing new to show until the simulation reports. */
  if (tallies->len > 0 && !fas_job_needs_markers (job))
    post_state (job, task);
  if (!fas_job_simulate (job, 0, error))
    return FALSE;
  fas_job_keep_markers (job);
  task->stage = FAS_STAGE_FINISHED;
  post_state (job, task);
  return TRUE;
}

static void run_request (FasTask *task) {
  g_autoptr (GError) error = NULL;
  FasParam culprit = FAS_PARAM_COUNT;
  g_autoptr (FasJob) job = fas_job_new (&task->request, &culprit, &error);

  if (job != NULL && run_job (task, job, &error))
    return;
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    task->post (task, fas_result_new_refusal (&task->request, error, job != NULL ? job->culprit : culprit),
                task->data);
}

static gpointer run_thread (gpointer data) {
  FasTask *task = data;

  run_request (task);
  task->post (task, NULL, task->data);
  return NULL;
}

FasTask *fas_task_start (const FasRequest *request, FasUrgency urgency, FasCache *cache, FasPostFunc post,
                         gpointer data) {
  FasTask *task = g_new (FasTask, 1);

  *task = (FasTask){.request = fas_request_copy (request),
                    .urgency = urgency,
                    .cache = cache,
                    .post = post,
                    .data = data,
                    .cancellable = g_cancellable_new (),
                    .stage = FAS_STAGE_DRAFT};
  g_mutex_init (&task->mutex);
  g_cond_init (&task->cancelled);
  task->thread = g_thread_new ("fas-task", run_thread, task);
  return task;
}

void fas_task_cancel (FasTask *task) {
  g_cancellable_cancel (task->cancellable);
  g_mutex_lock (&task->mutex);
  g_cond_signal (&task->cancelled);
  g_mutex_unlock (&task->mutex);
}

void fas_task_free (FasTask *task) {
  g_thread_join (task->thread);
  fas_request_clear (&task->request);
  g_object_unref (task->cancellable);
  g_cond_clear (&task->cancelled);
  g_mutex_clear (&task->mutex);
  g_free (task);
}
