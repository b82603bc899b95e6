/* What the tests of simulated fading share. */
#pragma once

#include "channel/channels.h"
#include "channel/predictor.h"
#include "fading/experiments.h"
#include "montecarlo/campaign.h"

/* A 95% interval stretched this much misses once in 10^5, so that hundreds of comparisons pass together. */
#define STRETCH 2.25

/* The receivers in an order that tests can count through. */
enum {
  ESTIMATED,
  OUTDATED,
  PREDICTED,
  COMBINING
};

static inline FasReception reception_of (FasChannel *channel, guint kind) {
  const FasReceiver *const receivers[] = {&fas_receiver_estimated, &fas_receiver_outdated,
                                          &fas_receiver_predicted, &fas_receiver_combining};

  return (FasReception){.channel = channel,
                        .receiver = receivers[kind],
                        .timing = {.doppler_hz = 100,
                                   .delay_ms = 1,
                                   .block_ms = 0.1,
                                   .predictor_length = 4,
                                   .horizon = 1,
                                   .pilot_snr = INFINITY},
                        .seed = 1};
}

static inline double from_db (double decibels) {
  return pow (10, decibels / 10);
}

/* Runs and frees the experiments, with one rule for every outcome. */
static inline FasCampaign *run_all (GPtrArray *experiments, FasStopRule rule, guint threads) {
  FasCampaign *campaign = fas_campaign_new ();

  for (guint i = 0; i < experiments->len; i++) {
    FasExperiment *experiment = experiments->pdata[i];
    g_autofree FasStopRule *rules = g_new (FasStopRule, experiment->outcomes);

    for (guint outcome = 0; outcome < experiment->outcomes; outcome++)
      rules[outcome] = rule;
    fas_campaign_add (campaign, experiment, rules);
  }
  g_ptr_array_unref (experiments);
  fas_campaign_start (campaign, threads, FALSE, NULL);
  g_assert_true (fas_campaign_wait (campaign, G_MAXINT64));
  return campaign;
}

static inline FasEstimate estimate_of (FasCampaign *campaign, guint outcome) {
  FasTally tally = fas_campaign_tally (campaign, outcome);

  return fas_tally_estimate (&tally);
}

static inline FasEstimate simulate_outage (const FasReception *reception, double rate, double snr_db,
                                           FasSampling sampling, FasStopRule rule) {
  g_autoptr (FasCampaign) campaign = run_all (
      fas_outage_experiments_new (reception, rate, &(double){from_db (snr_db)}, 1, sampling, NULL), rule, 1);

  return estimate_of (campaign, 0);
}

/* `margin` is the half-width of the expected value's own 95% interval. */
#define assert_agrees(estimate, expected, margin)                                                            \
  assert_agrees_at (__FILE__, __LINE__, estimate, expected, margin)

static inline void assert_agrees_at (const char *file, int line, FasEstimate estimate, double expected,
                                     double margin) {
  double reach = expected > estimate.value ? estimate.high - estimate.value : estimate.value - estimate.low;

  if (!(fabs (estimate.value - expected) <= STRETCH * hypot (reach, margin)))
    g_error ("%s:%d: %g, in [%g, %g], does not agree with %g +- %g", file, line, estimate.value, estimate.low,
             estimate.high, expected, margin);
}
