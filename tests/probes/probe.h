/* What the probes share. Each prints a key file with the one group [probe]. */
#pragma once

#include "study/engine/job.h"

#include <math.h>
#include <time.h>

#define PROBE_ROUNDS 5
#define PROBE_SECONDS 0.1

/* Of all the process's threads. */
static inline double probe_seconds (void) {
  struct timespec now;

  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The best of a few rounds, each on one thread and with an empty cache. NAN if the request is refused. */
static inline double probe_time_job (FasRequest request, gboolean (*work) (FasJob *job)) {
  double best = INFINITY, first = probe_seconds ();

  request.threads = 1;
  for (guint round = 0; round < PROBE_ROUNDS && probe_seconds () - first < PROBE_SECONDS; round++) {
    double start = probe_seconds ();
    g_autoptr (FasCache) cache = fas_cache_new ();
    g_autoptr (FasJob) job = fas_job_new (&request, NULL, NULL);

    if (job == NULL)
      return NAN;
    job->urgency = request.for_plot ? FAS_URGENCY_INTERACTIVE : FAS_URGENCY_BATCH;
    fas_job_equip (job, cache, NULL, NULL, NULL);
    if (!work (job))
      return NAN;
    best = fmin (best, probe_seconds () - start);
  }
  return best;
}
