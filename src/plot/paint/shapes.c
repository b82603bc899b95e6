/* Paints the lines, arrows, circles, boxes and callouts that annotate a plot or make up a diagram. */
#include "plot/paint/shapes.h"

#include "plot/layout/series-geometry.h"
#include "plot/layout/shape-geometry.h"

#include <math.h>

/* Paints a head at `tip`, and returns where the shaft should end. */
static FasSpot paint_head (const FasPainter *painter, const FasPlacedShape *placed, FasBox bounds,
                           FasSpot tail, FasSpot tip) {
  double length = hypot (tip.x - tail.x, tip.y - tail.y);
  if (!(length > 0) || !fas_box_contains (bounds, tip))
    return tip;
  double size = fmin (0.3 * painter->style->em + 2 * placed->width, 0.45 * length);
  FasSpot back = {(tail.x - tip.x) / length * size, (tail.y - tip.y) / length * size};
  cairo_move_to (painter->cr, tip.x, tip.y);
  cairo_rel_line_to (painter->cr, back.x + 0.38 * back.y, back.y - 0.38 * back.x);
  cairo_rel_line_to (painter->cr, -0.76 * back.y, 0.76 * back.x);
  cairo_fill (painter->cr);
  return (FasSpot){tip.x + 0.9 * back.x, tip.y + 0.9 * back.y};
}

static void paint_straight (const FasPainter *painter, const FasPlacedShape *placed, FasBox bounds) {
  FasSpot from = placed->from, to = placed->to;
  if (placed->shape->kind != FAS_SHAPE_LINE)
    to = paint_head (painter, placed, bounds, placed->from, placed->to);
  if (placed->shape->kind == FAS_SHAPE_MEASURE)
    from = paint_head (painter, placed, bounds, placed->to, placed->from);
  fas_path_segment (painter, bounds, from, to);
  cairo_stroke (painter->cr);
}

/* As a polygon over the angles that can be seen, so that it is clipped like any line at any zoom. */
static void paint_circle (const FasPainter *painter, const FasPlacedShape *placed, const FasFrame *frame,
                          FasBox bounds) {
  const FasShape *shape = placed->shape;
  FasSpot centre = placed->from, rim = fas_frame_to_page (frame, shape->x + shape->x2, shape->y + shape->x2);
  FasSpot radius = {fabs (rim.x - centre.x), fabs (rim.y - centre.y)}, middle = fas_box_centre (bounds);
  double reach = hypot (fas_box_width (bounds) / radius.x, fas_box_height (bounds) / radius.y) / 2;
  FasSpot offset = {(middle.x - centre.x) / radius.x, (middle.y - centre.y) / radius.y};
  double distance = hypot (offset.x, offset.y);
  if (!(fabs (distance - 1) < reach) || !isfinite (reach))
    return;
  double half = distance > reach ? asin (reach / distance) : G_PI;
  double start = distance > reach ? atan2 (offset.y, offset.x) - half : 0;
  int sides = (int)CLAMP (2 * half * sqrt (10 * fmax (radius.x, radius.y) / painter->style->em), 16, 400);
  FasSpot from = {NAN, NAN};
  for (int i = 0; i <= sides; i++) {
    double angle = start + 2 * half * i / sides;
    FasSpot to = {centre.x + radius.x * cos (angle), centre.y + radius.y * sin (angle)};
    fas_path_segment (painter, bounds, from, to);
    from = to;
  }
  cairo_stroke (painter->cr);
}

static void paint_box (const FasPainter *painter, const FasPlacedShape *placed, FasBox bounds) {
  FasBox box = fas_shape_box (placed);
  if (isnan (placed->from.x + placed->from.y + placed->to.x + placed->to.y) ||
      !fas_box_overlaps (box, bounds))
    return;
  fas_path_box (painter, fas_box_intersect (box, bounds));
  fas_paint_colour (painter, fas_colour_fade (placed->colour, placed->shape->pen.dash ? 0 : 0.07));
  cairo_fill_preserve (painter->cr);
  fas_paint_colour (painter, placed->colour);
  cairo_stroke (painter->cr);
}

/* Rings are a background: they break off around every text. */
static void paint_circles (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                           const GArray *texts, FasBox bounds) {
  enum {
    MOST_GAPS = 12
  };
  cairo_save (painter->cr);
  for (guint i = 0; i < MIN (texts->len, MOST_GAPS); i++)
    fas_paint_clip_out (painter, bounds, g_array_index (texts, FasBox, i));
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasPlacedShape placed = fas_shape_place (painter->style, plot, frame, i);
    if (placed.shape->kind != FAS_SHAPE_CIRCLE)
      continue;
    fas_paint_pen (painter, placed.colour, placed.width, placed.shape->pen.dash);
    paint_circle (painter, &placed, frame, bounds);
  }
  cairo_restore (painter->cr);
}

