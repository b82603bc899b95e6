/* The general simulator: any receiver on any channel, in plain doubles and with no importance sampling. It
 * serves the pairs that have no fast path, and the tests hold the fast paths against it. */
#pragma once

#include "fading/receivers/receiver.h"
#include "fading/trial-batch.h"

/* Immutable; any thread may run it. */
typedef struct FasSimulator FasSimulator;

/* Borrows the reception, whose `users` is at least 1. Solves the predictors, so call it off the main thread.
 * NULL if cancelled. */
FasSimulator *fas_simulator_new (const FasReception *reception, GCancellable *cancellable);
void fas_simulator_free (FasSimulator *simulator);

/* FALSE if cancelled. */
gboolean fas_simulator_run (const FasSimulator *simulator, const FasTrialBatch *batch,
                            GCancellable *cancellable);

/* Rough nanoseconds for one trial. */
double fas_simulator_trial_cost (const FasReception *reception);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSimulator, fas_simulator_free)
