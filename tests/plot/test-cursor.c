#include "plot/layout/cursor.h"
#include "plot/model/describe.h"
#include "samples.h"

static FasCursor cursor_at (const FasDrawing *drawing, double x, double y) {
  FasCursor cursor;
  g_assert_true (fas_cursor_find (&cursor, drawing, fas_frame_to_page (&drawing->frames[0], x, y)));
  return cursor;
}

static void assert_reads (const FasCursor *cursor, const FasDrawing *drawing, const char *pattern) {
  g_autofree char *markup = fas_cursor_describe (cursor, drawing);
  g_autofree char *plain = fas_markup_to_plain (markup);
  if (!g_pattern_match_simple (pattern, plain))
    g_assert_cmpstr (plain, ==, pattern);
}

static void test_a_marker_tells_its_interval_and_count (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, 600, 400, NULL);
  /* (1 - 1/e)^6 = 0.0637969 */
  FasCursor cursor = cursor_at (drawing, 4, 0.0638);
  assert_reads (&cursor, drawing,
                "Simulated\n*: 4\n*: 0.0638\n95% interval: 0.0456 to 0.0766\nCount: 12 in 1?234?567 trials");
  fas_cursor_change_curve (&cursor, drawing, TRUE);
  assert_reads (&cursor, drawing, "Estimated\n*: 4\nOutage probability: 0.06379689");
  fas_cursor_change_curve (&cursor, drawing, FALSE);
  fas_cursor_walk (&cursor, drawing, G_MAXINT);
  assert_reads (&cursor, drawing, "*: 16\nOutage probability: below *\nCount: 0 in *");
  fas_cursor_walk (&cursor, drawing, -1);
  assert_reads (&cursor, drawing, "*no interval*");
  g_assert_false (fas_cursor_find (&cursor, drawing, fas_frame_to_page (&drawing->frames[0], -5, 1e-7)));
}

static void test_a_narrow_interval_keeps_its_ends_apart (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  FasSeries *series =
      fas_plot_add_series (sample_plot (figure), "sim", NULL, FAS_SERIES_MARKERS, (FasPen){0});
  *fas_series_add_point (series, 0, 0) =
      (FasPlotPoint){.y = 0.123456, .low = 0.123436, .high = 0.123476, .trials = 9};
  g_autofree char *text = fas_point_describe (sample_plot (figure), series, 0);
  g_assert_nonnull (strstr (text, "0.123436 to 0.123476"));
}

static void test_hidden_curves_are_passed_over (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasView) view = fas_view_new ();
  fas_view_set_hidden (view, "outdated", TRUE);
  g_autoptr (FasDrawing) drawing = sample_drawing (figure, view, 600, 400, NULL);
  FasCursor cursor = {.series = 1, .index = 40};
  g_assert_false (fas_cursor_is_valid (&cursor, drawing));
  g_assert_true (fas_cursor_recover (&cursor, drawing));
  assert_reads (&cursor, drawing, "Predicted\n*: 10\n*");
  g_assert_cmpstr (
      fas_drawing_entry_at (drawing, fas_box_centre (fas_legend_entry_box (&drawing->legend, 1))), ==,
      "outdated");
  g_assert_null (fas_drawing_entry_at (drawing, fas_box_centre (drawing->frames[0].box)));
}

static void test_bars_and_nodes_name_their_port (void) {
  g_autoptr (FasFigure) bars = sample_bars (10);
  g_autoptr (FasFigure) nodes = sample_nodes (5, FALSE);
  g_autoptr (FasDrawing) columns = sample_drawing (bars, NULL, 600, 400, NULL);
  g_autoptr (FasDrawing) row = sample_drawing (nodes, NULL, 600, 400, NULL);
  FasCursor cursor = cursor_at (columns, 7.3, 0.01);
  g_assert_cmpuint (fas_cursor_port (&cursor, columns), ==, 7);
  cursor = cursor_at (row, 0.2, 0);
  g_assert_cmpuint (fas_cursor_port (&cursor, row), ==, 4);
  assert_reads (&cursor, row, "Port 4\n*\nCorrelation with port 1: −0.40198*");
}

static void test_a_map_is_read_by_cell (void) {
  g_autoptr (FasFigure) figure = sample_map (9);
  g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, 600, 400, NULL);
  FasCursor cursor = cursor_at (drawing, 1.04, 7.6);
  assert_reads (&cursor, drawing, "*: 1\n*: 8\nOutage probability: 0.1");
  fas_cursor_change_curve (&cursor, drawing, FALSE);
  fas_cursor_change_curve (&cursor, drawing, FALSE);
  assert_reads (&cursor, drawing, "*: 1\n*: 10\nNot computed");
}

static void test_the_summary_tells_what_is_shown (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasView) view = fas_view_new ();
  fas_view_set_hidden (view, "predicted", TRUE);
  g_autofree char *summary = fas_figure_summary (figure, view);
  g_assert_true (
      g_pattern_match_simple ("Sample. Outage probability, on a logarithmic axis, against Average SNR * "
                              "Outdated: from 1 at -10 to 6.29e-06 at 30.* τ_e = 1 ms*",
                              summary));
  g_assert_null (strstr (summary, "Predicted"));
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cursor/a-marker-tells-its-interval-and-count",
                   test_a_marker_tells_its_interval_and_count);
  g_test_add_func ("/cursor/a-narrow-interval-keeps-its-ends-apart",
                   test_a_narrow_interval_keeps_its_ends_apart);
  g_test_add_func ("/cursor/hidden-curves-are-passed-over", test_hidden_curves_are_passed_over);
  g_test_add_func ("/cursor/bars-and-nodes-name-their-port", test_bars_and_nodes_name_their_port);
  g_test_add_func ("/cursor/a-map-is-read-by-cell", test_a_map_is_read_by_cell);
  g_test_add_func ("/cursor/the-summary-tells-what-is-shown", test_the_summary_tells_what_is_shown);
  return g_test_run ();
}
