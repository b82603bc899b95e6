/* Reports the rotation that "auto" chose. */
#pragma once

#include "study/engine/job.h"

/* For a study's `annotate`: sets the job's `choice`, and its `detail`. FALSE if cancelled. */
gboolean fas_job_note_rotation (FasJob *job, FasCase *self);

/* Adds the choice to the caption. */
void fas_draw_chosen_rotation (const FasResult *result, FasFigure *figure);

/* Whether the words of the job's first sweep are rotated at any x, or may turn out to be. */
gboolean fas_result_rotates (const FasResult *result);
