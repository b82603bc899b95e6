#include "support/reference.h"
#include "text/csv.h"
#include "text/sheet.h"

#include <string.h>

static FasSheet *parse (const char *text, gssize length, GError **error) {
  g_autoptr (GBytes) bytes = g_bytes_new (text, length < 0 ? strlen (text) : (gsize)length);

  return fas_sheet_parse (bytes, "a.csv", error);
}

/* The table as "heading|heading/number|number", or the message that refuses it. */
static char *summarise (const char *text, gssize length) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasSheet) sheet = parse (text, length, &error);
  g_autoptr (GString) summary = g_string_new (NULL);

  for (guint column = 0; sheet && column < fas_sheet_columns (sheet); column++)
    g_string_append_printf (summary, "%s%s", column > 0 ? "|" : "", fas_sheet_heading (sheet, column));
  for (guint row = 0; sheet && row < fas_sheet_rows (sheet); row++)
    for (guint column = 0; !error && column < fas_sheet_columns (sheet); column++) {
      double value;

      fas_sheet_number (sheet, row, column, &value, &error);
      g_string_append_printf (summary, "%c%g", column > 0 ? '|' : '/', value);
    }
  return g_strdup (error ? error->message : summary->str);
}

static void assert_reads (const char *text, gssize length, const char *expected) {
  g_autofree char *summary = summarise (text, length);

  g_assert_cmpstr (summary, ==, expected);
}

static void test_reads_as_people_save (void) {
  static const char *const files[] = {
      "x,y\n0,0.5\n-2.5,0.001\n",
      "x,y\r\n0,0.5\r\n-2.5,1e-3",
      "x,y\r0,0.5\r-2.5,1E-03\r\x1a",
      " x , y \n 0 ,\t0.5 \n\u00a0−2.5 , .001\n",
      "\"x\",\"y\"\n\"0\",\"0.5\"\n'-2.5','0.001'\n",
      "x,y\n0,\"0,5\"\n\"-2,5\",\"0,001\"\n",
      "x;y\n0;0,5\n-2,5;0,001\n",
      "x\ty\n0\t0,5\n-2,5\t0,001\n",
      "x   y\n  0  0.5\n-2.5 \t 0.001\n",
      "sep=;\nx;y;;\n0;0,5;;\n;;;\n-2,5;0,1%;;\n",
      "# made on Monday, 3, 4\n\nx,y\n\n0,0.5 # first\n% skipped\n-2.5,0.001\n,\n",
      "My results\nx,y\n0,0.5\n-2.5,0.001\n",
      "Run 3, 2026\n\nx,y\n0,0.5\n-2.5,0.001\n",
      "Results, March;\nx;y\n0;0,5\n-2,5;0,001\n",
      "\"Two lines,\nof title\",\nx,y\n0,0.5\n-2.5,0.001\n",
      ",Title,\n,x,y\n,0,0.5\n,-2.5,0.001\n",
      "# x y\n0 0.5\n-2.5 0.001\n",
      "x,y\ndB,(none)\n0,0.5\n-2.5,0.001\n",
      "```csv\n#####\nx,y\n0,0.5\n-2.5,0.001\n```\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    assert_reads (files[i], -1, "x|y/0|0.5/-2.5|0.001");
}

static void test_reads_every_encoding (void) {
  static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "WINDOWS-1252"};
  const char *marked = "\ufeffGröße;€\r\n1;0,5\r\n";

  for (guint i = 0; i < 2 * G_N_ELEMENTS (encodings); i++) {
    const char *encoding = encodings[i / 2];
    gsize length;
    g_autofree char *file = g_convert (marked + (i % 2 ? 3 : 0), -1, encoding, "UTF-8", NULL, &length, NULL);

    /* Windows-1252 has no mark, and UTF-32 always has one. */
    if (file && !(i % 2 && g_str_equal (encoding, "UTF-32LE")))
      assert_reads (file, (gssize)length, "Größe|€/1|0.5");
  }
}

static void test_finds_the_header (void) {
  assert_reads ("0,1\n2,3\n", -1, "|/0|1/2|3");
  assert_reads ("A title\n0,1\n2,3\n", -1, "|/0|1/2|3");
  assert_reads ("0,5;1,5\n2,5;3,5\n", -1, "|/0.5|1.5/2.5|3.5");
  assert_reads ("snr,5,10\n0,1,2\n", -1, "snr|5|10/0|1|2");
  assert_reads ("x,y,z\n0\n1,NaN,2\n", -1, "x|y|z/0|nan|nan/1|nan|2");
  assert_reads ("ports\n12\n", -1, "ports/12");
  assert_reads ("x;y\n1,234;0,5\n", -1, "x|y/1.234|0.5");
}

