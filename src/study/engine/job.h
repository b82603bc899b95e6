/* One request on its way to a result: planned, then computed, then simulated. One thread runs it. Outside the
 * studies, use fas_request_run(). */
#pragma once

#include "study/engine/sweep.h"
#include "study/run.h"

/* Called on the job's thread, a few times a second, while there is something new to show. */
typedef void (*FasJobWatcher) (FasJob *job, gpointer data);

struct FasJob {
  FasRequest request; /* its own copy */
  GPtrArray *sweeps;  /* of FasSweep */
  FasParamSet uses;
  FasParam culprit;           /* of the last error */
  const FasCurve *sole_curve; /* left by the `plan` of a study that takes just one; else NULL */

  /* Left by the study's `annotate`. */
  FasChannel *channel;
  char *headline, *notice, *choice;
  char *unused_ports; /* a sentence, where the block model leaves some; or NULL */
  const FasStudy *see_also;
  double prediction_error;
  gpointer detail; /* anything else that `draw` needs, as one block from g_atomic_rc_box_alloc() */

  FasCache *cache; /* borrowed, like the next */
  GCancellable *cancellable;
  FasUrgency urgency;
  FasJobWatcher watcher;
  gpointer watcher_data;
  gint64 next_watch;
  GMutex mutex;          /* guards the exact values while several threads fill them */
  gboolean has_data;     /* a result would now show something */
  gboolean annotated;    /* the exact phase is complete */
  gboolean with_tallies; /* the table has the columns that merging needs */
  gboolean settled;      /* every simulated point has met its stop rule */
  double progress;       /* of the present phase */
};

/* Plans the job, which is quick. `culprit` may be NULL. */
FasJob *fas_job_new (const FasRequest *request, FasParam *culprit, GError **error);
void fas_job_free (FasJob *job);

/* For a study's `plan`. */
gboolean fas_job_add_sweep (FasJob *job, FasSweepSpec spec, GError **error);

static inline FasSweep *fas_job_sweep (const FasJob *job, guint index) {
  return job->sweeps->pdata[index];
}

static inline const FasSweep *fas_result_sweep (const FasResult *result, guint index) {
  return result->sweeps->pdata[index];
}

/* Its `uses`, and the parameters that could bring back a curve that was left out. */
FasParamSet fas_job_depends_on (const FasJob *job);

/* Gives the job what fas_job_compute() and fas_job_simulate() work with. `watcher` may be NULL. */
void fas_job_equip (FasJob *job, FasCache *cache, GCancellable *cancellable, FasJobWatcher watcher,
                    gpointer data);

/* Records progress, and calls the watcher if that is due. */
void fas_job_advance (FasJob *job, double progress);

FasCase fas_job_case (const FasJob *job, const FasParams *params, FasAccuracy accuracy);

/* Moves a case's error, or else that of being cancelled, to `error`. Returns FALSE. */
gboolean fas_job_fail (FasJob *job, FasCase *failed, GError **error);

/* Drops what `annotate` left. */
void fas_job_clear_notes (FasJob *job);

/* For a study's `annotate`: sets the channel. FALSE if cancelled. */
gboolean fas_job_note_channel (FasJob *job, FasCase *self);

static inline gboolean fas_job_can_draw (const FasJob *job) {
  const FasStudy *study = job->request.study;

  return job->annotated || study->annotate == NULL || study->draws_early;
}

/* Whether it shares the cache and the processors with other jobs, and shows its curves as they come. */
static inline gboolean fas_job_is_live (const FasJob *job) {
  return job->urgency != FAS_URGENCY_BATCH;
}

guint fas_job_threads (const FasJob *job);

/* The --curves that gives what it shows; NULL if none is needed. */
char *fas_job_curve_names (const FasJob *job);

/* Whether a curve has markers alone, so that the plot is empty until they come. */
gboolean fas_job_needs_markers (const FasJob *job);

/* The exact curves. Fails with G_IO_ERROR_CANCELLED, or with bad input that only now shows. */
gboolean fas_job_compute (FasJob *job, FasAccuracy accuracy, GError **error);

/* Simulates from the start until every point stops, or for `time_limit` microseconds if that is not 0. When
 * cancelled, it keeps what it has gathered. */
gboolean fas_job_simulate (FasJob *job, gint64 time_limit, GError **error);

/* The trials of one simulated point, by the user's --trials; 0 if that gives none. */
guint64 fas_job_trials (const FasJob *job, guint point);

/* The first trial of share `shard` (from 1) of `shards`; one past the last share gives `trials`. */
guint64 fas_shard_start (guint64 trials, guint shard, guint shards);

/* The numbers so far. */
FasResult *fas_job_result (FasJob *job, FasStage stage);
FasResult *fas_result_new_refusal (const FasRequest *request, const GError *error, FasParam culprit,
                                   FasParamSet uses);

FasRequest fas_request_copy (const FasRequest *request);
void fas_request_clear (FasRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasJob, fas_job_free)
