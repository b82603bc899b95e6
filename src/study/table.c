#include "study/table.h"

#include "config.h"
#include "text/columns.h"
#include "text/csv.h"
#include "text/number.h"

#define DIGITS 10

struct FasTable {
  GPtrArray *columns; /* each a GPtrArray of text, the name first */
};

static GPtrArray *column_at (const FasTable *table, guint index) {
  return table->columns->pdata[index];
}

static GPtrArray *last_column (FasTable *table) {
  return column_at (table, table->columns->len - 1);
}

/* Line 0 is the header. */
static const char *text_at (const FasTable *table, guint line, guint column) {
  const GPtrArray *cells = column_at (table, column);

  return line < cells->len ? cells->pdata[line] : "";
}

FasTable *fas_table_new (void) {
  FasTable *table = g_new (FasTable, 1);

  table->columns = g_ptr_array_new_with_free_func ((GDestroyNotify)g_ptr_array_unref);
  return table;
}

void fas_table_free (FasTable *table) {
  g_ptr_array_unref (table->columns);
  g_free (table);
}

void fas_table_add_column (FasTable *table, const char *name) {
  g_ptr_array_add (table->columns, g_ptr_array_new_with_free_func (g_free));
  fas_table_add_text (table, name);
}

void fas_table_add_number (FasTable *table, double value) {
  g_ptr_array_add (last_column (table), g_strdup (fas_number (value + 0.0, DIGITS).text));
}

void fas_table_add_count (FasTable *table, guint64 count) {
  g_ptr_array_add (last_column (table), g_strdup_printf ("%" G_GUINT64_FORMAT, count));
}

void fas_table_add_text (FasTable *table, const char *text) {
  g_ptr_array_add (last_column (table), g_strdup (text));
}

guint fas_table_columns (const FasTable *table) {
  return table->columns->len;
}

guint fas_table_rows (const FasTable *table) {
  guint rows = 0;

  for (guint column = 0; column < table->columns->len; column++)
    rows = MAX (rows, column_at (table, column)->len - 1);
  return rows;
}

const char *fas_table_name (const FasTable *table, guint column) {
  return text_at (table, 0, column);
}

const char *fas_table_cell (const FasTable *table, guint row, guint column) {
  return text_at (table, row + 1, column);
}

char *fas_table_to_csv (const FasTable *table, const char *source) {
  GString *csv = g_string_new ("# FAS Explorer " FAS_VERSION "\n");
  g_auto (GStrv) commands = g_strsplit (source, "\n", -1);
  guint rows = fas_table_rows (table);

  for (char **command = commands; *command != NULL; command++)
    g_string_append_printf (csv, "# %s\n", *command);
  for (guint line = 0; line <= rows; line++)
    for (guint column = 0; column < table->columns->len; column++) {
      fas_csv_append_cell (csv, text_at (table, line, column));
      g_string_append_c (csv, column + 1 < table->columns->len ? ',' : '\n');
    }
  return g_string_free (csv, FALSE);
}

char *fas_table_to_aligned (const FasTable *table) {
  GString *aligned = g_string_new (NULL);
  g_autofree guint *widths = g_new0 (guint, table->columns->len);
  guint rows = fas_table_rows (table);

  for (guint line = 0; line <= rows; line++)
    for (guint column = 0; column < table->columns->len; column++)
      widths[column] = MAX (widths[column], fas_text_columns (text_at (table, line, column), -1));
  for (guint line = 0; line <= rows; line++) {
    for (guint column = 0; column < table->columns->len; column++) {
      const char *text = text_at (table, line, column);
      int padding = (int)(widths[column] - fas_text_columns (text, -1)) + (column > 0 ? 2 : 0);
      g_string_append_printf (aligned, "%*s%s", padding, "", text);
    }
    g_string_append_c (aligned, '\n');
  }
  return g_string_free (aligned, FALSE);
}
