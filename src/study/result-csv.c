/* Joins the tables of several results and pins into one, and writes it as CSV. */
#include "study/result-csv.h"

#include "plot/model/export-lines.h"
#include "study/tabulate.h"

/* A result with the start of its names: empty for a panel's own, and "pin1_" for a pin's. */
typedef struct {
  const FasResult *result;
  char prefix[16];
} Part;

typedef struct {
  const Part *part;
  const FasSeries *series;
  const FasPlotPoint *point;
} Row;

static void add_named (FasTable *table, const Part *part, const char *name, const char *ending) {
  g_autofree char *text = g_strconcat (part->prefix, name, ending, NULL);

  fas_table_add_text (table, text);
}

static void copy_column (FasTable *table, const Part *part, guint column) {
  const FasTable *own = part->result->table;
  g_autofree char *name = g_strconcat (part->prefix, fas_table_name (own, column), NULL);

  fas_table_add_column (table, name);
  fas_table_add_cells (table, own, column);
}

/* The columns `weighted` come after those of all the pins, as in a table of its own. */
static void put_side_by_side (FasTable *table, const Part *parts, guint count) {
  for (int last = FALSE; last <= TRUE; last++)
    for (const Part *part = parts; part < parts + count; part++)
      for (guint column = 0; column < fas_table_columns (part->result->table); column++)
        if (g_str_equal (fas_table_name (part->result->table, column), FAS_WEIGHTED_COLUMN) == last)
          copy_column (table, part, column);
}

/* For a figure's tables, whose first column names the series. */
static void stack (FasTable *table, const Part *parts, guint count) {
  for (guint column = 0; column < fas_table_columns (parts->result->table); column++) {
    fas_table_add_column (table, fas_table_name (parts->result->table, column));
    for (const Part *part = parts; part < parts + count; part++)
      if (column > 0)
        fas_table_add_cells (table, part->result->table, column);
      else
        for (guint row = 0; row < fas_table_rows (part->result->table); row++)
          add_named (table, part, fas_table_cell (part->result->table, row, 0), NULL);
  }
}

static void collect_rows (const Part *part, GArray *rows) {
  for (guint p = 0; p < part->result->figure->plots->len; p++) {
    const FasPlot *plot = part->result->figure->plots->pdata[p];
    for (guint s = 0; s < plot->series->len; s++) {
      const FasSeries *series = plot->series->pdata[s];
      for (guint i = 0; i < series->points->len && !series->guide; i++) {
        Row row = {part, series, fas_series_point (series, i)};
        g_array_append_val (rows, row);
      }
    }
  }
}

static void add_numbers (FasTable *table, const GArray *rows, const char *name, gsize offset) {
  fas_table_add_column (table, name);
  for (guint i = 0; i < rows->len; i++)
    fas_table_add_number (table, G_STRUCT_MEMBER (const double, g_array_index (rows, Row, i).point, offset));
}

/* The tables of different panels have nothing in common, so their points are read off the figures. */
static void list_points (FasTable *table, const Part *parts, guint count) {
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));

  for (guint i = 0; i < count; i++)
    collect_rows (&parts[i], rows);
  fas_table_add_column (table, "panel");
  for (guint i = 0; i < rows->len; i++)
    fas_table_add_text (table, g_array_index (rows, Row, i).part->result->study->name);
  fas_table_add_column (table, "series");
  for (guint i = 0; i < rows->len; i++) {
    const Row *row = &g_array_index (rows, Row, i);
    if (row->series->name != NULL)
      add_named (table, row->part, row->series->name, NULL);
    else
      add_named (table, row->part, row->series->id, row->series->kind == FAS_SERIES_MARKERS ? "_sim" : NULL);
  }
  add_numbers (table, rows, "x", G_STRUCT_OFFSET (FasPlotPoint, x));
  add_numbers (table, rows, "y", G_STRUCT_OFFSET (FasPlotPoint, y));
  add_numbers (table, rows, "low", G_STRUCT_OFFSET (FasPlotPoint, low));
  add_numbers (table, rows, "high", G_STRUCT_OFFSET (FasPlotPoint, high));
}

char *fas_results_to_csv (FasResult *const *results, guint count, const FasPinnedResult *pins,
                          guint pin_count, const char *title) {
  g_autofree Part *parts = g_new0 (Part, count + pin_count);
  g_autoptr (GString) comments = g_string_new (NULL);
  g_autoptr (FasTable) table = fas_table_new ();

  for (guint i = 0; i < count; i++) {
    parts[i].result = results[i];
    g_string_append_printf (comments, "%s%s", i > 0 ? "\n" : "", results[i]->command);
  }
  for (guint i = 0; i < pin_count; i++) {
    parts[count + i].result = pins[i].result;
    g_snprintf (parts[count + i].prefix, sizeof parts->prefix, "pin%u_", pins[i].number);
    fas_pin_line_append (comments, pins[i].number, pins[i].label, pins[i].result->command);
  }
  fas_title_line_append (comments, title);
  for (guint i = 0; i < count + pin_count; i++)
    if (parts[i].result->choice != NULL)
      g_string_append_printf (comments, "\n%s%s", parts[i].prefix, parts[i].result->choice);

  if (count != 1)
    list_points (table, parts, count + pin_count);
  else if (results[0]->study->figure > 0)
    stack (table, parts, count + pin_count);
  else
    put_side_by_side (table, parts, count + pin_count);
  return fas_table_to_csv (table, comments->str);
}
