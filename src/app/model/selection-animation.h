/* The story of one selection after another, on a channel that moves: the ports fade, the best is chosen, the
 * liquid travels there, and on arrival another may be better. Ports count from 0. */
#pragma once

#include "params/params.h"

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

typedef struct FasSelectionAnimation FasSelectionAnimation;

/* The parameters that a journey depends on. */
FasParamSet fas_selection_animation_uses (void);

/* Solves the predictor, so call it off the main thread. NULL if cancelled. */
FasSelectionAnimation *fas_selection_animation_new (const FasParams *params, GCancellable *cancellable);
void fas_selection_animation_free (FasSelectionAnimation *journey);

/* In the viewer's seconds. */
void fas_selection_animation_advance (FasSelectionAnimation *journey, double seconds);

/* On to the next moment worth a look: a choice, the middle of the way, an arrival. */
void fas_selection_animation_step (FasSelectionAnimation *journey);

const FasMoment *fas_selection_animation_moment (const FasSelectionAnimation *journey);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSelectionAnimation, fas_selection_animation_free)
