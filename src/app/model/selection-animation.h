/* Animates one selection after another, on a channel that varies in time: the ports fade, the best is chosen,
 * the liquid travels there, and on arrival another may be better. Ports count from 0. */
#pragma once

#include "params/params.h"

#include <gio/gio.h>

typedef enum {
  FAS_PHASE_FADING,
  FAS_PHASE_CHOOSING,
  FAS_PHASE_TRAVELLING,
  FAS_PHASE_ARRIVED,
} FasAnimationPhase;

typedef struct {
  FasAnimationPhase phase;
  double time_ms, delay_ms;
  guint ports;         /* in use */
  const double *gains; /* now, of mean 1 */
  const FasAntenna *antenna;
  FasPosition liquid;
  guint best;              /* now */
  guint chosen, predicted; /* after the first phase */
  guint arrivals;          /* so far; and how often each choice was then the best port */
  guint chosen_wins, predicted_wins;
} FasMoment;

typedef struct FasSelectionAnimation FasSelectionAnimation;

/* The parameters that the animation depends on. */
FasParamSet fas_selection_animation_uses (void);

/* Solves the predictor, so call it off the main thread. NULL if cancelled. */
FasSelectionAnimation *fas_selection_animation_new (const FasParams *params, GCancellable *cancellable);
void fas_selection_animation_free (FasSelectionAnimation *animation);

/* In the viewer's seconds. */
void fas_selection_animation_advance (FasSelectionAnimation *animation, double seconds);

/* Skips to the next moment of interest: a choice, the middle of the way, an arrival. */
void fas_selection_animation_step (FasSelectionAnimation *animation);

const FasMoment *fas_selection_animation_moment (const FasSelectionAnimation *animation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSelectionAnimation, fas_selection_animation_free)
