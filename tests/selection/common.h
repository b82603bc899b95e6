/* What the tests of exact selection share. */
#pragma once

#include "channel/channels.h"
#include "selection/outage.h"

#define FULL_TOLERANCE 1e-8
#define DRAFT_TOLERANCE 1e-3

static inline FasSelectionDensity *full_density (FasChannel *channel) {
  return fas_selection_density_new (channel, FAS_ACCURACY_FULL, NULL, NULL, NULL);
}

static inline double *delay_gaps (const FasChannel *channel, double doppler_hz, double delay_ms) {
  double *gaps = g_new (double, channel->antenna->ports);

  fas_delay_gaps (channel->antenna, &(FasTiming){.doppler_hz = doppler_hz, .delay_ms = delay_ms}, gaps);
  return gaps;
}

static inline double *even_gaps (const FasChannel *channel, double gap) {
  double *gaps = g_new (double, channel->ports);

  for (guint n = 0; n < channel->ports; n++)
    gaps[n] = gap;
  return gaps;
}

static inline double estimated (const FasSelectionDensity *density, double threshold) {
  double outage;

  fas_outage_estimated (density, &threshold, 1, &outage);
  return outage;
}

static inline double aged (const FasSelectionDensity *density, const double *gaps, double threshold) {
  double outage = NAN;

  g_assert_true (fas_outage_aged (density, gaps, &threshold, 1, &outage, NULL));
  return outage;
}
