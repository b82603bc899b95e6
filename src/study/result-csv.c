/* Joins the tables of several results and pins into one, and writes it as CSV. */
#include "study/result-csv.h"

#include "plot/model/export-lines.h"
#include "study/tabulate.h"

/* A result with the start of its names: empty for a panel's own, and "pin1_" for a pin's. */
typedef struct {
  const FasResult *result;
  char prefix[16];
} Part;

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

static void list_series (FasTable *table, const Part *part, const FasSeries *series) {
  for (guint i = 0; i < series->points->len && !series->guide; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);

    fas_table_add_text (table, part->result->study->name);
    if (series->name != NULL)
      add_named (table, part, series->name, NULL);
    else
      add_named (table, part, series->id, series->kind == FAS_SERIES_MARKERS ? "_sim" : NULL);
    fas_table_add_number (table, point->x);
    fas_table_add_number (table, point->y);
    fas_table_add_number (table, point->low);
    fas_table_add_number (table, point->high);
  }
}

/* The tables of different panels have nothing in common, so their points are read off the figures. */
static void list_points (FasTable *table, const Part *parts, guint count) {
  fas_table_add_columns (table, "panel,series,x,y,low,high");
  for (const Part *part = parts; part < parts + count; part++)
    for (guint p = 0; p < part->result->figure->plots->len; p++) {
      const FasPlot *plot = part->result->figure->plots->pdata[p];
      for (guint s = 0; s < plot->series->len; s++)
        list_series (table, part, plot->series->pdata[s]);
    }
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
