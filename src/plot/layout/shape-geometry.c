/* Finds where shapes and their texts lie on the page, and whether any of them enters a box. */
#include "plot/layout/shape-geometry.h"

#include <math.h>

enum {
  MOST_LINES = 4
};

FasPlacedShape fas_shape_place (const FasStyle *style, const FasPlot *plot, const FasFrame *frame,
                                guint index) {
  const FasShape *shape = &g_array_index (plot->shapes, FasShape, index);
  return (FasPlacedShape){shape, fas_frame_to_page (frame, shape->x, shape->y),
                          fas_frame_to_page (frame, shape->x2, shape->y2),
                          fas_colour_fade (fas_style_colour (style, shape->pen.colour), shape->opacity),
                          fmin (fmax (shape->weight, 0.1), 20) * style->stroke};
}

gboolean fas_shape_is_straight (const FasShape *shape) {
  return shape->kind == FAS_SHAPE_LINE || shape->kind == FAS_SHAPE_ARROW || shape->kind == FAS_SHAPE_MEASURE;
}

FasBox fas_shape_box (const FasPlacedShape *placed) {
  return (FasBox){fmin (placed->from.x, placed->to.x), fmin (placed->from.y, placed->to.y),
                  fmax (placed->from.x, placed->to.x), fmax (placed->from.y, placed->to.y)};
}

const FasText *fas_shape_text (FasMeasurer measurer, const char *markup, double size, double width) {
  return fas_typeset (measurer.typesetter, measurer.style, markup, size,
                      (FasTextRoom){width, MOST_LINES, TRUE});
}

double fas_shapes_type_size (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame) {
  double size = FAS_TYPE_TICK, margin = 0.2 * measurer.style->em;
  for (guint i = 0; i < plot->shapes->len && !measurer.style->bare; i++) {
    FasPlacedShape placed = fas_shape_place (measurer.style, plot, frame, i);
    FasBox box = fas_shape_box (&placed);
    while (placed.shape->kind == FAS_SHAPE_BOX && placed.shape->text && size > 0.5) {
      double width = fmax (fas_box_width (box) - 2 * margin, 1);
      const FasText *text = fas_shape_text (measurer, placed.shape->text, size, width);
      if (!text->cut && text->width <= width && text->height <= fas_box_height (box))
        break;
      size -= 0.07;
    }
  }
  return size;
}

gboolean fas_shape_label (FasMeasurer measurer, const FasFrame *frame, const FasPlacedShape *placed,
                          double size, const FasText **text, FasBox *box) {
  const FasShape *shape = placed->shape;
  FasSpot from = placed->from, to = placed->to, centre = from;
  if (!shape->text || measurer.style->bare ||
      (fas_shape_is_straight (shape) && !fas_box_clip (frame->box, &from, &to)))
    return FALSE;
  double margin = 0.2 * measurer.style->em;
  *text = fas_shape_text (
      measurer, shape->text, size,
      shape->kind == FAS_SHAPE_BOX ? fmax (fas_box_width (fas_shape_box (placed)) - 2 * margin, 1) : 0);
  if (shape->kind == FAS_SHAPE_BOX)
    centre = fas_box_centre (fas_shape_box (placed));
  if (shape->kind == FAS_SHAPE_CIRCLE)
    centre = fas_frame_to_page (frame, shape->x + shape->x2 * M_SQRT1_2, shape->y + shape->x2 * M_SQRT1_2);
  if (fas_shape_is_straight (shape))
    centre = (FasSpot){(from.x + to.x) / 2, (from.y + to.y) / 2};
  if (!fas_box_contains (fas_box_grow (frame->box, 0.01), centre))
    return FALSE;
  if (fas_shape_is_straight (shape)) {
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

gboolean fas_shapes_touch (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame, FasBox box) {
  for (guint i = 0; i < plot->shapes->len; i++) {
    FasPlacedShape placed = fas_shape_place (measurer.style, plot, frame, i);
    FasShapeKind kind = placed.shape->kind;
    const FasText *text;
    FasBox label;
    if ((fas_shape_label (measurer, frame, &placed, FAS_TYPE_TICK, &text, &label) &&
         fas_box_overlaps (label, box)) ||
        (kind == FAS_SHAPE_BOX && fas_box_overlaps (fas_shape_box (&placed), box)) ||
        (kind == FAS_SHAPE_CALLOUT &&
         fas_box_contains (fas_box_grow (box, measurer.style->em), placed.from)) ||
        (fas_shape_is_straight (placed.shape) && fas_box_clip (box, &placed.from, &placed.to)))
      return TRUE;
  }
  return FALSE;
}
