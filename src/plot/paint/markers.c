/* Paints series as markers with their confidence intervals, and upper limits as arrows. */
#include "plot/paint/series.h"

#include <math.h>

/* Markers shrink, down to dots, so that a long row of them stays apart. */
static double radius_for (const FasStyle *style, const FasSeries *series, const FasFrame *frame) {
  guint shown = 0;
  for (guint i = 0; i < series->points->len; i++) {
    double x = fas_series_point (series, i)->x;
    shown += x >= frame->x.min && x <= frame->x.max;
  }
  double radius = 0.36 * fas_box_width (frame->box) / MAX (shown, 1);
  return CLAMP (radius, 0.22 * fas_marker_radius (style), fas_marker_radius (style));
}

static double outline_width (const FasStyle *style, double radius) {
  return fmin (0.68 * style->stroke, 0.7 * radius);
}

static void path_upper_limit (const FasPainter *painter, FasSpot at, double radius) {
  cairo_t *cr = painter->cr;
  cairo_move_to (cr, at.x - radius, at.y);
  cairo_rel_line_to (cr, 2 * radius, 0);
  cairo_move_to (cr, at.x, at.y);
  cairo_rel_line_to (cr, 0, 2.7 * radius);
  cairo_move_to (cr, at.x - 0.75 * radius, at.y + 1.6 * radius);
  cairo_rel_line_to (cr, 0.75 * radius, 1.1 * radius);
  cairo_rel_line_to (cr, 0.75 * radius, -1.1 * radius);
}

static void paint_point (const FasPainter *painter, int marker, FasPointKind kind, FasSpot at, double radius,
                         FasColour colour) {
  gboolean doubtful = kind == FAS_POINT_UNSUPPORTED;
  fas_paint_pen (painter, fas_colour_fade (colour, doubtful ? 0.5 : 1),
                 outline_width (painter->style, radius), 0);
  if (kind == FAS_POINT_UPPER_LIMIT)
    path_upper_limit (painter, at, radius);
  else
    fas_path_marker (painter, marker, at, radius);
  cairo_stroke (painter->cr);
  if (doubtful && radius > 0.5 * fas_marker_radius (painter->style))
    fas_paint_text (painter, fas_text (painter, "?", 0.72),
                    (FasSpot){at.x + 1.2 * radius, at.y - 1.4 * radius}, 0, colour);
}

/* One half of an error bar, from the marker's edge to `end`. An end beyond the frame, such as 0 on a log
 * axis, runs to the frame and has no cap. */
static void path_whisker (const FasPainter *painter, const FasFrame *frame, FasSpot at, double end,
                          double radius) {
  double y = fas_scale_to_page (&frame->y, end);
  if (!(fabs (y - at.y) > radius))
    return;
  cairo_new_sub_path (painter->cr);
  fas_path_segment (painter, frame->box, (FasSpot){at.x, at.y + copysign (radius, y - at.y)},
                    (FasSpot){at.x, y});
  if (y >= frame->box.top && y <= frame->box.bottom) {
    cairo_move_to (painter->cr, at.x - 0.75 * radius, y);
    cairo_rel_line_to (painter->cr, 1.5 * radius, 0);
  }
}

/* Whether this small square of the frame is still without a marker. More markers on the same square would
 * only cost time. */
static gboolean claim_patch (GHashTable *patches, FasSpot at, double side) {
  guint key = (guint)(int)(at.x / side) << 16 | ((guint)(int)(at.y / side) & 0xffff);
  return g_hash_table_add (patches, GUINT_TO_POINTER (key));
}

void fas_paint_markers (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  enum {
    MANY_POINTS = 2000
  };
  FasColour colour = fas_series_colour (painter->style, series);
  double radius = radius_for (painter->style, series, frame);
  /* Error bars that stand close together are paler, so that they do not hide the markers. */
  double bar_opacity = 1.3 * radius / fas_marker_radius (painter->style);
  FasBox bounds = fas_box_grow (frame->box, 0.01);
  g_autoptr (GHashTable) patches = series->points->len > MANY_POINTS ? g_hash_table_new (NULL, NULL) : NULL;
  for (guint i = 0; i < series->points->len; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);
    FasSpot at = fas_frame_place (frame, point);
    if (!(at.x >= bounds.left && at.x <= bounds.right))
      continue;
    gboolean inside = fas_box_contains (bounds, at);
    if (patches && (!inside || !claim_patch (patches, at, 2 * radius)))
      continue;
    if (point->kind == FAS_POINT_PLAIN) {
      path_whisker (painter, frame, at, point->low, radius);
      path_whisker (painter, frame, at, point->high, radius);
      fas_paint_stroke (painter, fas_colour_fade (colour, bar_opacity),
                        0.85 * outline_width (painter->style, radius), 0);
    }
    if (inside)
      paint_point (painter, series->pen.marker, point->kind, at, radius, colour);
  }
}

void fas_paint_marker_sample (const FasPainter *painter, int marker, FasPointKind kind, FasSpot centre,
                              FasColour colour) {
  double radius = fas_marker_radius (painter->style);
  centre.y = fas_paint_snap (painter, centre.y) - (kind == FAS_POINT_UPPER_LIMIT ? 1.3 * radius : 0);
  paint_point (painter, marker, kind, centre, radius, colour);
}
