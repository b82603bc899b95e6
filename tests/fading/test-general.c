/* The general simulator: against exact values, against each fast path, and with a receiver and a channel that
 * the product does not have. */
#include "fading/common.h"
#include "fading/fading.h"
#include "fading/second-best.h"
#include "montecarlo/variates.h"
#include "selection/outage.h"

static const FasStopRule trials = {.trials = 20000};

/* A wheel of twice this size has independent ports: it is the first zero of J0, as a distance. */
#define FIRST_ZERO (2.404825557695773 / (2 * G_PI))

static FasChannel *independent_ports (guint ports) {
  return fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, ports, 2 * FIRST_ZERO, 1);
}

/* The same reception through the general simulator. `receiver` must live as long as it does. */
static FasReception without_fast_path (FasReception reception, FasReceiver *receiver) {
  *receiver = *reception.receiver;
  receiver->has_fast_path = FALSE;
  reception.receiver = receiver;
  return reception;
}

static FasEstimate outage (const FasReception *reception, double rate, double snr_db) {
  return simulate_outage (reception, rate, snr_db, FAS_SAMPLING_AUTO, trials);
}

static FasEstimate capacity (const FasReception *reception, double snr_db) {
  g_autoptr (FasCampaign) campaign =
      run_all (fas_capacity_experiments_new (reception, &(double){from_db (snr_db)}, 1), trials, 1);

  return estimate_of (campaign, 0);
}

static FasCampaign *count_ports (const FasReception *reception) {
  GPtrArray *experiments = g_ptr_array_new ();

  g_ptr_array_add (experiments, fas_port_experiment_new (reception));
  return run_all (experiments, trials, 1);
}

static double half_width (FasEstimate estimate) {
  return fmax (estimate.high - estimate.value, estimate.value - estimate.low);
}

static void test_estimated_and_outdated_give_the_theorems (void) {
  const char *const models[] = {"reference", "constant", "block"};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint delay_ms = 0; delay_ms <= 16; delay_ms = MAX (8 * delay_ms, 2)) {
      g_autoptr (FasChannel) channel = fas_test_channel (models[i], FAS_TOPOLOGY_LINEAR, 5, 0.8, 1 + i % 2);
      FasReceiver receiver;
      FasReception reception =
          without_fast_path (reception_of (channel, delay_ms > 0 ? OUTDATED : ESTIMATED), &receiver);
      double gaps[5];

      reception.timing.delay_ms = delay_ms;
      fas_delay_gaps (channel->antenna, &reception.timing, gaps);
      assert_agrees (outage (&reception, 2, 5),
                     fas_outage_aged_at (channel, FAS_ACCURACY_FULL, gaps,
                                         fas_outage_threshold (channel->nakagami, 2, 5), NULL),
                     0);
    }
}

/* Up to D = 16, where the taps cancel beyond the precision of a double, and in fast fading, and in none. */
static void test_prediction_gives_theorem_2 (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 3, 0.8, 1);
  const guint cases[][3] = {{1, 10, 100}, {4, 60, 130}, {16, 100, 380}, {3, 2, 3000}, {4, 1, 0}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    FasReceiver receiver;
    FasReception reception = without_fast_path (reception_of (channel, PREDICTED), &receiver);

    reception.timing.predictor_length = cases[i][0];
    reception.timing.horizon = cases[i][1];
    reception.timing.doppler_hz = cases[i][2];

    double error = fas_test_prediction_error (&reception.timing, cases[i][1]), gaps[] = {error, error, error};
    assert_agrees (
        outage (&reception, 2, 6),
        fas_outage_aged_at (channel, FAS_ACCURACY_FULL, gaps, fas_outage_threshold (1, 2, 6), NULL), 0);
  }
}

/* A port's SINR exceeds s with probability exp (-s / SNR) / (1 + s)^(U - 1). Here s = 1. */
static void test_several_users_have_the_closed_form (void) {
  g_autoptr (FasChannel) channel = independent_ports (4);
  FasReceiver receiver;
  FasReception reception = without_fast_path (reception_of (channel, ESTIMATED), &receiver);

  reception.users = 3;
  assert_agrees (outage (&reception, 1, 5), pow (1 - exp (-from_db (-5)) / 4, 4), 0);
}

static void test_coincident_ports_share_equally (void) {
  const FasPosition layout[] = {{0, 0}, {1, 0}, {0, 0}, {0, 0}};
  const char *const models[] = {"reference", "jakes"};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++) {
    g_autoptr (FasChannel) channel = fas_test_channel_of (
        (FasAntennaShape){.topology = FAS_TOPOLOGY_CUSTOM, .ports = 4, .size = 0.3, .layout = layout},
        models[i], 2);
    FasReceiver receiver;
    FasReception reception = without_fast_path (reception_of (channel, ESTIMATED), &receiver);
    g_autoptr (FasCampaign) campaign = count_ports (&reception);

    for (guint port = 0; port < 4; port++)
      assert_agrees (estimate_of (campaign, port), port == 1 ? 1.0 / 2 : 1.0 / 6, 0);
  }
}

