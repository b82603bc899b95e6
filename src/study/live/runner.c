/* Decides which request of each subscription runs, and gives it a thread. All the state here belongs to the
 * thread that made the runner: the others only post messages. */
#include "study/live/runner.h"

#include "study/engine/job.h"

/* During a drag every draft is finished, since cancelling each one would show nothing. A draft is cancelled
 * only when the newest request has waited this long. The time doubles with each draft that is cancelled, so
 * that a slider which moves in slow steps still gets its drafts. */
#define LEAST_TIMEOUT_MICROSECONDS 200000
#define MOST_TIMEOUT_MICROSECONDS 3200000

/* One request on a thread of its own. */
typedef struct {
  FasRunner *runner;
  FasSubscription *subscription; /* NULL once the task is cancelled */
  FasRequest request;
  FasRunOptions options;
  GThread *thread;
} Task;

typedef struct {
  Task *task;
  FasResult *result; /* NULL when the task has ended */
} Message;

struct FasSubscription {
  FasRunner *runner;
  FasUpdateFunc updated;
  gpointer data;

  FasRequest request; /* the newest */
  FasUrgency urgency;
  FasParamSet uses;
  Task *task;        /* the one whose results count, or NULL */
  gboolean drafting; /* the task has yet to give a result with all its curves */
  gboolean waiting;  /* `request` starts when it has, or at the deadline */
  gint64 deadline, timeout;
  FasResult *result;
  gboolean current; /* `result` is for `request`, and not partial */
};

struct FasRunner {
  GSource source; /* wakes for messages and for deadlines */
  grefcount references;
  FasCache *cache;
  GPtrArray *subscriptions;
  guint tasks;           /* that have not ended, cancelled ones too */
  GAsyncQueue *messages; /* of Message */
  GThread *joiner;       /* joins the ended tasks, since a thread of low priority may be slow to exit */
  GAsyncQueue *ended;    /* of Task; the queue itself tells the joiner to stop */
};

/* On the task's thread, which also draws the figure. */
static void post (FasResult *result, gpointer data) {
  Task *task = data;
  FasRunner *runner = task->runner;

  if (result != NULL && result->error == NULL && task->request.for_plot)
    fas_result_draw (result);
  g_async_queue_push (runner->messages, g_memdup2 (&(Message){task, result}, sizeof (Message)));
  g_main_context_wakeup (g_source_get_context (&runner->source));
}

static gpointer run_task (gpointer data) {
  Task *task = data;
  FasResult *last = fas_request_run (&task->request, &task->options);

  if (last != NULL)
    post (last, task);
  post (NULL, task);
  return NULL;
}

static gpointer join_tasks (gpointer ended) {
  for (Task *task; (task = g_async_queue_pop (ended)) != ended; g_free (task)) {
    g_thread_join (task->thread);
    fas_request_clear (&task->request);
    g_object_unref (task->options.cancellable);
  }
  return NULL;
}

static void cancel_task (FasSubscription *self) {
  if (self->task == NULL)
    return;
  g_cancellable_cancel (self->task->options.cancellable);
  self->task->subscription = NULL;
  self->task = NULL;
}

static void start_task (FasSubscription *self) {
  Task *task = g_new (Task, 1);

  cancel_task (self);
  *task = (Task){.runner = self->runner,
                 .subscription = self,
                 .request = fas_request_copy (&self->request),
                 .options = {.urgency = self->urgency,
                             .cache = self->runner->cache,
                             .cancellable = g_cancellable_new (),
                             .report = post,
                             .data = task}};
  task->thread = g_thread_new ("fas-task", run_task, task);
  self->runner->tasks++;
  self->task = task;
  self->waiting = FALSE;
  self->drafting = TRUE;
}

/* Starts the requests that have waited long enough, and asks to be woken for the next. */
static void check_deadlines (FasRunner *runner) {
  gint64 now = g_get_monotonic_time (), next = -1;

  for (guint i = 0; i < runner->subscriptions->len; i++) {
    FasSubscription *self = runner->subscriptions->pdata[i];
    if (self->waiting && self->deadline <= now) {
      self->timeout = MIN (2 * self->timeout, MOST_TIMEOUT_MICROSECONDS);
      start_task (self);
    } else if (self->waiting) {
      next = next < 0 ? self->deadline : MIN (next, self->deadline);
    }
  }
  g_source_set_ready_time (&runner->source, next);
}

/* The parameters whose change starts a new task. Any change may mend a refusal. */
static FasParamSet relevant_params (const FasSubscription *self) {
  return self->result != NULL && self->result->error != NULL ? FAS_EVERY_PARAM : self->uses;
}

static void receive (FasSubscription *self, FasResult *result) {
  G_GNUC_UNUSED g_autoptr (FasResult) previous = self->result;

  self->result = fas_result_ref (result);
  if (!self->waiting) {
    /* The result may depend on a change that was passed over while that was not known. */
    self->uses = result->uses;
    self->waiting =
        (fas_params_differences (result->params, self->request.params) & relevant_params (self)) != 0;
  }
  self->current = !result->partial && !self->waiting;
  if (!result->partial) {
    self->timeout = LEAST_TIMEOUT_MICROSECONDS;
    self->drafting = FALSE;
    if (self->waiting)
      start_task (self);
  }
  self->updated (self->data);
}

