/* Runs a study to its end on the calling thread, for tests that link the study layer. */
#pragma once

#include "study/engine/job.h"

static inline FasResult *fas_test_run_request (const FasRequest *request) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasCache) cache = fas_cache_new ();
  g_autoptr (FasJob) job = fas_job_new (request, NULL, &error);

  g_assert_no_error (error);
  fas_job_equip (job, cache, NULL, NULL, NULL);
  g_assert_true (fas_job_compute (job, FAS_ACCURACY_FULL, NULL) && fas_job_simulate (job, 0, NULL));
  return fas_job_result (job, FAS_STAGE_FINISHED);
}

/* The default curves, at values such as "ports=4 size=0.2". */
static inline FasResult *fas_test_result (const char *study, const char *assignments) {
  g_autoptr (FasParams) params = fas_params_new ();

  fas_params_assign (params, assignments);
  return fas_test_run_request (&(FasRequest){.study = fas_study_find (study), .params = params});
}
