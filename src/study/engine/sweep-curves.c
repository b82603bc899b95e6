/* Turns a list of curve names into the traces of a sweep, and substitutes or drops those with no formula. */
#include "study/engine/sweep-curves.h"

#include "numeric/error.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <string.h>

/* The curve that brings a column: wer_sim for wer_sim_low, or for frames. */
static const FasCurve *curve_of_column (const FasCurve *curves, const char *column) {
  for (; curves->name != NULL; curves++) {
    gsize length = strlen (curves->name);
    const char *rest = strncmp (column, curves->name, length) == 0 ? column + length : NULL;
    if (rest != NULL &&
        (*rest == '\0' || (curves->simulate && (g_str_equal (rest, "_low") || g_str_equal (rest, "_high")))))
      return curves;
    if (curves->with_counts &&
        g_strv_contains ((const char *const[]){"errors", "frames", "weighted", NULL}, column))
      return curves;
  }
  return NULL;
}

static gboolean refuse_unknown (const FasCurve *curves, const char *name, GError **error) {
  g_autoptr (GString) all = g_string_new (NULL);

  for (; curves->name != NULL; curves++)
    fas_list_append (all, ", ", curves->name);
  fas_refuse (error, _ ("no such curve; there are %s"), all->str);
  return fas_blame (error, "curves", name);
}

gboolean fas_sweep_curve_exists (const FasSweep *sweep, const FasCurve *curve, GError **error) {
  if (curve->exists == NULL)
    return TRUE;
  if (sweep->against == FAS_PARAM_COUNT)
    return curve->exists (curve, sweep->params, error);

  g_autoptr (FasParams) first = fas_sweep_params_at (sweep, 0);
  g_autoptr (FasParams) last = fas_sweep_params_at (sweep, sweep->x->len - 1);
  return curve->exists (curve, first, error) && curve->exists (curve, last, error);
}

static void add_once (FasSweep *sweep, const FasCurve *curve) {
  FasTrace trace = {.curve = curve};

  for (guint i = 0; i < sweep->traces->len; i++)
    if (fas_sweep_trace (sweep, i)->curve == curve)
      return;
  g_array_append_val (sweep->traces, trace);
}

static void drop_curve (FasSweep *sweep, const FasRequest *request, const FasCurve *curve,
                        const GError *why) {
  if (curve->uses != NULL)
    sweep->dropped_uses |= curve->uses (curve, sweep->params);
  if (sweep->dropped == NULL && (sweep->traces->len == 0 || !fas_request_skips_curve (request, curve)))
    sweep->dropped = g_strdup_printf (_ ("“%s” is left out: %s."), _ (curve->label), why->message);
}

static gboolean add_curve (FasSweep *sweep, const FasRequest *request, const FasCurve *curve,
                           gboolean may_substitute, GError **error) {
  g_autoptr (GError) why = NULL;

  if (fas_sweep_curve_exists (sweep, curve, &why)) {
    add_once (sweep, curve);
    return TRUE;
  }

  g_autofree char *simulated_name = g_strconcat (curve->name, "_sim", NULL);
  const FasCurve *simulated =
      fas_curve_find (sweep->study->curves, curve->substitute != NULL ? curve->substitute : simulated_name);
  gboolean replaceable = simulated != NULL && fas_sweep_curve_exists (sweep, simulated, NULL);
  if (!may_substitute) {
    if (replaceable)
      fas_refuse (error, _ ("%s; ask for %s"), why->message, simulated->name);
    else
      fas_refuse (error, "%s", why->message);
    return fas_blame (error, "curves", curve->name);
  }
  if (replaceable) {
    add_once (sweep, simulated);
    if (sweep->substituted == NULL)
      sweep->substituted = g_strdup (why->message);
  } else {
    drop_curve (sweep, request, curve, why);
  }
  return TRUE;
}

static gboolean add_list (FasSweep *sweep, const FasRequest *request, const char *list,
                          gboolean may_substitute, gboolean lines_only, GError **error) {
  g_autofree char *lower = g_ascii_strdown (list, -1);
  g_auto (GStrv) names = g_strsplit (lower, ",", -1);

  for (char **name = names; *name != NULL; name++) {
    const FasCurve *curve = curve_of_column (sweep->study->curves, g_strstrip (*name));
    if (g_strcmp0 (*name, sweep->study->x_name) == 0)
      continue;
    if (curve == NULL)
      return refuse_unknown (sweep->study->curves, *name, error);
    if (!(lines_only && curve->exact == NULL) && !add_curve (sweep, request, curve, may_substitute, error))
      return FALSE;
  }
  return TRUE;
}

/* Removes the simulations that only check a line. */
static void remove_checks (FasSweep *sweep) {
  for (guint i = sweep->traces->len; i-- > 0;) {
    const FasTrace *trace = fas_sweep_trace (sweep, i);
    if (trace->curve->simulate != NULL && fas_sweep_line_of (sweep, trace) != NULL)
      g_array_remove_index (sweep->traces, i);
  }
}

gboolean fas_sweep_choose_curves (FasSweep *sweep, const FasRequest *request, const FasSweepSpec *spec,
                                  GError **error) {
  const FasStudy *study = sweep->study;
  const char *named = spec->curves != NULL ? spec->curves : request->curves;

  if (named != NULL &&
      !add_list (sweep, request, named, spec->may_substitute || request->may_substitute, FALSE, error))
    return FALSE;
  if (named == NULL) {
    add_list (sweep, request, study->defaults, TRUE, FALSE, NULL);
    if (study->plot_defaults != NULL && request->for_plot)
      add_list (sweep, request, study->plot_defaults, TRUE, request->simulation != FAS_SIMULATE_QUICKLY,
                NULL);
  }
  if (request->simulation == FAS_SIMULATE_MINIMALLY)
    remove_checks (sweep);
  if (sweep->traces->len > 0 || spec->curves != NULL)
    return TRUE;
  if (sweep->dropped != NULL)
    return fas_refuse (error, "%s", sweep->dropped);
  return refuse_unknown (study->curves, named != NULL ? named : "", error);
}
