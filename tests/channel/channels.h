/* Channels and timings for tests, by the names that users give them. */
#pragma once

#include "channel/channel.h"
#include "channel/predictor.h"
#include "support/reference.h"

static inline const FasCorrelationModel *fas_test_model (const char *name) {
  for (guint i = 0; fas_correlation_model (i) != NULL; i++)
    if (g_str_equal (fas_correlation_model (i)->name, name))
      return fas_correlation_model (i);
  g_error ("no correlation model %s", name);
}

/* The name of each model in turn, round and round. */
static inline const char *fas_test_model_in_turn (guint turn) {
  guint count = 1;

  while (fas_correlation_model (count) != NULL)
    count++;
  return fas_correlation_model (turn % count)->name;
}

static inline FasChannel *fas_test_channel_of (FasAntennaShape shape, const char *model, guint nakagami) {
  g_autoptr (FasAntenna) antenna = fas_antenna_new (&shape);

  return fas_channel_new (antenna, fas_test_model (model), nakagami, NULL);
}

static inline FasChannel *fas_test_channel (const char *model, FasTopology topology, guint ports, double size,
                                            guint nakagami) {
  return fas_test_channel_of ((FasAntennaShape){.topology = topology, .ports = ports, .size = size}, model,
                              nakagami);
}

/* From the columns topology, ports, size and nakagami. */
static inline FasChannel *fas_test_channel_in_row (const FasReference *table, guint row, const char *model) {
  static const char *const topologies[] = {"linear", "circular", "wheel"};
  guint topology = 0;

  while (topology < 2 && !g_str_equal (topologies[topology], fas_reference_text (table, row, "topology")))
    topology++;
  return fas_test_channel (model, topology, (guint)fas_reference_number (table, row, "ports"),
                           fas_reference_number (table, row, "size"),
                           (guint)fas_reference_number (table, row, "nakagami"));
}

/* From the columns doppler, block, predictor_length and horizon. */
static inline FasTiming fas_test_timing_in_row (const FasReference *table, guint row) {
  return (FasTiming){.doppler_hz = fas_reference_number (table, row, "doppler"),
                     .block_ms = fas_reference_number (table, row, "block"),
                     .predictor_length = (guint)fas_reference_number (table, row, "predictor_length"),
                     .horizon = (guint)fas_reference_number (table, row, "horizon"),
                     .pilot_snr = INFINITY};
}

/* The error 1 - mu_0^2 at the timing's length. */
static inline double fas_test_prediction_error (const FasTiming *timing, double horizon) {
  FasPredictor predictor;

  fas_predictor_init (&predictor, timing, horizon);
  return predictor.errors[predictor.length - 1];
}
