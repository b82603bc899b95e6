#include "plot/lines.h"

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
  FasBox bounds = fas_box_grow (frame->box, painter->style->em);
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

/* A point with no neighbour makes no line, so it always gets a dot. */
static void paint_dots (const FasPainter *painter, const FasSeries *series, const FasFrame *frame,
                        double width) {
  guint count = series->points->len;
  double radius = 0.5 * width + 0.9 * painter->style->stroke;
  gboolean dotted = series->kind == FAS_SERIES_DOTTED_LINE && count * 3 * radius < fas_box_width (frame->box);
  for (guint i = 0; i < count; i++) {
    gboolean alone = (i == 0 || isnan (fas_series_point (series, i - 1)->y)) &&
                     (i + 1 == count || isnan (fas_series_point (series, i + 1)->y));
    if (!dotted && !alone)
      continue;
    FasSpot spot = spot_of (series, frame, i);
    if (fas_box_contains (fas_box_grow (frame->box, radius), spot))
      fas_path_disc (painter, spot, radius);
  }
  cairo_fill (painter->cr);
}

/* Whether `top` runs along `line` for most of what the frame shows of it. */
static gboolean lies_on (const FasSeries *top, const FasSeries *line, const FasFrame *frame,
                         double tolerance) {
  guint count = line->points->len, stride = count / 16 + 1, seen = 0, covered = 0;
  for (guint i = 0; i < count && top->points->len == count; i += stride) {
    FasSpot spot = spot_of (line, frame, i);
    if (!fas_box_contains (frame->box, spot))
      continue;
    FasSpot other = spot_of (top, frame, i);
    seen++;
    covered += fabs (other.x - spot.x) + fabs (other.y - spot.y) < tolerance;
  }
  return seen > 0 && covered >= 0.8 * seen;
}

/* Dashes show a line through one on top of it. Where the dashes are the same, it is made wider instead. */
static double line_width (const FasStyle *style, const GPtrArray *lines, guint index, const FasFrame *frame) {
  enum {
    MOST_COMPARED = 40,
    MOST_LAYERS = 3
  };
  const FasSeries *line = lines->pdata[index];
  if (line->guide)
    return guide_weight * style->stroke;
  guint layers = 0;
  for (guint i = index + 1; i < MIN (lines->len, MOST_COMPARED) && !line->ghost; i++) {
    const FasSeries *top = lines->pdata[i];
    layers += !top->guide && top->pen.dash == line->pen.dash && top->pen.colour != line->pen.colour &&
              lies_on (top, line, frame, 0.6 * style->stroke);
  }
  return style->stroke * (1 + 1.4 * MIN (layers, MOST_LAYERS));
}

static void paint_pin_number (const FasPainter *painter, guint pin, FasSpot centre, double opacity) {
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
      paint_pin_number (painter, series->pin, to, 1);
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
  for (guint i = 0; i < lines->len; i++) {
    const FasSeries *line = lines->pdata[i];
    double width = line_width (painter->style, lines, i, frame);
    fas_paint_pen (painter, fas_series_colour (painter->style, line), width, line->pen.dash);
    path_line (painter, line, frame);
    cairo_stroke (painter->cr);
    if (!line->guide)
      paint_dots (painter, line, frame, width);
  }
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
    fas_path_disc (painter, (FasSpot){centre.x, fas_paint_snap (painter, centre.y)},
                   1.4 * painter->style->stroke);
    cairo_fill (painter->cr);
  }
  if (series->ghost && series->pin > 0)
    paint_pin_number (painter, series->pin, centre,
                      colour.alpha / fas_series_colour (painter->style, series).alpha);
}
