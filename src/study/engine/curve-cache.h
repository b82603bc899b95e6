/* Keeps the finished curves of live jobs, so that a change computes only those that depend on it. */
#pragma once

#include "study/engine/job.h"

/* The curve's `exact`, unless its values are known. A draft takes the full values if the cache has them. */
gboolean fas_job_evaluate (const FasJob *job, const FasSweep *sweep, const FasCurve *curve, FasCase *self,
                           const double *x, guint count, double *y);

/* Fills in the simulated curves that are known, and marks them `settled`. */
void fas_job_recall_markers (FasJob *job);

/* Once the job's simulation has run to its end. */
void fas_job_keep_markers (const FasJob *job);
