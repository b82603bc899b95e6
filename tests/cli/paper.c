/* What the paper's text says of its figures. Where a claim fails, the test holds what is measured instead. */
#include "support/fas.h"

/* Several hundred markers are compared here, so each gets 99.999% and not 95%. */
#define WIDE_Z 4.4
#define INTERVAL_Z 1.96

static const char *const topologies[] = {"linear", "circular", "wheel"};

enum {
  LINEAR,
  CIRCULAR,
  WHEEL,
};

G_GNUC_PRINTF (3, 4)
static double point (const FasReference *figure, double x, const char *format, ...) {
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *series = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  for (guint row = 0; row < fas_reference_rows (figure); row++)
    if (g_str_equal (fas_reference_text (figure, row, "series"), series) &&
        fabs (fas_reference_number (figure, row, "x") - x) < 1e-9)
      return fas_reference_number (figure, row, "y");
  g_error ("no point of %s at %g", series, x);
}

static double antenna (const FasReference *figure, const char *curve, guint topology, guint ports,
                       double size, double snr) {
  return point (figure, snr, "%s topology=%s ports=%u size=%g", curve, topologies[topology], ports, size);
}

/* Every marker against its line. */
static void assert_markers_meet_lines (const FasReference *figure) {
  guint markers = 0;

  for (guint row = 0; row < fas_reference_rows (figure); row++) {
    g_autoptr (GString) line = g_string_new (fas_reference_text (figure, row, "series"));
    if (g_string_replace (line, "_sim", "", 1) == 0)
      continue;
    double exact = point (figure, fas_reference_number (figure, row, "x"), "%s", line->str);
    double simulated = fas_reference_number (figure, row, "y");
    double reach = fabs (fas_reference_number (figure, row, exact > simulated ? "high" : "low") - simulated);
    g_test_message ("%s at %s", line->str, fas_reference_text (figure, row, "x"));
    fas_assert_close (simulated, exact, 1e-9 + reach * WIDE_Z / INTERVAL_Z / exact);
    markers++;
  }
  g_assert_cmpuint (markers, >, 50);
}

static void test_figure_1_distances (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 1");

  for (guint port = 2; port <= 10; port++) {
    fas_assert_close (point (figure, port, "distance topology=linear"), 0.8 * (port - 1) / 9, 1e-9);
    fas_assert_close (point (figure, port, "distance topology=circular"), 0.8 * sin (G_PI * (port - 1) / 10),
                      1e-9);
    fas_assert_close (point (figure, port, "distance topology=wheel"), 0.4, 1e-9);
  }
}

static void test_figure_2_ports_even_out_as_the_antenna_grows (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 2");

  for (guint topology = LINEAR; topology <= WHEEL; topology++) {
    g_assert_cmpfloat (point (figure, 1, "probability topology=%s size=0.2", topologies[topology]), <, 0.02);
    g_assert_cmpfloat (point (figure, 1, "probability topology=%s size=2", topologies[topology]), >, 0.08);
  }
  /* The wheel's rim is then next to a zero of J0. */
  fas_assert_close (point (figure, 1, "probability topology=wheel size=0.8"), 0.1, 0.01);
}

static void test_figure_3_iterations_come_close_to_the_genie (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 3 --snr 10 --precision 0.05");
  double last = point (figure, 10, "wer_sim iterations=4");

  g_assert_cmpfloat (point (figure, 10, "wer_sim iterations=1"), >, 1.3 * last);
  g_assert_cmpfloat (last, <, 1.3 * point (figure, 10, "genie_sim"));
}

static void test_figure_4_a_larger_rotation_keeps_full_diversity_to_a_higher_rate (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 4");
  static const char *const rotations[] = {"none", "4x2", "2x4", "1x8"};

  for (guint i = 0; i < G_N_ELEMENTS (rotations); i++) {
    double rate = (1 << i) / 8.0;
    g_assert_cmpfloat (point (figure, rate, "paper_bound rotation=%s", rotations[i]), ==, 8);
    if (rate < 1)
      g_assert_cmpfloat (point (figure, 2 * rate, "paper_bound rotation=%s", rotations[i]), <, 8);
  }
}

static void test_figure_5_which_topology_wins (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 5");
  double margins[2];

  for (guint i = 0; i < 2; i++) {
    guint ports = i == 0 ? 5 : 30;
    g_assert_cmpfloat (antenna (figure, "estimated", CIRCULAR, ports, 0.2, 10), <,
                       antenna (figure, "estimated", LINEAR, ports, 0.2, 10));
    g_assert_cmpfloat (antenna (figure, "estimated", LINEAR, ports, 0.2, 10), <,
                       antenna (figure, "estimated", WHEEL, ports, 0.2, 10));
    margins[i] = fmin (antenna (figure, "estimated", LINEAR, ports, 0.8, 10),
                       antenna (figure, "estimated", CIRCULAR, ports, 0.8, 10)) /
                 antenna (figure, "estimated", WHEEL, ports, 0.8, 10);
  }
  g_assert_cmpfloat (margins[0], >, 1);
  g_assert_cmpfloat (margins[1], >, margins[0]);
  assert_markers_meet_lines (figure);
}

