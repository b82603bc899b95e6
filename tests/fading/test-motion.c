#include "fading/common.h"
#include "fading/motion.h"

#include <gsl/gsl_sf_bessel.h>

#define PORTS 4
#define NAKAGAMI 2
#define SEEDS 250

/* Far enough apart that the moments of one seed are nearly independent. */
#define MOMENTS 20
#define MOMENT_MS 137.0

/* The mean squared difference between port k's gain, or its forecast, and port l's gain `lag_ms` later. Only
 * the seeds are independent, so each gives one value. */
static FasEstimate mean_square_change (FasChannel *channel, const FasTiming *timing, gboolean forecast,
                                       guint k, guint l, double lag_ms) {
  FasTally tally = {.kind = FAS_TALLY_MEAN, .trials = SEEDS};

  for (guint seed = 0; seed < SEEDS; seed++) {
    g_autoptr (FasMotion) motion = fas_motion_new (channel, timing, seed, NULL);
    double before[PORTS], after[PORTS], sum = 0;

    for (guint moment = 0; moment < MOMENTS; moment++) {
      double time_ms = (moment - 3.0) * MOMENT_MS;

      (forecast ? fas_motion_forecast : fas_motion_gains) (motion, time_ms, before);
      fas_motion_gains (motion, time_ms + lag_ms, after);
      sum += pow (after[l] - before[k], 2) / MOMENTS;
    }
    fas_tally_add (&tally, sum);
  }
  return fas_tally_estimate (&tally);
}

/* Two gains of variance m whose Gaussians have correlation r differ by 2m (1 - r^2) in the mean square. */
static void test_correlation_in_space_and_time (void) {
  const FasTiming timing = {100, 1, 0.1, 1, 1, INFINITY};
  const double lags_ms[] = {0, 1, 6};

  for (guint i = 0; fas_correlation_model (i) != NULL; i++)
    for (guint lag = 0; lag < G_N_ELEMENTS (lags_ms); lag++) {
      g_autoptr (FasChannel) channel =
          fas_test_channel (fas_correlation_model (i)->name, FAS_TOPOLOGY_LINEAR, PORTS, 0.4, NAKAGAMI);
      guint other = lag == 0 ? 2 : 1;
      double r =
          fas_channel_correlation (channel, 1, other) * gsl_sf_bessel_J0 (2 * G_PI * 0.1 * lags_ms[lag]);

      assert_agrees (mean_square_change (channel, &timing, FALSE, 1, other, lags_ms[lag]),
                     2 * NAKAGAMI * (1 - r * r), 0);
    }
}

/* With prediction error e, the gain and its forecast differ by 2m e (1 - e) + m (m + 1) e^2 in the mean
 * square. */
static void test_forecast_errs_as_the_predictor_does (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 2, 0.8, NAKAGAMI);
  const FasTiming timings[] = {
      {100, 1, 0.1, 2, 10, INFINITY},
      {100, 1, 0.1, 4, 1, INFINITY},
      {100, 1, 0.1, 16, 100, INFINITY},
      {100, 1, 0.1, 8, 10, 100},
      {3000, 1, 0.1, 6, 1, INFINITY},
      {100, 3, 0.1, 3, FAS_HORIZON_AUTO, INFINITY},
      {100, 1, 3, 3, FAS_HORIZON_LONGEST, INFINITY},
      {0, 1, 0.1, 4, 1, 10},
  };

  for (guint i = 0; i < G_N_ELEMENTS (timings); i++) {
    double horizon = fas_port_horizon (channel->antenna, &timings[i], 1);
    double e = fas_test_prediction_error (&timings[i], horizon);

    assert_agrees (mean_square_change (channel, &timings[i], TRUE, 1, 1, horizon * timings[i].block_ms),
                   NAKAGAMI * e * (2 * (1 - e) + (NAKAGAMI + 1) * e), 0);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/motion/correlation-in-space-and-time", test_correlation_in_space_and_time);
  g_test_add_func ("/motion/forecast-errs-as-the-predictor-does", test_forecast_errs_as_the_predictor_does);
  return g_test_run ();
}
