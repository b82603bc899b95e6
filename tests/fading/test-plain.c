/* Simulation under the true law, against tables, formulas and closed forms. */
#include "fading/common.h"
#include "selection/capacity.h"
#include "selection/outage.h"

#include <gsl/gsl_sf_expint.h>

#define TRIALS 100000

/* The first zero of J0, as a distance: two ports this far apart are independent. */
#define FIRST_ZERO (2.404825557695773 / (2 * G_PI))

static FasEstimate plain_outage (const FasReception *reception, double rate, double snr_db) {
  return simulate_outage (reception, rate, snr_db, FAS_SAMPLING_PLAIN, (FasStopRule){.trials = TRIALS});
}

static FasCampaign *count_ports (FasChannel *channel) {
  FasReception reception = reception_of (channel, ESTIMATED);
  GPtrArray *experiments = g_ptr_array_new ();

  g_ptr_array_add (experiments, fas_port_experiment_new (&reception));
  return run_all (experiments, (FasStopRule){.trials = TRIALS}, 1);
}

static void test_models_agree_with_the_table (void) {
  const char *const columns[] = {"estimated", "outdated", NULL, "combining"};
  g_autoptr (FasReference) table = fas_reference_load ("models.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel_in_row (table, row, fas_reference_text (table, row, "correlation"));

    for (guint kind = 0; kind <= COMBINING; kind++) {
      if (columns[kind] == NULL)
        continue;

      FasReception reception = reception_of (channel, kind);
      double expected = fas_reference_number (table, row, columns[kind]);
      double margin = 1.96 * sqrt (expected * (1 - expected) / fas_reference_number (table, row, "trials"));
      assert_agrees (plain_outage (&reception, fas_reference_number (table, row, "rate"),
                                   fas_reference_number (table, row, "snr_db")),
                     expected, margin);
    }
  }
}

static void test_ports_agree_with_the_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("ports.csv");

  for (guint row = 0; row < fas_reference_rows (table);) {
    g_autoptr (FasChannel) channel = fas_test_channel_in_row (table, row, "reference");
    g_autoptr (FasCampaign) campaign = count_ports (channel);

    for (guint port = 0; port < channel->ports; port++, row++)
      assert_agrees (estimate_of (campaign, port), fas_reference_number (table, row, "probability"), 0);
  }
}

static void test_coincident_ports_share_equally (void) {
  const FasPosition layout[] = {{0, 0}, {1, 0}, {0, 0}, {0, 0}};
  const char *const models[] = {"reference", "jakes"};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++) {
    g_autoptr (FasChannel) channel = fas_test_channel_of (
        (FasAntennaShape){.topology = FAS_TOPOLOGY_CUSTOM, .ports = 4, .size = 0.3, .layout = layout},
        models[i], 2);
    g_autoptr (FasCampaign) campaign = count_ports (channel);

    for (guint port = 0; port < 4; port++)
      assert_agrees (estimate_of (campaign, port), port == 1 ? 1.0 / 2 : 1.0 / 6, 0);
  }
}

/* Where the predictor errs visibly, up to D = 16, its simulated histories must give Theorem 2. */
static void test_real_predictor_gives_the_formula (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 5, 0.8, 1);
  const guint cases[][3] = {{1, 10, 100}, {2, 30, 100}, {4, 60, 130}, {8, 100, 160}, {16, 100, 380}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    FasReception reception = reception_of (channel, PREDICTED);

    reception.timing.predictor_length = cases[i][0];
    reception.timing.horizon = cases[i][1];
    reception.timing.doppler_hz = cases[i][2];

    double error = fas_test_prediction_error (&reception.timing, cases[i][1]);
    double gaps[] = {error, error, error, error, error};
    g_assert_cmpfloat (error, >, 0.05);
    assert_agrees (
        plain_outage (&reception, 2, 6),
        fas_outage_aged_at (channel, FAS_ACCURACY_FULL, gaps, fas_outage_threshold (1, 2, 6), NULL), 0);
  }
}

/* Between independent ports the pilots' noise is just more ageing, and Theorem 2 holds again. */
static void test_noisy_pilots_of_independent_ports (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 4, 2 * FIRST_ZERO, 2);

  for (guint length = 1; length <= FAS_MAX_PREDICTOR_LENGTH; length *= 4) {
    FasReception reception = reception_of (channel, PREDICTED);

    reception.timing.predictor_length = length;
    reception.timing.horizon = 10;
    reception.timing.pilot_snr = 10;

    double error = fas_test_prediction_error (&reception.timing, 10), gaps[] = {error, error, error, error};
    assert_agrees (
        plain_outage (&reception, 2, 7),
        fas_outage_aged_at (channel, FAS_ACCURACY_FULL, gaps, fas_outage_threshold (2, 2, 7), NULL), 0);
  }
}

