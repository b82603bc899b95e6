#include "plot/paint/shapes.h"

#include "plot/paint/series.h"

#include <math.h>

/* A shape on the page. */
typedef struct {
  const FasShape *shape;
  FasSpot from, to;
  FasColour colour;
  double width;
} Placed;

enum {
  MOST_LINES = 4
};

static Placed place (const FasStyle *style, const FasPlot *plot, const FasFrame *frame, guint index) {
  const FasShape *shape = &g_array_index (plot->shapes, FasShape, index);
  return (Placed){shape, fas_frame_to_page (frame, shape->x, shape->y),
                  fas_frame_to_page (frame, shape->x2, shape->y2),
                  fas_colour_fade (fas_style_colour (style, shape->pen.colour), shape->opacity),
                  fmin (fmax (shape->weight, 0.1), 20) * style->stroke};
}

static gboolean is_straight (const FasShape *shape) {
  return shape->kind == FAS_SHAPE_LINE || shape->kind == FAS_SHAPE_ARROW || shape->kind == FAS_SHAPE_MEASURE;
}

static FasBox box_of (const Placed *placed) {
  return (FasBox){fmin (placed->from.x, placed->to.x), fmin (placed->from.y, placed->to.y),
                  fmax (placed->from.x, placed->to.x), fmax (placed->from.y, placed->to.y)};
}

static const FasText *wrapped (const FasPainter *painter, const char *markup, double size, double width) {
  return fas_typeset (painter->typesetter, painter->style, markup, size,
                      (FasTextRoom){width, MOST_LINES, TRUE});
}

/* The largest size, up to that of tick labels, at which every box holds its text: a diagram has one size. */
static double type_size (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame) {
  double size = FAS_TYPE_TICK, margin = 0.2 * painter->style->em;
  for (guint i = 0; i < plot->shapes->len && !painter->style->bare; i++) {
    Placed placed = place (painter->style, plot, frame, i);
    FasBox box = box_of (&placed);
    while (placed.shape->kind == FAS_SHAPE_BOX && placed.shape->text && size > 0.5) {
      double width = fmax (fas_box_width (box) - 2 * margin, 1);
      const FasText *text = wrapped (painter, placed.shape->text, size, width);
      if (!text->cut && text->width <= width && text->height <= fas_box_height (box))
        break;
      size -= 0.07;
    }
  }
  return size;
}

/* Where a shape's text stands; FALSE if it has none in the frame. */
static gboolean find_label (const FasPainter *painter, const FasFrame *frame, const Placed *placed,
                            double size, const FasText **text, FasBox *box) {
  const FasShape *shape = placed->shape;
  FasSpot from = placed->from, to = placed->to, centre = from;
  if (!shape->text || painter->style->bare || (is_straight (shape) && !fas_box_clip (frame->box, &from, &to)))
    return FALSE;
  double margin = 0.2 * painter->style->em;
  *text = wrapped (painter, shape->text, size,
                   shape->kind == FAS_SHAPE_BOX ? fmax (fas_box_width (box_of (placed)) - 2 * margin, 1) : 0);
  if (shape->kind == FAS_SHAPE_BOX)
    centre = fas_box_centre (box_of (placed));
  if (shape->kind == FAS_SHAPE_CIRCLE)
    centre = fas_frame_to_page (frame, shape->x + shape->x2 * M_SQRT1_2, shape->y + shape->x2 * M_SQRT1_2);
  if (is_straight (shape))
    centre = (FasSpot){(from.x + to.x) / 2, (from.y + to.y) / 2};
  if (!fas_box_contains (fas_box_grow (frame->box, 0.01), centre))
    return FALSE;
  if (is_straight (shape)) {
    /* Above the line, or to the right of an upright one. */
    double length = fmax (hypot (to.x - from.x, to.y - from.y), 1e-9);
    FasSpot normal = {(to.y - from.y) / length, (from.x - to.x) / length};
    double side = normal.y > 1e-6 || (normal.y > -1e-6 && normal.x < 0) ? -1 : 1;
    double reach =
        fabs (normal.x) * ((*text)->width / 2 + margin) + fabs (normal.y) * (*text)->height / 2 + margin / 2;
    centre = (FasSpot){centre.x + side * reach * normal.x, centre.y + side * reach * normal.y};
  }
  *box = fas_box_about (centre, (*text)->width, (*text)->height);
  if (shape->kind != FAS_SHAPE_BOX)
    *box = fas_box_keep_within (*box, frame->box);
  return TRUE;
}

