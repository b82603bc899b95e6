/* Where results go: pictures, terminals, pipes, and places that turn them away. */
#include "plot/export/format.h"
#include "study/study.h"
#include "study/table.h"
#include "support/fas.h"

#include <locale.h>
#include <wchar.h>

static char *contents_of (const char *path) {
  char *contents = NULL;

  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  return contents;
}

static void test_every_study_exports_in_every_format (void) {
  static const char *const formats[][2] = {
      {"csv", "# FAS"}, {"svg", "<?xml"}, {"png", "\x89PNG"}, {"pdf", "%PDF"}};
  const FasStudy *study;

  for (guint i = 0; (study = fas_study (i)) != NULL; i++)
    for (guint f = 0; f < G_N_ELEMENTS (formats); f++) {
      g_autofree char *path = g_strconcat ("export.", formats[f][0], NULL);
      g_autofree char *command = g_strdelimit (g_strdup (study->name), "-", ' ');
      g_free (
          fas_run_text ("%s --snr 6 --ports 4 --trials 8 --sampling plain --dpi 60 -o %s", command, path));
      g_autofree char *contents = contents_of (path);
      g_assert_true (g_str_has_prefix (contents, formats[f][1]));
    }
}

static void test_an_export_restores_its_parameters (void) {
  static const char *const paths[] = {"a.svg", "a.png", "a.csv"};
  static const char *const options =
      "--topology wheel --ports 6 --size 0.45 --nakagami 3 --delay 0.5 --snr 2,8";
  g_autofree char *expected = fas_run_text ("outage %s", options);

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++) {
    g_free (fas_run_text ("outage %s -o %s", options, paths[i]));
    g_autofree char *restored = fas_run_text ("outage --scenario %s", paths[i]);
    g_assert_cmpstr (restored, ==, expected);
  }
}

static void test_a_title_stays_text_and_comes_back (void) {
  static const struct {
    const char *typed, *in_csv, *in_svg;
  } titles[] = {
      {"<b>R&D</b>: 50%, at most", "<b>R&D</b>: 50%, at most", "&lt;b&gt;R&amp;D&lt;/b&gt;: 50%, at most"},
      {"=1+1", "=1+1", "=1+1"},
      {"\"a,=1+1;@b\\n\\\"c\\\" %41,\"", "a%2C=1+1%3B@b%0A%22c%22 %2541%2C", "a,=1+1;@b\n\"c\" %41,"},
  };
  static const char *const paths[] = {"titled.csv", "titled.svg", "titled.png"};

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++) {
    g_autofree char *setting = g_strdup_printf ("\ntitle = %s\n", titles[i].typed);
    g_assert_true (g_file_set_contents ("titled.fas", setting, -1, NULL));
    for (guint p = 0; p < G_N_ELEMENTS (paths); p++) {
      g_free (fas_run_text ("spectrum --scenario titled.fas --dpi 30 -o %s", paths[p]));
      g_autofree char *saved = fas_run_text ("--scenario %s --save /dev/stdout", paths[p]);
      g_assert_nonnull (strstr (saved, setting));
    }
    g_autofree char *csv = contents_of ("titled.csv"), *svg = contents_of ("titled.svg");
    g_autofree char *line = g_strdup_printf ("\n# title: %s\nweight,", titles[i].in_csv);
    g_autofree char *element = g_strdup_printf ("<title>%s</title>", titles[i].in_svg);
    g_assert_nonnull (strstr (csv, line));
    g_assert_nonnull (strstr (svg, element));
  }
}

static void test_a_failed_write_keeps_the_old_file (void) {
  g_assert_true (g_file_set_contents ("kept.svg", "old", -1, NULL));
  g_autoptr (FasRun) too_large = fas_run_shell ("ulimit -f 1; fas outage -o kept.svg");
  g_autoptr (FasRun) nowhere = fas_run ("outage -o absent/a.svg");
  g_autoptr (FasRun) full = fas_run ("outage > /dev/full");
  g_autofree char *kept = contents_of ("kept.svg");

  g_assert_cmpint (too_large->status, ==, 1);
  g_assert_nonnull (strstr (too_large->err, "kept.svg"));
  g_assert_cmpstr (kept, ==, "old");
  g_assert_cmpint (nowhere->status, ==, 1);
  g_assert_nonnull (strstr (nowhere->err, "absent"));
  g_assert_cmpint (full->status, ==, 1);
}