static void test_names_line_and_cause (void) {
  static const char *const cases[][2] = {
      {"", "a.csv: the file has no rows of numbers"},
      {"x,y\n", "a.csv: the file has no rows of numbers"},
      {"x,y\n\n0,1\n1,abc\n", "a.csv, line 4: “abc” in column 2 is not a number"},
      {"x,y\n0,abc\n1,2\n", "a.csv, line 2: “abc” in column 2 is not a number"},
      {"x,y\n0,1e999\n", "a.csv, line 2: “1e999” in column 2 is not a number"},
      {"x,y\n0,1\nTotal,1\n", "a.csv, line 3: “Total” in column 1 is not a number"},
      {"x,Y,y\n0,1,2\n", "a.csv, line 1: the column “y” is repeated"},
      {"x,y\n0,\"1\n", "a.csv, line 2: a quotation mark is never closed"},
      {"x;y\n0;1,234\n", "a.csv, line 2: “1,234” could mean 1.234 or 1234; write one of these"},
      {"x;y\n0,5;1.000\n", "a.csv, line 2: “1.000” could mean 1 or 1000; write one of these"},
      {"x,y\n0,5,1,5\n", "a.csv, line 2: this row has 4 cells, but the table has 2 columns; with decimal "
                         "commas, separate the cells by semicolons"},
      {"PK\3\4", "a.csv: this is a workbook or an archive; save it as CSV or plain text"},
      {"\177ELF\2\1\1", "a.csv, line 1: this line has bytes that are not text in UTF-8"},
      {"Größe,y\r0,1\r\xe9,2", "a.csv, line 3: this line has bytes that are not text in UTF-8"},
      {"x,y\n#DIV/0!,1\n2,3\n", "a.csv, line 2: “#DIV/0!” in column 1 is not a number"},
      {"x,y\n####,1\n2,3\n", "a.csv, line 2: “####” in column 1 is not a number"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_reads (cases[i][0], -1, cases[i][1]);
}

static void test_comments_survive_a_spreadsheet (void) {
  g_autoptr (FasSheet) sheet = parse ("# one;;\n\"# fas --snr 0;5\";;\nx;Wer Sim\n0;1\n", -1, NULL);
  guint line;

  g_assert_cmpstr (fas_sheet_comment (sheet, 0, NULL), ==, "one");
  g_assert_cmpstr (fas_sheet_comment (sheet, 1, &line), ==, "fas --snr 0;5");
  g_assert_cmpuint (line, ==, 2);
  g_assert_null (fas_sheet_comment (sheet, 2, NULL));
  g_assert_cmpint (fas_sheet_find (sheet, "wer_sim"), ==, 1);
  g_assert_cmpint (fas_sheet_find (sheet, "wer"), ==, -1);
}

static void test_written_text_stays_text (void) {
  static const char *const cases[][2] = {
      {"=1+1", "'=1+1"},
      {"@sum", "'@sum"},
      {"-x", "'-x"},
      {"-1.5", "-1.5"},
      {"#1", "'#1"},
      {"'=a", "''=a"},
      {"a;=1", "\"a;=1\""},
      {"\"a\"", "\"\"\"a\"\"\""},
      {"<b>R&D</b>", "<b>R&D</b>"},
      {"a # b", "\"a # b\""},
      {"% of", "\"% of\""},
      {"'a'", "\"'a'\""},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GString) cell = g_string_new (NULL);

    fas_csv_append_cell (cell, cases[i][0]);
    g_assert_cmpstr (cell->str, ==, cases[i][1]);

    g_autofree char *file = g_strdup_printf ("series,x,y\n%s,1,2\n", cell->str);
    g_autoptr (FasSheet) sheet = parse (file, -1, NULL);
    g_assert_cmpstr (fas_sheet_cell (sheet, 0, 0), ==, cases[i][0]);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/sheet/reads-as-people-save", test_reads_as_people_save);
  g_test_add_func ("/sheet/reads-every-encoding", test_reads_every_encoding);
  g_test_add_func ("/sheet/finds-the-header", test_finds_the_header);
  g_test_add_func ("/sheet/names-line-and-cause", test_names_line_and_cause);
  g_test_add_func ("/sheet/comments-survive-a-spreadsheet", test_comments_survive_a_spreadsheet);
  g_test_add_func ("/sheet/written-text-stays-text", test_written_text_stays_text);
  return g_test_run ();
}
