/* Tells the user where the block model leaves ports unused. */
#pragma once

#include "study/engine/job.h"

/* Sets the job's `unused_ports` from every antenna of its sweeps. FALSE if cancelled. */
gboolean fas_job_note_unused_ports (FasJob *job);

/* The same for a job that has no sweeps, from the one antenna of its answer. */
gboolean fas_job_note_unused_ports_at (FasJob *job, const FasParams *params);