/* The table is larger than a pipe holds, so fas is still writing when its reader goes. */
static void test_a_closed_pipe_ends_it_quietly (void) {
  g_autoptr (FasRun) run =
      fas_run ("outage --ports 2 --snr 0:0.1:100 --curves "
               "estimated,outdated,predicted,random,independent,estimated_asymptote | true");

  g_assert_cmpstr (run->err, ==, "");
}

static void test_a_terminal_gets_an_aligned_table_and_progress (void) {
  g_autoptr (FasRun) table = fas_run_shell ("script -qec 'fas spectrum' /dev/null");
  g_autoptr (FasRun) progress =
      fas_run_shell ("script -qec 'timeout --foreground 3 fas wer --snr 2 --errors 0 --threads 1' /dev/null");

  g_assert_true (g_str_has_prefix (table->out, "weight  events\r\n    10      11\r\n"));
  g_assert_nonnull (strstr (progress->out, "Simulating: "));
}

/* glibc's wcswidth() is the judge. No line may start with Chinese punctuation. */
static void test_help_fits_the_terminal_in_every_language (void) {
  static const char *const locales[] = {"C", "de_DE", "zh_CN"};

  g_assert_nonnull (setlocale (LC_CTYPE, "C.UTF-8"));
  for (guint i = 0; i < G_N_ELEMENTS (locales); i++) {
    g_autoptr (FasRun) run =
        fas_run_shell ("export LANGUAGE= LC_ALL=%s.UTF-8; fas --help; fas wer --help", locales[i]);
    g_auto (GStrv) lines = g_strsplit (run->out, "\n", -1);

    g_assert_cmpint (strstr (run->out, "端口") != NULL, ==, g_str_equal (locales[i], "zh_CN"));
    for (char **line = lines; *line != NULL; line++) {
      g_autofree gunichar *characters = g_utf8_to_ucs4_fast (*line, -1, NULL);
      g_assert_cmpint (wcswidth ((const wchar_t *)characters, G_MAXSIZE), <=, 100);
      g_assert_false (g_regex_match_simple ("^ *[。，；）]| $", *line, 0, 0));
    }
  }
}

static void test_a_table_is_aligned_by_columns (void) {
  g_autoptr (FasTable) table = fas_table_new ();

  fas_table_add_column (table, "端口");
  fas_table_add_text (table, "e\u0301");
  g_autofree char *aligned = fas_table_to_aligned (table);
  g_assert_cmpstr (aligned, ==, "端口\n   e\u0301\n");
}

/* These sentences are whole for the translators' sake, so they cannot be built from the table of formats. */
static void test_messages_list_the_formats (void) {
  g_autofree char *help = fas_run_text ("outage --help");
  g_autoptr (FasRun) refused = fas_run ("outage -o figure.unknown");
  g_autoptr (FasRun) sized = fas_run ("outage --snr 6 --width 88");
  g_autoptr (FasRun) resolved = fas_run ("outage --snr 6 --dpi 60");

  for (FasFormat format = 0; format < FAS_FORMAT_COUNT; format++) {
    const FasFormatInfo *info = fas_format_info (format);
    g_autofree char *extension = g_strconcat (" .", info->extension, NULL);
    g_assert_nonnull (strstr (help, extension));
    g_assert_nonnull (strstr (refused->err, extension));
    g_assert_cmpint (strstr (sized->err, extension) != NULL, ==, info->kind != FAS_FORMAT_KIND_DATA);
    g_assert_cmpint (strstr (resolved->err, extension) != NULL, ==, info->raster);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/output/every-study-exports-in-every-format", test_every_study_exports_in_every_format);
  g_test_add_func ("/output/messages-list-the-formats", test_messages_list_the_formats);
  g_test_add_func ("/output/an-export-restores-its-parameters", test_an_export_restores_its_parameters);
  g_test_add_func ("/output/a-title-stays-text-and-comes-back", test_a_title_stays_text_and_comes_back);
  g_test_add_func ("/output/a-failed-write-keeps-the-old-file", test_a_failed_write_keeps_the_old_file);
  g_test_add_func ("/output/a-closed-pipe-ends-it-quietly", test_a_closed_pipe_ends_it_quietly);
  g_test_add_func ("/output/a-terminal-gets-an-aligned-table-and-progress",
                   test_a_terminal_gets_an_aligned_table_and_progress);
  g_test_add_func ("/output/help-fits-the-terminal-in-every-language",
                   test_help_fits_the_terminal_in_every_language);
  g_test_add_func ("/output/a-table-is-aligned-by-columns", test_a_table_is_aligned_by_columns);
  return g_test_run ();
}
