/* The worker threads of a simulation. Each takes the next batch of trials from the experiment that has had
 * the fewest, and the results are counted in the order of the batches until a stop rule is met. */
#include "montecarlo/campaign.h"

#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

/* How many batches an experiment may start beyond its oldest unfinished one. */
#define BATCHES_AHEAD_PER_THREAD 4

/* The most scratch memory for all workers together. A worker that would exceed it leaves that experiment to
 * the others. */
#define SCRATCH_BUDGET (400 << 20)

typedef struct {
  FasStopRule rule;
  FasTally tally;
  gboolean running;
} Outcome;

typedef enum {
  UNPREPARED,
  PREPARING,
  READY,
} Readiness;

/* How far one experiment has got. */
typedef struct {
  FasExperiment *experiment;
  guint first_outcome;
  Readiness readiness;
  guint64 batches; /* the most that any of its outcomes can use */
  guint64 issued, counted;
  GList *finished; /* batches that wait for an earlier one, in order */
} Schedule;

/* The trials that one outcome takes from a batch. */
typedef struct {
  guint64 first;
  guint count; /* 0 if the outcome takes no part */
} Span;

/* Batch i holds the trials of span_of_batch() for each outcome. */
typedef struct {
  guint64 index;
  Span *spans;
  FasTally *tallies;
} Batch;

typedef struct {
  guint number; /* from 1 */
  void *scratch;
  gsize scratch_size;
} WorkerState;

struct FasCampaign {
  GMutex lock; /* guards the schedules and outcomes */
  GCond changed;
  GArray *schedules, *outcomes;
  guint running;
  guint workers;

  /* Waiting has a lock of its own, so that whoever cancels never queues behind a worker of low priority. */
  GMutex end_lock;
  GCond end;
  gboolean ended;

  GPtrArray *threads;
  guint batches_ahead;
  gboolean background;
  GCancellable *stop, *outer;
  gulong outer_handler;
};

static void batch_free (gpointer data) {
  Batch *batch = data;

  g_free (batch->spans);
  g_free (batch->tallies);
  g_free (batch);
}

static void schedule_clear (gpointer data) {
  Schedule *schedule = data;

  g_list_free_full (schedule->finished, batch_free);
  schedule->experiment->free (schedule->experiment);
}

static Outcome *outcome_at (FasCampaign *campaign, guint index) {
  return &g_array_index (campaign->outcomes, Outcome, index);
}

FasCampaign *fas_campaign_new (void) {
  FasCampaign *campaign = g_new0 (FasCampaign, 1);

  g_mutex_init (&campaign->lock);
  g_mutex_init (&campaign->end_lock);
  g_cond_init (&campaign->changed);
  g_cond_init (&campaign->end);
  campaign->schedules = g_array_new (FALSE, FALSE, sizeof (Schedule));
  g_array_set_clear_func (campaign->schedules, schedule_clear);
  campaign->outcomes = g_array_new (FALSE, FALSE, sizeof (Outcome));
  campaign->threads = g_ptr_array_new ();
  campaign->stop = g_cancellable_new ();
  return campaign;
}

static guint64 trial_limit (const Outcome *outcome) {
  return outcome->rule.trials > 0 ? outcome->rule.trials : G_MAXUINT64;
}

/* The trials from index * batch on. If the rule's limit cuts a batch short, the extra trials begin with the
 * rest of that batch. */
static Span span_of_batch (const Outcome *outcome, guint batch, guint64 index) {
  guint64 limit = trial_limit (outcome), first = index * batch, end = MIN (first + batch, limit);

  if (first >= limit) {
    end = MIN (first, limit + outcome->rule.extra_trials);
    first = MAX (first - batch, limit);
  }
  return (Span){outcome->rule.first_trial + first, outcome->running && first < end ? end - first : 0};
}

static guint64 batches_of (const Outcome *outcome, guint batch) {
  guint64 extra = outcome->rule.extra_trials;

  return (trial_limit (outcome) + extra - 1) / batch + 1 + (extra > 0);
}

