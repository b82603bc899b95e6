/* The two implementations of FasEventTilt. */
#pragma once

#include "bounds/events/event-tilt.h"
#include "numeric/logarithm.h"

FasEventTilt *fas_grouped_tilt_new (const FasChannel *channel);
FasEventTilt *fas_factor_tilt_new (const FasChannel *channel);
