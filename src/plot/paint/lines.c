#include "plot/paint/lines.h"

#include <math.h>

static const double guide_weight = 0.55;

gboolean fas_series_is_line (const FasSeries *series) {
  return series->kind == FAS_SERIES_LINE || series->kind == FAS_SERIES_DOTTED_LINE ||
         series->kind == FAS_SERIES_STEPS;
}

static FasSpot spot_of (const FasSeries *series, const FasFrame *frame, guint index) {
  return index < series->points->len ? fas_frame_place (frame, fas_series_point (series, index))
                                     : (FasSpot){NAN, NAN};
}

/* The corner between two points of a staircase; on other lines, the first point. */
static FasSpot corner (const FasSeries *series, FasSpot from, FasSpot to) {
  return series->kind == FAS_SERIES_STEPS ? (FasSpot){from.x, to.y} : from;
}

static gboolean crosses (FasBox box, FasSpot from, FasSpot to) {
  return fas_box_clip (box, &from, &to);
}

gboolean fas_line_touches (const FasSeries *series, const FasFrame *frame, FasBox box) {
  FasSpot from = spot_of (series, frame, 0);
  for (guint i = 1; i <= series->points->len; i++) {
    FasSpot to = spot_of (series, frame, i), between = corner (series, from, to);
    if (fas_box_contains (box, from) || crosses (box, from, between) || crosses (box, between, to))
      return TRUE;
    from = to;
  }
  return FALSE;
}

static void path_line (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  /* Only the path is cut, so that a curve along the frame, such as a probability of 1, keeps its width. */
  FasBox bounds = fas_box_grow (frame->box, 0.01);
  double unseen = 0.02 * painter->style->em;
  FasSpot from = spot_of (series, frame, 0);
  for (guint i = 1; i < series->points->len; i++) {
    FasSpot to = spot_of (series, frame, i);
    if (fabs (to.x - from.x) + fabs (to.y - from.y) < unseen)
      continue;
    FasSpot between = corner (series, from, to);
    if (series->kind == FAS_SERIES_STEPS && between.y != from.y)
      fas_path_segment (painter, bounds, from, between);
    fas_path_segment (painter, bounds, between, to);
    from = to;
  }
}

static gboolean is_missing (FasSpot spot) {
  return isnan (spot.x + spot.y);
}

static void path_dot (const FasPainter *painter, const FasSeries *series, FasSpot centre, double width) {
  fas_path_marker (painter, (int)((guint)series->pen.marker % FAS_SOLID_MARKERS), centre,
                   0.5 * width + painter->style->stroke);
}

/* A point with no neighbour makes no line, so it always gets a dot. */
static void paint_dots (const FasPainter *painter, const FasSeries *series, const FasFrame *frame,
                        double width) {
  guint count = series->points->len;

  gboolean dotted = series->kind == FAS_SERIES_DOTTED_LINE &&
                    count * 4.5 * painter->style->stroke < fas_box_width (frame->box);
  for (guint i = 0; i < count; i++) {
    gboolean alone = (i == 0 || isnan (fas_series_point (series, i - 1)->y)) &&
                     (i + 1 == count || isnan (fas_series_point (series, i + 1)->y));
    if (!dotted && !alone)
      continue;
    FasSpot spot = spot_of (series, frame, i);
    if (fas_box_contains (fas_box_grow (frame->box, 0.01), spot))
      path_dot (painter, series, spot, width);
  }
  cairo_fill (painter->cr);
}

/* From 0 to 1, as `top` comes to lie on all that the frame shows of `line`. */
static double closeness (const FasSeries *top, const FasSeries *line, const FasFrame *frame, double stroke) {
  guint count = line->points->len, stride = count / 32 + 1, seen = 0;
  double sum = 0;
  for (guint i = 0; i < count && top->points->len == count; i += stride) {
    FasSpot spot = spot_of (line, frame, i);
    if (!fas_box_contains (frame->box, spot))
      continue;
    FasSpot other = spot_of (top, frame, i);
    seen++;
    sum += fmin (hypot (other.x - spot.x, other.y - spot.y) / stroke, 8);
  }
  return seen > 0 ? CLAMP (2 - 2 * sum / seen, 0, 1) : 0;
}

