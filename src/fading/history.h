/* The fading over time, as far as a choice of port needs it. It is made of `fields` independent draws x[f] of
 * the channel. At each port,
 *
 *   what the receiver sees = sum_f seen[f] x[f] + noise v
 *   what it later receives = sum_f later[f] x[f] + sqrt(spread) w
 *
 * where the pilots' noise v is independent between ports, and w matters only at the port that is chosen. */
#pragma once

#include "fading/reception.h"

typedef struct {
  double seen[FAS_MAX_PREDICTOR_LENGTH], later[FAS_MAX_PREDICTOR_LENGTH];
  double noise, spread;

  /* Given a seen gain y, the later gain has a steady part carry y and a random part of variance `error`. */
  double carry, error;
} FasPortHistory;

typedef struct {
  guint fields;
  gboolean noisy;
  gboolean ages; /* FALSE if what is seen is what is received */
  guint count;
  FasPortHistory ports[];
} FasHistory;

/* For prediction, x[f] is what pilot f of the history adds to the newer ones, and `seen` is the predictor
 * applied to that history. Free with g_free(). NULL if cancelled. */
FasHistory *fas_history_new (const FasReception *reception, GCancellable *cancellable);

/* The same law in other fields: the first carries most of what is seen, so that a proposal need bend only
 * that one, and those that no port sees have become part of w. */
FasHistory *fas_history_focus (const FasHistory *history);
