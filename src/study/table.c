/* A table keeps its numbers as doubles. They become text only when they are written. */
#include "study/table.h"

#include "config.h"
#include "text/columns.h"
#include "text/csv.h"

#include <math.h>

#define DIGITS 10

/* Enough to write every whole number that a double holds exactly. */
#define COUNT_DIGITS 17

typedef struct {
  double number;
  int digits;
  char *text; /* in place of the number, or NULL */
} Cell;

struct FasTable {
  GPtrArray *columns; /* each a GArray of Cell, the name first */
  guint first, next;  /* the first of the columns being filled, and the one that takes the next cell */
};

/* Line 0 is the header. */
static Cell cell_at (const FasTable *table, guint line, guint column) {
  const GArray *cells = table->columns->pdata[column];

  return line < cells->len ? g_array_index (cells, Cell, line) : (Cell){.number = NAN};
}

static const char *text_at (const FasTable *table, guint line, guint column, FasNumberText *buffer) {
  Cell cell = cell_at (table, line, column);

  if (cell.text != NULL)
    return cell.text;
  *buffer = fas_number (cell.number, cell.digits);
  return buffer->text;
}

static void add_cell (FasTable *table, Cell cell) {
  cell.text = g_strdup (cell.text);
  g_array_append_val (table->columns->pdata[table->next], cell);
  table->next = table->next + 1 < table->columns->len ? table->next + 1 : table->first;
}

static void clear_cell (gpointer cell) {
  g_free (((Cell *)cell)->text);
}

FasTable *fas_table_new (void) {
  FasTable *table = g_new0 (FasTable, 1);

  table->columns = g_ptr_array_new_with_free_func ((GDestroyNotify)g_array_unref);
  return table;
}

void fas_table_free (FasTable *table) {
  g_ptr_array_unref (table->columns);
  g_free (table);
}

void fas_table_add_column (FasTable *table, const char *name) {
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (Cell));

  g_array_set_clear_func (cells, clear_cell);
  table->first = table->next = table->columns->len;
  g_ptr_array_add (table->columns, cells);
  fas_table_add_text (table, name);
}

void fas_table_add_columns (FasTable *table, const char *names) {
  g_auto (GStrv) each = g_strsplit (names, ",", -1);

  for (char **name = each; *name != NULL; name++)
    fas_table_add_column (table, *name);
  table->first = table->next = table->columns->len - g_strv_length (each);
}

void fas_table_add_number (FasTable *table, double value) {
  add_cell (table, (Cell){value, DIGITS, NULL});
}

void fas_table_add_count (FasTable *table, double count) {
  add_cell (table, (Cell){count, COUNT_DIGITS, NULL});
}

void fas_table_add_text (FasTable *table, const char *text) {
  add_cell (table, (Cell){NAN, 0, (char *)text});
}

void fas_table_add_cells (FasTable *table, const FasTable *from, guint column) {
  for (guint line = 1, rows = fas_table_rows (from); line <= rows; line++)
    add_cell (table, cell_at (from, line, column));
}

guint fas_table_columns (const FasTable *table) {
  return table->columns->len;
}

guint fas_table_rows (const FasTable *table) {
  guint rows = 0;

  for (guint column = 0; column < table->columns->len; column++)
    rows = MAX (rows, ((const GArray *)table->columns->pdata[column])->len - 1);
  return rows;
}

const char *fas_table_name (const FasTable *table, guint column) {
  return cell_at (table, 0, column).text;
}

double fas_table_number (const FasTable *table, guint row, guint column) {
  return cell_at (table, row + 1, column).number;
}

const char *fas_table_format_cell (const FasTable *table, guint row, guint column, FasNumberText *buffer) {
  return text_at (table, row + 1, column, buffer);
}

char *fas_table_to_csv (const FasTable *table, const char *source) {
  GString *csv = g_string_new ("# FAS Explorer " FAS_VERSION "\n");
  g_auto (GStrv) commands = g_strsplit (source, "\n", -1);
  guint rows = fas_table_rows (table);
  FasNumberText buffer;

  for (char **command = commands; *command != NULL; command++)
    g_string_append_printf (csv, "# %s\n", *command);
  for (guint line = 0; line <= rows; line++)
    for (guint column = 0; column < table->columns->len; column++) {
      fas_csv_append_cell (csv, text_at (table, line, column, &buffer));
      g_string_append_c (csv, column + 1 < table->columns->len ? ',' : '\n');
    }
  return g_string_free (csv, FALSE);
}

char *fas_table_to_aligned (const FasTable *table) {
  GString *aligned = g_string_new (NULL);
  g_autofree guint *widths = g_new0 (guint, table->columns->len);
  guint rows = fas_table_rows (table);
  FasNumberText buffer;

  for (guint line = 0; line <= rows; line++)
    for (guint column = 0; column < table->columns->len; column++)
      widths[column] = MAX (widths[column], fas_text_columns (text_at (table, line, column, &buffer), -1));
  for (guint line = 0; line <= rows; line++) {
    for (guint column = 0; column < table->columns->len; column++) {
      const char *text = text_at (table, line, column, &buffer);
      int padding = (int)(widths[column] - fas_text_columns (text, -1)) + (column > 0 ? 2 : 0);
      g_string_append_printf (aligned, "%*s%s", padding, "", text);
    }
    g_string_append_c (aligned, '\n');
  }
  return g_string_free (aligned, FALSE);
}
