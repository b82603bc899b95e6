/* Seeded draws over the whole ranges of the parameters, for the property tests. */
#pragma once

#include "channel/channels.h"

/* Log-uniform, with each end of the range taken one time in ten. */
static inline double fas_test_draw (GRand *random, double low, double high) {
  double share = g_rand_double_range (random, -0.125, 1.125);

  return share <= 0 ? low : share >= 1 ? high : low * pow (high / low, share);
}

/* Any topology, size and m, with up to `most_ports` ports. */
static inline FasChannel *fas_test_draw_channel (GRand *random, const char *model, guint most_ports) {
  FasPosition layout[FAS_MAX_PORTS] = {0};
  FasAntennaShape shape = {.topology = g_rand_int_range (random, 0, FAS_TOPOLOGY_CUSTOM + 1),
                           .layout = layout};

  shape.ports = (guint)fas_test_draw (
      random, 1, shape.topology == FAS_TOPOLOGY_CUSTOM ? MIN (most_ports, 60) : most_ports);
  shape.size = fas_test_draw (random, 0.01, 20);
  shape.rows = (guint)fas_test_draw (random, 1, shape.ports);
  shape.columns = shape.ports / shape.rows;
  shape.aspect = fas_test_draw (random, 0.01, 10);
  /* Ports at every scale around port 1, and on top of it. */
  for (guint n = 1; n < shape.ports; n++)
    layout[n].x = n % 7 == 3 ? 0 : fas_test_draw (random, n % 5 == 2 ? 1e-30 : 1e-3, 1);

  guint nakagami = (guint)fas_test_draw (random, 1, FAS_MAX_NAKAGAMI);
  g_test_message ("%s, topology %d, N = %u, W = %g, m = %u", model, shape.topology, shape.ports, shape.size,
                  nakagami);
  return fas_test_channel_of (shape, model, nakagami);
}

static inline FasTiming fas_test_draw_timing (GRand *random) {
  FasTiming timing;

  timing.doppler_hz = g_rand_int_range (random, 0, 10) == 0 ? 0 : fas_test_draw (random, 0.01, 5000);
  timing.delay_ms = g_rand_int_range (random, 0, 10) == 0 ? 0 : fas_test_draw (random, 0.001, 100);
  timing.block_ms = fas_test_draw (random, 0.001, 10);
  timing.predictor_length = (guint)fas_test_draw (random, 1, FAS_MAX_PREDICTOR_LENGTH);
  timing.horizon =
      g_rand_int_range (random, 0, 4) == 0 ? FAS_HORIZON_AUTO : (guint)fas_test_draw (random, 1, 100);
  timing.pilot_snr = g_rand_boolean (random) ? INFINITY : fas_test_draw (random, 1e-3, 1e20);
  return timing;
}

/* `-m slow` tries twenty times as many cases. */
static inline guint fas_test_cases (guint quick) {
  return g_test_slow () ? 20 * quick : quick;
}