/* The plain kernel and the importance sampler, at an outage that a count can reach. */
static void assert_fast_paths_agree (const FasReception *fast, double snr_db) {
  FasReceiver receiver;
  FasReception general = without_fast_path (*fast, &receiver);
  FasEstimate expected = outage (&general, 1, snr_db);

  g_assert_cmpfloat (expected.low, >, 0.01);
  g_assert_cmpfloat (expected.high, <, 0.9);
  for (FasSampling sampling = FAS_SAMPLING_PLAIN; sampling <= FAS_SAMPLING_IMPORTANCE; sampling++)
    assert_agrees (simulate_outage (fast, 1, snr_db, sampling, trials), expected.value,
                   half_width (expected));
}

static void test_fast_outages_agree (void) {
  for (guint model = 0; fas_correlation_model (model) != NULL; model++)
    for (guint i = 0; fas_receiver (i) != NULL; i++) {
      g_autoptr (FasChannel) channel =
          fas_test_channel (fas_correlation_model (model)->name, FAS_TOPOLOGY_LINEAR, 4, 0.6, 1 + model % 2);
      FasReception reception = reception_of (channel, ESTIMATED);

      reception.receiver = fas_receiver (i);
      reception.timing = (FasTiming){100, 3, 1, 2, 2, INFINITY};
      reception.users = 1 + (model + i) % 3 / 2;
      assert_fast_paths_agree (&reception, 1);
    }
}

static void test_fast_predictions_agree (void) {
  const guint horizons[] = {2, FAS_HORIZON_AUTO, FAS_HORIZON_LONGEST};

  for (guint i = 0; i < 4 * G_N_ELEMENTS (horizons); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel (i & 1 ? "jakes" : "reference", FAS_TOPOLOGY_LINEAR, 4, 0.6, 1);
    FasReception reception = reception_of (channel, PREDICTED);

    reception.timing = (FasTiming){100, 6, 1, 3, horizons[i / 4], i & 2 ? 10 : INFINITY};
    reception.users = 1 + (i % 5 == 2);
    assert_fast_paths_agree (&reception, 2);
  }
}

static void test_fast_capacities_and_ports_agree (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 5, 0.8, 1);

  for (guint kind = 0; kind <= COMBINING; kind++) {
    FasReceiver receiver;
    FasReception fast = reception_of (channel, kind);

    fast.users = 1 + kind % 2;

    FasReception general = without_fast_path (fast, &receiver);
    FasEstimate expected = capacity (&general, 10);
    assert_agrees (capacity (&fast, 10), expected.value, half_width (expected));

    g_autoptr (FasCampaign) fast_ports = count_ports (&fast);
    g_autoptr (FasCampaign) general_ports = count_ports (&general);
    for (guint port = 0; port < channel->ports; port++) {
      expected = estimate_of (general_ports, port);
      assert_agrees (estimate_of (fast_ports, port), expected.value, half_width (expected));
    }
  }
}

static void test_an_outcome_ignores_the_other_snrs_and_the_threads (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 4, 0.8, 1);
  FasReceiver receiver;
  FasReception reception = without_fast_path (reception_of (channel, OUTDATED), &receiver);

  reception.users = 2;

  g_autoptr (FasCampaign) among_others =
      run_all (fas_capacity_experiments_new (&reception, (double[]){0.1, 100, 10}, 3), trials, 2);
  g_assert_cmpfloat (estimate_of (among_others, 2).value, ==, capacity (&reception, 10).value);
}

static void test_cancelled_run_says_so (void) {
  g_autoptr (FasChannel) channel = independent_ports (3);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  FasReceiver receiver;
  FasReception reception = without_fast_path (reception_of (channel, PREDICTED), &receiver);
  g_autoptr (FasFading) fading = fas_fading_new (&reception);
  float gains[FAS_RANDOM_LANES];
  double weights[FAS_RANDOM_LANES];

  /* Cancelled while it prepares, then not at all, then while it draws. */
  g_cancellable_cancel (cancellable);
  for (guint i = 0; i < 3; i++)
    g_assert_cmpint (
        fas_fading_draw (fading, 0, FAS_RANDOM_LANES, NULL, gains, weights, i == 1 ? NULL : cancellable), ==,
        i == 1);
}

/* The second best of N is below x unless at least two ports are above it. It is as
 * likely to be any of them. */
