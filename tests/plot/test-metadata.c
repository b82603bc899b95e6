#include "numeric/error.h"
#include "plot/export/export.h"
#include "plot/export/writer.h"
#include "samples.h"

static const char awkward[] = "fas wer --layout '</fas:source><b>R&D</b> ]]> \"#image7\" 端口'\r\nfas ports";

static GBytes *export_with (const char *source, FasFormat format) {
  g_autoptr (FasFigure) figure = sample_blank ();
  g_free (figure->source);
  g_free (figure->title);
  figure->source = g_strdup (source);
  figure->title = g_markup_escape_text ("<script>R&D</script>\x01", -1);
  FasExportOptions options = {.width_mm = 30, .height_mm = 30, .dpi = 30};
  return fas_export_bytes (&(FasPart){.figure = figure}, 1, format, &options, NULL);
}

static char *source_of (GBytes *bytes, GError **error) {
  return fas_format_read_source (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
}

static void test_the_source_comes_back_whole (void) {
  for (FasFormat format = FAS_FORMAT_SVG; format <= FAS_FORMAT_PNG; format++) {
    g_autoptr (GBytes) bytes = export_with (awkward, format);
    g_autofree char *source = source_of (bytes, NULL);
    g_assert_cmpstr (source, ==, awkward);
  }
}

static void test_several_figures_carry_all_their_sources (void) {
  g_autoptr (FasFigure) figure = sample_blank ();
  g_autoptr (GBytes) svg =
      fas_export_bytes ((FasPart[]){{.figure = figure}, {.figure = figure}}, 2, FAS_FORMAT_SVG, NULL, NULL);
  g_autofree char *source = source_of (svg, NULL);
  g_assert_cmpstr (source, ==, "fas outage --ports 10\nfas outage --ports 10");
}

static void test_a_title_stays_text_in_svg (void) {
  g_autoptr (GBytes) svg = export_with (awkward, FAS_FORMAT_SVG);
  g_autofree char *text = g_strndup (g_bytes_get_data (svg, NULL), g_bytes_get_size (svg));
  g_assert_nonnull (strstr (text, "<title>&lt;script&gt;R&amp;D&lt;/script&gt;\ufffd</title>"));
  g_assert_nonnull (strstr (text, FAS_SOFTWARE));
  g_assert_null (strstr (text, "<script"));
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&(const GMarkupParser){0}, 0, NULL, NULL);
  g_assert_true (g_markup_parse_context_parse (context, text, -1, NULL) &&
                 g_markup_parse_context_end_parse (context, NULL));
}

static void test_a_picture_with_no_source_says_so (void) {
  for (FasFormat format = FAS_FORMAT_SVG; format <= FAS_FORMAT_PDF; format++) {
    g_autoptr (GBytes) bytes = export_with (NULL, format);
    g_autoptr (GError) error = NULL;
    g_assert_null (source_of (bytes, &error));
    g_assert_nonnull (strstr (error->message, format == FAS_FORMAT_PDF ? "neither" : "no parameters"));
  }
  g_assert_null (fas_format_recognise ("title = <svg>", 13));
}

/* Each trial is an exact copy on the heap, so that a sanitizer sees any read past its end. */
static void assert_right_or_refused (const void *data, gsize size, gboolean must_be_right) {
  g_autofree void *copy = g_memdup2 (data, size);
  g_autoptr (GError) error = NULL;
  g_autofree char *source = fas_format_read_source (copy, size, &error);
  if (!source)
    g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
  else if (must_be_right)
    g_assert_cmpstr (source, ==, awkward);
  else
    g_assert_true (g_utf8_validate (source, -1, NULL));
}

static void test_damage_is_never_misread (void) {
  for (FasFormat format = FAS_FORMAT_SVG; format <= FAS_FORMAT_PNG; format++) {
    gsize size;
    g_autofree guint8 *data = g_bytes_unref_to_data (export_with (awkward, format), &size);
    for (gsize at = 0; at < MIN (size, 1200); at++) {
      assert_right_or_refused (data, at, TRUE);
      for (guint bit = 0; bit < 8; bit++) {
        data[at] ^= 1U << bit;
        assert_right_or_refused (data, size, format == FAS_FORMAT_PNG);
        data[at] ^= 1U << bit;
      }
    }
  }
}

int main (int argc, char **argv) {
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/metadata/the-source-comes-back-whole", test_the_source_comes_back_whole);
  g_test_add_func ("/metadata/several-figures-carry-all-their-sources",
                   test_several_figures_carry_all_their_sources);
  g_test_add_func ("/metadata/a-title-stays-text-in-svg", test_a_title_stays_text_in_svg);
  g_test_add_func ("/metadata/a-picture-with-no-source-says-so", test_a_picture_with_no_source_says_so);
  g_test_add_func ("/metadata/damage-is-never-misread", test_damage_is_never_misread);
  return g_test_run ();
}
