/* The dashes and markers, and the small cairo operations that the other painters share. On screen they snap
 * to whole pixels. */
#include "plot/paint/painter.h"

#include <math.h>

/* In stroke widths. There is one fewer than colours, so that pens which count up differ for longer. */
static const struct {
  int count;
  double lengths[6];
} dashes[] = {
    {0, {0}},        {2, {4, 2.4}},   {4, {5.5, 1.7, 1.2, 1.7}},
    {2, {1.1, 1.6}}, {2, {8.5, 2.6}}, {6, {4.5, 1.5, 1.1, 1.5, 1.1, 1.5}},
    {2, {2.2, 3.4}},
};

/* Each marker is a polygon with its corners on a circle of radius `size`, chosen so that all look equally
 * large, and turned by `turn` of a full circle. A star has every second corner at `inner` of that radius.
 * With no corners it is a circle. */
static const struct {
  int corners;
  double size, turn, inner;
} markers[] = {
    {0, 1, 0, 1},     {4, 1.25, 0.125, 1}, {3, 1.3, 0, 1},  {4, 1.28, 0, 1},
    {3, 1.3, 0.5, 1}, {10, 1.4, 0, 0.45},  {8, 1.25, 0, 0}, {8, 1.25, 0.125, 0},
};

const FasText *fas_text (const FasPainter *painter, const char *markup, double size) {
  return fas_measure (fas_painter_measurer (painter), markup, size);
}

const FasText *fas_text_fitted (const FasPainter *painter, const char *markup, double size, double width) {
  const FasText *text = fas_text (painter, markup, size);
  if (text->width > width)
    text = fas_text (painter, markup, 0.88 * size);
  if (text->width <= width)
    return text;
  return fas_typeset (painter->typesetter, painter->style, markup, 0.78 * size,
                      (FasTextRoom){.width = fmax (width, 1)});
}

void fas_paint_text (const FasPainter *painter, const FasText *text, FasSpot at, double align,
                     FasColour colour) {
  if (painter->style->bare)
    return;
  PangoRectangle extent;
  pango_layout_get_extents (text->layout, NULL, &extent);
  fas_paint_colour (painter, colour);
  cairo_move_to (painter->cr, at.x - align * text->width - pango_units_to_double (extent.x),
                 at.y - text->middle);
  pango_cairo_show_layout (painter->cr, text->layout);
  cairo_new_path (painter->cr);
}

FasBox fas_tag_box (const FasPainter *painter, const FasText *text, FasSpot centre) {
  double margin = 0.25 * painter->style->em;
  return fas_box_about (centre, text->width + 2 * margin,
                        2 * fmax (text->middle, text->height - text->middle));
}

void fas_paint_tag (const FasPainter *painter, const FasText *text, FasSpot centre, FasColour colour) {
  if (painter->style->bare)
    return;
  fas_path_rounded_box (painter, fas_tag_box (painter, text, centre), 0.25 * painter->style->em);
  fas_paint_fill (painter, fas_colour_fade (fas_style_paper (painter->style), 0.88));
  fas_paint_text (painter, text, centre, 0.5, colour);
}

FasColour fas_series_colour (const FasStyle *style, const FasSeries *series) {
  return fas_colour_fade (fas_style_colour (style, series->pen.colour), series->stale   ? FAS_STALE_OPACITY
                                                                        : series->ghost ? 0.38
                                                                                        : 1);
}

