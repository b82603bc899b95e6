/* How a receiver on a channel is simulated, and at what cost. */
#pragma once

#include "fading/receivers/receiver.h"
#include "montecarlo/experiment.h"

/* Whether the vector kernels and importance samplers apply. Otherwise the general simulator counts plainly,
 * whatever sampling is asked for. */
gboolean fas_reception_has_fast_path (const FasReception *reception);

/* Rough nanoseconds for one trial, from the parameters alone, so the same on every machine. Unless the
 * sampling is plain it is that of a weighted trial, of which a few thousand give 10%. */
double fas_reception_trial_cost (const FasReception *reception, FasSampling sampling);
