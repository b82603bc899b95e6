/* Helpers for the paper's figures: sweeps with fixed values, and legends that explain colour and
 * dash apart. */
#include "study/figures/figure.h"

#include "numeric/error.h"

gboolean fas_figure_add_sweep (FasJob *job, FasSweepSpec spec, GError **error, const char *format, ...) {
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *assignments = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  spec.assignments = assignments;
  spec.may_substitute = TRUE;
  return fas_job_add_sweep (job, spec, error);
}

gboolean fas_figure_check_ports_are_free (FasJob *job, GError **error) {
  if (fas_params_why_idle (job->request.params, FAS_PARAM_PORTS) == NULL)
    return TRUE;
  fas_refuse (error, _ ("this figure moves the number of ports, so it must be linear, circular or wheel"));
  return fas_params_blame (job->request.params, FAS_PARAM_TOPOLOGY, &job->culprit, error);
}

const char *fas_topology_name (guint topology) {
  return fas_param_choice (FAS_PARAM_TOPOLOGY, topology, NULL);
}

static const FasSeries *find_series (const FasPlot *plot, const char *id) {
  for (guint s = 0; s < plot->series->len; s++)
    if (g_str_equal (((const FasSeries *)plot->series->pdata[s])->id, id))
      return plot->series->pdata[s];
  return NULL;
}

const char *fas_draw_value_key (FasPlot *plot, const FasSweep *sweep, FasParam param, FasPen pen) {
  g_autofree char *id =
      g_strjoin ("=", fas_param_info (param)->name, fas_params_text (sweep->params, param), NULL);
  g_autofree char *label = fas_params_describe (sweep->params, FAS_PARAM_BIT (param));

  if (find_series (plot, id) == NULL) {
    fas_draw_key (plot, id, label, pen);
    /* A colour has its own marker too. */
    if (pen.colour >= 0)
      fas_plot_add_series (plot, id, label, FAS_SERIES_MARKERS, pen);
  }
  return find_series (plot, id)->id;
}

void fas_draw_under_keys (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, const char *first,
                          const char *second, FasPen pen) {
  g_autofree char *id = g_strjoin (" ", first, second, NULL);
  g_autofree char *keys = g_strjoin ("|", first, second, NULL);
  g_autofree char *label =
      g_strjoin (", ", find_series (plot, first)->label, find_series (plot, second)->label, NULL);

  if (trace != NULL)
    fas_draw_trace (plot, sweep, trace, (FasLook){id, label, pen, keys});
  else
    fas_draw_sweep_as (plot, sweep, (FasLook){id, label, pen, keys});
}
