#include "plot/layout/cursor.h"
#include "plot/model/compose.h"
#include "plot/model/describe.h"
#include "samples.h"

#include <float.h>
#include <math.h>

typedef struct {
  FasDrawing *drawing;
  cairo_surface_t *image;
} Picture;

static Picture picture_of (FasFigure *figure, const FasView *view) {
  FasDrawing *drawing = sample_drawing (figure, view, 600, 380, NULL);
  return (Picture){drawing, sample_image (drawing)};
}

static void picture_clear (Picture *picture) {
  fas_drawing_unref (picture->drawing);
  cairo_surface_destroy (picture->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

static guint32 pixel_at (const Picture *picture, double x, double y) {
  return sample_pixel (picture->image, fas_frame_to_page (&picture->drawing->frames[0], x, y));
}

static gboolean has_hue (guint32 pixel, FasColour colour) {
  double alpha = pixel >> 24;
  return alpha > 90 && fabs ((pixel >> 16 & 255) / alpha - colour.red) +
                               fabs ((pixel >> 8 & 255) / alpha - colour.green) +
                               fabs ((pixel & 255) / alpha - colour.blue) <
                           0.25;
}

/* The pixels in a pen's colour within a few of a data point. */
static guint count_near (const Picture *picture, int colour, double x, double y, int reach) {
  FasSpot at = fas_frame_to_page (&picture->drawing->frames[0], x, y);
  guint count = 0;
  for (int dy = -reach; dy <= reach; dy++)
    for (int dx = -reach; dx <= reach; dx++)
      count += has_hue (sample_pixel (picture->image, (FasSpot){at.x + dx, at.y + dy}),
                        fas_style_colour (&picture->drawing->style, colour));
  return count;
}

static FasSeries *add_line (FasFigure *figure, FasSeriesKind kind, FasPen pen, FasSpot from, FasSpot to) {
  FasSeries *series = fas_plot_add_series (sample_plot (figure), "line", NULL, kind, pen);
  fas_series_add_point (series, from.x, from.y);
  fas_series_add_point (series, to.x, to.y);
  return series;
}

static void test_a_line_from_far_away_passes_where_it_should (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  add_line (figure, FAS_SERIES_LINE, (FasPen){0, 0, 0}, (FasSpot){-1e8, -1e8}, (FasSpot){1e8, 1e8});
  g_auto (Picture) picture = picture_of (figure, NULL);
  g_assert_cmpuint (count_near (&picture, 0, 3.3, 3.3, 1), >, 2);
  g_assert_cmpuint (count_near (&picture, 0, 3.3, 4.3, 8), ==, 0);
}

static void test_a_missing_value_breaks_the_line (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  FasSeries *series =
      add_line (figure, FAS_SERIES_LINE, (FasPen){0, 0, 0}, (FasSpot){1, 3.3}, (FasSpot){3, 3.3});
  fas_series_add_point (series, 5, NAN);
  fas_series_add_point (series, 7.3, 3.3);
  g_auto (Picture) picture = picture_of (figure, NULL);
  g_assert_cmpuint (count_near (&picture, 0, 2.3, 3.3, 1), >, 2);
  g_assert_cmpuint (count_near (&picture, 0, 5.3, 3.3, 20), ==, 0);
  g_assert_cmpuint (count_near (&picture, 0, 7.3, 3.3, 1), >, 2);
}

static void test_a_step_holds_up_to_its_x (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  add_line (figure, FAS_SERIES_STEPS, (FasPen){0, 0, 0}, (FasSpot){1, 7.3}, (FasSpot){9, 3.3});
  g_auto (Picture) picture = picture_of (figure, NULL);
  g_assert_cmpuint (count_near (&picture, 0, 4.3, 3.3, 1), >, 2);
  g_assert_cmpuint (count_near (&picture, 0, 4.3, 7.3, 4), ==, 0);
}

static void test_a_curve_under_another_still_shows (void) {
  for (int dashes = 0; dashes < 4; dashes++) {
    g_autoptr (FasFigure) figure = sample_blank ();
    add_line (figure, FAS_SERIES_LINE, (FasPen){0, dashes & 1, 0}, (FasSpot){0, 3.3}, (FasSpot){10, 3.3});
    add_line (figure, FAS_SERIES_LINE, (FasPen){1, dashes >> 1, 0}, (FasSpot){0, 3.3}, (FasSpot){10, 3.3});
    g_auto (Picture) picture = picture_of (figure, NULL);
    g_assert_cmpuint (count_near (&picture, 0, 5, 3.3, 15), >=, 6);
    g_assert_cmpuint (count_near (&picture, 1, 5, 3.3, 15), >=, 6);
  }
}

static void test_zeros_on_a_log_axis_stay_visible (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  fas_axis_set (&sample_plot (figure)->y, NULL, 1e-6, 1, TRUE);
  FasSeries *series =
      fas_plot_add_series (sample_plot (figure), "sim", NULL, FAS_SERIES_MARKERS, (FasPen){1, 0, 0});
  *fas_series_add_point (series, 0, 0) = (FasPlotPoint){.x = 2.5, .y = 1e-2, .low = 0, .high = 1e-1};
  *fas_series_add_point (series, 0, 0) =
      (FasPlotPoint){.x = 7.5, .high = 1e-3, .kind = FAS_POINT_UPPER_LIMIT};
  g_auto (Picture) picture = picture_of (figure, NULL);
  g_assert_cmpuint (count_near (&picture, 1, 2.5, 1.5e-6, 2), >, 2);
  g_assert_cmpuint (count_near (&picture, 1, 7.5, 1e-3, 4), >, 6);
  g_assert_cmpuint (count_near (&picture, 1, 7.5, 1e-5, 10), ==, 0);
}

static void test_every_bar_is_drawn_to_its_height (void) {
  static const guint counts[] = {1, 2, 10, 100, 1000};
  for (guint c = 0; c < G_N_ELEMENTS (counts); c++) {
    g_autoptr (FasFigure) figure = sample_bars (counts[c]);
    g_autoptr (FasView) view = fas_view_new ();
    fas_view_set_hidden (view, "simulated", TRUE);
    g_auto (Picture) picture = picture_of (figure, view);
    for (guint i = counts[c] / 50; i < counts[c] - counts[c] / 50; i++) {
      const FasPlotPoint *point = fas_series_point (sample_plot (figure)->series->pdata[0], i);
      g_assert_cmpuint (pixel_at (&picture, point->x, 0.94 * point->y) >> 24, >, 120);
      g_assert_cmpuint (pixel_at (&picture, point->x, 1.06 * point->y) >> 24, <, 60);
    }
  }
}

static void test_a_map_fills_in_under_its_contours (void) {
  g_autoptr (FasFigure) figure = sample_map (20);
  g_auto (Picture) picture = picture_of (figure, NULL);
  g_assert_true (has_hue (pixel_at (&picture, 1.9, 13), fas_colour_ramp (1 - 1.9 * 13 / 64, FALSE)));
  g_assert_true (has_hue (pixel_at (&picture, 0.2, 3), fas_colour_ramp (1, FALSE)));
  g_assert_cmphex (pixel_at (&picture, 1, 25), ==, 0);
  /* The contour of 0.1 is the hyperbola x y = 8. */
  g_assert_cmpuint (pixel_at (&picture, 2, 3) >> 8 & 255, >, 200);
  guint darkest = 255;
  for (int step = -2; step <= 2; step++)
    darkest = MIN (darkest, pixel_at (&picture, 1.85, 8 / 1.85 + 0.05 * step) >> 8 & 255);
  g_assert_cmpuint (darkest, <, 120);
}

static void test_hidden_curves_go_and_ghosts_are_faint (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  g_autoptr (FasFigure) pinned = sample_blank ();
  add_line (figure, FAS_SERIES_LINE, (FasPen){0, 0, 0}, (FasSpot){0, 3.3}, (FasSpot){10, 3.3});
  add_line (pinned, FAS_SERIES_LINE, (FasPen){0, 0, 0}, (FasSpot){0, 6.3}, (FasSpot){10, 6.3});
  g_assert_true (fas_figure_add_pin (figure, pinned, 1, "Before", NULL));
  g_auto (Picture) both = picture_of (figure, NULL);
  g_assert_cmpuint (pixel_at (&both, 4.3, 3.3) >> 24, >, 200);
  g_assert_cmpfloat_with_epsilon (pixel_at (&both, 4.3, 6.3) >> 24, 90, 30);
  g_autoptr (FasView) view = fas_view_new ();
  fas_view_set_hidden (view, "line", TRUE);
  g_auto (Picture) neither = picture_of (figure, view);
  g_assert_cmphex (pixel_at (&neither, 4.3, 3.3) | pixel_at (&neither, 4.3, 6.3), ==, 0);
}

static double luminance (FasColour colour) {
  const double parts[] = {colour.red, colour.green, colour.blue}, weights[] = {0.2126, 0.7152, 0.0722};
  double sum = 0.05;
  for (guint i = 0; i < 3; i++)
    sum += weights[i] * (parts[i] <= 0.04045 ? parts[i] / 12.92 : pow ((parts[i] + 0.055) / 1.055, 2.4));
  return sum;
}

/* The contrast ratio of the Web Content Accessibility Guidelines. */
static void test_every_pen_stands_out_from_its_paper (void) {
  for (FasTheme theme = FAS_THEME_LIGHT; theme <= FAS_THEME_CONTRAST_DARK; theme++)
    for (int colour = FAS_COLOUR_GREY; colour < 8; colour++) {
      FasStyle style = {.theme = theme};
      double ratio = luminance (fas_style_colour (&style, colour)) / luminance (fas_style_paper (&style));
      g_assert_cmpfloat (fmax (ratio, 1 / ratio), >=, theme >= FAS_THEME_CONTRAST_LIGHT ? 4.5 : 3);
    }
}

static double odd_value (GRand *random) {
  static const double values[] = {0,     -1,      1,        1e-320,   1e-300,    1e7,
                                  1e300, DBL_MAX, -DBL_MAX, INFINITY, -INFINITY, NAN};
  return g_rand_boolean (random) ? g_rand_double_range (random, -2, 12)
                                 : values[g_rand_int_range (random, 0, G_N_ELEMENTS (values))];
}

static void fill_oddly (FasPlot *plot, GRand *random) {
  static const char *const texts[] = {NULL, "", "<b>R&D", "\xff\xfe", "a\nb", "<i>x</i><sup>2</sup>", "端口"};
#define ODD odd_value (random)
#define UP_TO(count) g_rand_int_range (random, 0, count)
#define TEXT texts[UP_TO (G_N_ELEMENTS (texts))]
  FasAxis *axes[] = {&plot->x, &plot->y, &plot->scale.axis};
  for (guint i = 0; i < 3; i++) {
    fas_axis_set (axes[i], TEXT, ODD, ODD, UP_TO (2));
    axes[i]->whole = UP_TO (4) == 0;
  }
  plot->to_scale = UP_TO (4) == 0;
  plot->by_port = plot->scale.diverging = UP_TO (2);
  for (int s = UP_TO (4); s > 0; s--) {
    FasSeries *series =
        fas_plot_add_series (plot, TEXT, TEXT, UP_TO (6), (FasPen){UP_TO (20) - 2, UP_TO (20), UP_TO (20)});
    series->ghost = series->pin = UP_TO (4) == 0;
    for (int i = UP_TO (6); i > 0; i--)
      *fas_series_add_point (series, 0, 0) =
          (FasPlotPoint){ODD, ODD, ODD, ODD, ODD, 1, 2, UP_TO (2), UP_TO (3)};
    fas_plot_add_shape (plot, UP_TO (7), ODD, ODD, ODD, ODD, TEXT);
  }
  FasMap *map = UP_TO (4) == 0 ? fas_plot_add_map (plot, UP_TO (3), 3) : NULL;
  for (guint i = 0; map && i < 3 * map->columns; i++) {
    map->x[i / 3] = ODD;
    map->y[i % 3] = ODD;
    map->values[i] = ODD;
    g_array_append_vals (map->contours, &(double){ODD}, 1);
  }
}

/* Drawing fails the test on any cairo error or warning. */
static void test_any_values_can_be_drawn_and_read (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  for (int trial = 0; trial < (g_test_slow () ? 30000 : 600); trial++) {
    g_autoptr (FasFigure) figure = fas_figure_new ();
    g_autoptr (FasView) view = fas_view_new ();
    for (int p = UP_TO (3); p > 0; p--)
      fill_oddly (fas_figure_add_plot (figure), random);
    view->port = UP_TO (4);
    if (figure->plots->len > 0)
      fas_view_set_limits (
          view, 0, UP_TO (2) ? (FasLimits){ODD, ODD, ODD, ODD} : fas_plot_fit (sample_plot (figure), NULL));
    g_autoptr (FasDrawing) drawing = sample_drawing (figure, view, 1 + UP_TO (400), 1 + UP_TO (300), NULL);
    cairo_surface_destroy (sample_image (drawing));
    g_autofree char *summary = fas_figure_summary (figure, view);
    g_assert_true (g_utf8_validate (summary, -1, NULL));
    FasCursor cursor;
    for (int step = 0; step < 4 && (step > 0 || fas_cursor_start (&cursor, drawing)); step++) {
      g_assert_true (fas_cursor_is_valid (&cursor, drawing));
      g_assert_true (fas_box_contains (drawing->frames[cursor.plot].box, fas_cursor_spot (&cursor, drawing)));
      g_free (fas_cursor_describe (&cursor, drawing));
      fas_cursor_walk (&cursor, drawing, UP_TO (5) - 2);
      fas_cursor_change_curve (&cursor, drawing, UP_TO (2));
    }
  }
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/render/a-line-from-far-away-passes-where-it-should",
                   test_a_line_from_far_away_passes_where_it_should);
  g_test_add_func ("/render/a-missing-value-breaks-the-line", test_a_missing_value_breaks_the_line);
  g_test_add_func ("/render/a-step-holds-up-to-its-x", test_a_step_holds_up_to_its_x);
  g_test_add_func ("/render/a-curve-under-another-still-shows", test_a_curve_under_another_still_shows);
  g_test_add_func ("/render/zeros-on-a-log-axis-stay-visible", test_zeros_on_a_log_axis_stay_visible);
  g_test_add_func ("/render/every-bar-is-drawn-to-its-height", test_every_bar_is_drawn_to_its_height);
  g_test_add_func ("/render/a-map-fills-in-under-its-contours", test_a_map_fills_in_under_its_contours);
  g_test_add_func ("/render/hidden-curves-go-and-ghosts-are-faint",
                   test_hidden_curves_go_and_ghosts_are_faint);
  g_test_add_func ("/render/every-pen-stands-out-from-its-paper", test_every_pen_stands_out_from_its_paper);
  g_test_add_func ("/render/any-values-can-be-drawn-and-read", test_any_values_can_be_drawn_and_read);
  return g_test_run ();
}
