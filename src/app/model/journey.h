/* The story of one selection after another, on a channel that moves: the ports fade, the best is chosen, the
 * liquid travels there, and on arrival another may be better. Ports count from 0. */
#pragma once

#include "study/params.h"

#include <gio/gio.h>

typedef enum {
  FAS_LEG_FADING,
  FAS_LEG_CHOOSING,
  FAS_LEG_TRAVELLING,
  FAS_LEG_ARRIVED,
} FasLeg;

typedef struct {
  FasLeg leg;
  double time_ms, delay_ms;
  guint ports;         /* in use */
  const double *gains; /* now, of mean 1 */
  const FasAntenna *antenna;
  FasPosition liquid;
  guint best;              /* now */
  guint chosen, predicted; /* past the first leg */
  guint arrivals;          /* so far; and how often each choice was then the best port */
  guint chosen_wins, predicted_wins;
} FasMoment;

typedef struct FasJourney FasJourney;

/* The parameters that a journey depends on. */
FasParamSet fas_journey_uses (void);

/* Solves the predictor, so call it off the main thread. NULL if cancelled. */
FasJourney *fas_journey_new (const FasParams *params, GCancellable *cancellable);
void fas_journey_free (FasJourney *journey);

/* In the viewer's seconds. */
void fas_journey_advance (FasJourney *journey, double seconds);

/* On to the next moment worth a look: a choice, the middle of the way, an arrival. */
void fas_journey_step (FasJourney *journey);

const FasMoment *fas_journey_moment (const FasJourney *journey);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasJourney, fas_journey_free)
