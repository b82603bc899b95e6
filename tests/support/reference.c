#include "support/reference.h"

#include "numeric/cpu.h"

struct FasReference {
  GPtrArray *lines; /* of GStrv, the header first */
};

void fas_test_init (int *argc, char ***argv) {
  g_test_init (argc, argv, NULL);
  g_assert_true (fas_numeric_init (NULL));
}

static GStrv split_cells (const char *line) {
  g_autoptr (GStrvBuilder) cells = g_strv_builder_new ();
  g_autoptr (GString) cell = g_string_new (NULL);
  gboolean quoted = FALSE;

  for (const char *c = line; *c != '\0'; c++) {
    if (*c == '"') {
      quoted = !quoted;
    } else if (*c == ',' && !quoted) {
      g_strv_builder_add (cells, cell->str);
      g_string_truncate (cell, 0);
    } else if (*c != '\r') {
      g_string_append_c (cell, *c);
    }
  }
  g_strv_builder_add (cells, cell->str);
  return g_strv_builder_end (cells);
}

FasReference *fas_reference_parse (const char *text) {
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  FasReference *table = g_new (FasReference, 1);

  table->lines = g_ptr_array_new_with_free_func ((GDestroyNotify)g_strfreev);
  for (char **line = lines; *line != NULL; line++)
    if (**line != '\0' && **line != '#')
      g_ptr_array_add (table->lines, split_cells (*line));
  g_assert_cmpuint (table->lines->len, >, 1);
  return table;
}

FasReference *fas_reference_load (const char *name) {
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "reference", name, NULL);
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return fas_reference_parse (text);
}

void fas_reference_free (FasReference *table) {
  g_ptr_array_unref (table->lines);
  g_free (table);
}

guint fas_reference_rows (const FasReference *table) {
  return table->lines->len - 1;
}

const char *fas_reference_text (const FasReference *table, guint row, const char *column) {
  g_assert_cmpuint (row, <, fas_reference_rows (table));
  GStrv header = table->lines->pdata[0];
  GStrv cells = table->lines->pdata[row + 1];

  g_assert_cmpuint (g_strv_length (cells), ==, g_strv_length (header));
  for (guint i = 0; header[i] != NULL; i++)
    if (g_str_equal (header[i], column))
      return cells[i];
  g_error ("the table has no column %s", column);
}

double fas_reference_number (const FasReference *table, guint row, const char *column) {
  const char *text = fas_reference_text (table, row, column);

  return *text == '\0' ? NAN : g_ascii_strtod (text, NULL);
}

void fas_assert_close_at (const char *file, int line, const char *expression, double actual, double expected,
                          double tolerance) {
  if (!(fabs (actual - expected) <= tolerance * fabs (expected)))
    g_error ("%s:%d: %s is %.12g, not within %g of %.12g", file, line, expression, actual, tolerance,
             expected);
}