/* The batches that the running outcomes can still use. */
static void update_limit (FasCampaign *campaign, Schedule *schedule) {
  schedule->batches = 0;
  for (guint i = 0; i < schedule->experiment->outcomes; i++) {
    const Outcome *outcome = outcome_at (campaign, schedule->first_outcome + i);

    if (outcome->running)
      schedule->batches = MAX (schedule->batches, batches_of (outcome, schedule->experiment->batch));
  }
}

guint fas_campaign_add (FasCampaign *campaign, FasExperiment *experiment, const FasStopRule *rules) {
  Schedule schedule = {.experiment = experiment,
                       .first_outcome = campaign->outcomes->len,
                       .readiness = experiment->prepare != NULL ? UNPREPARED : READY};

  for (guint i = 0; i < experiment->outcomes; i++) {
    Outcome outcome = {.rule = rules[i], .running = !rules[i].skip};

    g_array_append_val (campaign->outcomes, outcome);
    campaign->running += outcome.running;
  }
  update_limit (campaign, &schedule);
  g_array_append_val (campaign->schedules, schedule);
  return schedule.first_outcome;
}

static double wanted_precision (const FasStopRule *rule, const FasTally *tally) {
  return tally->trials >= rule->rough_trials ? fmax (rule->precision, rule->rough_precision)
                                             : rule->precision;
}

static gboolean needs_extra_trials (const FasStopRule *rule, const FasTally *tally) {
  if (tally->kind != FAS_TALLY_WEIGHTED || tally->trials < rule->trials)
    return FALSE;

  FasEstimate estimate = fas_tally_estimate (tally);
  return !estimate.supported && estimate.value >= rule->least_value;
}

/* How much of the nearest stop rule is met: 1 or more stops the outcome. */
static double share_done (const FasStopRule *rule, const FasTally *tally) {
  double share = 0;

  if (rule->trials > 0)
    share = (double)tally->trials /
            (double)(rule->trials + (needs_extra_trials (rule, tally) ? rule->extra_trials : 0));
  if (rule->errors > 0)
    share = fmax (share, (double)tally->events / (double)rule->errors);
  if (rule->precision > 0 && tally->events > 0) {
    FasEstimate estimate = fas_tally_estimate (tally);
    double half_width = fmax (estimate.high - estimate.value, estimate.value - estimate.low);

    if (estimate.supported)
      share =
          fmax (share,
                half_width > 0 ? pow (wanted_precision (rule, tally) * (estimate.value / half_width), 2) : 1);
  }
  return share;
}

static void announce_end (FasCampaign *campaign) {
  g_mutex_lock (&campaign->end_lock);
  campaign->ended = TRUE;
  g_cond_broadcast (&campaign->end);
  g_mutex_unlock (&campaign->end_lock);
}

static gboolean has_work (const FasCampaign *campaign, const Schedule *schedule, const WorkerState *worker) {
  if (schedule->issued >= schedule->batches || schedule->readiness == PREPARING)
    return FALSE;
  return schedule->issued - schedule->counted < campaign->batches_ahead &&
         (worker->number == 1 || schedule->experiment->scratch_size <= SCRATCH_BUDGET / worker->number);
}

/* The experiment that has started the fewest batches, among those that have one for this worker. */
static Schedule *next_schedule (FasCampaign *campaign, const WorkerState *worker) {
  Schedule *next = NULL;

  for (guint i = 0; i < campaign->schedules->len; i++) {
    Schedule *schedule = &g_array_index (campaign->schedules, Schedule, i);

    if (has_work (campaign, schedule, worker) && (next == NULL || schedule->issued < next->issued))
      next = schedule;
  }
  return next;
}

static Batch *issue_batch (FasCampaign *campaign, Schedule *schedule) {
  const FasExperiment *experiment = schedule->experiment;
  Batch *batch = g_new0 (Batch, 1);

  batch->index = schedule->issued++;
  batch->spans = g_new0 (Span, experiment->outcomes);
  for (guint i = 0; i < experiment->outcomes; i++)
    batch->spans[i] =
        span_of_batch (outcome_at (campaign, schedule->first_outcome + i), experiment->batch, batch->index);
  return batch;
}

