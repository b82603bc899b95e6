/* Cases whose answer is known without the oracle. */
#include "numeric/marcum.h"
#include "selection/common.h"

#include <gsl/gsl_sf_gamma.h>

/* The wheel's rim is then at the first zero of J0. */
#define INDEPENDENT_WHEEL (2.404825557695773 / G_PI)

static const double thresholds[] = {1e-12, 1e-4, 0.3, 2, 9, 25, 60};

static void test_independent_ports (void) {
  g_autoptr (FasChannel) channel =
      fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 6, INDEPENDENT_WHEEL, 3);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  double probabilities[6];

  fas_port_probabilities (density, probabilities);
  for (guint n = 0; n < 6; n++)
    fas_assert_close (probabilities[n], 1.0 / 6, FULL_TOLERANCE);
  for (guint i = 0; i < G_N_ELEMENTS (thresholds); i++) {
    double expected = pow (gsl_sf_gamma_inc_P (3, thresholds[i]), 6);

    fas_assert_close (estimated (density, thresholds[i]), expected, FULL_TOLERANCE);
    fas_assert_close (fas_outage_independent (3, 6, thresholds[i]), expected, 1e-12);
  }
}

static void test_one_port_does_not_age (void) {
  static const double gaps[] = {0, 1e-320, 1e-40, 1e-24, 1e-15, 1e-8, 1e-3, 0.5, 1 - 1e-15, 1};

  for (guint m = 1; m <= 20; m++) {
    g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 1, 1, m);
    g_autoptr (FasSelectionDensity) density = full_density (channel);

    for (guint g = 0; g < G_N_ELEMENTS (gaps); g++)
      for (guint i = 0; i < G_N_ELEMENTS (thresholds); i++)
        fas_assert_close (aged (density, &gaps[g], thresholds[i]), gsl_sf_gamma_inc_P (m, thresholds[i]),
                          FULL_TOLERANCE);
  }
}

static void test_ageing_spans_estimated_to_random (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_CIRCULAR, 5, 0.3, 2);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autofree double *none = delay_gaps (channel, 100, 0), *tiny = delay_gaps (channel, 100, 1e-12);
  g_autofree double *total = even_gaps (channel, 1);

  for (guint i = 0; i < G_N_ELEMENTS (thresholds); i++) {
    double x = thresholds[i], fresh = estimated (density, x);

    fas_assert_close (fas_outage_aged_at (channel, FAS_ACCURACY_FULL, none, x, NULL), fresh, FULL_TOLERANCE);
    fas_assert_close (aged (density, tiny, x), fresh, FULL_TOLERANCE);
    fas_assert_close (aged (density, total, x), fas_outage_random (2, x), FULL_TOLERANCE);
  }
}

static void test_coincident_ports_share (void) {
  static const FasPosition layout[] = {{0, 0}, {1, 0}, {0, 0}, {0, 0}};
  FasAntennaShape shape = {.topology = FAS_TOPOLOGY_CUSTOM, .ports = 4, .size = 0.2, .layout = layout};
  g_autoptr (FasChannel) heaped = fas_test_channel_of (shape, "reference", 2);
  g_autoptr (FasChannel) pair = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 2, 0.2, 2);
  g_autoptr (FasSelectionDensity) density = full_density (heaped);
  double probabilities[4];

  fas_port_probabilities (density, probabilities);
  for (guint n = 0; n < 4; n++)
    fas_assert_close (probabilities[n], n == 1 ? 0.5 : 0.5 / 3, FULL_TOLERANCE);
  fas_assert_close (estimated (density, 0.01), fas_outage_estimated_at (pair, FAS_ACCURACY_FULL, 0.01),
                    FULL_TOLERANCE);
}

static void test_heap_is_one_port (void) {
  static const FasPosition layout[] = {{1, 1}, {1, 1}, {1, 1}};
  FasAntennaShape shape = {.topology = FAS_TOPOLOGY_CUSTOM, .ports = 3, .size = 1, .layout = layout};
  static const char *const models[] = {"reference", "constant"};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++) {
    g_autoptr (FasChannel) channel = fas_test_channel_of (shape, models[i], 4);
    g_autoptr (FasSelectionDensity) density = full_density (channel);
    double probabilities[3];

    fas_port_probabilities (density, probabilities);
    fas_assert_close (probabilities[2], 1.0 / 3, FULL_TOLERANCE);
    fas_assert_close (estimated (density, 0.5), gsl_sf_gamma_inc_P (4, 0.5), FULL_TOLERANCE);
  }
}

/* int pdf(u) phi(gap; u, r)^ports du by a fine trapezoid rule in log u. An r of 0 stands for u itself. */
static double plain_integral (guint m, double gap, guint ports, double r) {
  double step = 0.004, sum = 0;

  for (int i = -5000; i < 850; i++) {
    double u = exp (i * step);

    sum += step * u *
           exp (fas_amplitude_log_pdf (m, u) + ports * fas_conditional_log_cdf (m, gap, u, r > 0 ? r : u));
  }
  return sum;
}

static void test_crowded_hub (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 1000, 0.04, 20);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  double probabilities[1000];

  fas_port_probabilities (density, probabilities);
  g_assert_cmpfloat (probabilities[0], <, 1e-100);
  fas_assert_close (probabilities[0], plain_integral (20, channel->gaps[1], 999, 0), FULL_TOLERANCE);
}

static void test_blocks_multiply (void) {
  static const struct {
    const char *model;
    guint ports, m;
    double size, threshold;
  } cases[] = {{"block", 20, 1, 2, 1e-6},   {"block", 12, 3, 4, 1},          {"block", 1000, 20, 20, 22},
               {"constant", 7, 2, 1, 1e-9}, {"constant", 1000, 1, 0.5, 0.5}, {"constant", 300, 20, 0.05, 2}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel (cases[i].model, FAS_TOPOLOGY_LINEAR, cases[i].ports, cases[i].size, cases[i].m);
    g_autoptr (FasSelectionDensity) density = full_density (channel);
    double expected = 1;

    for (guint b = 0; b < channel->blocks; b++)
      expected *=
          plain_integral (cases[i].m, channel->block_gap, channel->block_sizes[b], sqrt (cases[i].threshold));
    g_assert_cmpfloat (expected, >, 1e-250);
    fas_assert_close (estimated (density, cases[i].threshold), expected, FULL_TOLERANCE);
  }
}

static void test_unused_ports_never_win (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("block", FAS_TOPOLOGY_LINEAR, 12, 4, 1);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  double probabilities[12];

  fas_port_probabilities (density, probabilities);
  g_assert_cmpfloat (probabilities[0], <, probabilities[6]);
  g_assert_cmpfloat (probabilities[7], ==, 0);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/selection/independent-ports-are-equally-likely", test_independent_ports);
  g_test_add_func ("/selection/one-port-does-not-age", test_one_port_does_not_age);
  g_test_add_func ("/selection/ageing-spans-estimated-to-random", test_ageing_spans_estimated_to_random);
  g_test_add_func ("/selection/coincident-ports-share-equally", test_coincident_ports_share);
  g_test_add_func ("/selection/a-heap-of-ports-is-one-port", test_heap_is_one_port);
  g_test_add_func ("/selection/a-crowded-hub-keeps-its-tiny-probability", test_crowded_hub);
  g_test_add_func ("/selection/blocks-multiply", test_blocks_multiply);
  g_test_add_func ("/selection/unused-ports-never-win", test_unused_ports_never_win);
  return g_test_run ();
}