static void handle_next_message (FasRunner *runner) {
  g_autofree Message *message = g_async_queue_pop (runner->messages);
  g_autoptr (FasResult) result = message->result;
  FasSubscription *subscription = message->task->subscription;

  if (result == NULL) {
    if (subscription != NULL)
      subscription->task = NULL;
    runner->tasks--;
    g_async_queue_push (runner->ended, message->task);
  } else if (subscription != NULL) {
    receive (subscription, result);
  }
}

static gboolean has_messages (GSource *source) {
  return g_async_queue_length (((FasRunner *)source)->messages) > 0;
}

static gboolean prepare (GSource *source, gint *timeout) {
  *timeout = -1;
  return has_messages (source);
}

/* A subscriber may release the runner from its callback. */
static gboolean dispatch (GSource *source, GSourceFunc callback, gpointer data) {
  FasRunner *runner = (FasRunner *)source;

  for (gint count = g_async_queue_length (runner->messages); count > 0 && !g_source_is_destroyed (source);
       count--)
    handle_next_message (runner);
  if (!g_source_is_destroyed (source))
    check_deadlines (runner);
  return G_SOURCE_CONTINUE;
}

FasRunner *fas_runner_new (void) {
  static const GSourceFuncs functions = {.prepare = prepare, .check = has_messages, .dispatch = dispatch};
  FasRunner *runner = (FasRunner *)g_source_new ((GSourceFuncs *)&functions, sizeof (FasRunner));

  g_ref_count_init (&runner->references);
  runner->cache = fas_cache_new ();
  runner->subscriptions = g_ptr_array_new ();
  runner->messages = g_async_queue_new ();
  runner->ended = g_async_queue_new ();
  runner->joiner = g_thread_new ("fas-joiner", join_tasks, runner->ended);
  g_source_attach (&runner->source, g_main_context_get_thread_default ());
  return runner;
}

void fas_runner_unref (FasRunner *runner) {
  if (!g_ref_count_dec (&runner->references))
    return;
  while (runner->tasks > 0)
    handle_next_message (runner);
  g_async_queue_push (runner->ended, runner->ended);
  g_thread_join (runner->joiner);
  g_async_queue_unref (runner->ended);
  g_async_queue_unref (runner->messages);
  g_ptr_array_unref (runner->subscriptions);
  fas_cache_free (runner->cache);
  g_source_destroy (&runner->source);
  g_source_unref (&runner->source);
}

FasSubscription *fas_subscription_new (FasRunner *runner, FasUpdateFunc updated, gpointer data) {
  FasSubscription *self = g_new (FasSubscription, 1);

  *self = (FasSubscription){
      .runner = runner, .updated = updated, .data = data, .timeout = LEAST_TIMEOUT_MICROSECONDS};
  g_ref_count_inc (&runner->references);
  g_ptr_array_add (runner->subscriptions, self);
  return self;
}

void fas_subscription_free (FasSubscription *self) {
  cancel_task (self);
  fas_request_clear (&self->request);
  g_clear_pointer (&self->result, fas_result_unref);
  g_ptr_array_remove (self->runner->subscriptions, self);
  fas_runner_unref (self->runner);
  g_free (self);
}

static gboolean same_but_for_params (const FasRequest *a, const FasRequest *b) {
  return a->study == b->study && g_strcmp0 (a->curves, b->curves) == 0 &&
         g_strcmp0 (a->against, b->against) == 0 && a->may_substitute == b->may_substitute &&
         a->for_plot == b->for_plot && a->fixed_floor == b->fixed_floor && a->check_model == b->check_model &&
         a->simulation == b->simulation && a->shard == b->shard && a->shards == b->shards;
}

/* Whether these are all values that a drag changes: numbers, or the positions of the ports. */
static gboolean can_be_dragged (FasParamSet changed) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if ((changed & FAS_PARAM_BIT (param)) && param != FAS_PARAM_LAYOUT &&
        fas_param_info (param)->kind != FAS_KIND_REAL && fas_param_info (param)->kind != FAS_KIND_WHOLE)
      return FALSE;
  return TRUE;
}

gboolean fas_subscription_request (FasSubscription *self, const FasRequest *request, FasUrgency urgency) {
  gboolean same = same_but_for_params (&self->request, request);
  FasParamSet changed = same ? fas_params_differences (self->request.params, request->params) : 0;

  fas_request_clear (&self->request);
  self->request = fas_request_copy (request);
  if (same && (changed & relevant_params (self)) == 0)
    return FALSE;

  /* A drag plans nothing on this thread. A new choice does, so that the controls follow it at once, and so
   * does a change that may mend a refused request. */
  if (!same || !can_be_dragged (changed) || self->uses == FAS_EVERY_PARAM)
    self->uses = fas_request_uses (request);
  self->urgency = urgency;
  self->current = FALSE;
  if (same && self->task != NULL && self->drafting && urgency == FAS_URGENCY_INTERACTIVE) {
    self->deadline = g_get_monotonic_time () + self->timeout;
    self->waiting = TRUE;
    check_deadlines (self->runner);
  } else {
    start_task (self);
  }
  return TRUE;
}

FasResult *fas_subscription_result (const FasSubscription *self) {
  return self->result;
}

gboolean fas_subscription_reached (const FasSubscription *self, FasStage stage) {
  return self->current && self->result->stage >= stage;
}

FasParamSet fas_subscription_uses (const FasSubscription *self) {
  return self->uses;
}