/* Outcomes with the same span share one run. Usually that is all of them. */
static void run_batch (const FasExperiment *experiment, Batch *batch, WorkerState *worker,
                       GCancellable *stop) {
  guint outcomes = experiment->outcomes;
  g_autofree gboolean *wanted = g_new (gboolean, outcomes);

  if (worker->scratch_size < experiment->scratch_size) {
    g_aligned_free (worker->scratch);
    worker->scratch_size = experiment->scratch_size;
    worker->scratch = g_aligned_alloc (1, worker->scratch_size, 64);
  }
  batch->tallies = g_new0 (FasTally, outcomes);
  for (guint first = 0; first < outcomes && !g_cancellable_is_cancelled (stop); first++) {
    Span span = batch->spans[first];

    if (span.count == 0)
      continue;
    for (guint i = 0; i < outcomes; i++)
      wanted[i] = batch->spans[i].first == span.first && batch->spans[i].count == span.count;

    g_autofree FasTally *tallies = g_new0 (FasTally, outcomes);
    experiment->run (experiment, span.first, span.count, wanted, worker->scratch, tallies, stop);
    for (guint i = first; i < outcomes; i++)
      if (wanted[i]) {
        batch->tallies[i] = tallies[i];
        batch->spans[i].count = 0;
      }
  }
}

static int compare_batches (gconstpointer a, gconstpointer b) {
  return ((const Batch *)a)->index < ((const Batch *)b)->index ? -1 : 1;
}

static void count_in_order (FasCampaign *campaign, Schedule *schedule, Batch *done) {
  schedule->finished = g_list_insert_sorted (schedule->finished, done, compare_batches);
  while (schedule->finished != NULL && ((Batch *)schedule->finished->data)->index == schedule->counted) {
    Batch *batch = schedule->finished->data;

    for (guint i = 0; i < schedule->experiment->outcomes; i++) {
      Outcome *outcome = outcome_at (campaign, schedule->first_outcome + i);

      if (!outcome->running)
        continue;
      fas_tally_merge (&outcome->tally, &batch->tallies[i]);
      if (share_done (&outcome->rule, &outcome->tally) >= 1) {
        outcome->running = FALSE;
        campaign->running--;
      }
    }
    schedule->counted++;
    schedule->finished = g_list_delete_link (schedule->finished, schedule->finished);
    batch_free (batch);
  }
  update_limit (campaign, schedule);
}

/* Called with the lock held, which it lets go of while it works. */
static void take_turn (FasCampaign *campaign, Schedule *schedule, WorkerState *worker) {
  if (schedule->readiness == UNPREPARED) {
    schedule->readiness = PREPARING;
    g_mutex_unlock (&campaign->lock);
    schedule->experiment->prepare (schedule->experiment, campaign->stop);
    g_mutex_lock (&campaign->lock);
    schedule->readiness = READY;
    return;
  }

  Batch *batch = issue_batch (campaign, schedule);
  g_mutex_unlock (&campaign->lock);
  run_batch (schedule->experiment, batch, worker, campaign->stop);
  g_mutex_lock (&campaign->lock);
  if (g_cancellable_is_cancelled (campaign->stop))
    batch_free (batch);
  else
    count_in_order (campaign, schedule, batch);
}

static gpointer work (gpointer data) {
  FasCampaign *campaign = data;
  WorkerState worker = {0};

#ifdef __linux__
  /* Only on Linux does this apply to one thread. */
  if (campaign->background)
    setpriority (PRIO_PROCESS, gettid (), 19);
#endif
  g_mutex_lock (&campaign->lock);
  worker.number = ++campaign->workers;
  while (campaign->running > 0 && !g_cancellable_is_cancelled (campaign->stop)) {
    Schedule *schedule = next_schedule (campaign, &worker);

    /* There is nothing to do only while another worker is busy, and that one wakes the rest. */
    if (schedule == NULL) {
      g_cond_wait (&campaign->changed, &campaign->lock);
    } else {
      take_turn (campaign, schedule, &worker);
      g_cond_broadcast (&campaign->changed);
    }
  }
  g_mutex_unlock (&campaign->lock);
  g_cancellable_cancel (campaign->stop);
  announce_end (campaign);
  g_aligned_free (worker.scratch);
  return NULL;
}

