/* The fading over time, as far as a choice of port needs it. It is made of `innovations` independent
 * realisations x[f] of the channel. At each port,
 *
 *   the CSI that ranks it     = sum_f csi[f] x[f] + noise v
 *   the gain when it is used  = sum_f received[f] x[f] + sqrt(residual) w
 *
 * where the pilots' noise v is independent between ports, and w matters only at the port that is chosen.
 * Outdated CSI is the model of Theorem 2. It has one innovation, with csi = 1, received = mu_n and
 * residual = 1 - mu_n^2. */
#pragma once

#include "fading/reception.h"

typedef struct {
  double csi[FAS_MAX_PREDICTOR_LENGTH], received[FAS_MAX_PREDICTOR_LENGTH];
  double noise, residual;

  /* Given the gain y of its CSI, the port receives a known part of power `retained` y, and a random part
   * of variance `error`. */
  double retained, error;
} FasPortHistory;

typedef struct {
  guint innovations;
  gboolean noisy;
  gboolean ages; /* FALSE if the CSI is what is received */
  guint count;
  FasPortHistory ports[];
} FasHistory;

/* For prediction, x[f] is what pilot f adds to the newer ones, and `csi` is the predictor applied to those
 * pilots. Free with g_free(). NULL if cancelled. */
FasHistory *fas_history_new (const FasReception *reception, GCancellable *cancellable);

/* The same law in the principal components of the CSI. The first innovation then carries most of it, so
 * that a proposal need change only that one. Those that enter no port's CSI become part of w. */
FasHistory *fas_history_principal (const FasHistory *history);