static void test_second_best_port (void) {
  g_autoptr (FasChannel) channel = independent_ports (4);
  FasReception reception = reception_of (channel, ESTIMATED);
  double below = -expm1 (-1);

  reception.receiver = &second_best_receiver;
  for (FasSampling sampling = FAS_SAMPLING_AUTO; sampling <= FAS_SAMPLING_IMPORTANCE; sampling++)
    assert_agrees (simulate_outage (&reception, 1, 0, sampling, trials),
                   pow (below, 4) + 4 * pow (below, 3) * (1 - below), 0);

  g_autoptr (FasCampaign) campaign = count_ports (&reception);
  for (guint port = 0; port < 4; port++)
    assert_agrees (estimate_of (campaign, port), 0.25, 0);
}

static void observe_odd_ports (const FasReception *reception, gboolean *observed) {
  for (guint port = 1; port < reception->channel->ports; port += 2)
    observed[port] = TRUE;
}

static void test_a_few_observed_ports (void) {
  const FasReceiver receiver = {.observe = observe_odd_ports, .rank = fas_rank_by_sinr};
  g_autoptr (FasChannel) channel = independent_ports (5);
  FasReception reception = reception_of (channel, ESTIMATED);

  reception.receiver = &receiver;
  assert_agrees (outage (&reception, 1, 0), pow (-expm1 (-1), 2), 0);
}

static guint two_ports (const FasReception *reception) {
  return 2;
}

/* The best K of N independent Rayleigh ports have the mean gain K (1 + sum_{i > K} 1 / i). At a low SNR the
 * capacity is the mean SNR over ln 2. */
static void test_several_active_ports (void) {
  const FasReceiver receiver = {.rank = fas_rank_by_sinr, .active_ports = two_ports};
  g_autoptr (FasChannel) channel = independent_ports (4);
  FasReception reception = reception_of (channel, ESTIMATED);

  reception.receiver = &receiver;
  assert_agrees (capacity (&reception, -50), 2 * (1 + 1.0 / 3 + 1.0 / 4) * 1e-5 / G_LN2, 0);
}

static gboolean build_one_path (FasChannel *channel, GCancellable *cancellable) {
  channel->waves = 1;
  return TRUE;
}

static void draw_one_path (const FasChannel *channel, FasVariates *random, double *shifts,
                           double complex *amplitudes) {
  double complex gain = fas_variates_gaussian (random);

  shifts[0] = cos (2 * G_PI * fas_variates_uniform (random));
  for (guint port = 0; port < channel->ports; port++)
    amplitudes[port] = gain * cexp (I * port);
}

/* One path is equally strong at every port and at every time, so no receiver does better than one antenna. */
static void test_a_channel_that_draws_its_own_waves (void) {
  const FasCorrelationModel model = {
      .structure = FAS_STRUCTURE_FACTOR, .build = build_one_path, .draw_waves = draw_one_path};
  g_autoptr (FasChannel) any = independent_ports (6);
  g_autoptr (FasChannel) channel = fas_channel_new (any->antenna, &model, 1, NULL);

  for (guint kind = 0; kind <= COMBINING; kind++) {
    FasReception reception = reception_of (channel, kind);

    assert_agrees (outage (&reception, 1, 3), -expm1 (-from_db (-3)), 0);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/general/estimated-and-outdated-give-the-theorems",
                   test_estimated_and_outdated_give_the_theorems);
  g_test_add_func ("/general/prediction-gives-theorem-2", test_prediction_gives_theorem_2);
  g_test_add_func ("/general/several-users-have-the-closed-form", test_several_users_have_the_closed_form);
  g_test_add_func ("/general/coincident-ports-share-equally", test_coincident_ports_share_equally);
  g_test_add_func ("/general/fast-outages-agree", test_fast_outages_agree);
  g_test_add_func ("/general/fast-predictions-agree", test_fast_predictions_agree);
  g_test_add_func ("/general/fast-capacities-and-ports-agree", test_fast_capacities_and_ports_agree);
  g_test_add_func ("/general/an-outcome-ignores-the-other-snrs-and-the-threads",
                   test_an_outcome_ignores_the_other_snrs_and_the_threads);
  g_test_add_func ("/general/a-cancelled-run-says-so", test_cancelled_run_says_so);
  g_test_add_func ("/general/second-best-port", test_second_best_port);
  g_test_add_func ("/general/a-few-observed-ports", test_a_few_observed_ports);
  g_test_add_func ("/general/several-active-ports", test_several_active_ports);
  g_test_add_func ("/general/a-channel-that-draws-its-own-waves", test_a_channel_that_draws_its_own_waves);
  return g_test_run ();
}
