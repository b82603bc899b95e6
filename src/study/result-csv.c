/* Several results in one table, read off their figures. */
#include "study/result.h"

typedef struct {
  const char *panel;
  const FasSeries *series;
  const FasPlotPoint *point;
} Row;

static void collect_rows (const FasResult *result, GArray *rows) {
  for (guint p = 0; p < result->figure->plots->len; p++) {
    const FasPlot *plot = result->figure->plots->pdata[p];
    for (guint s = 0; s < plot->series->len; s++) {
      const FasSeries *series = plot->series->pdata[s];
      for (guint i = 0; i < series->points->len && !series->guide; i++) {
        Row row = {result->study->name, series, &g_array_index (series->points, FasPlotPoint, i)};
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

char *fas_results_to_csv (FasResult *const *results, guint count) {
  if (count == 1)
    return fas_table_to_csv (results[0]->table, results[0]->figure->source);

  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_autoptr (GString) sources = g_string_new (NULL);
  g_autoptr (FasTable) table = fas_table_new ();
  for (guint i = 0; i < count; i++) {
    collect_rows (results[i], rows);
    g_string_append_printf (sources, "%s%s", i > 0 ? "\n" : "", results[i]->figure->source);
  }

  fas_table_add_column (table, "panel");
  for (guint i = 0; i < rows->len; i++)
    fas_table_add_text (table, g_array_index (rows, Row, i).panel);
  fas_table_add_column (table, "series");
  for (guint i = 0; i < rows->len; i++) {
    const FasSeries *series = g_array_index (rows, Row, i).series;
    g_autofree char *name =
        g_strconcat (series->id, series->kind == FAS_SERIES_MARKERS ? "_sim" : NULL, NULL);
    fas_table_add_text (table, name);
  }
  add_numbers (table, rows, "x", G_STRUCT_OFFSET (FasPlotPoint, x));
  add_numbers (table, rows, "y", G_STRUCT_OFFSET (FasPlotPoint, y));
  add_numbers (table, rows, "low", G_STRUCT_OFFSET (FasPlotPoint, low));
  add_numbers (table, rows, "high", G_STRUCT_OFFSET (FasPlotPoint, high));
  return fas_table_to_csv (table, sources->str);
}
