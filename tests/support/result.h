/* Runs a study to its end on the calling thread and draws it, for tests that link the study layer. */
#pragma once

#include "study/engine/job.h"

static inline FasResult *fas_test_run_request (const FasRequest *request) {
  FasResult *result = fas_request_run (request, &(FasRunOptions){0});

  g_assert_no_error (result->error);
  g_assert_cmpint (result->stage, ==, FAS_STAGE_FINISHED);
  fas_result_draw (result);
  return result;
}

/* The default curves, at values such as "ports=4 size=0.2". */
static inline FasResult *fas_test_result (const char *study, const char *assignments) {
  g_autoptr (FasParams) params = fas_params_new ();

  fas_params_assign (params, assignments);
  return fas_test_run_request (&(FasRequest){.study = fas_study_find (study), .params = params});
}
