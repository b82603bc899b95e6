/* The numbers that fas prints, against the reference tables: every parameter must reach the engine. */
#include "support/fas.h"

#define EXACT_TOLERANCE 1e-6
#define COMBINING_TOLERANCE 0.02

/* Some hundred simulated values are compared here, so each gets 99.99% and not 95%. */
#define WIDE_Z 3.9
#define INTERVAL_Z 1.96

/* Options from the named columns of a row. */
static char *options_of (const FasReference *table, guint row, const char *columns) {
  g_auto (GStrv) names = g_strsplit (columns, ",", -1);
  GString *options = g_string_new (NULL);

  for (char **name = names; *name != NULL; name++)
    g_string_append_printf (options, " --%s %s", g_str_equal (*name, "snr_db") ? "snr" : *name,
                            fas_reference_text (table, row, *name));
  return g_string_free (options, FALSE);
}

static void test_outage (void) {
  g_autoptr (FasReference) table = fas_reference_load ("outage.csv");
  static const char *const curves[] = {"estimated", "outdated", "predicted"};

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autofree char *options = options_of (
        table, row, "topology,ports,size,nakagami,rate,doppler,delay,block,predictor_length,horizon,snr_db");
    g_autoptr (FasReference) outage = fas_run_table ("outage %s", options);
    g_autoptr (FasReference) predictor = fas_run_table ("predictor %s", options);
    for (guint i = 0; i < G_N_ELEMENTS (curves); i++)
      fas_assert_close (fas_reference_number (outage, 0, curves[i]),
                        fas_reference_number (table, row, curves[i]), EXACT_TOLERANCE);
    fas_assert_close (
        fas_reference_number (predictor, fas_reference_rows (predictor) - 1, "prediction_error"),
        fas_reference_number (table, row, "prediction_error"), EXACT_TOLERANCE);
  }
}

static void test_a_sweep_equals_single_runs (void) {
  static const char *const sweeps[][3] = {{"ports", "3", "7"},    {"size", "0.2", "1.5"},
                                          {"nakagami", "1", "4"}, {"delay", "0", "2.5"},
                                          {"rate", "1", "3"},     {"horizon", "1", "30"}};
  static const char *const curves[] = {"estimated", "outdated", "predicted"};

  for (guint i = 0; i < G_N_ELEMENTS (sweeps); i++) {
    g_autoptr (FasReference) swept =
        fas_run_table ("outage --snr 9 --against %s=%s,%s", sweeps[i][0], sweeps[i][1], sweeps[i][2]);
    for (guint row = 0; row < 2; row++) {
      g_autoptr (FasReference) single =
          fas_run_table ("outage --snr 9 --%s %s", sweeps[i][0], sweeps[i][1 + row]);
      g_assert_cmpstr (fas_reference_text (swept, row, sweeps[i][0]), ==, sweeps[i][1 + row]);
      for (guint c = 0; c < G_N_ELEMENTS (curves); c++)
        fas_assert_close (fas_reference_number (swept, row, curves[c]),
                          fas_reference_number (single, 0, curves[c]), EXACT_TOLERANCE);
    }
  }
}

static void test_combining (void) {
  g_autoptr (FasReference) table = fas_reference_load ("combining.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autofree char *options = options_of (table, row, "topology,ports,size,nakagami,rate,snr_db");
    g_autoptr (FasReference) ours = fas_run_table ("outage --curves combining %s", options);
    fas_assert_close (fas_reference_number (ours, 0, "combining"),
                      fas_reference_number (table, row, "combining"), COMBINING_TOLERANCE);
  }
}

static void test_diversity (void) {
  g_autoptr (FasReference) table = fas_reference_load ("diversity.csv");
  static const char *const columns[] = {"paper_bound", "layout_bound", "achieved"};

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autofree char *options = options_of (table, row, "code,ports,rotation");
    g_autoptr (FasReference) ours = fas_run_table ("diversity %s", options);
    for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
      fas_assert_close (fas_reference_number (ours, 0, columns[i]),
                        fas_reference_number (table, row, columns[i]), EXACT_TOLERANCE);
  }
}

static double standard_error (const FasReference *table, const char *curve) {
  g_autofree char *low = g_strconcat (curve, "_low", NULL), *high = g_strconcat (curve, "_high", NULL);

  return (fas_reference_number (table, 0, high) - fas_reference_number (table, 0, low)) / (2 * INTERVAL_Z);
}

static void test_word_error_rate (void) {
  g_autoptr (FasReference) table = fas_reference_load ("wer.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autofree char *options = options_of (table, row, "code,ports,size,modulation,rotation,snr_db");
    g_autoptr (FasReference) ours = fas_run_table ("wer --nakagami 1 --precision 0.08 %s", options);
    double expected = fas_reference_number (table, row, "wer");
    double intervals = INTERVAL_Z * (standard_error (ours, "wer_sim") / expected +
                                     1 / sqrt (fas_reference_number (table, row, "errors")));
    fas_assert_close (fas_reference_number (ours, 0, "wer_sim"), expected, 0.1 + intervals);
  }
}

