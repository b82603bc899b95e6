/* Importance sampling of the noise, for words that their fading alone would seldom spoil.
 *
 * An error event e flips some sent bits j. With s_j half the received displacement of a flip, e is chosen
 * with probability prod_j exp(-|s_j|^2 / 2) / Z, and the noise is moved by sum_j s_j: to where the receiver
 * cannot tell the two words apart. The density of that mixture over the true one is R / Z, with R = sum_e
 * prod_j exp(s_j . noise - |s_j|^2). The trellis gives Z and R over all events at all steps. An error makes a
 * term of R at least 1, so its weight is at most about Z. */
#pragma once

#include "coding/words.h"

typedef struct {
  FasReal *factors;     /* by slot */
  FasReal *starting;    /* by step: the sum over the events that start there */
  FasReal *checkpoints; /* by window and state: the sums at the window's end */
  FasReal *recent;      /* by step of one window, and state */
  FasReal *shifts;      /* by sample */
} FasBias;

FasBias fas_bias_allot (const FasLinkPlan *plan, FasArena *arena);

/* Moves the noise of some of the words, before they are transmitted, and
 * multiplies weights[FAS_GROUP_WORDS]. */
void fas_bias_noise (const FasLinkPlan *plan, FasBias *bias, FasFlip flip, guint64 seed, guint64 group,
                     FasWordGroup *words, double *weights, GCancellable *cancellable);
