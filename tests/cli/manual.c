/* The manual tells the truth: its commands run, and the files and pages that it names exist. */
#include "support/fas.h"

static char *source_path (const char *relative) {
  return g_test_build_filename (G_TEST_DIST, "..", relative, NULL);
}

/* The first group of each match. */
static GStrv find_all (const char *pattern, const char *text) {
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *group = g_match_info_fetch (match, 1);
    g_strv_builder_add (found, group);
  }
  return g_strv_builder_end (found);
}

static void assert_exists (const char *folder, const char *relative) {
  g_autofree char *path = g_build_filename (folder, relative, NULL);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    g_error ("%s does not exist", path);
}

/* A command is a line that starts with fas, or a table's cell that is one. */
static void test_page (gconstpointer relative) {
  g_autofree char *path = source_path (relative), *root = source_path (".");
  g_autofree char *folder = g_path_get_dirname (path), *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_auto (GStrv) commands = find_all ("(?|^ *(fas [a-z-][^\n]*)$|\\| `(fas [^`A-Z]*)` \\|)", text);
  g_auto (GStrv) links = find_all ("\\]\\(([^)#:]+)[)#]", text);
  g_auto (GStrv) sources = find_all ("`((?:src|tests)/[a-z0-9/._-]+)`", text);

  g_assert_cmpuint (g_strv_length (commands) + g_strv_length (links) + g_strv_length (sources), >, 0);
  for (char **command = commands; *command != NULL; command++) {
    g_autoptr (FasRun) run = fas_run_shell ("%s", *command);
    if (run->status != 0)
      g_error ("%s: %s", *command, run->err);
  }
  for (char **link = links; *link != NULL; link++)
    assert_exists (folder, *link);
  for (char **source = sources; *source != NULL; source++)
    assert_exists (root, *source);
}

/* One source of docs/paper.md: "`function` in `file`", or the file alone. The file names the result,
 * perhaps across the lines of a comment.
 */
static void assert_evaluates (const char *source, const char *result) {
  g_auto (GStrv) parts = g_strsplit (source, "`", -1);
  guint count = g_strv_length (parts);
  g_autofree char *path = source_path (parts[count - 2]), *text = NULL;
  g_auto (GStrv) words = g_strsplit (result, " ", -1);
  g_autofree char *wrapped = g_strjoinv ("[\\s*]+", words);
  g_autofree char *name = g_strconcat (wrapped, "\\b", NULL);
  g_autofree char *definition = g_strdup_printf ("^\\w[^(;\n]*\\b%s \\([^;{]*\\) \\{", parts[1]);

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  if (!g_regex_match_simple (name, text, G_REGEX_CASELESS, 0))
    g_error ("%s does not name %s", path, result);
  if (count > 3 && !g_regex_match_simple (definition, text, G_REGEX_MULTILINE, 0))
    g_error ("%s does not define %s", path, parts[1]);
}

/* A row of the table that has a C file gives the result's name in bold. */
static void test_the_results_are_where_the_manual_says (void) {
  g_autofree char *path = source_path ("docs/paper.md"), *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_auto (GStrv) rows = find_all ("^(\\|.*\\.c`.*)$", text);

  g_assert_cmpuint (g_strv_length (rows), >=, 10);
  for (char **row = rows; *row != NULL; row++) {
    g_auto (GStrv) results = find_all ("\\*\\*([^*]+)\\*\\*", *row);
    g_auto (GStrv) sources = find_all ("((?:`\\w+` in )?`src/[^`]+`)", *row);

    g_assert_cmpuint (g_strv_length (results), ==, 1);
    for (char **source = sources; *source != NULL; source++)
      assert_evaluates (*source, results[0]);
  }
}

static void test_the_example_for_parallel (void) {
  static const char *const command = "wer --ports 4 --nakagami 1 --snr 10 --trials 1000";
  g_autofree char *script = source_path ("examples/parallel.sh"), *quoted = g_shell_quote (script);
  g_autoptr (FasRun) run =
      fas_run_shell ("HOME=$PWD/shards.home %s 3 %s && cat merged.csv; rm -r shards.*", quoted, command);
  g_autoptr (FasReference) merged = fas_reference_parse (run->out), whole = fas_run_table ("%s", command);

  g_assert_cmpstr (fas_reference_text (merged, 0, "wer_sim"), ==, fas_reference_text (whole, 0, "wer_sim"));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_autofree char *docs = source_path ("docs");
  g_autoptr (GDir) pages = g_dir_open (docs, 0, NULL);
  const char *name;

  fas_test_enter_scratch ();
  while ((name = g_dir_read_name (pages)) != NULL)
    if (g_str_has_suffix (name, ".md")) {
      g_autofree char *test = g_strconcat ("/manual/", name, NULL);
      g_test_add_data_func_full (test, g_build_filename ("docs", name, NULL), test_page, g_free);
    }
  g_test_add_data_func ("/manual/readme", "README.md", test_page);
  g_test_add_func ("/manual/the-results-are-where-it-says", test_the_results_are_where_the_manual_says);
  g_test_add_data_func ("/manual/contributing", "CONTRIBUTING.md", test_page);
  g_test_add_data_func ("/manual/reference-tables", "tests/reference/README.md", test_page);
  g_test_add_func ("/manual/the-example-for-parallel", test_the_example_for_parallel);
  return g_test_run ();
}
