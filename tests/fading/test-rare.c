/* Importance sampling: that it is unbiased, that it reaches deep, and that its intervals are honest. */
#include "fading/common.h"
#include "selection/outage.h"

#include <gsl/gsl_cdf.h>

static const FasStopRule ten_percent = {.precision = 0.1, .trials = 1000000};

static double exact_outage (const FasReception *reception, double snr_db) {
  FasChannel *channel = reception->channel;
  double threshold = fas_outage_threshold (channel->nakagami, 2, snr_db);
  g_autofree double *gaps = g_new0 (double, channel->antenna->ports);

  if (reception->receiver == &fas_receiver_estimated)
    return fas_outage_estimated_at (channel, FAS_ACCURACY_DRAFT, threshold);
  fas_delay_gaps (channel->antenna, &reception->timing, gaps);
  return fas_outage_aged_at (channel, FAS_ACCURACY_DRAFT, gaps, threshold, NULL);
}

static FasEstimate to_ten_percent (const FasReception *reception, double rate, double snr_db) {
  FasEstimate estimate = simulate_outage (reception, rate, snr_db, FAS_SAMPLING_AUTO, ten_percent);

  g_assert_cmpfloat (estimate.high, <=, 1.1000001 * estimate.value);
  return estimate;
}

/* From probability 1 down to 1e-68, with N = 5 past 1e-12 and N = 30 past 1e-8. */
static void test_selection_meets_the_table (void) {
  const char *const columns[] = {"estimated", "outdated", "predicted"};
  g_autoptr (FasReference) table = fas_reference_load ("outage.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autoptr (FasChannel) channel = fas_test_channel_in_row (table, row, "reference");

    for (guint kind = 0; kind < COMBINING; kind++) {
      FasReception reception = reception_of (channel, kind);

      reception.timing = fas_test_timing_in_row (table, row);
      reception.timing.delay_ms = fas_reference_number (table, row, "delay");
      g_test_message ("row %u, %s", row, columns[kind]);
      assert_agrees (to_ten_percent (&reception, fas_reference_number (table, row, "rate"),
                                     fas_reference_number (table, row, "snr_db")),
                     fas_reference_number (table, row, columns[kind]), 0);
    }
  }
}

static void test_combining_meets_the_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("combining.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autoptr (FasChannel) channel = fas_test_channel_in_row (table, row, "reference");
    FasReception reception = reception_of (channel, COMBINING);
    double expected = fas_reference_number (table, row, "combining");

    assert_agrees (simulate_outage (&reception, fas_reference_number (table, row, "rate"),
                                    fas_reference_number (table, row, "snr_db"), FAS_SAMPLING_IMPORTANCE,
                                    (FasStopRule){.trials = 50000}),
                   expected, 0.02 * expected / STRETCH);
  }
}

static void test_blocks_meet_their_formulas (void) {
  const char *const models[] = {"constant", "block"};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint kind = 0; kind <= OUTDATED; kind++) {
      g_autoptr (FasChannel) channel = fas_test_channel (models[i], FAS_TOPOLOGY_LINEAR, 12, 2, 2);
      FasReception reception = reception_of (channel, kind);
      double snr_db = kind == ESTIMATED ? 14 : 50, exact = exact_outage (&reception, snr_db);

      g_assert_cmpfloat (exact, <, 1e-9);
      assert_agrees (to_ten_percent (&reception, 2, snr_db), exact, 0);
    }
}

/* With two ports there is only one correlation, so Jakes's model is the paper's. */
static void test_a_factor_meets_the_formulas (void) {
  g_autoptr (FasChannel) jakes = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 2, 0.1, 2);
  g_autoptr (FasChannel) paper = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 2, 0.1, 2);

  for (guint kind = 0; kind <= OUTDATED; kind++) {
    FasReception simulated = reception_of (jakes, kind), exact = reception_of (paper, kind);

    assert_agrees (to_ten_percent (&simulated, 2, 60), exact_outage (&exact, 60), 0);
  }
}

/* Over seeded choices of everything, including what has no formula. */
static void test_weights_agree_with_counts (void) {
  g_autoptr (GRand) generator = g_rand_new_with_seed (5);

  for (guint i = 0; i < 60; i++) {
    const char *model = fas_test_model_in_turn (i / 4);
    FasTopology topology = g_rand_int_range (generator, 0, 3);
    guint ports = g_rand_int_range (generator, 1, 14), nakagami = g_rand_int_range (generator, 1, 4);
    g_autoptr (FasChannel) channel =
        fas_test_channel (model, topology, ports, g_rand_double_range (generator, 0.05, 2), nakagami);
    FasReception reception = reception_of (channel, i % 4);
    const FasStopRule rule = {.trials = 30000};

    reception.users = i / 20 + 1;
    reception.timing.horizon = g_rand_boolean (generator) ? FAS_HORIZON_AUTO : 10;
    reception.timing.pilot_snr = g_rand_boolean (generator) ? INFINITY : 100;
    g_test_message ("case %u", i);

    double rate = 1.2 / reception.users / reception.users + 0.2;
    FasEstimate counted = simulate_outage (&reception, rate, 2, FAS_SAMPLING_PLAIN, rule);
    assert_agrees (simulate_outage (&reception, rate, 2, FAS_SAMPLING_IMPORTANCE, rule), counted.value,
                   counted.high - counted.value);
  }
}

