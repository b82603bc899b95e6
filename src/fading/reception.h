/* What a simulation of the fading is about. */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"
#include "montecarlo/experiment.h"

#define FAS_MAX_USERS 64

/* Whoever takes one of these copies it, and keeps a reference to the channel. */
typedef struct {
  FasChannel *channel;
  gboolean combining;     /* every port in use is received, and the next two fields do not matter */
  FasSelection selection; /* otherwise one is chosen so */
  FasTiming timing;       /* does not matter to FAS_SELECTION_ESTIMATED */
  guint users;            /* U: each of the others interferes through a channel of its own. 0 means 1 */
  guint64 seed;
} FasReception;

/* Rough nanoseconds for one trial, from the parameters alone, so the same on every machine. Unless the
 * sampling is plain it is that of a weighted trial, of which a few thousand give 10%. */
double fas_reception_trial_cost (const FasReception *reception, FasSampling sampling);
