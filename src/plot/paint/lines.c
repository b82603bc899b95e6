/* Paints series as lines or steps, so that a curve which lies under another still shows. */
#include "plot/paint/series.h"

#include <math.h>

static const double guide_weight = 0.55;

static void path_line (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  /* Only the path is cut, so that a curve along the frame, such as a probability of 1, keeps its width. */
  FasBox bounds = fas_box_grow (frame->box, 0.01);
  double unseen = 0.02 * painter->style->em;
  FasSpot from = fas_series_spot (series, frame, 0);
  for (guint i = 1; i < series->points->len; i++) {
    FasSpot to = fas_series_spot (series, frame, i);
    if (fabs (to.x - from.x) + fabs (to.y - from.y) < unseen)
      continue;
    FasSpot between = fas_step_corner (series, from, to);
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
    FasSpot spot = fas_series_spot (series, frame, i);
    if (fas_box_contains (fas_box_grow (frame->box, 0.01), spot))
      path_dot (painter, series, spot, width);
  }
  cairo_fill (painter->cr);
}

/* How closely `top` follows the visible part of `line`: 1 within half a stroke on average, and 0 beyond a
 * whole one. */
static double closeness (const FasSeries *top, const FasSeries *line, const FasFrame *frame, double stroke) {
  guint count = line->points->len, stride = count / 32 + 1, seen = 0;
  double sum = 0;
  for (guint i = 0; i < count && top->points->len == count; i += stride) {
    FasSpot spot = fas_series_spot (line, frame, i);
    if (!fas_box_contains (frame->box, spot))
      continue;
    FasSpot other = fas_series_spot (top, frame, i);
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

/* A line that lies under others is drawn wider and paler, so that it shows on both sides of them. */
static void paint_line (const FasPainter *painter, const FasSeries *line, const FasFrame *frame,
                        double layers) {
  double width = painter->style->stroke * (line->guide ? guide_weight : 1 + 1.7 * layers);
  FasColour colour = fas_colour_fade (fas_series_colour (painter->style, line), 1 - 0.55 * fmin (layers, 1));
  path_line (painter, line, frame);
  fas_paint_stroke (painter, colour, width, line->pen.dash);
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
  fas_paint_stroke (painter, grey, painter->style->rule, 0);
  fas_paint_text (painter, fas_text (painter, number, 0.72), centre, 0.5, grey);
}

/* Near where the ghost leaves the frame, since curves lie furthest apart there. Each pin keeps its own
 * distance from the edge, so that the tags of close curves do not stack. */
static void tag_ghost (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  FasBox inner = fas_box_grow (frame->box, -(0.9 + 1.1 * ((series->pin - 1) % 3)) * painter->style->em);
  for (guint i = series->points->len; i-- > 1;) {
    FasSpot to = fas_series_spot (series, frame, i),
            from = fas_step_corner (series, fas_series_spot (series, frame, i - 1), to);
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
  cairo_move_to (painter->cr, box.left, fas_paint_snap (painter, centre.y));
  cairo_rel_line_to (painter->cr, fas_box_width (box), 0);
  fas_paint_stroke (painter, colour, (series->guide ? guide_weight : 1) * painter->style->stroke,
                    series->pen.dash);
  if (series->kind == FAS_SERIES_DOTTED_LINE) {
    path_dot (painter, series, (FasSpot){centre.x, fas_paint_snap (painter, centre.y)},
              painter->style->stroke);
    cairo_fill (painter->cr);
  }
  if (series->ghost && series->pin > 0)
    fas_paint_pin_number (painter, series->pin, centre,
                          colour.alpha / fas_series_colour (painter->style, series).alpha);
}