/* How many lines lie on this one, in fractions so that it changes smoothly in a drag. */
static double layers_above (const GPtrArray *lines, guint index, const FasFrame *frame, double stroke) {
  enum {
    MOST_COMPARED = 40,
    MOST_LAYERS = 2
  };
  const FasSeries *line = lines->pdata[index];
  double layers = 0;
  for (guint i = index + 1; i < MIN (lines->len, MOST_COMPARED) && !line->ghost && !line->guide; i++) {
    const FasSeries *top = lines->pdata[i];
    if (!top->guide && top->pen.colour != line->pen.colour)
      layers += closeness (top, line, frame, stroke);
  }
  return fmin (layers, MOST_LAYERS);
}

/* A line under others grows into a paler band, on which they show. */
static void paint_line (const FasPainter *painter, const FasSeries *line, const FasFrame *frame,
                        double layers) {
  double width = painter->style->stroke * (line->guide ? guide_weight : 1 + 1.7 * layers);
  FasColour colour = fas_colour_fade (fas_series_colour (painter->style, line), 1 - 0.55 * fmin (layers, 1));
  fas_paint_pen (painter, colour, width, line->pen.dash);
  path_line (painter, line, frame);
  cairo_stroke (painter->cr);
  if (!line->guide)
    paint_dots (painter, line, frame, width);
}

void fas_paint_pin_number (const FasPainter *painter, guint pin, FasSpot centre, double opacity) {
  char number[16];
  g_snprintf (number, sizeof number, "%u", pin);
  FasColour grey = fas_colour_fade (fas_style_colour (painter->style, FAS_COLOUR_GREY), opacity);
  if (painter->style->bare)
    return;
  fas_path_disc (painter, centre, 0.46 * painter->style->em);
  fas_paint_colour (painter, fas_style_paper (painter->style));
  cairo_fill_preserve (painter->cr);
  fas_paint_pen (painter, grey, painter->style->rule, 0);
  cairo_stroke (painter->cr);
  fas_paint_text (painter, fas_text (painter, number, 0.72), centre, 0.5, grey);
}

/* Near where the ghost leaves the frame, since curves lie furthest apart there. Each pin keeps its own
 * distance from the edge, so that the tags of close curves do not stack. */
static void tag_ghost (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  FasBox inner = fas_box_grow (frame->box, -(0.9 + 1.1 * ((series->pin - 1) % 3)) * painter->style->em);
  for (guint i = series->points->len; i-- > 1;) {
    FasSpot to = spot_of (series, frame, i), from = corner (series, spot_of (series, frame, i - 1), to);
    if (!is_missing (to) && fas_box_clip (inner, &from, &to)) {
      fas_paint_pin_number (painter, series->pin, to, 1);
      return;
    }
  }
}

void fas_paint_lines (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                      const FasView *view, gboolean ghosts) {
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  for (int dashed = 0; dashed <= 1; dashed++)
    for (guint i = 0; i < plot->series->len; i++) {
      FasSeries *series = plot->series->pdata[i];
      if (fas_series_is_line (series) && !series->ghost == !ghosts && (series->pen.dash != 0) == dashed &&
          series->points->len > 0 && fas_view_shows (view, series))
        g_ptr_array_add (lines, series);
    }
  for (guint i = 0; i < lines->len; i++)
    paint_line (painter, lines->pdata[i], frame, layers_above (lines, i, frame, painter->style->stroke));
  for (guint i = 0; i < lines->len && ghosts; i++)
    if (((const FasSeries *)lines->pdata[i])->pin > 0)
      tag_ghost (painter, lines->pdata[i], frame);
}

void fas_paint_line_sample (const FasPainter *painter, const FasSeries *series, FasBox box,
                            FasColour colour) {
  FasSpot centre = fas_box_centre (box);
  fas_paint_pen (painter, colour, (series->guide ? guide_weight : 1) * painter->style->stroke,
                 series->pen.dash);
  cairo_move_to (painter->cr, box.left, fas_paint_snap (painter, centre.y));
  cairo_rel_line_to (painter->cr, fas_box_width (box), 0);
  cairo_stroke (painter->cr);
  if (series->kind == FAS_SERIES_DOTTED_LINE) {
    path_dot (painter, series, (FasSpot){centre.x, fas_paint_snap (painter, centre.y)},
              painter->style->stroke);
    cairo_fill (painter->cr);
  }
  if (series->ghost && series->pin > 0)
    fas_paint_pin_number (painter, series->pin, centre,
                          colour.alpha / fas_series_colour (painter->style, series).alpha);
}