static void on_cancelled (GCancellable *outer, gpointer data) {
  FasCampaign *campaign = data;

  g_cancellable_cancel (campaign->stop);
  announce_end (campaign);
}

void fas_campaign_start (FasCampaign *campaign, guint threads, gboolean background,
                         GCancellable *cancellable) {
  threads = MAX (threads, 1);
  campaign->background = background;
  campaign->batches_ahead = BATCHES_AHEAD_PER_THREAD * threads;
  if (cancellable != NULL) {
    campaign->outer = g_object_ref (cancellable);
    campaign->outer_handler = g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), campaign, NULL);
  }
  g_ptr_array_add (campaign->threads, g_thread_new ("fas-simulation", work, campaign));
  while (campaign->threads->len < threads) {
    /* If the system allows fewer threads, the result is the same. */
    GThread *thread = g_thread_try_new ("fas-simulation", work, campaign, NULL);

    if (thread == NULL)
      break;
    g_ptr_array_add (campaign->threads, thread);
  }
}

gboolean fas_campaign_wait (FasCampaign *campaign, gint64 microseconds) {
  gint64 end = g_get_monotonic_time () + MIN (microseconds, G_MAXINT64 / 2);

  g_mutex_lock (&campaign->end_lock);
  while (!campaign->ended && g_cond_wait_until (&campaign->end, &campaign->end_lock, end))
    continue;
  gboolean ended = campaign->ended;
  g_mutex_unlock (&campaign->end_lock);
  return ended;
}

FasTally fas_campaign_tally (FasCampaign *campaign, guint outcome) {
  g_mutex_lock (&campaign->lock);
  FasTally tally = outcome_at (campaign, outcome)->tally;
  g_mutex_unlock (&campaign->lock);
  return tally;
}

void fas_campaign_stop (FasCampaign *campaign, guint outcome) {
  g_mutex_lock (&campaign->lock);
  campaign->running -= outcome_at (campaign, outcome)->running;
  outcome_at (campaign, outcome)->running = FALSE;
  for (guint i = 0; i < campaign->schedules->len; i++)
    update_limit (campaign, &g_array_index (campaign->schedules, Schedule, i));
  g_cond_broadcast (&campaign->changed);
  g_mutex_unlock (&campaign->lock);
}

double fas_campaign_progress (FasCampaign *campaign) {
  guint outcomes = 0;
  double sum = 0;

  g_mutex_lock (&campaign->lock);
  for (guint i = 0; i < campaign->outcomes->len; i++) {
    const Outcome *outcome = outcome_at (campaign, i);

    if (!outcome->rule.skip) {
      outcomes++;
      sum += outcome->running ? share_done (&outcome->rule, &outcome->tally) : 1;
    }
  }
  g_mutex_unlock (&campaign->lock);
  return outcomes > 0 ? sum / outcomes : 1;
}

void fas_campaign_free (FasCampaign *campaign) {
  g_cancellable_disconnect (campaign->outer, campaign->outer_handler);
  g_clear_object (&campaign->outer);
  g_cancellable_cancel (campaign->stop);
  for (guint i = 0; i < campaign->threads->len; i++)
    g_thread_join (campaign->threads->pdata[i]);
  g_ptr_array_unref (campaign->threads);
  g_object_unref (campaign->stop);
  g_array_unref (campaign->schedules);
  g_array_unref (campaign->outcomes);
  g_mutex_clear (&campaign->lock);
  g_mutex_clear (&campaign->end_lock);
  g_cond_clear (&campaign->changed);
  g_cond_clear (&campaign->end);
  g_free (campaign);
}
