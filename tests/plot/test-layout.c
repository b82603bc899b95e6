#include "plot/export/page.h"
#include "samples.h"

#include <math.h>

static FasDrawing *printed (FasFigure *figure, const FasView *view, const FasDrawing *previous) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  FasStyle style = fas_style_print (250, 210, 1);
  return fas_drawing_new (typesetter, figure, view, &style, (FasBox){0, 0, 250, 210}, previous);
}

/* By pixels, and so apart from the geometry that placed the legend: with the data gone, nothing under it
 * changes. */
static void assert_legend_covers_nothing (FasDrawing *drawing) {
  g_autoptr (cairo_surface_t) with = sample_image (drawing);
  FasPlot *plot = sample_plot (drawing->figure);
  for (guint i = 0; i < plot->series->len; i++)
    g_array_set_size (((FasSeries *)plot->series->pdata[i])->points, 0);
  g_autoptr (cairo_surface_t) without = sample_image (drawing);
  FasBox box = drawing->legend.box;
  for (int y = (int)ceil (box.top); y + 1 < box.bottom; y++)
    for (int x = (int)ceil (box.left); x + 1 < box.right; x++)
      g_assert_cmphex (sample_pixel (with, (FasSpot){x, y}), ==, sample_pixel (without, (FasSpot){x, y}));
}

static FasFigure *random_figure (GRand *random) {
  FasFigure *figure = sample_blank ();
  for (int s = g_rand_int_range (random, 1, 4); s > 0; s--) {
    char id[] = {(char)('a' + s), 0};
    FasSeries *series =
        fas_plot_add_series (sample_plot (figure), id, "Some curve",
                             g_rand_int_range (random, 0, FAS_SERIES_NODES), (FasPen){s, s, s});
    for (int x = g_rand_int_range (random, 0, 3); x <= 10; x += 3) {
      FasPlotPoint *point = fas_series_add_point (series, x, g_rand_double_range (random, -1, 11));
      point->low = point->y - g_rand_double_range (random, 0, 3);
      point->high = point->y + 1;
    }
  }
  return figure;
}

static void test_the_legend_covers_no_data (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  guint inside = 0, trials = 150;
  for (guint trial = 0; trial < trials; trial++) {
    g_autoptr (FasFigure) figure = random_figure (random);
    g_autoptr (FasDrawing) drawing = printed (figure, NULL, NULL);
    inside += drawing->legend_place == FAS_LEGEND_INSIDE;
    assert_legend_covers_nothing (drawing);
  }
  g_assert_true (inside > 10 && inside < trials - 10);
}

static void test_the_frame_holds_still_in_a_drag (void) {
  g_autoptr (FasDrawing) first = NULL;
  for (int step = 0; step <= 30; step++) {
    g_autoptr (FasFigure) figure = sample_curves (2.0 * step - 30);
    sample_plot (figure)->y.min = pow (10, -3.0 - 9 * step);
    g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, 470, 290, NULL);
    first = first ? first : fas_drawing_ref (drawing);
    g_assert_cmpmem (&drawing->frames[0].box, sizeof (FasBox), &first->frames[0].box, sizeof (FasBox));
    g_assert_cmpmem (&drawing->legend.box, sizeof (FasBox), &first->legend.box, sizeof (FasBox));
  }
}

static void test_a_margin_that_has_grown_stays (void) {
  g_autoptr (FasFigure) few = sample_bars (10);
  g_autoptr (FasFigure) many = sample_bars (1000);
  g_autoptr (FasDrawing) first = sample_drawing (few, NULL, 470, 290, NULL);
  g_autoptr (FasDrawing) second = sample_drawing (many, NULL, 470, 290, first);
  g_autoptr (FasDrawing) third = sample_drawing (few, NULL, 470, 290, second);
  g_assert_cmpfloat (second->frames[0].box.left, >, first->frames[0].box.left);
  g_assert_cmpfloat (third->frames[0].box.left, ==, second->frames[0].box.left);
}

static void test_the_legend_stays_until_it_must_move (void) {
  g_autoptr (FasFigure) left = sample_curves (-12);
  g_autoptr (FasFigure) middle = sample_curves (-12);
  for (guint i = 0; i < 4; i++)
    g_array_set_size (((FasSeries *)sample_plot (middle)->series->pdata[i])->points, i < 3 ? 5 : 0);
  g_autoptr (FasDrawing) pushed = printed (left, NULL, NULL);
  g_autoptr (FasDrawing) fresh = printed (middle, NULL, NULL);
  g_autoptr (FasDrawing) following = printed (middle, NULL, pushed);
  g_assert_cmpint (pushed->legend_place, ==, FAS_LEGEND_INSIDE);
  g_assert_cmpuint (fresh->legend_slot, !=, pushed->legend_slot);
  g_assert_cmpuint (following->legend_slot, ==, pushed->legend_slot);
}

