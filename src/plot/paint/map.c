/* Paints a heat map as one image, and its labelled contours. */
#include "plot/paint/map.h"

#include "plot/layout/map-cells.h"
#include "plot/paint/shading.h"
#include "text/number.h"

#include <math.h>

typedef struct {
  FasSpot from, to;
} Segment;

static guint32 cell_pixel (const FasShading *shading, double value) {
  if (isnan (value))
    return 0;
  FasColour colour = fas_shading_colour (shading, value);
  return 0xff000000 | (guint32)(colour.red * 255 + 0.5) << 16 | (guint32)(colour.green * 255 + 0.5) << 8 |
         (guint32)(colour.blue * 255 + 0.5);
}

static void fill_image (cairo_surface_t *image, const FasPlot *plot, FasBox box, const FasCells *columns,
                        const FasCells *rows) {
  int width = cairo_image_surface_get_width (image), height = cairo_image_surface_get_height (image);
  FasShading shading = fas_shading_new (&plot->scale);
  g_autofree int *column_of = g_new (int, width);
  for (int x = 0; x < width; x++)
    column_of[x] = fas_cells_find (columns, box.left + (x + 0.5) / width * fas_box_width (box));

  guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data (image);
  gsize stride = cairo_image_surface_get_stride (image) / sizeof *pixels;
  for (int y = 0, last_row = -1; y < height; y++, pixels += stride) {
    int row = fas_cells_find (rows, box.top + (y + 0.5) / height * fas_box_height (box));
    if (row >= 0 && row == last_row)
      memcpy (pixels, pixels - stride, width * sizeof *pixels);
    for (int x = 0; x < width && row >= 0 && row != last_row; x++)
      if (x > 0 && column_of[x] == column_of[x - 1])
        pixels[x] = pixels[x - 1];
      else if (column_of[x] >= 0)
        pixels[x] = cell_pixel (&shading, plot->map->values[(gsize)row * columns->count + column_of[x]]);
    last_row = row;
  }
  cairo_surface_mark_dirty (image);
}

/* As one image: rectangles would show seams in viewers, and a large matrix has a million of them. */
static void paint_cells (const FasPainter *painter, const FasPlot *plot, FasBox box, const FasCells *columns,
                         const FasCells *rows) {
  enum {
    LONGEST_SIDE = 4096
  };
  double pixel = painter->style->pixel > 0 ? painter->style->pixel : painter->style->em / 40;
  box = (FasBox){fas_paint_snap (painter, box.left), fas_paint_snap (painter, box.top),
                 fas_paint_snap (painter, box.right), fas_paint_snap (painter, box.bottom)};
  int width = (int)fmin (round (fas_box_width (box) / pixel), LONGEST_SIDE);
  int height = (int)fmin (round (fas_box_height (box) / pixel), LONGEST_SIDE);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  if (width > 0 && height > 0 && cairo_surface_status (image) == CAIRO_STATUS_SUCCESS) {
    fill_image (image, plot, box, columns, rows);
    cairo_save (painter->cr);
    cairo_translate (painter->cr, box.left, box.top);
    cairo_scale (painter->cr, fas_box_width (box) / width, fas_box_height (box) / height);
    cairo_set_source_surface (painter->cr, image, 0, 0);
    cairo_pattern_set_filter (cairo_get_source (painter->cr), CAIRO_FILTER_NEAREST);
    cairo_paint_with_alpha (painter->cr, plot->map->stale ? FAS_STALE_OPACITY : 1);
    cairo_restore (painter->cr);
  }
  cairo_surface_destroy (image);
}

/* Adds the contour's pieces in the square between four cell centres (marching squares). `heights` are above
 * the level, in order around the square. */
static void trace_square (GArray *segments, const FasSpot corners[4], const double heights[4]) {
  FasSpot crossings[4];
  guint count = 0;
  double sum = heights[0] + heights[1] + heights[2] + heights[3];
  for (guint i = 0; i < 4 && !isnan (sum); i++) {
    guint next = (i + 1) % 4;
    if ((heights[i] > 0) == (heights[next] > 0))
      continue;
    double share = heights[i] / (heights[i] - heights[next]);
    crossings[count++] = (FasSpot){corners[i].x + share * (corners[next].x - corners[i].x),
                                   corners[i].y + share * (corners[next].y - corners[i].y)};
  }
  /* At a saddle, the mean says which corners are joined. */
  guint first = count == 4 && (sum > 0) != (heights[0] > 0);
  for (guint i = 0; i < count; i += 2) {
    Segment segment = {crossings[(first + i) % count], crossings[(first + i + 1) % count]};
    g_array_append_val (segments, segment);
  }
}

