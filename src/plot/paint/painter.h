/* The strokes, markers and text that every part of a figure is drawn with. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/layout/typesetter.h"

typedef struct {
  cairo_t *cr;
  const FasStyle *style;
  FasTypesetter *typesetter;
} FasPainter;

static inline FasMeasurer fas_painter_measurer (const FasPainter *painter) {
  return (FasMeasurer){painter->style, painter->typesetter};
}

/* The first markers have an area to fill; the rest are crosses. */
#define FAS_SOLID_MARKERS 6

/* One line, at its natural width. */
const FasText *fas_text (const FasPainter *painter, const char *markup, double size);

/* One line, made smaller and at last cut short to fit the width. */
const FasText *fas_text_fitted (const FasPainter *painter, const char *markup, double size, double width);

/* `at` is at the text's middle height, and `align` of the way along it. */
void fas_paint_text (const FasPainter *painter, const FasText *text, FasSpot at, double align,
                     FasColour colour);

/* A tag is text on a patch of the background colour, for places where something lies beneath. */
FasBox fas_tag_box (const FasPainter *painter, const FasText *text, FasSpot centre);
void fas_paint_tag (const FasPainter *painter, const FasText *text, FasSpot centre, FasColour colour);

/* The colour of its pen, faint for a ghost. */
FasColour fas_series_colour (const FasStyle *style, const FasSeries *series);

/* The first two set how the next path is painted. The other two also paint the current one. */
void fas_paint_colour (const FasPainter *painter, FasColour colour);
void fas_paint_pen (const FasPainter *painter, FasColour colour, double width, int dash);
void fas_paint_fill (const FasPainter *painter, FasColour colour);
void fas_paint_stroke (const FasPainter *painter, FasColour colour, double width, int dash);

/* The nearest edge between pixels. */
double fas_paint_snap (const FasPainter *painter, double position);
void fas_path_box (const FasPainter *painter, FasBox box);
void fas_path_rounded_box (const FasPainter *painter, FasBox box, double radius);

/* Sharp horizontal and vertical lines: add them to the path, then fill them all with the same width. */
void fas_path_rule (const FasPainter *painter, FasSpot from, FasSpot to, double width);
void fas_paint_rules (const FasPainter *painter, FasColour colour, double width);
void fas_paint_outline (const FasPainter *painter, FasBox box, FasColour colour, double width);

/* Adds the part of the segment that is inside `bounds`, joined to the path if it starts where that ends. */
void fas_path_segment (const FasPainter *painter, FasBox bounds, FasSpot from, FasSpot to);
void fas_path_disc (const FasPainter *painter, FasSpot centre, double radius);
void fas_path_marker (const FasPainter *painter, int marker, FasSpot centre, double radius);

/* Saves the context and clips it; cairo_restore() undoes it. */
void fas_paint_clip (const FasPainter *painter, FasBox box);

/* Keeps what follows out of the hole. Painting paper over it instead would spoil a transparent picture. */
void fas_paint_clip_out (const FasPainter *painter, FasBox bounds, FasBox hole);
