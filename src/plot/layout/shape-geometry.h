/* Where the shapes of a plot, and their texts, lie on the page. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/layout/typesetter.h"

typedef struct {
  const FasShape *shape;
  FasSpot from, to; /* its (x, y) and (x2, y2) on the page */
  FasColour colour;
  double width;
} FasPlacedShape;

FasPlacedShape fas_shape_place (const FasStyle *style, const FasPlot *plot, const FasFrame *frame,
                                guint index);
gboolean fas_shape_is_straight (const FasShape *shape);
FasBox fas_shape_box (const FasPlacedShape *placed);

/* Centred, and wrapped to `width` unless that is 0. */
const FasText *fas_shape_text (FasMeasurer measurer, const char *markup, double size, double width);

/* The largest size, up to that of tick labels, at which every box holds its text: a diagram has one size. */
double fas_shapes_type_size (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame);

/* Where a shape's text stands; FALSE if it has none in the frame. */
gboolean fas_shape_label (FasMeasurer measurer, const FasFrame *frame, const FasPlacedShape *placed,
                          double size, const FasText **text, FasBox *box);

/* Whether a shape or its text enters the box. Rings are a background, and do not count. */
gboolean fas_shapes_touch (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame, FasBox box);
