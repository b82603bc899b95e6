/* Old curves stand in, dimmed, for those that are still to come. */
#include "plot/model/describe.h"
#include "plot/model/stale.h"

#include <math.h>

enum {
  SIZE = 1,
  DELAY = 2
};

/* A line that depends on the size, and markers at x = 0, 1, ... that depend on the delay too. */
static FasFigure *figure_new (double line, double height, guint markers) {
  FasFigure *figure = fas_figure_new ();
  FasPlot *plot = fas_figure_add_plot (figure);
  FasSeries *series = fas_plot_add_series (plot, "a", "A", FAS_SERIES_LINE, (FasPen){0});
  series->inputs = SIZE;
  fas_series_add_point (series, 0, line);
  series = fas_plot_add_series (plot, "a", "A", FAS_SERIES_MARKERS, (FasPen){0});
  series->inputs = SIZE | DELAY;
  for (guint i = 0; i < markers; i++)
    fas_series_add_point (series, i, height);
  return figure;
}

/* The heights of each series, with a * if it is stale. */
static void assert_shows (const FasFigure *figure, const char *expected) {
  const FasPlot *plot = figure->plots->pdata[0];
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint s = 0; s < plot->series->len; s++) {
    const FasSeries *series = plot->series->pdata[s];
    for (guint i = 0; i < series->points->len; i++)
      g_string_append_printf (text, "%g", fas_series_point (series, i)->y);
    g_string_append (text, series->stale ? "*;" : ";");
  }
  g_assert_cmpstr (text->str, ==, expected);
}

static void test_only_what_depends_on_a_change_is_stale (void) {
  g_autoptr (FasFigure) figure = figure_new (1, 2, 3);
  g_autoptr (FasFigure) delayed = fas_figure_mark_stale (figure, DELAY);
  g_autoptr (FasFigure) sized = fas_figure_mark_stale (figure, SIZE);
  const FasPlot *plot = sized->plots->pdata[0];
  g_autofree char *readout = fas_point_describe (plot, plot->series->pdata[0], 0);
  assert_shows (delayed, "1;222*;");
  assert_shows (sized, "1*;222*;");
  assert_shows (figure, "1;222;");
  g_assert_nonnull (strstr (readout, "Out of date"));
}

static void test_an_old_line_stands_in_only_for_a_partial_draft (void) {
  g_autoptr (FasFigure) old = figure_new (1, 2, 3);
  g_autoptr (FasFigure) empty = figure_new (NAN, 0, 0);
  g_autoptr (FasFigure) partial = fas_figure_carry_over (empty, old, DELAY, TRUE);
  g_autoptr (FasFigure) whole = fas_figure_carry_over (empty, old, DELAY, FALSE);
  assert_shows (partial, "1;222*;");
  assert_shows (whole, "nan;222*;");
}

static void test_markers_are_replaced_one_by_one (void) {
  static const char *const expected[] = {"4;222*;", "4;5;22*;", "4;55;2*;", "4;555;"};
  g_autoptr (FasFigure) shown = figure_new (1, 2, 3);
  for (guint markers = 0; markers < G_N_ELEMENTS (expected); markers++) {
    g_autoptr (FasFigure) fresh = figure_new (4, 5, markers);
    g_autoptr (FasFigure) earlier = shown;
    shown = fas_figure_carry_over (fresh, earlier, markers == 0 ? SIZE : 0, FALSE);
    assert_shows (shown, expected[markers]);
  }
}

static void test_nothing_is_carried_to_other_axes (void) {
  g_autoptr (FasFigure) old = figure_new (1, 2, 3);
  g_autoptr (FasFigure) swept = figure_new (4, 0, 0);
  fas_axis_set (&((FasPlot *)swept->plots->pdata[0])->x, "Ports", 1, 10, FALSE);
  g_autoptr (FasFigure) shown = fas_figure_carry_over (swept, old, 0, TRUE);
  g_assert_true (shown == swept);
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stale/only-what-depends-on-a-change-is-stale",
                   test_only_what_depends_on_a_change_is_stale);
  g_test_add_func ("/stale/an-old-line-stands-in-only-for-a-partial-draft",
                   test_an_old_line_stands_in_only_for_a_partial_draft);
  g_test_add_func ("/stale/markers-are-replaced-one-by-one", test_markers_are_replaced_one_by_one);
  g_test_add_func ("/stale/nothing-is-carried-to-other-axes", test_nothing_is_carried_to_other_axes);
  return g_test_run ();
}
