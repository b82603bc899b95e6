/* Decides from the lines and from the counts so far which markers are too low to be plotted. */
#include "study/engine/plot-floor.h"

/* An importance-sampled estimate with no interval may be too low. It counts as below the floor only by this
 * factor, and with this many events. */
#define UNSUPPORTED_MARGIN 30
#define UNSUPPORTED_EVENTS 100

static gboolean is_clipped (const FasSweep *sweep) {
  guint counts;

  fas_params_list (sweep->params, FAS_PARAM_TRIALS, &counts);
  return sweep->clipped && counts <= 1;
}

static gboolean line_is_below (const FasSweep *sweep, const FasTrace *trace, guint marker) {
  const FasTrace *line = fas_sweep_line_of (sweep, trace);

  return line != NULL && line->values[marker * sweep->stride] < FAS_PLOT_FLOOR;
}

static gboolean tally_is_below (const FasTally *tally) {
  /* The interval of a plain count is costly, and ends above 1 / trials. */
  if (tally->trials == 0 || tally->kind == FAS_TALLY_MEAN ||
      (tally->kind == FAS_TALLY_COUNTED && (double)tally->trials * FAS_PLOT_FLOOR < 1))
    return FALSE;

  FasEstimate estimate = fas_tally_estimate (tally);
  if (estimate.supported)
    return estimate.high < FAS_PLOT_FLOOR;
  return tally->events >= UNSUPPORTED_EVENTS && estimate.value < FAS_PLOT_FLOOR / UNSUPPORTED_MARGIN;
}

/* Whether one marker below the floor drops the later ones. Shards never ask for that, since they must agree
 * on their points. */
static gboolean ends_at_floor (const FasJob *job, const FasSweep *sweep) {
  return job->request.fixed_floor && sweep->study->snr_range != NULL;
}

gboolean fas_marker_is_off_the_plot (const FasJob *job, const FasSweep *sweep, const FasTrace *trace,
                                     guint marker) {
  if (!is_clipped (sweep))
    return FALSE;
  for (guint i = 0; i < marker && ends_at_floor (job, sweep); i++)
    if (tally_is_below (&trace->tallies[i]))
      return TRUE;
  return line_is_below (sweep, trace, marker);
}

static gboolean lacks_markers (const FasSweep *sweep, const FasTrace *trace) {
  for (guint i = 0; trace->tallies != NULL && i < fas_sweep_markers (sweep); i++)
    if (trace->tallies[i].trials == 0 && !line_is_below (sweep, trace, i))
      return TRUE;
  return FALSE;
}

gboolean fas_job_lacks_markers (const FasJob *job) {
  for (guint s = 0; s < job->sweeps->len; s++) {
    const FasSweep *sweep = fas_job_sweep (job, s);

    for (guint t = 0; t < sweep->traces->len && is_clipped (sweep) && ends_at_floor (job, sweep); t++)
      if (lacks_markers (sweep, fas_sweep_trace (sweep, t)))
        return TRUE;
  }
  return FALSE;
}
