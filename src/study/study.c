/* The list of studies, and questions about a request that need no computing. */
#include "study/engine/job.h"
#include "study/engine/sweep-curves.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_SWEPT_WHOLES 30
#define SWEEP_STEPS 50

#define ADDRESS_OF(symbol) &(symbol),
static const FasStudy *const studies[] = {FAS_EACH_STUDY (ADDRESS_OF)};

const FasStudy *fas_study (guint index) {
  return index < G_N_ELEMENTS (studies) ? studies[index] : NULL;
}

const FasStudy *fas_study_find (const char *name) {
  for (guint i = 0; i < G_N_ELEMENTS (studies); i++)
    if (g_str_equal (studies[i]->name, name))
      return studies[i];
  return NULL;
}

const char *fas_study_curve (const FasStudy *study, guint index, const char **label) {
  for (const FasCurve *curve = study->curves; curve != NULL && curve->name != NULL; curve++)
    if (index-- == 0) {
      if (label != NULL)
        *label = _ (curve->label);
      return curve->name;
    }
  return NULL;
}

gboolean fas_study_can_sweep (const FasStudy *study) {
  return study->fixed_x != NULL;
}

char *fas_study_suggest_sweep (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  gboolean slides = info->slider_max > info->slider_min;
  double low = slides ? info->slider_min : info->min;
  double high = slides ? info->slider_max : info->max;
  double step = (high - (info->slider_log ? 0 : low)) / SWEEP_STEPS;

  if (info->kind == FAS_KIND_WHOLE) {
    step = slides ? 1 : ceil (step);
    high = slides ? fmin (high, MOST_SWEPT_WHOLES) : high;
  } else if (info->slider_log) {
    low = step /= 2;
  }
  return g_strdup_printf ("%s=%s:%s:%s", info->name, fas_number (low, 6).text, fas_number (step, 6).text,
                          fas_number (high, 6).text);
}

void fas_study_preset (const FasStudy *study, FasParams *params) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_param_info (param)->group != FAS_GROUP_SIMULATION)
      fas_params_set (params, param, fas_param_info (param)->initial, NULL);
  if (study->preset != NULL)
    fas_params_assign (params, study->preset);
}

gboolean fas_request_check (const FasRequest *request, FasParam *culprit, GError **error) {
  g_autoptr (FasJob) job = fas_job_new (request, culprit, error);

  return job != NULL;
}

FasParamSet fas_request_uses (const FasRequest *request) {
  g_autoptr (FasJob) job = fas_job_new (request, NULL, NULL);

  /* Any parameter might mend a request that is refused. */
  return job != NULL ? fas_job_depends_on (job) : FAS_EVERY_PARAM;
}

GStrv fas_request_curves (const FasRequest *request) {
  const FasStudy *study = request->study;
  g_autoptr (FasJob) job = study->plan == NULL ? fas_job_new (request, NULL, NULL) : NULL;
  g_autofree char *planned = job != NULL ? fas_sweep_curve_names (fas_job_sweep (job, 0)) : NULL;
  const char *names = planned != NULL ? planned : request->curves != NULL ? request->curves : study->defaults;

  return g_strsplit (names != NULL ? names : "", ",", -1);
}

char *fas_request_why_no_curve (const FasRequest *request, const char *curve) {
  const FasStudy *study = request->study;
  FasSweepSpec spec = {.study = study, .curves = "", .against = request->against};
  FasParam culprit;
  g_autoptr (GError) why = NULL;

  /* A study with a plan of its own simulates what has no formula. */
  if (study->plan != NULL || fas_curve_find (study->curves, curve) == NULL)
    return NULL;
  g_autoptr (FasSweep) sweep = fas_sweep_new (request, &spec, &culprit, NULL);
  if (sweep == NULL || fas_sweep_curve_exists (sweep, fas_curve_find (study->curves, curve), &why))
    return NULL;
  return g_strdup_printf (_ ("Not available, since %s."), why->message);
}