static void test_jakes_reaches_deep (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 100, 0.8, 2);
  const double snrs_db[] = {20, 40, 20, 25};

  for (guint kind = 0; kind <= COMBINING; kind++) {
    FasReception reception = reception_of (channel, kind);

    g_assert_cmpfloat (to_ten_percent (&reception, 2, snrs_db[kind]).high, <, 1e-9);
  }
}

static void test_multiple_access_reaches_deep (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 16, 0.7654798, 1);
  FasReception reception = reception_of (channel, ESTIMATED);

  reception.users = 3;
  assert_agrees (to_ten_percent (&reception, 0.2, 100), pow (1 - exp2 (-0.2 * 2), 16), 0);
}

/* Each run stops on its own interval, as users' runs do. */
static void test_intervals_cover (void) {
  const struct {
    guint ports, kind, seeds;
    double snr_db;
  } cases[] = {
      {5, ESTIMATED, 300, 19}, {5, OUTDATED, 300, 47}, {30, ESTIMATED, 200, 6}, {10, OUTDATED, 100, 20}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, cases[i].ports, 0.8, 2);
    FasReception reception = reception_of (channel, cases[i].kind);
    double exact = exact_outage (&reception, cases[i].snr_db);
    guint covered = 0;

    for (reception.seed = 0; reception.seed < cases[i].seeds; reception.seed++) {
      FasEstimate estimate =
          simulate_outage (&reception, 2, cases[i].snr_db, FAS_SAMPLING_IMPORTANCE, ten_percent);

      covered += estimate.low <= exact && exact <= estimate.high;
    }
    g_test_message ("%u of %u cover %g", covered, cases[i].seeds, exact);
    g_assert_cmpfloat (gsl_cdf_binomial_P (covered, 0.95, cases[i].seeds), >, 1e-3);
    g_assert_cmpfloat (gsl_cdf_binomial_Q (covered - 1, 0.95, cases[i].seeds), >, 1e-3);
  }
}

/* At a high rate the outages range from all ports fading a little to one fading into the noise. The exact
 * value is that of the curve `combining`. The second precision is the outage panel's own. */
static void test_intervals_of_combining_cover_at_a_high_rate (void) {
  const guint seeds = g_test_slow () ? 1000 : 100;
  const double exact = 2.8556e-15;
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_CIRCULAR, 3, 2, 2);
  FasReception reception = reception_of (channel, COMBINING);
  const double precisions[] = {0.1, 0.05};

  for (guint i = 0; i < G_N_ELEMENTS (precisions); i++) {
    const FasStopRule rule = {.precision = precisions[i], .trials = 1000000};
    guint covered = 0;

    for (reception.seed = 0; reception.seed < seeds; reception.seed++) {
      FasEstimate estimate = simulate_outage (&reception, 8, 54, FAS_SAMPLING_AUTO, rule);

      g_assert_cmpfloat (estimate.high, <=, (1.0000001 + rule.precision) * estimate.value);
      covered += estimate.low <= exact && exact <= estimate.high;
    }
    g_test_message ("%u of %u cover", covered, seeds);
    g_assert_cmpfloat (gsl_cdf_binomial_P (covered, 0.95, seeds), >, 1e-2);
  }
}

/* With noisy pilots, coincident ports, the ports of a block and interferers each have their own noise. */
static void test_noisy_pilots_agree_with_counts (void) {
  static const struct {
    const char *model;
    guint ports, users, horizon;
    double pilot_snr, rate, snr_db;
  } cases[] = {{"reference", 30, 1, 1, 10, 2, 3},
               {"reference", 1, 1, 1, 3, 2, 15},
               {"reference", 8, 1, FAS_HORIZON_AUTO, 1000, 2, 5},
               {"block", 12, 1, 1, 1, 2, 8},
               {"constant", 6, 2, 1, 10, 0.7, 10}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel (cases[i].model, FAS_TOPOLOGY_LINEAR, cases[i].ports, 0.8, 2);
    FasReception reception = reception_of (channel, PREDICTED);
    const FasStopRule rule = {.precision = 0.03};

    reception.users = cases[i].users;
    reception.timing.horizon = cases[i].horizon;
    reception.timing.pilot_snr = cases[i].pilot_snr;

    FasEstimate counted =
        simulate_outage (&reception, cases[i].rate, cases[i].snr_db, FAS_SAMPLING_PLAIN, rule);
    g_test_message ("case %u: %g", i, counted.value);
    assert_agrees (
        simulate_outage (&reception, cases[i].rate, cases[i].snr_db, FAS_SAMPLING_IMPORTANCE, rule),
        counted.value, counted.high - counted.value);
  }
}

