/* Each translation is whole and well formed, and changes the words of fas but not its numbers. */
#include "support/fas.h"

#include <string.h>

static char *quoted_catalogue (const char *language) {
  g_autofree char *name = g_strconcat (language, ".po", NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "po", name, NULL);

  return g_shell_quote (path);
}

static void test_is_whole (gconstpointer language) {
  g_autofree char *catalogue = quoted_catalogue (language);
  g_autoptr (FasRun) run =
      fas_run_shell ("msgfmt --check --check-accelerators=_ --statistics -o /dev/null %s", catalogue);

  if (run->status != 0 || !g_regex_match_simple ("^[0-9]+ translated messages\\.$", run->err, 0, 0))
    g_error ("%s", run->err);
}

/* The tags and the names of options, in their order. */
static char *fixed_parts (const char *text) {
  g_autoptr (GRegex) regex = g_regex_new ("</?[a-z]*>?|--[a-z-]+|&", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GString *parts = g_string_new (NULL);

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *part = g_match_info_fetch (match, 0);
    g_string_append (parts, part);
  }
  return g_string_free (parts, FALSE);
}

static void test_keeps_markup_and_options (gconstpointer language) {
  g_autofree char *catalogue = quoted_catalogue (language);
  g_autoptr (FasRun) run = fas_run_shell ("msgcat --no-wrap %s", catalogue);
  g_autoptr (GString) text = g_string_new (run->out);
  g_autofree char *original = NULL;
  guint marked = 0;

  g_string_replace (text, "\"\n\"", "", 0);
  g_auto (GStrv) lines = g_strsplit (text->str, "\n", -1);
  for (char **line = lines; *line != NULL; line++) {
    if (g_str_has_prefix (*line, "msgid")) {
      g_free (original);
      original = fixed_parts (*line);
    } else if (g_str_has_prefix (*line, "msgstr")) {
      g_autofree char *translated = fixed_parts (*line);
      if (g_strcmp0 (translated, original) != 0)
        g_error ("%s must have %s", *line, original);
      marked += *translated != '\0';
    }
  }
  g_assert_cmpuint (marked, >, 0);
}

static void test_fas_speaks (void) {
  static const char *const words[][3] = {
      {"de_DE", "Befehle:", "eine ganze Zahl von 1 bis 1000"},
      {"zh_CN", "命令：", "1 到 1000 之间的整数"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++) {
    g_autoptr (FasRun) help = fas_run_shell ("export LANGUAGE= LC_ALL=%s.UTF-8; fas --help", words[i][0]);
    g_autoptr (FasRun) refusal =
        fas_run_shell ("export LANGUAGE= LC_ALL=%s.UTF-8; fas outage --ports 0", words[i][0]);

    g_assert_nonnull (strstr (help->out, words[i][1]));
    g_assert_nonnull (strstr (refusal->err, words[i][2]));
    g_assert_cmpint (refusal->status, ==, 2);
  }
}

static void test_german_csv_keeps_points (void) {
  g_autoptr (FasRun) run =
      fas_run_shell ("export LANGUAGE= LC_ALL=de_DE.UTF-8; fas outage --size 0,5 --snr 2.5");
  g_autofree char *english = fas_run_text ("outage --size 0.5 --snr 2.5");
  g_autofree char *body = fas_csv_body (run->out), *expected = fas_csv_body (english);

  g_assert_nonnull (strstr (body, "\n2.5,"));
  g_assert_cmpstr (body, ==, expected);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "po", "LINGUAS", NULL), *list = NULL;

  g_assert_true (g_file_get_contents (path, &list, NULL, NULL));
  g_auto (GStrv) languages = g_strsplit (g_strstrip (list), "\n", -1);
  for (char **language = languages; *language != NULL; language++) {
    g_autofree char *whole = g_strdup_printf ("/po/%s/is-whole", *language);
    g_autofree char *markup = g_strdup_printf ("/po/%s/keeps-markup-and-options", *language);
    g_test_add_data_func (whole, *language, test_is_whole);
    g_test_add_data_func (markup, *language, test_keeps_markup_and_options);
  }
  g_test_add_func ("/po/fas-speaks-each-language", test_fas_speaks);
  g_test_add_func ("/po/german-csv-keeps-points", test_german_csv_keeps_points);
  return g_test_run ();
}