static void paint_labels (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          GArray *boxes) {
  double size = fas_shapes_type_size (fas_painter_measurer (painter), plot, frame);
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasPlacedShape placed = fas_shape_place (painter->style, plot, frame, i);
    const FasText *text;
    FasBox box;
    if (placed.shape->kind == FAS_SHAPE_CALLOUT ||
        !fas_shape_label (fas_painter_measurer (painter), frame, &placed, size, &text, &box))
      continue;
    fas_paint_text (painter, text, fas_box_centre (box), 0.5,
                    fas_style_colour (painter->style, placed.shape->pen.colour));
    g_array_append_val (boxes, box);
  }
}

void fas_paint_shapes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame) {
  if (plot->shapes->len == 0)
    return;
  FasBox bounds = fas_box_grow (frame->box, 2 * painter->style->em);
  g_autoptr (GArray) texts = g_array_new (FALSE, FALSE, sizeof (FasBox));
  fas_paint_clip (painter, fas_box_grow (frame->box, plot->frameless ? 0.3 * painter->style->em : 0));
  paint_labels (painter, plot, frame, texts);
  paint_circles (painter, plot, frame, texts, bounds);
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasPlacedShape placed = fas_shape_place (painter->style, plot, frame, i);
    fas_paint_pen (painter, placed.colour, placed.width, placed.shape->pen.dash);
    if (fas_shape_is_straight (placed.shape))
      paint_straight (painter, &placed, bounds);
    else if (placed.shape->kind == FAS_SHAPE_BOX)
      paint_box (painter, &placed, bounds);
  }
  cairo_restore (painter->cr);
}

static FasBox place_callout (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                             const FasText *text, FasSpot at, FasBox legend) {
  static const FasSpot sides[] = {{1, -1}, {-1, 1}, {-1, -1}, {1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}};
  double em = painter->style->em;
  FasBox size = fas_tag_box (painter, text, at), best = size;
  int least = G_MAXINT;
  for (int ring = 0; ring < 3; ring++)
    for (guint i = 0; i < G_N_ELEMENTS (sides); i++) {
      double gap = (0.7 + 1.3 * ring) * em;
      FasSpot centre = {at.x + sides[i].x * (gap + fas_box_width (size) / 2),
                        at.y + sides[i].y * (gap + fas_box_height (size) / 2)};
      FasBox box =
          fas_box_keep_within (fas_tag_box (painter, text, centre), fas_box_grow (frame->box, -0.3 * em));
      int cost = 4 * fas_box_contains (fas_box_grow (box, 0.55 * em), at) +
                 2 * fas_box_overlaps (box, legend) + fas_series_touch (painter->style, plot, frame, box);
      if (cost < least) {
        least = cost;
        best = box;
      }
    }
  return best;
}

void fas_paint_callouts (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                         FasBox legend) {
  const FasStyle *style = painter->style;
  double radius = 0.5 * style->em;
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasPlacedShape placed = fas_shape_place (style, plot, frame, i);
    FasSpot at = placed.from;
    if (placed.shape->kind != FAS_SHAPE_CALLOUT || !fas_box_contains (fas_box_grow (frame->box, 0.01), at))
      continue;
    if (plot->map) {
      fas_path_disc (painter, at, radius);
      fas_paint_stroke (painter, fas_style_paper (style), 2.4 * style->stroke, 0);
    }
    fas_path_disc (painter, at, radius);
    fas_paint_stroke (painter, placed.colour, style->stroke, 0);
    if (!placed.shape->text || style->bare)
      continue;
    const FasText *text = fas_shape_text (fas_painter_measurer (painter), placed.shape->text, FAS_TYPE_TICK,
                                          0.7 * fas_box_width (frame->box));
    FasBox box = place_callout (painter, plot, frame, text, at, legend);
    FasSpot nearest = {CLAMP (at.x, box.left, box.right), CLAMP (at.y, box.top, box.bottom)};
    double distance = hypot (nearest.x - at.x, nearest.y - at.y);
    if (distance > 2.2 * radius) {
      cairo_move_to (painter->cr, nearest.x, nearest.y);
      cairo_rel_line_to (painter->cr, (at.x - nearest.x) * (1 - radius / distance),
                         (at.y - nearest.y) * (1 - radius / distance));
      cairo_set_line_width (painter->cr, style->rule);
      cairo_stroke (painter->cr);
    }
    fas_paint_tag (painter, text, fas_box_centre (box), placed.colour);
  }
}
