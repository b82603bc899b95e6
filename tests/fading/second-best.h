/* A receiver that only the tests have: it takes the second-best port. */
#pragma once

#include "fading/receivers/receiver.h"

#include <math.h>

static void rank_without_the_best (const FasObservation *observation, double *merits) {
  guint best = 0;

  fas_rank_by_sinr (observation, merits);
  for (guint port = 1; port < observation->reception->channel->ports; port++)
    if (merits[port] > merits[best])
      best = port;
  merits[best] = -INFINITY;
}

static const FasReceiver second_best_receiver = {.name = "second_best", .rank = rank_without_the_best};
