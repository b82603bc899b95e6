#include "plot/paint/markers.h"

#include <math.h>

static double full_radius (const FasStyle *style) {
  return 0.17 * style->em + 0.75 * style->stroke;
}

/* Markers shrink, down to dots, so that a long row of them stays apart. */
static double radius_for (const FasStyle *style, const FasSeries *series, const FasFrame *frame) {
  guint shown = 0;
  for (guint i = 0; i < series->points->len; i++) {
    double x = fas_series_point (series, i)->x;
    shown += x >= frame->x.min && x <= frame->x.max;
  }
  double radius = 0.36 * fas_box_width (frame->box) / MAX (shown, 1);
  return CLAMP (radius, 0.22 * full_radius (style), full_radius (style));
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
  if (doubtful && radius > 0.5 * full_radius (painter->style))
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

/* Remembers the patches of the frame that have a marker: more on the same patch would add nothing
 * but time. */
static gboolean claim_patch (GHashTable *patches, FasSpot at, double side) {
  guint key = (guint)(int)(at.x / side) << 16 | ((guint)(int)(at.y / side) & 0xffff);
  return g_hash_table_add (patches, GUINT_TO_POINTER (key));
}

void fas_paint_markers (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  enum {
    CROWD = 2000
  };
  FasColour colour = fas_series_colour (painter->style, series);
  double radius = radius_for (painter->style, series, frame);
  /* Packed error bars are pale, so that they read as a band and not as a wall. */
  double crowding = 1.3 * radius / full_radius (painter->style);
  FasBox bounds = fas_box_grow (frame->box, 0.01);
  g_autoptr (GHashTable) patches = series->points->len > CROWD ? g_hash_table_new (NULL, NULL) : NULL;
  for (guint i = 0; i < series->points->len; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);
    FasSpot at = fas_frame_place (frame, point);
    if (!(at.x >= bounds.left && at.x <= bounds.right))
      continue;
    gboolean inside = fas_box_contains (bounds, at);
    if (patches && (!inside || !claim_patch (patches, at, 2 * radius)))
      continue;
    if (point->kind == FAS_POINT_PLAIN) {
      fas_paint_pen (painter, fas_colour_fade (colour, crowding),
                     0.85 * outline_width (painter->style, radius), 0);
      path_whisker (painter, frame, at, point->low, radius);
      path_whisker (painter, frame, at, point->high, radius);
      cairo_stroke (painter->cr);
    }
    if (inside)
      paint_point (painter, series->pen.marker, point->kind, at, radius, colour);
  }
}

void fas_paint_marker_sample (const FasPainter *painter, int marker, FasPointKind kind, FasSpot centre,
                              FasColour colour) {
  double radius = full_radius (painter->style);
  centre.y = fas_paint_snap (painter, centre.y) - (kind == FAS_POINT_UPPER_LIMIT ? 1.3 * radius : 0);
  paint_point (painter, marker, kind, centre, radius, colour);
}

gboolean fas_markers_touch (const FasStyle *style, const FasSeries *series, const FasFrame *frame,
                            FasBox box) {
  double radius = full_radius (style);
  for (guint i = 0; i < series->points->len; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);
    FasSpot at = fas_frame_place (frame, point);
    double reach = (point->kind == FAS_POINT_PLAIN ? 1.5 : 3) * radius;
    FasBox taken = fas_box_about (at, 2 * reach, 2 * reach);
    if (point->kind == FAS_POINT_PLAIN) {
      taken.top = fmin (taken.top, fas_scale_to_page (&frame->y, point->high));
      taken.bottom = fmax (taken.bottom, fas_scale_to_page (&frame->y, point->low));
    }
    if (fas_box_overlaps (taken, box))
      return TRUE;
  }
  return FALSE;
}
