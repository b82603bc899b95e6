/* What a simulation of the fading is about. */
#pragma once

#include "fading/receivers/receiver.h"
#include "montecarlo/experiment.h"

/* Rough nanoseconds for one trial, from the parameters alone, so the same on every machine. Unless the
 * sampling is plain it is that of a weighted trial, of which a few thousand give 10%. */
double fas_reception_trial_cost (const FasReception *reception, FasSampling sampling);