/* Two independent Rayleigh ports whose predictions have variances a and b. Port a wins with density
 * exp (-y/a) (1 - exp (-y/b)) / a, a difference of two exponential laws, and ageing adds 1 - a to
 * each mean. */
static double outage_when_winning (double a, double b, double threshold) {
  double both = a * b / (a + b);

  return -expm1 (-threshold) + both / a * expm1 (-threshold / (both + 1 - a));
}

static void test_each_port_has_its_own_horizon (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 2, FIRST_ZERO, 1);
  FasReception reception = reception_of (channel, PREDICTED);
  double variances[2];

  reception.timing = (FasTiming){100, 12, 0.1, 2, FAS_HORIZON_AUTO, 1e4};
  for (guint port = 0; port < 2; port++)
    variances[port] =
        1 - fas_test_prediction_error (&reception.timing,
                                       fas_port_horizon (channel->antenna, &reception.timing, port));
  g_assert_cmpfloat (variances[1] - variances[0], >, 0.2);
  for (FasSampling sampling = FAS_SAMPLING_PLAIN; sampling <= FAS_SAMPLING_IMPORTANCE; sampling++)
    assert_agrees (simulate_outage (&reception, 1, 5, sampling, (FasStopRule){.trials = TRIALS}),
                   outage_when_winning (variances[0], variances[1], from_db (-5)) +
                       outage_when_winning (variances[1], variances[0], from_db (-5)),
                   0);
}

/* A port's SINR exceeds s with probability exp (-s / SNR) / (1 + s)^(U - 1). */
static void test_multiple_access_of_independent_ports (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 6, 2 * FIRST_ZERO, 1);
  g_autoptr (FasChannel) single = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 1, 1, 1);
  const double rate = 0.5;

  for (guint users = 2; users <= 8; users *= 2)
    for (guint kind = 0; kind <= COMBINING; kind++) {
      gboolean is_single = kind == OUTDATED || kind == COMBINING;
      FasReception reception = reception_of (is_single ? single : channel, kind);

      reception.users = users;
      for (guint snr_db = 0; snr_db <= 100; snr_db += 100) {
        double one = 1 - exp ((1 - exp2 (rate)) / from_db (snr_db)) * exp2 (-rate * (users - 1));

        assert_agrees (plain_outage (&reception, rate, snr_db), pow (one, reception.channel->ports), 0);
      }
    }
}

static FasEstimate simulate_capacity (FasChannel *channel, guint kind, double snr_db) {
  FasReception reception = reception_of (channel, kind);
  double snrs[] = {1, from_db (snr_db)};
  g_autoptr (FasCampaign) campaign =
      run_all (fas_capacity_experiments_new (&reception, snrs, 2), (FasStopRule){.trials = TRIALS}, 1);

  return estimate_of (campaign, 1);
}

static void test_capacity (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("constant", FAS_TOPOLOGY_CIRCULAR, 6, 0.8, 1);
  g_autoptr (FasSelectionDensity) density =
      fas_selection_density_new (channel, FAS_ACCURACY_FULL, NULL, NULL, NULL);
  FasTiming timing = reception_of (channel, OUTDATED).timing;
  double snr_db = 10, gaps[6], estimated = 0, outdated = 0;

  fas_delay_gaps (channel->antenna, &timing, gaps);
  fas_capacity_estimated (density, &snr_db, 1, &estimated);
  fas_capacity_aged (density, gaps, &snr_db, 1, &outdated, NULL);
  assert_agrees (simulate_capacity (channel, ESTIMATED, snr_db), estimated, 0);
  assert_agrees (simulate_capacity (channel, OUTDATED, snr_db), outdated, 0);
  assert_agrees (simulate_capacity (channel, PREDICTED, snr_db), estimated, 0);
  assert_agrees (simulate_capacity (channel, COMBINING, snr_db), exp (0.1) * gsl_sf_expint_E1 (0.1) / G_LN2,
                 0);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/plain/models-agree-with-the-table", test_models_agree_with_the_table);
  g_test_add_func ("/plain/ports-agree-with-the-table", test_ports_agree_with_the_table);
  g_test_add_func ("/plain/coincident-ports-share-equally", test_coincident_ports_share_equally);
  g_test_add_func ("/plain/real-predictor-gives-the-formula", test_real_predictor_gives_the_formula);
  g_test_add_func ("/plain/noisy-pilots-of-independent-ports", test_noisy_pilots_of_independent_ports);
  g_test_add_func ("/plain/each-port-has-its-own-horizon", test_each_port_has_its_own_horizon);
  g_test_add_func ("/plain/multiple-access-of-independent-ports", test_multiple_access_of_independent_ports);
  g_test_add_func ("/plain/capacity", test_capacity);
  return g_test_run ();
}
