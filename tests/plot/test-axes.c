#include "plot/layout/ticks.h"
#include "plot/model/describe.h"
#include "samples.h"
#include "text/number.h"

#include <math.h>

static FasTicks ticks_of (double min, double max, gboolean log, gboolean whole, gboolean across,
                          double length) {
  FasTicks ticks;
  fas_ticks_choose (&ticks, &(FasScale){min, max, log, 0, length}, whole, across, 12);
  return ticks;
}

static void assert_labels (FasTicks ticks, const char *expected) {
  g_autoptr (GString) labels = g_string_new (NULL);
  for (guint i = 0; i < ticks.count; i++)
    g_string_append_printf (labels, "%s%s", i ? " " : "", ticks.major[i].label);
  g_assert_cmpstr (labels->str, ==, expected);
}

static void test_labels_are_round_with_true_signs (void) {
  assert_labels (ticks_of (-10, 30, FALSE, FALSE, TRUE, 250), "−10 0 10 20 30");
  assert_labels (ticks_of (0, 0.3, FALSE, FALSE, FALSE, 100), "0 0.1 0.2 0.3");
  assert_labels (ticks_of (1e-3, 1, TRUE, FALSE, FALSE, 200),
                 "10<sup>−3</sup> 10<sup>−2</sup> 10<sup>−1</sup> 10<sup>0</sup>");
  assert_labels (ticks_of (1e-300, 1, TRUE, FALSE, FALSE, 80),
                 "10<sup>−300</sup> 10<sup>−200</sup> 10<sup>−100</sup> 10<sup>0</sup>");
  assert_labels (ticks_of (0.1, 5, TRUE, FALSE, TRUE, 300), "0.1 0.2 0.5 1 2 5");
  assert_labels (ticks_of (0.4, 1.6, FALSE, TRUE, TRUE, 400), "1");
  assert_labels (ticks_of (0.4, 30.6, FALSE, TRUE, TRUE, 300), "1 5 10 15 20 25 30");
}

static void test_log_axes_have_a_minor_grid_at_any_span (void) {
  g_assert_cmpuint (ticks_of (1e-4, 1, TRUE, FALSE, FALSE, 240).minor_count, ==, 32);
  for (int decades = 1; decades <= 300; decades++)
    g_assert_cmpuint (ticks_of (pow (10, -decades), 1, TRUE, FALSE, FALSE, 240).minor_count, >=, 5);
}

static double label_value (const char *label) {
  g_autofree char *plain = fas_markup_to_plain (label);
  g_autoptr (GString) text = g_string_new (plain);
  g_string_replace (text, "×10^", "e", 0);
  g_string_replace (text, "10^", "1e", 0);
  g_string_replace (text, "−", "-", 0);
  double value = NAN;
  g_assert_true (fas_number_parse (text->str, &value));
  return value;
}

static FasScale random_scale (GRand *random) {
  gboolean log = g_rand_boolean (random);
  double size = pow (10, g_rand_double_range (random, -250, 20)),
         span = pow (10, g_rand_double_range (random, -8, 1.4));
  double min = log ? size : size * g_rand_double_range (random, -1, 1);
  return (FasScale){min, log ? min * pow (10, span) : min + span * size, log, 0,
                    g_rand_double_range (random, 200, 1500)};
}

static void test_every_label_tells_its_value (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (int trial = 0; trial < 3000; trial++) {
    FasScale scale = random_scale (random);
    FasTicks ticks;
    fas_ticks_choose (&ticks, &scale, FALSE, FALSE, 12);
    g_assert_cmpuint (ticks.count, >=, 2);
    for (guint i = 0; i < ticks.count; i++) {
      double at = fas_scale_to_page (&scale, ticks.major[i].value);
      g_assert_cmpfloat_with_epsilon (fas_scale_to_page (&scale, label_value (ticks.major[i].label)), at,
                                      0.1);
      g_assert_cmpfloat_with_epsilon (at, scale.end / 2, scale.end / 2 + 0.1);
      if (i > 0)
        g_assert_cmpfloat (at - fas_scale_to_page (&scale, ticks.major[i - 1].value), >, 12);
    }
  }
}

static void test_a_far_segment_is_cut_where_it_crosses (void) {
  FasSpot from = {-1e9, -1e9 + 10}, to = {1e9, 1e9 + 10};
  g_assert_true (fas_box_clip ((FasBox){0, 0, 100, 100}, &from, &to));
  g_assert_cmpfloat (hypot (from.x, from.y - 10) + hypot (to.x - 90, to.y - 100), <, 1e-5);
  g_assert_false (fas_box_clip ((FasBox){0, 0, 100, 100}, &(FasSpot){-5, 0}, &(FasSpot){0, -5}));
  g_assert_false (fas_box_clip ((FasBox){0, 0, 100, 100}, &(FasSpot){5, 5}, &(FasSpot){NAN, 5}));
}

static void test_to_scale_means_equal_units (void) {
  g_autoptr (FasFigure) figure = sample_nodes (10, TRUE);
  FasFrame frame = fas_frame_new (sample_plot (figure), fas_view_limits (NULL, 0), (FasBox){0, 0, 400, 200});
  FasSpot spot = fas_frame_to_page (&frame, 0.25, 0.25);
  g_assert_cmpfloat (hypot (spot.x - 250, spot.y - 50), <, 1e-9);
}

static void test_fit_takes_in_what_is_shown (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasView) view = fas_view_new ();
  double lowest = fas_series_point (sample_plot (figure)->series->pdata[0], 80)->y;
  FasLimits all = fas_plot_fit (sample_plot (figure), view);
  g_assert_true (all.y_min < lowest && all.y_min > lowest / 10 && all.x_min < -10 && all.x_max > 30);
  fas_view_set_hidden (view, "estimated", TRUE);
  g_assert_cmpfloat (fas_plot_fit (sample_plot (figure), view).y_min, >, 1e3 * lowest);
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/axes/labels-are-round-with-true-signs", test_labels_are_round_with_true_signs);
  g_test_add_func ("/axes/log-axes-have-a-minor-grid-at-any-span",
                   test_log_axes_have_a_minor_grid_at_any_span);
  g_test_add_func ("/axes/every-label-tells-its-value", test_every_label_tells_its_value);
  g_test_add_func ("/axes/a-far-segment-is-cut-where-it-crosses", test_a_far_segment_is_cut_where_it_crosses);
  g_test_add_func ("/axes/to-scale-means-equal-units", test_to_scale_means_equal_units);
  g_test_add_func ("/axes/fit-takes-in-what-is-shown", test_fit_takes_in_what_is_shown);
  return g_test_run ();
}