/* Paints a head at `tip`, and returns where the shaft should end. */
static FasSpot paint_head (const FasPainter *painter, const Placed *placed, FasBox bounds, FasSpot tail,
                           FasSpot tip) {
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

static void paint_straight (const FasPainter *painter, const Placed *placed, FasBox bounds) {
  FasSpot from = placed->from, to = placed->to;
  if (placed->shape->kind != FAS_SHAPE_LINE)
    to = paint_head (painter, placed, bounds, placed->from, placed->to);
  if (placed->shape->kind == FAS_SHAPE_MEASURE)
    from = paint_head (painter, placed, bounds, placed->to, placed->from);
  fas_path_segment (painter, bounds, from, to);
  cairo_stroke (painter->cr);
}

/* As a polygon over the angles that can be seen, so that it is clipped like any line at any zoom. */
static void paint_circle (const FasPainter *painter, const Placed *placed, const FasFrame *frame,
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

static void paint_box (const FasPainter *painter, const Placed *placed, FasBox bounds) {
  FasBox box = box_of (placed);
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
    Placed placed = place (painter->style, plot, frame, i);
    if (placed.shape->kind != FAS_SHAPE_CIRCLE)
      continue;
    fas_paint_pen (painter, placed.colour, placed.width, placed.shape->pen.dash);
    paint_circle (painter, &placed, frame, bounds);
  }
  cairo_restore (painter->cr);
}

static void paint_labels (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          GArray *boxes) {
  double size = type_size (painter, plot, frame);
  for (guint i = 0; i < plot->shapes->len; i++) {
    Placed placed = place (painter->style, plot, frame, i);
    const FasText *text;
    FasBox box;
    if (placed.shape->kind == FAS_SHAPE_CALLOUT || !find_label (painter, frame, &placed, size, &text, &box))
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
    Placed placed = place (painter->style, plot, frame, i);
    fas_paint_pen (painter, placed.colour, placed.width, placed.shape->pen.dash);
    if (is_straight (placed.shape))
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
    Placed placed = place (style, plot, frame, i);
    FasSpot at = placed.from;
    if (placed.shape->kind != FAS_SHAPE_CALLOUT || !fas_box_contains (fas_box_grow (frame->box, 0.01), at))
      continue;
    if (plot->map) {
      fas_path_disc (painter, at, radius);
      fas_paint_pen (painter, fas_style_paper (style), 2.4 * style->stroke, 0);
      cairo_stroke (painter->cr);
    }
    fas_path_disc (painter, at, radius);
    fas_paint_pen (painter, placed.colour, style->stroke, 0);
    cairo_stroke (painter->cr);
    if (!placed.shape->text || style->bare)
      continue;
    const FasText *text =
        wrapped (painter, placed.shape->text, FAS_TYPE_TICK, 0.7 * fas_box_width (frame->box));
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

gboolean fas_shapes_touch (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                           FasBox box) {
  for (guint i = 0; i < plot->shapes->len; i++) {
    Placed placed = place (painter->style, plot, frame, i);
    FasShapeKind kind = placed.shape->kind;
    const FasText *text;
    FasBox label;
    if ((find_label (painter, frame, &placed, FAS_TYPE_TICK, &text, &label) &&
         fas_box_overlaps (label, box)) ||
        (kind == FAS_SHAPE_BOX && fas_box_overlaps (box_of (&placed), box)) ||
        (kind == FAS_SHAPE_CALLOUT &&
         fas_box_contains (fas_box_grow (box, painter->style->em), placed.from)) ||
        (is_straight (placed.shape) && fas_box_clip (box, &placed.from, &placed.to)))
      return TRUE;
  }
  return FALSE;
}
