#include "selection/asymptote.h"
#include "selection/common.h"
#include "selection/series.h"

/* At this threshold a curve is within about x / gap of its line. */
#define HIGH_SNR_THRESHOLD 1e-11
#define LINE_TOLERANCE 1e-6

static void test_curves_meet_their_lines (void) {
  static const char *const models[] = {"reference", "constant", "block"};

  for (guint i = 0; i < 3 * 3 * 2; i++) {
    guint m = 1 + i / 9 * 2;
    g_autoptr (FasChannel) channel = fas_test_channel (models[i % 3], i / 3 % 3, 5, 0.8, m);
    g_autoptr (FasSelectionDensity) density = full_density (channel);
    g_autofree double *gaps = delay_gaps (channel, 100, 1), *even = even_gaps (channel, 1e-3);
    FasAsymptote fresh = fas_asymptote_estimated (channel), outdated = fas_asymptote_aged (density, gaps);
    double x = HIGH_SNR_THRESHOLD;

    g_assert_cmpfloat (fresh.order, ==, m * channel->ports);
    g_assert_cmpfloat (outdated.order, ==, m);
    fas_assert_close (fas_asymptote_at (fresh, x), estimated (density, x), LINE_TOLERANCE);
    fas_assert_close (fas_asymptote_at (outdated, x), aged (density, gaps, x), LINE_TOLERANCE);
    fas_assert_close (fas_asymptote_at (fas_asymptote_aged (density, even), x), aged (density, even, x),
                      LINE_TOLERANCE);
  }
}

/* With hardly any ageing only the density's first term counts: the coefficient is that of Corollary 1 times
 * (mN)! gap^(mN - m) / m!. */
static void test_line_below_underflow (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 50, 2, 20);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autofree double *gaps = even_gaps (channel, 1e-200), *none = even_gaps (channel, 0);
  FasAsymptote fresh = fas_asymptote_estimated (channel), line = fas_asymptote_aged (density, gaps);

  fas_assert_close (line.log10_coefficient,
                    fresh.log10_coefficient + (lgamma (1001) - lgamma (21)) / G_LN10 - 200 * 980, 1e-10);
  g_assert_true (isnan (fas_asymptote_at (line, 1)));
  g_assert_cmpfloat (fas_asymptote_aged (density, none).order, ==, 1000);
}

static void test_outage_gain (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 3, 0.5, 2);
  double gain = fas_asymptote_log10_gain (fas_asymptote_estimated (channel), 2, 1.5);
  double outage = fas_outage_estimated_at (channel, FAS_ACCURACY_FULL, fas_outage_threshold (2, 1.5, 100));

  fas_assert_close (pow (10, gain - 6 * 10), outage, LINE_TOLERANCE);
}

static void test_printed_corollary_is_off (void) {
  static const struct {
    FasTopology topology;
    guint ports;
    double factor;
  } cases[] = {{FAS_TOPOLOGY_LINEAR, 1, 1},
               {FAS_TOPOLOGY_LINEAR, 5, 13},
               {FAS_TOPOLOGY_LINEAR, 10, 981},
               {FAS_TOPOLOGY_CIRCULAR, 5, 6247}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel ("reference", cases[i].topology, cases[i].ports, 0.8, 2);
    g_autoptr (FasSelectionDensity) density = full_density (channel);
    g_autofree double *gaps = delay_gaps (channel, 100, 1);
    FasAsymptote printed = fas_asymptote_aged_paper (channel, gaps),
                 line = fas_asymptote_aged (density, gaps);

    g_assert_cmpfloat (printed.order, ==, line.order);
    g_assert_cmpfloat_with_epsilon (pow (10, fabs (printed.log10_coefficient - line.log10_coefficient)),
                                    cases[i].factor, 0.5);
  }
}

static void test_series_equals_the_integral (void) {
  static const double thresholds[] = {1e-9, 1e-3, 0.1, 1, 6, 30, 300};
  static const guint ports[] = {1, 2, 10, 40}, orders[] = {1, 3, 20};
  guint reached = 0, left_out = 0;

  for (guint i = 0; i < 3 * 4 * 3; i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel ("reference", i % 3, ports[i / 3 % 4], 0.4, orders[i / 12]);
    double sums[G_N_ELEMENTS (thresholds)];

    g_assert_true (fas_outage_series (channel, thresholds, G_N_ELEMENTS (thresholds), sums, NULL));
    for (guint k = 0; k < G_N_ELEMENTS (thresholds); k++) {
      double expected = fas_outage_estimated_at (channel, FAS_ACCURACY_FULL, thresholds[k]);

      if (isnan (sums[k])) {
        g_assert_cmpfloat (thresholds[k], >=, 1);
        left_out++;
      } else if (expected > 0) {
        fas_assert_close (sums[k], expected, FULL_TOLERANCE);
        reached++;
      }
    }
  }
  g_assert_cmpuint (left_out, >, 0);
  g_assert_cmpuint (reached, >, 3 * left_out);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/asymptote/curves-meet-their-lines", test_curves_meet_their_lines);
  g_test_add_func ("/asymptote/line-keeps-its-logarithm-below-underflow", test_line_below_underflow);
  g_test_add_func ("/asymptote/outage-is-gain-times-a-power-of-snr", test_outage_gain);
  g_test_add_func ("/asymptote/printed-corollary-2-has-only-the-slope", test_printed_corollary_is_off);
  g_test_add_func ("/series/equals-the-integral-or-is-left-out", test_series_equals_the_integral);
  return g_test_run ();
}
