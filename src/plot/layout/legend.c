/* Gathers the entries of a legend, and arranges them in the columns and type that fit the room. */
#include "plot/layout/legend.h"

#include <glib/gi18n.h>
#include <math.h>

/* In ems. */
static const double row_height = 1.3, column_gap = 1.0, side_padding = 0.4, end_padding = 0.15;

static FasLegendEntry *entry_at (const FasLegend *legend, guint index) {
  return &g_array_index (legend->entries, FasLegendEntry, index);
}

/* A line and markers under one id are shown together. A pin has one sample, whatever it holds. */
static void add_sample (FasLegendEntry *entry, const FasSeries *series) {
  for (guint i = 0; i < FAS_MOST_SAMPLES; i++) {
    const FasSeries *sample = entry->samples[i];
    if (!sample)
      entry->samples[i] = series;
    if (!sample || sample->ghost || sample->kind == series->kind)
      return;
  }
}

static void add_series (FasLegend *legend, GHashTable *places, const FasSeries *series) {
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (places, series->id));
  if (place == 0) {
    FasLegendEntry entry = {.id = series->id, .label = series->label};
    g_array_append_val (legend->entries, entry);
    place = legend->entries->len;
    g_hash_table_insert (places, series->id, GUINT_TO_POINTER (place));
    legend->hash = 31 * legend->hash + g_str_hash (series->id);
  }
  add_sample (entry_at (legend, place - 1), series);
}

void fas_legend_init (FasLegend *legend, const FasFigure *figure, const FasView *view, guint keys) {
  *legend = (FasLegend){.entries = g_array_new (FALSE, FALSE, sizeof (FasLegendEntry)), .plot = -1};
  g_autoptr (GHashTable) places = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint p = 0; p < figure->plots->len; p++) {
    const FasPlot *plot = figure->plots->pdata[p];
    for (guint i = 0; i < plot->series->len; i++) {
      const FasSeries *series = plot->series->pdata[i];
      if (series->unlisted || !series->label || !fas_view_shows (view, series))
        continue;
      legend->plot = legend->entries->len == 0 || legend->plot == (int)p ? (int)p : -1;
      add_series (legend, places, series);
    }
  }
  for (FasPointKind kind = FAS_POINT_UPPER_LIMIT; kind <= FAS_POINT_UNSUPPORTED; kind++)
    if (keys >> kind & 1) {
      FasLegendEntry entry = {.label = fas_point_kind_label (kind), .key = kind};
      g_array_append_val (legend->entries, entry);
    }
}

void fas_legend_clear (FasLegend *legend) {
  g_clear_pointer (&legend->entries, g_array_unref);
}

guint fas_figure_point_kinds (const FasFigure *figure, const FasView *view) {
  guint kinds = 0;
  for (guint p = 0; p < figure->plots->len; p++) {
    const FasPlot *plot = figure->plots->pdata[p];
    FasFrame frame = fas_frame_new (plot, fas_view_limits (view, p), (FasBox){0, 0, 1, 1});
    for (guint s = 0; s < plot->series->len; s++) {
      const FasSeries *series = plot->series->pdata[s];
      if (series->kind != FAS_SERIES_MARKERS || !fas_view_shows (view, series))
        continue;
      for (guint i = 0; i < series->points->len; i++) {
        const FasPlotPoint *point = fas_series_point (series, i);
        if (point->kind != FAS_POINT_PLAIN && fas_box_contains (frame.box, fas_frame_place (&frame, point)))
          kinds |= 1U << point->kind;
      }
    }
  }
  return kinds;
}

const char *fas_point_kind_label (FasPointKind kind) {
  return kind == FAS_POINT_UPPER_LIMIT ? _ ("Upper limit") : _ ("No interval");
}

const FasText *fas_legend_label (const FasLegend *legend, FasMeasurer measurer, const char *label) {
  const FasText *text = fas_measure (measurer, label, legend->type);
  if (text->width <= legend->label_width)
    return text;
  return fas_typeset (measurer.typesetter, measurer.style, label, legend->type,
                      (FasTextRoom){.width = legend->label_width});
}

/* The rows that hold so many cells in so many columns, or the columns for so many rows. */
static guint lines_needed (guint cells, guint across) {
  return across > 0 && cells > across ? (cells + across - 1) / across : 1;
}