static void test_figures_5_and_6_slopes (void) {
  g_autoptr (FasReference) estimated = fas_run_table ("figure 5 --snr 40,45 --trials 1 --sampling plain");
  g_autoptr (FasReference) outdated = fas_run_table ("figure 6 --snr 90,100 --trials 1 --sampling plain");

  for (guint i = 0; i < 12; i++) {
    guint topology = i % 3, ports = i / 3 % 2 ? 30 : 5;
    double size = i / 6 ? 0.8 : 0.2;
    fas_assert_close (2 * log10 (antenna (estimated, "estimated", topology, ports, size, 40) /
                                 antenna (estimated, "estimated", topology, ports, size, 45)),
                      2 * ports, 0.02);
    fas_assert_close (log10 (antenna (outdated, "outdated", topology, ports, size, 90) /
                             antenna (outdated, "outdated", topology, ports, size, 100)),
                      2, 0.001);
  }
}

static void test_figure_6_delay_and_prediction (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 6 --precision 0.15");

  for (guint i = 0; i < 4; i++) {
    guint ports = i % 2 ? 30 : 5;
    double size = i / 2 ? 0.8 : 0.2;
    for (guint other = CIRCULAR; other <= WHEEL; other++)
      g_assert_cmpfloat (antenna (figure, "outdated", LINEAR, ports, size, 30), <,
                         antenna (figure, "outdated", other, ports, size, 30));
    fas_assert_close (antenna (figure, "predicted", LINEAR, ports, size, 20),
                      antenna (figure, "estimated", LINEAR, ports, size, 20), 1e-5);
    if (ports == 5)
      g_assert_cmpfloat (antenna (figure, "outdated", WHEEL, 5, size, 20), <,
                         antenna (figure, "outdated", WHEEL, 30, size, 20));
  }
  /* The linear antenna does not win everywhere: before the floor sets in, a small circle does. */
  g_assert_cmpfloat (antenna (figure, "outdated", CIRCULAR, 5, 0.2, 10), <,
                     antenna (figure, "outdated", LINEAR, 5, 0.2, 10));
  assert_markers_meet_lines (figure);
}

/* The paper says that prediction restores full diversity. */
static void test_prediction_only_postpones_the_floor (void) {
  g_autoptr (FasReference) table = fas_run_table ("outage --ports 5 --predictor-length 2 --snr 90,100");

  fas_assert_close (
      log10 (fas_reference_number (table, 0, "predicted") / fas_reference_number (table, 1, "predicted")), 2,
      0.01);
}

/* The paper gives Corollary 2 as the asymptote. */
static void test_corollary_2_has_only_the_slope (void) {
  static const struct {
    const char *antenna;
    double factor;
  } cases[] = {{"--ports 5", 13}, {"--ports 10", 981}, {"--ports 5 --topology circular", 6247}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasReference) table = fas_run_table (
        "outage %s --snr 90 --curves outdated,outdated_asymptote,outdated_asymptote_paper", cases[i].antenna);
    double exact = fas_reference_number (table, 0, "outdated");
    fas_assert_close (fas_reference_number (table, 0, "outdated_asymptote"), exact, 1e-4);
    g_assert_cmpfloat (
        round (exp (fabs (log (fas_reference_number (table, 0, "outdated_asymptote_paper") / exact)))), ==,
        cases[i].factor);
  }
}

static void test_figure_7_between_the_limits (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 7");
  double gap = 0;

  for (guint ports = 5; ports <= 30; ports += 5) {
    double small = point (figure, ports, "estimated size=0.2"),
           large = point (figure, ports, "estimated size=0.8");
    double outdated = point (figure, ports, "outdated size=0.8");
    double two = point (figure, ports, "predicted size=0.8 predictor-length=2");
    g_assert_cmpfloat (point (figure, ports, "independent size=0.8"), <, large);
    g_assert_cmpfloat (large, <, small);
    g_assert_cmpfloat (small, <, point (figure, ports, "random size=0.2"));
    fas_assert_close (point (figure, ports, "outdated size=0.2"), small, 1e-3);
    g_assert_cmpfloat (outdated - large, >, gap);
    gap = outdated - large;
    /* The paper has D = 2 lose a little, and beat the outdated estimate at large N only. It always does. */
    g_assert_cmpfloat (two, <, outdated);
    fas_assert_close (two, large, 1e-5);
    fas_assert_close (point (figure, ports, "predicted size=0.8 predictor-length=3"), large, 1e-8);
  }
  assert_markers_meet_lines (figure);
}

