/* Which markers lie below the floor of their plot, and so are not simulated. This concerns only the markers
 * that a plot chooses for itself: SNRs or counts of trials that the user lists are all simulated. */
#pragma once

#include "study/engine/job.h"

/* Its line is below the floor or, with `fixed_floor`, an earlier marker of its curve is. A curve falls with
 * the SNR, and keeps its first marker below the floor so that it reaches the frame. */
gboolean fas_marker_is_off_the_plot (const FasJob *job, const FasSweep *sweep, const FasTrace *trace,
                                     guint marker);

/* Whether markers have no trials although a request without `fixed_floor` would simulate them. */
gboolean fas_job_lacks_markers (const FasJob *job);