/* A line needs room to show its dashes. */
static double sample_width (const FasLegend *legend, const FasStyle *style, guint first, guint end) {
  for (guint i = first; i < end; i++)
    for (guint s = 0; s < FAS_MOST_SAMPLES && entry_at (legend, i)->samples[s]; s++)
      if (fas_series_is_line (entry_at (legend, i)->samples[s]))
        return 14 * style->stroke;
  return 1.3 * style->em;
}

/* Down the columns, each as wide as its labels. An extra cell says how many entries were left out. */
static void fill_columns (FasLegend *legend, FasMeasurer measurer, guint columns) {
  double em = measurer.style->em, height = row_height * legend->type * em, left = side_padding * em;
  guint cells = MIN (legend->shown + 1, legend->entries->len);
  legend->rows = lines_needed (cells, columns);
  for (guint first = 0; first < cells; first += legend->rows) {
    guint end = MIN (first + legend->rows, cells);
    double width = 0;
    for (guint i = first; i < end; i++)
      width = fmax (width, fas_legend_label (legend, measurer, entry_at (legend, i)->label)->width);
    double sample = sample_width (legend, measurer.style, first, end);
    width += sample + FAS_LEGEND_SAMPLE_GAP * em;
    for (guint i = first; i < end; i++) {
      double top = end_padding * em + (i - first) * height;
      entry_at (legend, i)->box = (FasBox){left, top, left + width, top + height};
      entry_at (legend, i)->sample_width = sample;
    }
    left += width + column_gap * em;
  }
  legend->box =
      (FasBox){0, 0, left + (side_padding - column_gap) * em, legend->rows * height + 2 * end_padding * em};
}

void fas_legend_arrange (FasLegend *legend, FasMeasurer measurer, guint columns, double type) {
  legend->type = type;
  legend->shown = legend->entries->len;

  legend->label_width = INFINITY;
  fill_columns (legend, measurer, columns);
}

/* The last resort: equal columns with labels cut short, and only as many entries as there are cells. */
static void squeeze (FasLegend *legend, FasMeasurer measurer, double width, guint rows) {
  guint count = legend->entries->len;
  double em = measurer.style->em;
  double fixed = sample_width (legend, measurer.style, 0, count) + (FAS_LEGEND_SAMPLE_GAP + column_gap) * em;
  guint columns = MIN (lines_needed (count, rows), (guint)fmax (1, width / (fixed + 3.5 * em)));
  legend->label_width = fmax (em, (width + (column_gap - 2 * side_padding) * em) / columns - fixed);
  legend->shown = count <= rows * columns ? count : rows * columns - 1;
  fill_columns (legend, measurer, columns);
}

void fas_legend_fit (FasLegend *legend, FasMeasurer measurer, double width, double height) {
  static const double types[] = {FAS_TYPE_TICK, 0.86, 0.78};
  guint count = legend->entries->len, most_rows = 1, best_rows = 0, best_type = 0;
  for (guint t = 0; t < G_N_ELEMENTS (types); t++) {
    most_rows = (guint)fmax (1, (height / measurer.style->em - 2 * end_padding) / (row_height * types[t]));
    /* Smaller type is taken only where it saves a quarter of the rows, and the smallest only where
     * it must. */
    guint limit = best_rows == 0 ? MIN (most_rows, count) : t == 1 ? 3 * best_rows / 4 : 0;
    for (guint rows = 1; rows <= limit; rows++) {
      if (lines_needed (count, rows) * 2 * measurer.style->em > width)
        continue;
      fas_legend_arrange (legend, measurer, lines_needed (count, rows), types[t]);
      if (legend->box.right <= width) {
        best_rows = rows;
        best_type = t;
        break;
      }
    }
  }
  if (best_rows > 0) {
    fas_legend_arrange (legend, measurer, lines_needed (count, best_rows), types[best_type]);
    return;
  }
  fas_legend_arrange (legend, measurer, 1, types[G_N_ELEMENTS (types) - 1]);
  squeeze (legend, measurer, width, most_rows);
}

void fas_legend_move (FasLegend *legend, double left, double top) {
  legend->box = (FasBox){left, top, left + fas_box_width (legend->box), top + fas_box_height (legend->box)};
}

FasBox fas_legend_entry_box (const FasLegend *legend, guint index) {
  return fas_box_shift (entry_at (legend, index)->box, (FasSpot){legend->box.left, legend->box.top});
}
