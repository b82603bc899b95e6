/* Decides which request of each slot runs. All its state belongs to the thread that made it: tasks only post
 * letters. */
#include "study/live/runner.h"

#include "study/engine/job.h"
#include "study/live/task.h"

/* While the hand moves, every draft is finished, since cancelling each one would starve the drag. One is
 * given up only when a newer request has waited this long with the hand at rest. The time doubles with each
 * draft that is given up, so that a hand which moves in slow steps is not starved either. */
#define LEAST_PATIENCE_MICROSECONDS 200000
#define MOST_PATIENCE_MICROSECONDS 3200000

typedef struct {
  FasRunner *runner;
  char *name;
  FasRequest last; /* the newest request */
  FasParamSet uses;
  FasUrgency urgency;
  FasTask *task;     /* the one whose results count, or NULL */
  gboolean drafting; /* it has yet to give a result with all its curves */
  gboolean waiting;  /* `last` starts when it has */
  gint64 submitted;  /* when `last` was */
  gint64 patience;
  FasResult *current;
} Slot;

typedef struct {
  FasTask *task;
  FasResult *result; /* NULL when the task has ended */
} Letter;

struct FasRunner {
  GSource source; /* wakes for letters, and when patience runs out */
  FasDeliverFunc deliver;
  gpointer data;
  FasCache *cache;
  GHashTable *slots;
  GHashTable *tasks;    /* each task that has not ended, to its slot or, if it was abandoned, NULL */
  GThread *reaper;      /* joins ended tasks: a thread of low priority may be slow to leave */
  GAsyncQueue *ended;   /* of FasTask; the queue itself tells the reaper to stop */
  GAsyncQueue *letters; /* of Letter */
};

static void post (FasTask *task, FasResult *result, gpointer data) {
  FasRunner *runner = data;

  g_async_queue_push (runner->letters, g_memdup2 (&(Letter){task, result}, sizeof (Letter)));
  g_main_context_wakeup (g_source_get_context (&runner->source));
}

static void abandon_task (Slot *slot) {
  if (slot->task == NULL)
    return;
  fas_task_cancel (slot->task);
  g_hash_table_insert (slot->runner->tasks, g_steal_pointer (&slot->task), NULL);
}

static void start_last (Slot *slot) {
  abandon_task (slot);
  slot->waiting = FALSE;
  slot->drafting = TRUE;
  slot->task = fas_task_start (&slot->last, slot->urgency, slot->runner->cache, post, slot->runner);
  g_hash_table_insert (slot->runner->tasks, slot->task, slot);
}

static void free_slot (gpointer data) {
  Slot *slot = data;

  abandon_task (slot);
  fas_request_clear (&slot->last);
  g_clear_pointer (&slot->current, fas_result_unref);
  g_free (slot->name);
  g_free (slot);
}

/* Starts the requests that have waited long enough, and sets the alarm for the next. */
static void lose_patience (FasRunner *runner) {
  gint64 now = g_get_monotonic_time (), alarm = -1;
  GHashTableIter each;
  Slot *slot;

  g_hash_table_iter_init (&each, runner->slots);
  while (g_hash_table_iter_next (&each, NULL, (gpointer *)&slot)) {
    gint64 due = slot->submitted + slot->patience;
    if (slot->waiting && due <= now) {
      slot->patience = MIN (2 * slot->patience, MOST_PATIENCE_MICROSECONDS);
      start_last (slot);
    } else if (slot->waiting) {
      alarm = alarm < 0 ? due : MIN (alarm, due);
    }
  }
  g_source_set_ready_time (&runner->source, alarm);
}

static void receive (Slot *slot, FasResult *result) {
  FasRunner *runner = slot->runner;
  g_autofree char *name = g_strdup (slot->name); /* the receiver may drop the slot */

  g_clear_pointer (&slot->current, fas_result_unref);
  slot->uses = result->uses;
  if (!result->partial) {
    slot->patience = LEAST_PATIENCE_MICROSECONDS;
    slot->drafting = FALSE;
    if (slot->waiting)
      start_last (slot);
    else
      slot->current = fas_result_ref (result);
  }
  runner->deliver (name, result, runner->data);
}

static void open_letter (FasRunner *runner, Letter *letter) {
  Slot *slot = g_hash_table_lookup (runner->tasks, letter->task);

  if (letter->result != NULL) {
    if (slot != NULL)
      receive (slot, letter->result);
    fas_result_unref (letter->result);
  } else {
    if (slot != NULL)
      slot->task = NULL;
    g_hash_table_remove (runner->tasks, letter->task);
    g_async_queue_push (runner->ended, letter->task);
  }
  g_free (letter);
}