/* Two points 20 dB apart, each within 20%, give a slope to 0.06; and the slopes are whole numbers. */
static void test_figure_8_slopes (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 8 --snr 10,45,65 --precision 0.2 --trials 400000");
  static const struct {
    const char *code, *modulation, *rotation;
    double slope;
  } schemes[] = {
      {"133,171", "qpsk", "none", 3},      {"133,171", "qpsk", "2x2", 4},
      {"133,171", "qpsk", "1x4", 4},       {"25,33,37", "8qam", "1x2", 3}, /* the paper says 4 */
      {"13,15,15,17", "16qam", "none", 4},
  };

  for (guint i = 0; i < G_N_ELEMENTS (schemes); i++) {
    g_autofree char *series = g_strdup_printf ("wer_sim code=%s puncture=none modulation=%s rotation=%s",
                                               schemes[i].code, schemes[i].modulation, schemes[i].rotation);
    g_assert_cmpfloat_with_epsilon (
        log10 (point (figure, 45, "%s", series) / point (figure, 65, "%s", series)) / 2, schemes[i].slope,
        0.25);
    g_assert_cmpfloat (
        point (figure, 10, "%s", series), >,
        point (figure, 10, "gaussian_outage code=133,171 puncture=none modulation=qpsk rotation=none"));
  }
}

static void test_figure_9_the_bound_is_tight_but_not_as_printed (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 9 --snr 8,14,20 --precision 0.08");
  static const char *const schemes[] = {"ports=2 rotation=none", "ports=2 rotation=1x2",
                                        "ports=4 rotation=none", "ports=4 rotation=2x2"};

  for (guint i = 0; i < G_N_ELEMENTS (schemes); i++)
    for (int snr = 8; snr <= 20; snr += 6) {
      double simulated = point (figure, snr, "wer_sim %s", schemes[i]);
      double ratio = point (figure, snr, "bound %s", schemes[i]) / simulated;

      /* With a rotation it is an approximation, and may lie a little below. */
      g_assert_cmpfloat (ratio, >, g_str_has_suffix (schemes[i], "none") ? 1 : 1 / 1.5);
      g_assert_cmpfloat (ratio, <, 4);
      /* As printed it is no upper bound. */
      g_assert_cmpfloat (point (figure, snr, "bound_paper %s", schemes[i]), <, simulated);
    }
}

static void test_figure_10_the_winner_depends_on_the_rate (void) {
  g_autoptr (FasReference) figure = fas_run_table ("figure 10");
  g_autoptr (FasReference) high = fas_run_table ("figure 10 --snr 60,70 --trials 1 --sampling plain");
  double advantage = 1;

  for (guint ports = 2; ports <= 8; ports *= 2) {
    double combining = point (figure, 20, "combining ports=%u", ports);
    double printed = point (figure, 20, "estimated ports=%u as_printed", ports);
    g_assert_cmpfloat (printed / combining, >, advantage);
    advantage = printed / combining;
    g_assert_cmpfloat (point (figure, 20, "estimated ports=%u", ports), <, combining);
    fas_assert_close (
        log10 (point (high, 60, "combining ports=%u", ports) / point (high, 70, "combining ports=%u", ports)),
        ports, 0.01);
    fas_assert_close (log10 (point (high, 60, "estimated ports=%u as_printed", ports) /
                             point (high, 70, "estimated ports=%u as_printed", ports)),
                      ports, 0.01);
  }
  assert_markers_meet_lines (figure);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/paper/figure-1-distances", test_figure_1_distances);
  g_test_add_func ("/paper/figure-2-ports-even-out-as-the-antenna-grows",
                   test_figure_2_ports_even_out_as_the_antenna_grows);
  g_test_add_func ("/paper/figure-3-iterations-come-close-to-the-genie",
                   test_figure_3_iterations_come_close_to_the_genie);
  g_test_add_func ("/paper/figure-4-a-larger-rotation-keeps-full-diversity-to-a-higher-rate",
                   test_figure_4_a_larger_rotation_keeps_full_diversity_to_a_higher_rate);
  g_test_add_func ("/paper/figure-5-which-topology-wins", test_figure_5_which_topology_wins);
  g_test_add_func ("/paper/figures-5-and-6-slopes", test_figures_5_and_6_slopes);
  g_test_add_func ("/paper/figure-6-delay-and-prediction", test_figure_6_delay_and_prediction);
  g_test_add_func ("/paper/prediction-only-postpones-the-floor", test_prediction_only_postpones_the_floor);
  g_test_add_func ("/paper/corollary-2-has-only-the-slope", test_corollary_2_has_only_the_slope);
  g_test_add_func ("/paper/figure-7-between-the-limits", test_figure_7_between_the_limits);
  g_test_add_func ("/paper/figure-8-slopes", test_figure_8_slopes);
  g_test_add_func ("/paper/figure-9-the-bound-is-tight-but-not-as-printed",
                   test_figure_9_the_bound_is_tight_but_not_as_printed);
  g_test_add_func ("/paper/figure-10-the-winner-depends-on-the-rate",
                   test_figure_10_the_winner_depends_on_the_rate);
  return g_test_run ();
}
