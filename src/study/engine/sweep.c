/* A sweep once it is planned: its rows, its curves and what they depend on. */
#include "study/engine/sweep.h"

#include "text/message.h"

FasSweep *fas_sweep_copy (const FasSweep *sweep) {
  FasSweep *copy = g_memdup2 (sweep, sizeof *sweep);

  copy->assignments = g_strdup (sweep->assignments);
  copy->params = fas_params_copy (sweep->params);
  copy->x = g_array_ref (sweep->x);
  copy->substituted = copy->dropped = NULL;
  copy->traces = g_array_copy (sweep->traces);
  for (guint i = 0; i < copy->traces->len; i++) {
    FasTrace *trace = fas_sweep_trace (copy, i);
    trace->values = g_memdup2 (trace->values, sweep->x->len * sizeof (double));
    trace->tallies = g_memdup2 (trace->tallies, fas_sweep_markers (sweep) * sizeof (FasTally));
  }
  return copy;
}

void fas_sweep_free (FasSweep *sweep) {
  for (guint i = 0; i < sweep->traces->len; i++) {
    g_free (fas_sweep_trace (sweep, i)->values);
    g_free (fas_sweep_trace (sweep, i)->tallies);
  }
  g_free (sweep->assignments);
  fas_params_free (sweep->params);
  g_clear_pointer (&sweep->x, g_array_unref);
  g_array_unref (sweep->traces);
  g_free (sweep->substituted);
  g_free (sweep->dropped);
  g_free (sweep);
}

FasParams *fas_sweep_params_at (const FasSweep *sweep, guint row) {
  FasParams *params = fas_params_copy (sweep->params);

  if (sweep->against != FAS_PARAM_COUNT)
    fas_params_set_number (params, sweep->against, fas_sweep_x (sweep, row), NULL);
  return params;
}

const FasTrace *fas_sweep_line_of (const FasSweep *sweep, const FasTrace *simulated) {
  g_autofree char *stem = fas_curve_stem (simulated->curve);
  const char *name = simulated->curve->line != NULL ? simulated->curve->line : stem;

  for (guint i = 0; i < sweep->traces->len; i++)
    if (g_str_equal (fas_sweep_trace (sweep, i)->curve->name, name))
      return fas_sweep_trace (sweep, i);
  return NULL;
}

char *fas_sweep_x_name (const FasSweep *sweep) {
  if (sweep->against == FAS_PARAM_COUNT)
    return g_strdup (sweep->study->x_name);
  return g_strdelimit (g_strdup (fas_param_info (sweep->against)->name), "-", '_');
}

char *fas_sweep_curve_names (const FasSweep *sweep) {
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < sweep->traces->len; i++)
    fas_list_append (names, ",", fas_sweep_trace (sweep, i)->curve->name);
  return g_string_free (names, FALSE);
}

gboolean fas_request_has_some_markers (const FasRequest *request) {
  const char *markers = fas_params_text (request->params, FAS_PARAM_MARKERS);

  if (g_str_equal (markers, "auto"))
    return request->for_plot || request->study->plan != NULL;
  return g_str_equal (markers, "some");
}

FasParamSet fas_curve_depends_on (const FasSweep *sweep, const FasCurve *curve, const FasParams *params) {
  FasParamSet uses = sweep->study->uses | (curve->uses != NULL ? curve->uses (curve, params) : 0);

  return curve->simulate != NULL ? uses | (FAS_USES_SIMULATION & ~sweep->study->simulation_ignores) : uses;
}

GPtrArray *fas_sweeps_tallies (const GPtrArray *sweeps) {
  GPtrArray *tallies = g_ptr_array_new ();

  for (guint s = 0; s < sweeps->len; s++) {
    const FasSweep *sweep = sweeps->pdata[s];
    for (guint t = 0; t < sweep->traces->len; t++)
      for (guint i = 0; fas_sweep_trace (sweep, t)->tallies != NULL && i < fas_sweep_markers (sweep); i++)
        g_ptr_array_add (tallies, &fas_sweep_trace (sweep, t)->tallies[i]);
  }
  return tallies;
}
