/* Writes each port's CSI, and the gain that it later receives, as sums of independent innovations. */
#include "fading/history.h"

#include "channel/predictor.h"

#include <math.h>

/* An amplitude far below the deepest threshold's. */
#define NEGLIGIBLE_AMPLITUDE 1e-10

static gsize history_size (guint ports) {
  return sizeof (FasHistory) + ports * sizeof (FasPortHistory);
}

/* The predicted channel of Section III-C, `horizon` = l blocks ahead:
 *
 *   g(t + l) is predicted by a^T [g(t), ..., g(t - D + 1)],   with a = R^-1 r,
 *
 * and the `error` is 1 - mu_0^2 = 1 - r^T R^-1 r. The predictor is linear, so we apply it to each
 * innovation's share of the pilots. */
static FasPortHistory predict (const FasTiming *timing, double horizon) {
  guint length = timing->predictor_length;
  FasPortHistory port = {.retained = 1};
  FasPredictor predictor;

  fas_predictor_init (&predictor, timing, horizon);
  for (guint j = 0; j < length; j++) {
    double noise = 0;

    for (guint k = j; k < length; k++) {
      port.csi[j] += predictor.weights[k] * predictor.signal[k][j];
      noise += predictor.weights[k] * predictor.noise[k][j];
    }
    port.received[j] = predictor.signal[length][j];
    port.noise = hypot (port.noise, noise);
  }
  port.residual = pow (predictor.signal[length][length], 2);
  port.error = predictor.errors[length - 1];
  return port;
}

/* A predictor takes about a millisecond to solve, and neighbours mostly share a horizon. */
static void fill_predicted (FasHistory *history, const FasReception *reception, GCancellable *cancellable) {
  double solved = NAN;

  history->innovations = reception->timing.predictor_length;
  history->noisy = isfinite (reception->timing.pilot_snr);
  for (guint n = 0; n < history->count && !g_cancellable_is_cancelled (cancellable); n++) {
    double horizon = fas_port_horizon (reception->channel->antenna, &reception->timing, n);

    history->ports[n] = horizon == solved ? history->ports[n - 1] : predict (&reception->timing, horizon);
    solved = horizon;
  }
}

static void fill_delayed (FasHistory *history, const FasReception *reception) {
  g_autofree double *gaps = g_new0 (double, reception->channel->antenna->ports);

  if (history->ages)
    fas_delay_gaps (reception->channel->antenna, &reception->timing, gaps);
  for (guint n = 0; n < history->count; n++)
    history->ports[n] = (FasPortHistory){.csi = {1},
                                         .received = {sqrt (1 - gaps[n])},
                                         .residual = gaps[n],
                                         .retained = 1 - gaps[n],
                                         .error = gaps[n]};
}

FasHistory *fas_history_new (const FasReception *reception, GCancellable *cancellable) {
  g_autofree FasHistory *history = g_malloc0 (history_size (reception->channel->ports));

  history->count = reception->channel->ports;
  history->innovations = 1;
  history->ages = reception->receiver->csi != FAS_CSI_CURRENT;
  if (reception->receiver->csi == FAS_CSI_PREDICTED)
    fill_predicted (history, reception, cancellable);
  else
    fill_delayed (history, reception);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&history);
}

static void rotate (double *values, guint to, guint from, double angle) {
  double kept = values[to];

  values[to] = cos (angle) * kept + sin (angle) * values[from];
  values[from] = cos (angle) * values[from] - sin (angle) * kept;
}

/* Rotates two innovations in their plane, so that `to` holds as much of the CSI's power as it can. */
static void jacobi_rotation (FasHistory *history, guint to, guint from) {
  double cross = 0, lead = 0;

  for (guint n = 0; n < history->count; n++) {
    const double *csi = history->ports[n].csi;

    cross += csi[to] * csi[from];
    lead += csi[to] * csi[to] - csi[from] * csi[from];
  }
  double angle = atan2 (2 * cross, lead) / 2;
  for (guint n = 0; n < history->count; n++) {
    rotate (history->ports[n].csi, to, from, angle);
    rotate (history->ports[n].received, to, from, angle);
  }
}

static gboolean is_in_csi (const FasHistory *history, guint realisation) {
  for (guint n = 0; n < history->count; n++)
    if (fabs (history->ports[n].csi[realisation]) > NEGLIGIBLE_AMPLITUDE)
      return TRUE;
  return FALSE;
}

FasHistory *fas_history_principal (const FasHistory *history) {
  FasHistory *principal = g_memdup2 (history, history_size (history->count));

  for (guint to = 0; to < principal->innovations; to++)
    for (guint from = to + 1; from < principal->innovations; from++)
      jacobi_rotation (principal, to, from);
  while (principal->innovations > 1 && !is_in_csi (principal, principal->innovations - 1)) {
    principal->innovations--;
    for (guint n = 0; n < principal->count; n++)
      principal->ports[n].residual += pow (principal->ports[n].received[principal->innovations], 2);
  }
  return principal;
}