static void test_the_bound_is_a_little_above_the_simulation_of_bpsk (void) {
  static const char *const codes[] = {"133,171", "25,33,37", "13,15,15,17"};
  /* Each pair of SNRs lies near the two ends of the range from 1e-1 to 1e-4. */
  static const char *const links[] = {"--ports 2 --nakagami 1 --snr 9,23",
                                      "--ports 4 --nakagami 1 --snr 7.5,15", "--ports 10 --snr 5,8.5"};

  for (guint i = 0; i < G_N_ELEMENTS (codes) * G_N_ELEMENTS (links); i++) {
    g_autoptr (FasReference) table = fas_run_table (
        "wer --modulation bpsk --curves wer_sim,bound --code %s %s", codes[i % 3], links[i / 3]);
    for (guint row = 0; row < 2; row++) {
      g_assert_cmpfloat (fas_reference_number (table, row, "bound"), <,
                         4 * fas_reference_number (table, row, "wer_sim"));
      g_assert_cmpfloat (fas_reference_number (table, row, "bound"), >,
                         fas_reference_number (table, row, "wer_sim_low"));
    }
  }
}

static void test_longest_horizon (void) {
  static const struct {
    const char *options;
    double outage;
  } rows[] = {{"--predictor-length 3 --snr 10", 7.83010301e-07},
              {"--predictor-length 8 --delay 2.5 --snr 15", 1.95760110e-12}};

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (FasReference) table = fas_run_table (
        "outage --horizon longest --block 3 --curves predicted,predicted_sim --precision 0.05 %s",
        rows[i].options);
    fas_assert_close (fas_reference_number (table, 0, "predicted"), rows[i].outage, EXACT_TOLERANCE);
    fas_assert_close (fas_reference_number (table, 0, "predicted_sim"), rows[i].outage,
                      WIDE_Z * standard_error (table, "predicted_sim") / rows[i].outage);
  }
}

/* Each row has the horizon of its own delay. With none, the prediction is the estimate. */
static void test_longest_horizon_follows_a_sweep (void) {
  g_autoptr (FasReference) swept = fas_run_table (
      "outage --horizon longest --block 0.4 --predictor-length 1 --snr 9 --against delay=0,1.5");
  g_autoptr (FasReference) fixed =
      fas_run_table ("outage --horizon 3 --block 0.4 --predictor-length 1 --snr 9");

  fas_assert_close (fas_reference_number (swept, 0, "predicted"),
                    fas_reference_number (swept, 0, "estimated"), EXACT_TOLERANCE);
  fas_assert_close (fas_reference_number (swept, 1, "predicted"),
                    fas_reference_number (fixed, 0, "predicted"), EXACT_TOLERANCE);
}

static void test_correlation_models (void) {
  g_autoptr (FasReference) table = fas_reference_load ("models.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autofree char *options =
        options_of (table, row, "correlation,topology,ports,size,nakagami,rate,snr_db");
    g_autoptr (FasRun) run = fas_run ("outage --trials 10000 %s", options);
    g_autoptr (FasReference) ours = fas_reference_parse (run->out);
    gboolean simulated = g_str_equal (fas_reference_text (table, row, "correlation"), "jakes");
    double expected = fas_reference_number (table, row, "outdated");
    double variance = expected * (1 - expected) / fas_reference_number (table, row, "trials");

    g_assert_cmpint (strstr (run->err, "Simulated") != NULL, ==, simulated);
    variance += simulated ? pow (standard_error (ours, "outdated_sim"), 2) : 0;
    fas_assert_close (fas_reference_number (ours, 0, simulated ? "outdated_sim" : "outdated"), expected,
                      WIDE_Z * sqrt (variance) / expected);
  }
}

/* Twelve sparse ports, at a gain threshold of 1. */
static void test_block_threshold (void) {
  g_autoptr (FasReference) table =
      fas_run_table ("outage --correlation block --ports 12 --size 4 --nakagami 1 --rate 1 --snr 0 "
                     "--curves estimated --against block-threshold=0.12,1");

  fas_assert_close (fas_reference_number (table, 0, "estimated"), 0.00861529, EXACT_TOLERANCE);
  fas_assert_close (fas_reference_number (table, 1, "estimated"), 0.0853632, EXACT_TOLERANCE);
}

/* One block of all ports is the model constant, and blocks with no correlation are independent ports. */
static void test_block_correlation (void) {
  g_autoptr (FasReference) constant =
      fas_run_table ("outage --correlation constant --ports 40 --size 0.5 --snr 4");
  g_autoptr (FasReference) block = fas_run_table ("outage --correlation block --ports 40 --size 0.5 --snr 4 "
                                                  "--block-threshold 1000 --block-correlation 0.67667");
  g_autoptr (FasReference) apart = fas_run_table (
      "outage --correlation block --block-correlation 0 --snr 9 --curves estimated,independent");

  fas_assert_close (fas_reference_number (block, 0, "outdated"),
                    fas_reference_number (constant, 0, "outdated"), 1e-5);
  fas_assert_close (fas_reference_number (apart, 0, "estimated"),
                    fas_reference_number (apart, 0, "independent"), EXACT_TOLERANCE);
}