static void assert_within (FasBox box, FasBox bounds) {
  g_assert_true (box.left >= bounds.left && box.top >= bounds.top && box.right <= bounds.right &&
                 box.bottom <= bounds.bottom);
}

static void test_many_entries_fit_any_panel (void) {
  static const guint counts[] = {1, 5, 12, 30, 200};
  for (guint c = 0; c < G_N_ELEMENTS (counts); c++)
    for (int width = 200; width <= 1400; width += 400) {
      g_autoptr (FasFigure) figure = sample_many (2, counts[c]);
      g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, width, 100 + 0.5 * width, NULL);
      g_assert_cmpuint (drawing->legend.entries->len, ==, counts[c]);
      assert_within (drawing->legend.box, drawing->page);
      for (guint p = 0; p < 2; p++) {
        assert_within (drawing->frames[p].box, drawing->page);
        g_assert_false (fas_box_overlaps (drawing->legend.box, drawing->frames[p].box));
      }
      if (counts[c] <= 30 && width > 200)
        g_assert_cmpuint (drawing->legend.shown, ==, counts[c]);
    }
}

static void test_keys_appear_with_their_points (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  g_autoptr (FasView) view = fas_view_new ();
  g_autoptr (FasDrawing) with = printed (figure, view, NULL);
  g_assert_cmpuint (with->legend.entries->len, ==, 4 + 2);
  fas_view_set_limits (view, 0, (FasLimits){NAN, 15, NAN, NAN});
  g_autoptr (FasDrawing) zoomed = printed (figure, view, NULL);
  g_assert_cmpuint (zoomed->legend.entries->len, ==, 4 + 1);
  fas_view_set_hidden (view, "simulated", TRUE);
  g_autoptr (FasDrawing) hidden = printed (figure, view, NULL);
  g_assert_cmpuint (hidden->legend.entries->len, ==, 3);
}

static void test_plots_line_up (void) {
  g_autoptr (FasFigure) figure = sample_many (4, 2);
  g_autoptr (FasDrawing) drawing = sample_drawing (figure, NULL, 900, 700, NULL);
  const FasFrame *frames = drawing->frames;
  g_assert_cmpfloat (frames[0].box.top, ==, frames[1].box.top);
  g_assert_cmpfloat (frames[0].box.left, ==, frames[2].box.left);
  g_assert_cmpfloat_with_epsilon (fas_box_width (frames[0].box), fas_box_width (frames[3].box), 1e-9);
  g_assert_cmpfloat (drawing->caption.top, >, frames[3].box.bottom);
}

static void test_type_suits_a_journal (void) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  for (guint plots = 1; plots <= 9; plots++) {
    g_autoptr (FasFigure) figure = sample_many (plots, 3);
    FasPart part = {.figure = figure};
    FasExportOptions options = fas_export_resolve (&part, 1, NULL);
    g_autoptr (GPtrArray) page = fas_page_lay_out (typesetter, &part, 1, &options, 0, NULL);
    g_assert_cmpfloat (options.width_mm, ==, plots == 1 ? 88 : 181);
    g_assert_cmpfloat (options.height_mm, <, 240);
    g_assert_cmpfloat_with_epsilon (((FasDrawing *)page->pdata[0])->style.em, 8.5, 0.5);
  }
}

static void test_four_figures_on_a_slide_keep_their_frames (void) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  g_autoptr (FasFigure) figure = sample_curves (0);
  FasPart part = {figure, NULL, "Heading"}, parts[] = {part, part, part, part};
  FasExportOptions options = fas_export_resolve (parts, 4, &(FasExportOptions){.slide = TRUE});
  g_autoptr (GPtrArray) page = fas_page_lay_out (typesetter, parts, 4, &options, 0, NULL);
  const FasDrawing *drawing = page->pdata[3];
  g_assert_cmpfloat (fas_box_height (drawing->frames[0].box), >, 0.5 * fas_box_height (drawing->page));
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/layout/the-legend-covers-no-data", test_the_legend_covers_no_data);
  g_test_add_func ("/layout/the-frame-holds-still-in-a-drag", test_the_frame_holds_still_in_a_drag);
  g_test_add_func ("/layout/a-margin-that-has-grown-stays", test_a_margin_that_has_grown_stays);
  g_test_add_func ("/layout/the-legend-stays-until-it-must-move", test_the_legend_stays_until_it_must_move);
  g_test_add_func ("/layout/many-entries-fit-any-panel", test_many_entries_fit_any_panel);
  g_test_add_func ("/layout/keys-appear-with-their-points", test_keys_appear_with_their_points);
  g_test_add_func ("/layout/plots-line-up", test_plots_line_up);
  g_test_add_func ("/layout/type-suits-a-journal", test_type_suits_a_journal);
  g_test_add_func ("/layout/four-figures-on-a-slide-keep-their-frames",
                   test_four_figures_on_a_slide_keep_their_frames);
  return g_test_run ();
}
