#include "numeric/error.h"
#include "plot/model/compose.h"
#include "plot/model/describe.h"
#include "samples.h"

#include <math.h>

static void test_a_view_survives_as_text (void) {
  g_autoptr (FasView) view = fas_view_new ();
  fas_view_set_hidden (view, "ports=5; size=0.2", TRUE);
  fas_view_set_limits (view, 1, (FasLimits){-0.1, 1.0 / 3, 1e-250, NAN});
  g_autofree char *text = fas_view_to_string (view);
  g_autoptr (FasView) back = fas_view_parse (text, NULL);
  g_assert_true (fas_view_is_hidden (back, "ports=5; size=0.2"));
  FasLimits limits = fas_view_limits (back, 1);
  g_assert_true (limits.x_min == -0.1 && limits.x_max == 1.0 / 3 && limits.y_min == 1e-250 &&
                 isnan (limits.y_max));
  g_assert_true (isnan (fas_view_limits (back, 0).x_min));

  g_autoptr (FasView) typed = fas_view_parse ("  HIDE  outdated ;; Limits 1 0 20,5 AUTO 1 ", NULL);
  g_autofree char *tidy = fas_view_to_string (typed);
  g_assert_cmpstr (tidy, ==, "hide outdated; limits 1 0 20.5 auto 1");
}

static void test_a_bad_view_is_refused (void) {
  static const char *const texts[] = {"zoom",
                                      "hide",
                                      "hide %zz",
                                      "hide %ff",
                                      "limits 0 0 1 0 1",
                                      "limits 4000000000 0 1 0 1",
                                      "limits 1 5 5 0 1",
                                      "limits 1 0 nan 0 1",
                                      "limits 1 0 1 0",
                                      "\xff"};
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_null (fas_view_parse (texts[i], &error));
    g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
  }
}

static void test_a_pin_is_one_entry_and_its_label_stays_text (void) {
  g_autoptr (FasFigure) original = sample_curves (0);
  g_autoptr (FasFigure) figure = fas_figure_copy (original);
  g_assert_true (fas_figure_add_pin (figure, original, 1, "<b>R&D</b>", NULL));
  g_assert_nonnull (fas_figure_add_overlay (figure, 0, "<i>mine</i>"));
  g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, 600, 400, NULL);
  g_assert_cmpuint (sample_plot (original)->series->len, ==, 4);
  g_assert_cmpuint (drawing->legend.entries->len, ==, 6);
  g_autofree char *pin =
      fas_markup_to_plain (g_array_index (drawing->legend.entries, FasLegendEntry, 4).label);
  g_autofree char *overlay =
      fas_markup_to_plain (g_array_index (drawing->legend.entries, FasLegendEntry, 5).label);
  g_assert_cmpstr (pin, ==, "<b>R&D</b>");
  g_assert_cmpstr (overlay, ==, "<i>mine</i>");
}

static void test_a_pin_of_other_axes_is_left_out (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasFigure) bars = sample_bars (4);
  g_assert_false (fas_figure_add_pin (figure, bars, 1, "Bars", NULL));
  g_assert_cmpuint (sample_plot (figure)->series->len, ==, 4);
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/view/a-view-survives-as-text", test_a_view_survives_as_text);
  g_test_add_func ("/view/a-bad-view-is-refused", test_a_bad_view_is_refused);
  g_test_add_func ("/view/a-pin-is-one-entry-and-its-label-stays-text",
                   test_a_pin_is_one_entry_and_its_label_stays_text);
  g_test_add_func ("/view/a-pin-of-other-axes-is-left-out", test_a_pin_of_other_axes_is_left_out);
  return g_test_run ();
}
