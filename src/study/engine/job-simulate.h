/* For a study that runs simulations of its own. */
#pragma once

#include "montecarlo/campaign.h"
#include "study/engine/job.h"

/* Takes an experiment of one outcome, and runs it until it stops or is cancelled. */
FasTally fas_simulate_alone (FasExperiment *experiment, FasStopRule rule, guint threads, gboolean background,
                             GCancellable *cancellable);

FasStopRule fas_effort_stop_rule (FasEffort effort, double microseconds);

/* The user's rule for one simulated point, or else the one that follows from the effort and a
 * trial's cost. */
FasStopRule fas_job_stop_rule (const FasJob *job, guint point, FasEffort effort, double microseconds);
