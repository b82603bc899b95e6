#include "numeric/error.h"
#include "plot/export/export.h"
#include "samples.h"

#include <glib/gstdio.h>
#include <math.h>

static GBytes *export_one (FasFigure *figure, const FasView *view, FasFormat format,
                           FasExportOptions options) {
  g_autoptr (GError) error = NULL;
  GBytes *bytes = fas_export_bytes (&(FasPart){figure, view, NULL}, 1, format, &options, &error);
  g_assert_no_error (error);
  return bytes;
}

static gboolean holds (GBytes *bytes, const char *part, gsize length) {
  return memmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), part, length) != NULL;
}
#define HOLDS(bytes, literal) holds (bytes, literal, sizeof (literal) - 1)

static cairo_status_t read_stream (void *stream, unsigned char *data, unsigned int length) {
  return g_input_stream_read (stream, data, length, NULL, NULL) == length ? CAIRO_STATUS_SUCCESS
                                                                          : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *decode_png (GBytes *png) {
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (png);
  cairo_surface_t *image = cairo_image_surface_create_from_png_stream (read_stream, stream);
  g_assert_cmpint (cairo_surface_status (image), ==, CAIRO_STATUS_SUCCESS);
  return image;
}

static void test_pictures_have_their_real_size (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  FasExportOptions options = {.width_mm = 127, .height_mm = 76.2, .dpi = 254};
  g_autoptr (GBytes) svg = export_one (figure, NULL, FAS_FORMAT_SVG, options);
  g_assert_true (HOLDS (svg, "width=\"127mm\" height=\"76.2mm\" viewBox=\"0 0 360 216\""));
  g_autoptr (GBytes) png = export_one (figure, NULL, FAS_FORMAT_PNG, options);
  g_autoptr (cairo_surface_t) image = decode_png (png);
  g_assert_cmpint (cairo_image_surface_get_width (image), ==, 1270);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, 762);
  g_assert_true (HOLDS (png, "pHYs\0\0\x27\x10\0\0\x27\x10\1")); /* 10000 to the metre */
  g_autoptr (GBytes) pdf = export_one (figure, NULL, FAS_FORMAT_PDF, options);
  g_assert_true (HOLDS (pdf, "/MediaBox [ 0 0 360 216 ]"));
}

static void test_the_background_is_white_or_clear (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  for (gboolean transparent = FALSE; transparent <= TRUE; transparent++) {
    g_autoptr (GBytes) png =
        export_one (figure, NULL, FAS_FORMAT_PNG, (FasExportOptions){.dpi = 72, .transparent = transparent});
    g_autoptr (cairo_surface_t) image = decode_png (png);
    g_assert_cmphex (sample_pixel (image, (FasSpot){1, 1}), ==, transparent ? 0 : 0xffffffff);
  }
}

static void test_the_same_input_gives_the_same_bytes (void) {
  g_autoptr (FasFigure) figure = sample_map (30);
  g_autoptr (FasView) view = fas_view_new ();
  fas_view_set_limits (view, 0, (FasLimits){0.5, 1, NAN, NAN});
  FasExportOptions options = {.dpi = 100};
  for (FasFormat format = FAS_FORMAT_SVG; format <= FAS_FORMAT_PDF; format++) {
    g_autoptr (GBytes) first = export_one (figure, NULL, format, options);
    g_autoptr (GBytes) zoomed = export_one (figure, view, format, options);
    g_autoptr (GBytes) second = export_one (figure, NULL, format, options);
    g_assert_true (g_bytes_equal (first, second));
    g_assert_false (g_bytes_equal (first, zoomed));
    g_assert_false (HOLDS (first, "CreationDate"));
  }
}

static void test_only_a_slide_draws_its_heading (void) {
  g_autoptr (FasFigure) figure = sample_curves (0);
  for (gboolean slide = FALSE; slide <= TRUE; slide++) {
    FasExportOptions options = {.dpi = 40, .slide = slide};
    g_autoptr (cairo_surface_t) one =
        fas_export_image (&(FasPart){figure, NULL, "<b>R&D"}, 1, &options, NULL);
    g_autoptr (cairo_surface_t) other =
        fas_export_image (&(FasPart){figure, NULL, "<i>R&D"}, 1, &options, NULL);
    gsize size = (gsize)cairo_image_surface_get_stride (one) * cairo_image_surface_get_height (one);
    g_assert_cmpint (
        memcmp (cairo_image_surface_get_data (one), cairo_image_surface_get_data (other), size) != 0, ==,
        slide);
  }
}

