/* Keeps finished lines and markers in the cache, under the parameters that each curve declares. */
#include "study/engine/curve-cache.h"

static char *make_key (const char *kind, const FasSweep *sweep, const FasCurve *curve,
                       const FasParams *params, const double *x, guint count) {
  g_autofree char *rows = g_base64_encode ((const guchar *)x, count * sizeof *x);
  g_autofree char *name = g_strdup_printf ("%s %p %p %a %d %s", kind, (gconstpointer)sweep->study,
                                           (gconstpointer)curve, sweep->rate_factor, sweep->reuse, rows);

  return fas_params_key (params, name, fas_curve_depends_on (sweep, curve, params));
}

gboolean fas_job_evaluate (const FasJob *job, const FasSweep *sweep, const FasCurve *curve, FasCase *self,
                           const double *x, guint count, double *y) {
  if (!fas_job_is_live (job) || sweep->reuse == FAS_REUSE_NONE)
    return curve->exact (curve, self, x, count, y);

  g_autofree char *full = make_key ("line", sweep, curve, self->params, x, count);
  g_autofree char *own = g_strconcat (self->accuracy == FAS_ACCURACY_FULL ? "" : "draft ", full, NULL);
  if (fas_cache_recall (job->cache, full, y, count * sizeof *y) ||
      fas_cache_recall (job->cache, own, y, count * sizeof *y))
    return TRUE;
  if (!curve->exact (curve, self, x, count, y) || g_cancellable_is_cancelled (self->cancellable))
    return FALSE;
  fas_cache_keep (job->cache, own, y, count * sizeof *y);
  return TRUE;
}

/* Where a point stops also depends on the job's other curves, which share its effort. */
static char *markers_key (const FasJob *job, const FasSweep *sweep, const FasTrace *trace) {
  g_autofree char *curves = fas_sweep_curve_names (sweep);
  g_autofree char *kind = g_strdup_printf ("markers of %s: %s %d %u %d", job->request.study->name, curves,
                                           job->request.simulation, sweep->stride, sweep->clipped);

  return make_key (kind, sweep, trace->curve, sweep->params, &g_array_index (sweep->x, double, 0),
                   sweep->x->len);
}

/* Along a swept parameter a curve's dependencies may change from row to row, so such markers are not kept. */
static FasSweep *sweep_to_keep (const FasJob *job) {
  if (!fas_job_is_live (job) || job->sweeps->len != 1 || fas_job_sweep (job, 0)->against != FAS_PARAM_COUNT)
    return NULL;
  return fas_job_sweep (job, 0);
}

void fas_job_recall_markers (FasJob *job) {
  const FasSweep *sweep = sweep_to_keep (job);

  for (guint t = 0; sweep != NULL && t < sweep->traces->len; t++) {
    FasTrace *trace = fas_sweep_trace (sweep, t);
    g_autofree char *key = trace->tallies != NULL ? markers_key (job, sweep, trace) : NULL;

    trace->settled = key != NULL && fas_cache_recall (job->cache, key, trace->tallies,
                                                      fas_sweep_markers (sweep) * sizeof (FasTally));
  }
}

void fas_job_keep_markers (const FasJob *job) {
  const FasSweep *sweep = sweep_to_keep (job);

  for (guint t = 0; sweep != NULL && t < sweep->traces->len; t++) {
    const FasTrace *trace = fas_sweep_trace (sweep, t);
    g_autofree char *key = trace->tallies != NULL ? markers_key (job, sweep, trace) : NULL;

    if (key != NULL)
      fas_cache_keep (job->cache, key, trace->tallies, fas_sweep_markers (sweep) * sizeof (FasTally));
  }
}
