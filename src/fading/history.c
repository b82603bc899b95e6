#include "fading/history.h"

#include "channel/predictor.h"

#include <math.h>

/* An amplitude far below the deepest threshold's. */
#define UNSEEN 1e-10

static gsize history_size (guint ports) {
  return sizeof (FasHistory) + ports * sizeof (FasPortHistory);
}

/* Runs the predictor over each independent part of the pilots' history. */
static FasPortHistory predict (const FasTiming *timing, double horizon) {
  guint length = timing->predictor_length;
  FasPortHistory port = {.carry = 1};
  FasPredictor predictor;

  fas_predictor_init (&predictor, timing, horizon);
  for (guint j = 0; j < length; j++) {
    double noise = 0;

    for (guint k = j; k < length; k++) {
      port.seen[j] += predictor.weights[k] * predictor.signal[k][j];
      noise += predictor.weights[k] * predictor.noise[k][j];
    }
    port.later[j] = predictor.signal[length][j];
    port.noise = hypot (port.noise, noise);
  }
  port.spread = pow (predictor.signal[length][length], 2);
  port.error = predictor.errors[length - 1];
  return port;
}

/* A predictor takes about a millisecond to solve, and neighbours mostly share a horizon. */
static void fill_predicted (FasHistory *history, const FasReception *reception, GCancellable *cancellable) {
  double solved = NAN;

  history->fields = reception->timing.predictor_length;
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
    history->ports[n] = (FasPortHistory){.seen = {1},
                                         .later = {sqrt (1 - gaps[n])},
                                         .spread = gaps[n],
                                         .carry = 1 - gaps[n],
                                         .error = gaps[n]};
}

FasHistory *fas_history_new (const FasReception *reception, GCancellable *cancellable) {
  g_autofree FasHistory *history = g_malloc0 (history_size (reception->channel->ports));

  history->count = reception->channel->ports;
  history->fields = 1;
  history->ages = reception->receiver->csi != FAS_CSI_CURRENT;
  if (reception->receiver->csi == FAS_CSI_PREDICTED)
    fill_predicted (history, reception, cancellable);
  else
    fill_delayed (history, reception);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&history);
}

static void turn (double *values, guint to, guint from, double angle) {
  double kept = values[to];

  values[to] = cos (angle) * kept + sin (angle) * values[from];
  values[from] = cos (angle) * values[from] - sin (angle) * kept;
}

/* Turns two fields in their plane until the first holds as much of what is seen as it can. */
static void gather (FasHistory *history, guint to, guint from) {
  double cross = 0, lead = 0;

  for (guint n = 0; n < history->count; n++) {
    const double *seen = history->ports[n].seen;

    cross += seen[to] * seen[from];
    lead += seen[to] * seen[to] - seen[from] * seen[from];
  }
  double angle = atan2 (2 * cross, lead) / 2;
  for (guint n = 0; n < history->count; n++) {
    turn (history->ports[n].seen, to, from, angle);
    turn (history->ports[n].later, to, from, angle);
  }
}

static gboolean is_seen (const FasHistory *history, guint field) {
  for (guint n = 0; n < history->count; n++)
    if (fabs (history->ports[n].seen[field]) > UNSEEN)
      return TRUE;
  return FALSE;
}

FasHistory *fas_history_focus (const FasHistory *history) {
  FasHistory *focus = g_memdup2 (history, history_size (history->count));

  for (guint to = 0; to < focus->fields; to++)
    for (guint from = to + 1; from < focus->fields; from++)
      gather (focus, to, from);
  while (focus->fields > 1 && !is_seen (focus, focus->fields - 1)) {
    focus->fields--;
    for (guint n = 0; n < focus->count; n++)
      focus->ports[n].spread += pow (focus->ports[n].later[focus->fields], 2);
  }
  return focus;
}
