/* Times one panel's work without a window. Usage: probe-study draft|full|finish STUDY VALUES [CURVE] */
#include "numeric/cpu.h"
#include "probe.h"

/* The line alone, without the panel's headline. FALSE if it has no formula here. */
static gboolean compute_line (FasJob *job, FasAccuracy accuracy) {
  const FasSweep *sweep = fas_job_sweep (job, 0);
  const FasTrace *trace = fas_sweep_trace (sweep, 0);
  FasCase self = fas_job_case (job, sweep->params, accuracy);

  return trace->curve->exact != NULL &&
         trace->curve->exact (trace->curve, &self, (const double *)sweep->x->data, sweep->x->len,
                              trace->values);
}

static gboolean draft (FasJob *job) {
  return compute_line (job, FAS_ACCURACY_DRAFT);
}

static gboolean full (FasJob *job) {
  return compute_line (job, FAS_ACCURACY_FULL);
}

static gboolean finish (FasJob *job) {
  return fas_job_compute (job, FAS_ACCURACY_FULL, NULL) && fas_job_simulate (job, 0, NULL);
}

int main (int argc, char **argv) {
  static const struct {
    const char *name;
    gboolean (*work) (FasJob *job);
  } works[] = {{"draft", draft}, {"full", full}, {"finish", finish}};
  g_autoptr (FasParams) params = fas_params_new ();

  for (guint i = 0; i < G_N_ELEMENTS (works) && argc >= 4 && fas_numeric_init (NULL); i++)
    if (g_str_equal (argv[1], works[i].name)) {
      /* A live plot would replace a named line that has no formula. */
      FasRequest request = argv[4] == NULL ? (FasRequest){FAS_LIVE_PLOT} : (FasRequest){.curves = argv[4]};

      request.study = fas_study_find (argv[2]);
      request.params = params;
      fas_params_assign (params, argv[3]);
      g_print ("[probe]\nseconds=%g\n", probe_time_job (request, works[i].work));
      return 0;
    }
  g_printerr ("Usage: probe-study draft|full|finish STUDY VALUES [CURVE]\n");
  return 2;
}
