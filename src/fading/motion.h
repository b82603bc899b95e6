/* One channel that moves: every port's gain at any moment, with the channel's correlation in space and
 * Jakes's in time. It is a sum of sinusoids with Gaussian amplitudes, so time can run at any speed,
 * or back. */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"

/* Immutable; any thread may read it. */
typedef struct FasMotion FasMotion;

/* Solves the predictor for each horizon, so call it off the main thread. NULL if cancelled. */
FasMotion *fas_motion_new (FasChannel *channel, const FasTiming *timing, guint64 seed,
                           GCancellable *cancellable);
void fas_motion_free (FasMotion *motion);

/* Writes the gain y, of mean m, of each port in use. Costs about 100 ns for each port and each unit of m. */
void fas_motion_gains (const FasMotion *motion, double time_ms, double *gains);

/* The gains that the predictor expects fas_port_horizon() blocks later, from the pilots up to this time. */
void fas_motion_forecast (const FasMotion *motion, double time_ms, double *gains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasMotion, fas_motion_free)