static double height_of (const FasPlot *plot, double value) {
  return plot->scale.axis.log && !isnan (value) ? log10 (CLAMP (value, 1e-300, 1e300)) : value;
}

static GArray *trace_contour (const double *heights, double level, const FasCells *columns,
                              const FasCells *rows) {
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (Segment));
  for (guint row = 0; row + 1 < rows->count; row++)
    for (guint column = 0; column + 1 < columns->count; column++) {
      const double *low = &heights[(gsize)row * columns->count + column], *high = low + columns->count;
      const double *x = &columns->centres[column], *y = &rows->centres[row];
      trace_square (segments, (FasSpot[]){{x[0], y[0]}, {x[1], y[0]}, {x[1], y[1]}, {x[0], y[1]}},
                    (double[]){low[0] - level, low[1] - level, high[1] - level, high[0] - level});
    }
  return segments;
}

typedef struct {
  const FasText *text;
  FasBox box;
} Label;

static const FasText *level_text (const FasPainter *painter, const FasPlot *plot, double level) {
  double exponent = round (log10 (level));
  gboolean power = plot->scale.axis.log && exponent < 0 && fabs (log10 (level) - exponent) < 1e-9;
  g_autofree char *markup =
      power ? g_strdup_printf ("10<sup>−%d</sup>", (int)-exponent) : fas_number_markup (level, 3);
  return fas_text (painter, markup, FAS_TYPE_SMALL);
}

/* On the contour, as near the middle of the frame as the other labels allow. */
static void place_label (const FasPainter *painter, const FasText *text, const GArray *segments, FasBox frame,
                         GArray *labels) {
  FasSpot middle = fas_box_centre (frame);
  Label best = {0};
  double least = INFINITY;
  for (guint i = 0; i < segments->len; i++) {
    FasSpot at = g_array_index (segments, Segment, i).from;
    FasBox box = fas_tag_box (painter, text, at);
    double distance = hypot (at.x - middle.x, at.y - middle.y);
    gboolean clear = distance < least && fas_box_contains (frame, (FasSpot){box.left, box.top}) &&
                     fas_box_contains (frame, (FasSpot){box.right, box.bottom});
    for (guint j = 0; j < labels->len && clear; j++)
      clear = !fas_box_overlaps (fas_box_grow (box, 0.3 * painter->style->em),
                                 g_array_index (labels, Label, j).box);
    if (clear) {
      least = distance;
      best = (Label){text, box};
    }
  }
  if (best.text)
    g_array_append_val (labels, best);
}

static void paint_contours (const FasPainter *painter, const FasPlot *plot, FasBox frame,
                            const FasCells *columns, const FasCells *rows) {
  const FasMap *map = plot->map;
  gsize cells = (gsize)map->columns * map->rows;
  g_autofree double *heights = g_new0 (double, cells + 1);
  for (gsize i = 0; i < cells; i++)
    heights[i] = height_of (plot, map->values[i]);
  FasShading shading = fas_shading_new (&plot->scale);
  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (Label));

  cairo_save (painter->cr);
  cairo_set_line_cap (painter->cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < map->contours->len; i++) {
    double level = g_array_index (map->contours, double, i);
    g_autoptr (GArray) segments = trace_contour (heights, height_of (plot, level), columns, rows);
    for (guint j = 0; j < segments->len; j++)
      fas_path_segment (painter, frame, g_array_index (segments, Segment, j).from,
                        g_array_index (segments, Segment, j).to);
    fas_paint_stroke (painter, fas_colour_against (fas_shading_colour (&shading, level)),
                      0.6 * painter->style->stroke, 0);
    if (segments->len > 0 && !painter->style->bare)
      place_label (painter, level_text (painter, plot, level), segments, frame, labels);
  }
  cairo_restore (painter->cr);
  for (guint i = 0; i < labels->len; i++) {
    const Label *label = &g_array_index (labels, Label, i);
    fas_paint_tag (painter, label->text, fas_box_centre (label->box), fas_style_ink (painter->style));
  }
}

void fas_paint_map (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame) {
  g_auto (FasCells) columns = fas_cells_place (plot->map->x, plot->map->columns, &frame->x);
  g_auto (FasCells) rows = fas_cells_place (plot->map->y, plot->map->rows, &frame->y);
  paint_cells (painter, plot, frame->box, &columns, &rows);
  if (plot->map->contours->len > 0)
    paint_contours (painter, plot, frame->box, &columns, &rows);
}
