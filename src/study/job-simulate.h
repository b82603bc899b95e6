/* For a study that runs simulations of its own. */
#pragma once

#include "montecarlo/campaign.h"
#include "study/job.h"

FasStopRule fas_effort_stop_rule (FasEffort effort, double microseconds);

/* The user's rule for one simulated point, or else the one that follows from the effort and a trial's cost.
 */
FasStopRule fas_job_stop_rule (const FasJob *job, guint point, FasEffort effort, double microseconds);
