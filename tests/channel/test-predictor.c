#include "channel/channels.h"
#include "channel/predictor.h"

static FasTiming timing_of (double doppler_hz, double block_ms, guint length, double pilot_snr) {
  return (FasTiming){
      .doppler_hz = doppler_hz, .block_ms = block_ms, .predictor_length = length, .pilot_snr = pilot_snr};
}

static void test_matches_oracle (void) {
  g_autoptr (FasReference) table = fas_reference_load ("outage.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasTiming timing = fas_test_timing_in_row (table, row);

    fas_assert_close (fas_test_prediction_error (&timing, timing.horizon),
                      fas_reference_number (table, row, "prediction_error"), 1e-8);
  }
}

/* A slow channel is a polynomial, and one block ahead the error tends to 2 (phase / 2)^(2D). */
static void test_slow_fading_limit (void) {
  FasTiming timing = timing_of (0.01, 0.001, 16, INFINITY);
  FasPredictor predictor;

  fas_predictor_init (&predictor, &timing, 1);
  for (guint length = 1; length <= 16; length++)
    fas_assert_close (predictor.errors[length - 1], 2 * pow (G_PI * 1e-8, 2 * length), 1e-10);
  fas_assert_close (predictor.coefficients[0], 16, 1e-10);
  fas_assert_close (predictor.coefficients[15], -1, 1e-10);
}

/* The longest delay of the default antenna, 0.8 ms, with a pilot every 3 ms. */
static void test_fraction_of_a_block (void) {
  static const double expected[][2] = {
      {1, 0.1205}, {2, 0.04463}, {3, 0.01945}, {4, 0.009293}, {8, 0.0007535}};
  FasTiming timing = timing_of (100, 3, 8, INFINITY);
  double errors[8];

  fas_prediction_errors (&timing, 0.8 / 3, errors);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    fas_assert_close (errors[(guint)expected[i][0] - 1], expected[i][1], 5e-4);
}

/* Extrapolating a polynomial l blocks ahead multiplies the error at one block by C(l + D - 1, D)^2. */
static void test_slow_fading_limit_at_any_horizon (void) {
  static const double horizons[] = {0, 1e-30, 1.0 / 3, 7.3};
  FasTiming timing = timing_of (1, 0.001, 16, INFINITY);
  double errors[16];

  for (guint i = 0; i < G_N_ELEMENTS (horizons); i++) {
    double binomial = 1;

    fas_prediction_errors (&timing, horizons[i], errors);
    for (guint length = 1; length <= 16; length++) {
      binomial *= (horizons[i] + (length - 1)) / length;
      fas_assert_close (errors[length - 1], 2 * pow (G_PI * 1e-6, 2 * length) * binomial * binomial, 1e-8);
    }
  }
}

static void test_no_doppler (void) {
  FasTiming perfect = timing_of (0, 0.1, 16, INFINITY), noisy = timing_of (0, 0.1, 16, 10);

  g_assert_cmpfloat (fas_test_prediction_error (&perfect, 100), ==, 0);
  /* The predictor then averages its pilots. */
  fas_assert_close (fas_test_prediction_error (&noisy, 100), 1.0 / (1 + 16 * 10), 1e-14);
}

/* The mean square of target - prediction, as a simulation would find it. */
static double simulated_error (const FasPredictor *predictor) {
  guint length = predictor->length;
  double error = pow (predictor->signal[length][length], 2);

  for (guint j = 0; j < length; j++) {
    double missed = predictor->signal[length][j], noise = 0;

    for (guint k = j; k < length; k++) {
      missed -= predictor->weights[k] * predictor->signal[k][j];
      noise += predictor->weights[k] * predictor->noise[k][j];
    }
    error += missed * missed + noise * noise;
  }
  return error;
}

static void test_differences_serve_in_doubles (void) {
  static const double dopplers[] = {0, 1e-200, 0.01, 100, 5000}, blocks[] = {0.001, 0.1, 10};
  static const double pilot_snrs[] = {INFINITY, 1e10, 100, 1e-3};
  static const guint lengths[] = {1, 5, 16};
  static const double horizons[] = {0, 1e-100, 0.3, 1, 100, 1e9};

  for (guint i = 0; i < 5 * 3 * 4 * 3 * (guint)G_N_ELEMENTS (horizons); i++) {
    FasTiming timing =
        timing_of (dopplers[i % 5], blocks[i / 5 % 3], lengths[i / 15 % 3], pilot_snrs[i / 45 % 4]);
    FasPredictor predictor;

    fas_predictor_init (&predictor, &timing, horizons[i / 180]);
    double error = predictor.errors[predictor.length - 1];
    g_assert_cmpfloat_with_epsilon (simulated_error (&predictor), error, 1e-7 * error + 1e-20);
    for (guint length = 0; length < predictor.length; length++)
      g_assert_cmpfloat (predictor.errors[length], <=, length > 0 ? predictor.errors[length - 1] : 1);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/predictor/matches-the-oracle", test_matches_oracle);
  g_test_add_func ("/predictor/slow-fading-has-its-limit-at-every-length", test_slow_fading_limit);
  g_test_add_func ("/predictor/looks-a-fraction-of-a-block-ahead", test_fraction_of_a_block);
  g_test_add_func ("/predictor/slow-fading-has-its-limit-at-any-horizon",
                   test_slow_fading_limit_at_any_horizon);
  g_test_add_func ("/predictor/no-doppler-leaves-only-noise", test_no_doppler);
  g_test_add_func ("/predictor/differences-reach-the-error-in-doubles", test_differences_serve_in_doubles);
  return g_test_run ();
}
