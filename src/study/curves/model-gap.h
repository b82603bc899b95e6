/* How far a correlation model's outage is from that under full Jakes correlation. */
#pragma once

#include "study/engine/case.h"

/* The outage under Jakes over the case's own, at the SNR where that is 1%. From a short simulation with a
 * seed of its own: good to about 20%, and steady during a drag. FALSE if cancelled. */
gboolean fas_case_model_gap (FasCase *self, double *ratio);