static void test_sizes_past_the_limits_are_refused (void) {
  static const struct {
    FasExportOptions options;
    const char *message;
  } cases[] = {
      {{.width_mm = 29}, "*width is 29 mm*30 to 1200"},
      {{.width_mm = -88}, "*width is -88 mm*"},
      {{.height_mm = 1201}, "*height is 1201 mm*"},
      {{.height_mm = NAN}, "*height*"},
      {{.dpi = 1e9}, "*1e+09 dpi*30 to 2400"},
      {{.width_mm = 1000, .dpi = 2400}, "*too large*100 megapixels*"},
      {{.width_mm = 1200, .height_mm = 30, .dpi = 800}, "*32767*"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_false (fas_export_check (FAS_FORMAT_PNG, &cases[i].options, &error));
    g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
    g_assert_true (g_pattern_match_simple (cases[i].message, error->message));
  }
  g_assert_true (fas_export_check (FAS_FORMAT_SVG, &(FasExportOptions){.width_mm = 1000, .dpi = 2400}, NULL));
}

/* At its natural height this would be over 135 megapixels. */
static void test_a_height_of_our_choice_gives_way_to_the_limit (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  g_autoptr (cairo_surface_t) image =
      fas_export_image (&(FasPart){.figure = figure}, 1,
                        &(FasExportOptions){.width_mm = 254, .dpi = 1500, .transparent = TRUE}, NULL);

  g_assert_cmpint (cairo_image_surface_get_width (image), ==, 15000);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, 6666);
}

static void test_a_failed_export_leaves_the_file (void) {
  g_autoptr (FasFigure) figure = sample_bars (3);
  g_autofree char *folder = g_dir_make_tmp ("fas-export-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "Plot.SvG", NULL);
  g_autofree char *missing = g_build_filename (folder, "missing", "plot.svg", NULL);
  g_autofree char *contents = NULL;
  FasPart part = {.figure = figure};
  g_assert_true (fas_export_file (&part, 1, path, NULL, NULL));
  g_assert_false (fas_export_file (&part, 1, path, &(FasExportOptions){.width_mm = 1}, NULL));
  g_assert_false (fas_export_file (&part, 1, missing, NULL, NULL));
  g_assert_false (fas_export_file (&part, 1, folder, NULL, NULL));
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  g_assert_nonnull (strstr (contents, "width=\"88mm\""));
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void test_a_sweep_has_a_page_for_each_value (void) {
  FasPart parts[6];
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    parts[i] = (FasPart){.figure = sample_curves (i)};
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) pdf = fas_export_pages (parts, 3, 2, FAS_FORMAT_PDF, NULL, cancellable, NULL);
  g_assert_true (HOLDS (pdf, "/Count 3"));
  g_cancellable_cancel (cancellable);
  g_assert_null (fas_export_pages (parts, 3, 2, FAS_FORMAT_PDF, NULL, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    fas_figure_unref (parts[i].figure);
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/pictures-have-their-real-size", test_pictures_have_their_real_size);
  g_test_add_func ("/export/the-background-is-white-or-clear", test_the_background_is_white_or_clear);
  g_test_add_func ("/export/the-same-input-gives-the-same-bytes", test_the_same_input_gives_the_same_bytes);
  g_test_add_func ("/export/only-a-slide-draws-its-heading", test_only_a_slide_draws_its_heading);
  g_test_add_func ("/export/sizes-past-the-limits-are-refused", test_sizes_past_the_limits_are_refused);
  g_test_add_func ("/export/a-height-of-our-choice-gives-way-to-the-limit",
                   test_a_height_of_our_choice_gives_way_to_the_limit);
  g_test_add_func ("/export/a-failed-export-leaves-the-file", test_a_failed_export_leaves_the_file);
  g_test_add_func ("/export/a-sweep-has-a-page-for-each-value", test_a_sweep_has_a_page_for_each_value);
  return g_test_run ();
}