static void test_auto_is_plain_where_outage_is_common (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 10, 0.8, 2);
  FasReception reception = reception_of (channel, ESTIMATED);
  const double snrs[] = {from_db (0), from_db (4), from_db (7), from_db (20)};
  GPtrArray *experiments = fas_outage_experiments_new (&reception, 2, snrs, 4, FAS_SAMPLING_AUTO, NULL);

  g_assert_cmpuint (experiments->len, ==, 3);

  g_autoptr (FasCampaign) campaign = run_all (experiments, (FasStopRule){.trials = 10}, 1);
  for (guint i = 0; i < 4; i++)
    g_assert_cmpint (fas_campaign_tally (campaign, i).kind, ==,
                     i < 2 ? FAS_TALLY_COUNTED : FAS_TALLY_WEIGHTED);
}

/* Seeded corners of the ranges. An estimate there may be marked, but it is a probability. */
static void test_extremes_stay_probabilities (void) {
  g_autoptr (GRand) generator = g_rand_new_with_seed (3);

  for (guint i = 0; i < 160; i++) {
    guint32 bits = g_rand_int (generator);
    g_autoptr (FasChannel) channel =
        fas_test_channel (fas_test_model_in_turn (i / 4), FAS_TOPOLOGY_LINEAR, bits & 1 ? 1 : 7,
                          bits & 2 ? 0.01 : 20, bits & 4 ? 1 : 20);
    FasReception reception = reception_of (channel, i % 4);

    reception.users = bits & 8 ? 1 : 2;
    reception.timing = (FasTiming){bits & 16 ? 0 : 5000,
                                   bits & 32 ? 0 : 100,
                                   bits & 64 ? 0.001 : 10,
                                   bits & 128 ? 1 : 16,
                                   bits & 256 ? FAS_HORIZON_AUTO : 100,
                                   bits & 512 ? INFINITY : 0.01};

    gboolean is_hopeless = bits & 1024;
    FasEstimate estimate = simulate_outage (&reception, is_hopeless ? 20 : 0.01, is_hopeless ? -30 : 100,
                                            FAS_SAMPLING_IMPORTANCE, (FasStopRule){.trials = 256});
    g_test_message ("case %u: %g", i, estimate.value);
    g_assert_true (estimate.value >= 0 && estimate.value <= 1);
    g_assert_true (!estimate.supported ||
                   (estimate.low <= estimate.value && estimate.value <= estimate.high));
    if (is_hopeless)
      assert_agrees (estimate, 1, 1e-6);
  }
}

static void test_reaches_the_end_of_doubles (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 2, 0.8, 20);
  FasReception reception = reception_of (channel, ESTIMATED);
  double exact = exact_outage (&reception, 81);

  g_assert_true (exact > 0 && exact < 1e-280);
  assert_agrees (to_ten_percent (&reception, 2, 81), exact, 0);
  g_assert_false (
      simulate_outage (&reception, 2, 100, FAS_SAMPLING_AUTO, (FasStopRule){.trials = 1000}).supported);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/rare/selection-meets-the-table", test_selection_meets_the_table);
  g_test_add_func ("/rare/combining-meets-the-table", test_combining_meets_the_table);
  g_test_add_func ("/rare/blocks-meet-their-formulas", test_blocks_meet_their_formulas);
  g_test_add_func ("/rare/a-factor-meets-the-formulas", test_a_factor_meets_the_formulas);
  g_test_add_func ("/rare/weights-agree-with-counts", test_weights_agree_with_counts);
  g_test_add_func ("/rare/jakes-reaches-deep", test_jakes_reaches_deep);
  g_test_add_func ("/rare/multiple-access-reaches-deep", test_multiple_access_reaches_deep);
  g_test_add_func ("/rare/intervals-cover", test_intervals_cover);
  g_test_add_func ("/rare/intervals-of-combining-cover-at-a-high-rate",
                   test_intervals_of_combining_cover_at_a_high_rate);
  g_test_add_func ("/rare/noisy-pilots-agree-with-counts", test_noisy_pilots_agree_with_counts);
  g_test_add_func ("/rare/auto-is-plain-where-outage-is-common", test_auto_is_plain_where_outage_is_common);
  g_test_add_func ("/rare/extremes-stay-probabilities", test_extremes_stay_probabilities);
  g_test_add_func ("/rare/reaches-the-end-of-doubles", test_reaches_the_end_of_doubles);
  return g_test_run ();
}
