/* The exact phase of a job: its curves, in pieces that threads share out. */
#include "study/engine/curve-cache.h"
#include "study/engine/unused-ports.h"

#include <string.h>

/* A whole curve, or one row of it where a parameter is swept. */
typedef struct {
  const FasSweep *sweep;
  const FasTrace *trace;
  guint row;
} Piece;

typedef struct {
  FasJob *job;
  FasAccuracy accuracy;
  GArray *pieces;
  gint taken, done;
  gboolean failed; /* like the next, under the job's mutex */
  GError *error;
} Work;

static gboolean is_wanted (const FasJob *job, const FasTrace *trace, FasAccuracy accuracy) {
  return trace->values != NULL &&
         (accuracy == FAS_ACCURACY_FULL || !fas_request_skips_curve (&job->request, trace->curve));
}

static GArray *list_pieces (const FasJob *job, FasAccuracy accuracy) {
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  for (guint s = 0; s < job->sweeps->len; s++) {
    const FasSweep *sweep = fas_job_sweep (job, s);
    guint rows = sweep->against == FAS_PARAM_COUNT ? 1 : sweep->x->len;
    for (guint t = 0; t < sweep->traces->len; t++)
      for (guint row = 0; row < rows && is_wanted (job, fas_sweep_trace (sweep, t), accuracy); row++) {
        Piece piece = {sweep, fas_sweep_trace (sweep, t), row};
        g_array_append_val (pieces, piece);
      }
  }
  return pieces;
}

static void advance (double share_of_piece, gpointer data) {
  Work *work = data;

  fas_job_advance (work->job, (g_atomic_int_get (&work->done) + share_of_piece) / work->pieces->len);
}

static gboolean compute_piece (Work *work, const Piece *piece, gboolean reports) {
  const FasSweep *sweep = piece->sweep;
  const FasCurve *curve = piece->trace->curve;
  gboolean swept = sweep->against != FAS_PARAM_COUNT;
  guint count = swept ? 1 : sweep->x->len;
  g_autofree double *values = g_new (double, count);
  g_autoptr (FasParams) params = fas_sweep_params_at (sweep, piece->row);
  double fixed = swept ? sweep->study->fixed_x (params) : 0;
  FasCase self = fas_job_case (work->job, params, work->accuracy);

  /* Both ends of a sweep have the curve, but a row between them may not. */
  if (swept && curve->exists != NULL && !curve->exists (curve, params, NULL))
    return TRUE;
  self.rate_factor = sweep->rate_factor;
  self.reuse = sweep->reuse;
  self.progress = reports ? advance : NULL;
  self.progress_data = work;
  gboolean computed = !g_cancellable_is_cancelled (self.cancellable) &&
                      fas_job_evaluate (work->job, sweep, curve, &self,
                                        swept ? &fixed : &g_array_index (sweep->x, double, 0), count, values);

  g_mutex_lock (&work->job->mutex);
  if (computed)
    memcpy (piece->trace->values + piece->row, values, count * sizeof *values);
  else if (!work->failed)
    work->failed = !fas_job_fail (work->job, &self, &work->error);
  gboolean go_on = !work->failed;
  g_mutex_unlock (&work->job->mutex);
  g_clear_error (&self.error);
  return go_on;
}

/* A map, a figure or a sweep is reported a few times a second. A live plot's first lines are reported one by
 * one. */
static void report_piece (Work *work) {
  FasJob *job = work->job;
  gboolean along_own_x = job->sweeps->len == 1 && fas_job_sweep (job, 0)->against == FAS_PARAM_COUNT;
  gboolean more = (guint)g_atomic_int_get (&work->done) < work->pieces->len;

  job->has_data |= job->sweeps->len > 1 || fas_job_can_draw (job);
  if (fas_job_is_live (job) && along_own_x && more && !job->annotated)
    job->next_watch = 0;
  advance (0, work);
}

static void take_pieces (Work *work, gboolean reports) {
  guint index;

  while ((index = g_atomic_int_add (&work->taken, 1)) < work->pieces->len) {
    const Piece *piece = &g_array_index (work->pieces, Piece, index);
    if (!compute_piece (work, piece, reports))
      return;
    g_atomic_int_inc (&work->done);
    if (reports)
      report_piece (work);
  }
}

static gpointer run_worker (gpointer work) {
  take_pieces (work, FALSE);
  return NULL;
}

/* The threads beside the job's own. The few curves of one live plot share one density, and other plots need
 * the other processors. */
static guint count_workers (const Work *work) {
  const FasJob *job = work->job;

  if (work->pieces->len == 0 ||
      (fas_job_is_live (job) && job->sweeps->len == 1 && fas_job_sweep (job, 0)->reuse == FAS_REUSE_MUCH))
    return 0;
  return MIN (MIN (fas_job_threads (job), g_get_num_processors ()), work->pieces->len) - 1;
}

static gboolean annotate (FasJob *job, FasAccuracy accuracy, GError **error) {
  const FasStudy *study = job->request.study;
  FasCase self = fas_job_case (job, job->request.params, accuracy);

  fas_job_clear_notes (job);
  job->annotated = FALSE;
  return (fas_job_note_unused_ports (job) && (study->annotate == NULL || study->annotate (job, &self))) ||
         fas_job_fail (job, &self, error);
}

gboolean fas_job_compute (FasJob *job, FasAccuracy accuracy, GError **error) {
  g_autoptr (GArray) pieces = list_pieces (job, accuracy);
  g_autoptr (GPtrArray) workers = g_ptr_array_new ();
  Work work = {.job = job, .accuracy = accuracy, .pieces = pieces};

  for (guint i = count_workers (&work); i > 0; i--)
    g_ptr_array_add (workers, g_thread_new ("fas-exact", run_worker, &work));
  take_pieces (&work, TRUE);
  for (guint i = 0; i < workers->len; i++)
    g_thread_join (workers->pdata[i]);

  if (work.failed) {
    g_propagate_error (error, work.error);
    return FALSE;
  }
  if (!annotate (job, accuracy, error))
    return FALSE;
  job->annotated = job->has_data = TRUE;
  return TRUE;
}