void fas_paint_colour (const FasPainter *painter, FasColour colour) {
  cairo_set_source_rgba (painter->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void fas_paint_pen (const FasPainter *painter, FasColour colour, double width, int dash) {
  guint pattern = (guint)dash % G_N_ELEMENTS (dashes);
  double lengths[G_N_ELEMENTS (dashes[0].lengths)];
  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
    lengths[i] = dashes[pattern].lengths[i] * painter->style->stroke;
  fas_paint_colour (painter, colour);
  cairo_set_line_width (painter->cr, width);
  cairo_set_line_join (painter->cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_miter_limit (painter->cr, 2.5);
  cairo_set_dash (painter->cr, lengths, dashes[pattern].count, 0);
}

void fas_paint_fill (const FasPainter *painter, FasColour colour) {
  fas_paint_colour (painter, colour);
  cairo_fill (painter->cr);
}

void fas_paint_stroke (const FasPainter *painter, FasColour colour, double width, int dash) {
  fas_paint_pen (painter, colour, width, dash);
  cairo_stroke (painter->cr);
}

double fas_paint_snap (const FasPainter *painter, double position) {
  double pixel = painter->style->pixel;
  return pixel > 0 ? round (position / pixel) * pixel : position;
}

void fas_path_box (const FasPainter *painter, FasBox box) {
  double left = fas_paint_snap (painter, box.left), top = fas_paint_snap (painter, box.top);
  cairo_rectangle (painter->cr, left, top, fas_paint_snap (painter, box.right) - left,
                   fas_paint_snap (painter, box.bottom) - top);
}

void fas_path_rounded_box (const FasPainter *painter, FasBox box, double radius) {
  FasBox inner = fas_box_grow (box, -radius);
  cairo_new_sub_path (painter->cr);
  cairo_arc (painter->cr, inner.right, inner.bottom, radius, 0, G_PI_2);
  cairo_arc (painter->cr, inner.left, inner.bottom, radius, G_PI_2, G_PI);
  cairo_arc (painter->cr, inner.left, inner.top, radius, G_PI, 3 * G_PI_2);
  cairo_arc (painter->cr, inner.right, inner.top, radius, 3 * G_PI_2, 2 * G_PI);
  cairo_close_path (painter->cr);
}

static double whole_pixels (const FasPainter *painter, double width) {
  return fmax (fas_paint_snap (painter, width), painter->style->pixel);
}

void fas_path_rule (const FasPainter *painter, FasSpot from, FasSpot to, double width) {
  width = whole_pixels (painter, width);
  double left = fas_paint_snap (painter, fmin (from.x, to.x) - width / 2);
  double top = fas_paint_snap (painter, fmin (from.y, to.y) - width / 2);
  cairo_rectangle (painter->cr, left, top,
                   fas_paint_snap (painter, fmax (from.x, to.x) - width / 2) - left + width,
                   fas_paint_snap (painter, fmax (from.y, to.y) - width / 2) - top + width);
}

void fas_paint_rules (const FasPainter *painter, FasColour colour, double width) {
  /* A rule widened to a whole pixel is made paler, so that it weighs the same at any resolution. */
  fas_paint_fill (painter, fas_colour_fade (colour, width / whole_pixels (painter, width)));
}

void fas_paint_outline (const FasPainter *painter, FasBox box, FasColour colour, double width) {
  const FasSpot corners[] = {
      {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
  for (guint i = 0; i < 4; i++)
    fas_path_rule (painter, corners[i], corners[(i + 1) % 4], width);
  fas_paint_rules (painter, colour, width);
}

void fas_path_segment (const FasPainter *painter, FasBox bounds, FasSpot from, FasSpot to) {
  if (!fas_box_clip (bounds, &from, &to))
    return;
  FasSpot end = {NAN, NAN};
  if (cairo_has_current_point (painter->cr))
    cairo_get_current_point (painter->cr, &end.x, &end.y);
  if (!(fabs (end.x - from.x) + fabs (end.y - from.y) < 0.03))
    cairo_move_to (painter->cr, from.x, from.y);
  cairo_line_to (painter->cr, to.x, to.y);
}

void fas_path_disc (const FasPainter *painter, FasSpot centre, double radius) {
  cairo_new_sub_path (painter->cr);
  cairo_arc (painter->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  cairo_close_path (painter->cr);
}

void fas_path_marker (const FasPainter *painter, int marker, FasSpot centre, double radius) {
  guint shape = (guint)marker % G_N_ELEMENTS (markers);
  int corners = markers[shape].corners;
  if (corners == 0) {
    fas_path_disc (painter, centre, radius);
    return;
  }
  cairo_new_sub_path (painter->cr);
  for (int i = 0; i < corners; i++) {
    double angle = 2 * G_PI * (markers[shape].turn + (double)i / corners);
    double reach = radius * markers[shape].size * (i % 2 ? markers[shape].inner : 1);
    cairo_line_to (painter->cr, centre.x + reach * sin (angle), centre.y - reach * cos (angle));
  }
  cairo_close_path (painter->cr);
}

void fas_paint_clip (const FasPainter *painter, FasBox box) {
  cairo_save (painter->cr);
  fas_path_box (painter, box);
  cairo_clip (painter->cr);
}

void fas_paint_clip_out (const FasPainter *painter, FasBox bounds, FasBox hole) {
  if (!fas_box_overlaps (bounds, hole))
    return;
  fas_path_box (painter, bounds);
  fas_path_box (painter, fas_box_intersect (bounds, hole));
  cairo_set_fill_rule (painter->cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_clip (painter->cr);
  cairo_set_fill_rule (painter->cr, CAIRO_FILL_RULE_WINDING);
}