static gboolean has_letters (GSource *source) {
  return g_async_queue_length (((FasRunner *)source)->letters) > 0;
}

static gboolean prepare (GSource *source, gint *timeout) {
  *timeout = -1;
  return has_letters (source);
}

static gboolean dispatch (GSource *source, GSourceFunc callback, gpointer data) {
  FasRunner *runner = (FasRunner *)source;

  for (gint count = g_async_queue_length (runner->letters); count > 0 && !g_source_is_destroyed (source);
       count--)
    open_letter (runner, g_async_queue_pop (runner->letters));
  if (!g_source_is_destroyed (source))
    lose_patience (runner);
  return G_SOURCE_CONTINUE;
}

static gpointer reap (gpointer ended) {
  for (gpointer task; (task = g_async_queue_pop (ended)) != ended;)
    fas_task_free (task);
  return NULL;
}

FasRunner *fas_runner_new (FasDeliverFunc deliver, gpointer data) {
  static const GSourceFuncs functions = {.prepare = prepare, .check = has_letters, .dispatch = dispatch};
  FasRunner *runner = (FasRunner *)g_source_new ((GSourceFuncs *)&functions, sizeof (FasRunner));

  runner->deliver = deliver;
  runner->data = data;
  runner->cache = fas_cache_new ();
  runner->slots = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_slot);
  runner->tasks = g_hash_table_new (NULL, NULL);
  runner->ended = g_async_queue_new ();
  runner->reaper = g_thread_new ("fas-reaper", reap, runner->ended);
  runner->letters = g_async_queue_new ();
  g_source_attach (&runner->source, g_main_context_get_thread_default ());
  return runner;
}

static gboolean same_but_for_params (const FasRequest *a, const FasRequest *b) {
  return a->study == b->study && g_strcmp0 (a->curves, b->curves) == 0 &&
         g_strcmp0 (a->against, b->against) == 0 && a->window == b->window && a->lenient == b->lenient &&
         a->picture == b->picture && a->exact_only == b->exact_only && a->shard == b->shard &&
         a->shards == b->shards;
}

static gboolean changes_nothing (Slot *slot, const FasRequest *request) {
  if (!same_but_for_params (&slot->last, request))
    return FALSE;

  FasParamSet changed = fas_params_differences (slot->last.params, request->params);
  if (changed == 0 || (changed & slot->uses))
    return changed == 0;
  /* Until a result comes, `uses` is that of an earlier request. Planning is quick, and seldom needed. */
  if (slot->current == NULL)
    slot->uses = fas_request_uses (&slot->last);
  return (changed & slot->uses) == 0;
}

gboolean fas_runner_submit (FasRunner *runner, const char *slot_name, const FasRequest *request,
                            FasUrgency urgency) {
  Slot *slot = g_hash_table_lookup (runner->slots, slot_name);

  if (slot == NULL) {
    slot = g_new (Slot, 1);
    *slot = (Slot){.runner = runner, .name = g_strdup (slot_name), .patience = LEAST_PATIENCE_MICROSECONDS};
    g_hash_table_insert (runner->slots, slot->name, slot);
  } else if (changes_nothing (slot, request)) {
    return FALSE;
  }

  gboolean dragged =
      slot->task != NULL && urgency == FAS_URGENCY_HAND && same_but_for_params (&slot->last, request);
  fas_request_clear (&slot->last);
  slot->last = fas_request_copy (request);
  slot->urgency = urgency;
  g_clear_pointer (&slot->current, fas_result_unref);
  if (dragged && slot->drafting) {
    slot->submitted = g_get_monotonic_time ();
    slot->waiting = TRUE;
    lose_patience (runner);
  } else {
    start_last (slot);
  }
  return TRUE;
}

FasResult *fas_runner_current (FasRunner *runner, const char *slot_name) {
  const Slot *slot = g_hash_table_lookup (runner->slots, slot_name);

  return slot != NULL ? slot->current : NULL;
}

void fas_runner_drop (FasRunner *runner, const char *slot_name) {
  g_hash_table_remove (runner->slots, slot_name);
}

void fas_runner_free (FasRunner *runner) {
  g_hash_table_unref (runner->slots);
  while (g_hash_table_size (runner->tasks) > 0)
    open_letter (runner, g_async_queue_pop (runner->letters));
  g_async_queue_push (runner->ended, runner->ended);
  g_thread_join (runner->reaper);
  g_async_queue_unref (runner->ended);
  g_hash_table_unref (runner->tasks);
  g_async_queue_unref (runner->letters);
  fas_cache_free (runner->cache);
  g_source_destroy (&runner->source);
  g_source_unref (&runner->source);
}