static void test_geometry (void) {
  g_autoptr (FasReference) table =
      fas_run_table ("geometry --topology circular --ports 4 --size 1 --delay 2");

  fas_assert_close (fas_reference_number (table, 1, "distance"), sqrt (0.5), 1e-9);
  fas_assert_close (fas_reference_number (table, 2, "correlation"), j0 (2 * G_PI), 1e-9);
  fas_assert_close (fas_reference_number (table, 1, "delay_ms"), 2 * G_PI * 3 / 4, 1e-9);
}

static void test_a_layout_is_scaled_by_the_size (void) {
  g_assert_true (g_file_set_contents ("layout.csv", "x,y\n0,0\n0.3,0\n0.3,0.4\n", -1, NULL));
  g_autoptr (FasReference) given = fas_run_table ("geometry --layout layout.csv");
  g_autoptr (FasReference) scaled = fas_run_table ("geometry --size 2 --layout layout.csv");

  g_assert_cmpuint (fas_reference_rows (given), ==, 3);
  fas_assert_close (fas_reference_number (given, 2, "distance"), 0.5, 1e-9);
  fas_assert_close (fas_reference_number (scaled, 1, "distance"), 1.2, 1e-9);
}

/* At one port and m = 1 the outage is 1 - exp(-x), and the gain of the asymptote is 2^rate - 1. */
static void test_one_rayleigh_port (void) {
  g_autoptr (FasReference) table =
      fas_run_table ("outage --ports 1 --nakagami 1 --snr 10 --curves "
                     "random,independent,estimated_asymptote,diversity_order,log10_outage_gain");

  fas_assert_close (fas_reference_number (table, 0, "random"), -expm1 (-0.3), 1e-9);
  fas_assert_close (fas_reference_number (table, 0, "independent"), -expm1 (-0.3), 1e-9);
  fas_assert_close (fas_reference_number (table, 0, "estimated_asymptote"), 0.3, 1e-9);
  fas_assert_close (fas_reference_number (table, 0, "diversity_order"), 1, 0);
  fas_assert_close (fas_reference_number (table, 0, "log10_outage_gain"), log10 (3), 1e-9);
}

static void test_selection_moves_the_word_error_rate (void) {
  static const char *const receivers[] = {"estimated", "outdated", "predicted"};
  double rates[3];

  for (guint i = 0; i < G_N_ELEMENTS (receivers); i++) {
    g_autoptr (FasReference) table =
        fas_run_table ("wer --ports 4 --nakagami 1 --delay 3 --snr 6 --errors 400 --sampling plain "
                       "--curves wer_sim,bound,gaussian_outage --receiver %s",
                       receivers[i]);
    rates[i] = fas_reference_number (table, 0, "wer_sim");
    g_assert_cmpfloat (fas_reference_number (table, 0, "gaussian_outage"), <, rates[i]);
    g_assert_cmpfloat (fas_reference_number (table, 0, "bound"), >, rates[i]);
    g_assert_cmpfloat (fas_reference_number (table, 0, "bound"), <, 4 * rates[i]);
  }
  g_assert_cmpfloat (rates[1], >, 2 * rates[0]);
  fas_assert_close (rates[2], rates[0], WIDE_Z * sqrt (2.0 / 400));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/values/outage", test_outage);
  g_test_add_func ("/values/a-sweep-equals-single-runs", test_a_sweep_equals_single_runs);
  g_test_add_func ("/values/combining", test_combining);
  g_test_add_func ("/values/diversity", test_diversity);
  g_test_add_func ("/values/word-error-rate", test_word_error_rate);
  g_test_add_func ("/values/the-bound-is-a-little-above-the-simulation-of-bpsk",
                   test_the_bound_is_a_little_above_the_simulation_of_bpsk);
  g_test_add_func ("/values/longest-horizon", test_longest_horizon);
  g_test_add_func ("/values/longest-horizon-follows-a-sweep", test_longest_horizon_follows_a_sweep);
  g_test_add_func ("/values/correlation-models", test_correlation_models);
  g_test_add_func ("/values/block-threshold", test_block_threshold);
  g_test_add_func ("/values/block-correlation", test_block_correlation);
  g_test_add_func ("/values/geometry", test_geometry);
  g_test_add_func ("/values/a-layout-is-scaled-by-the-size", test_a_layout_is_scaled_by_the_size);
  g_test_add_func ("/values/one-rayleigh-port", test_one_rayleigh_port);
  g_test_add_func ("/values/selection-moves-the-word-error-rate", test_selection_moves_the_word_error_rate);
  return g_test_run ();
}
