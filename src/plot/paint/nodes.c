/* Paints the ports of an antenna as numbered discs. */
#include "numeric/order.h"
#include "plot/paint/series.h"
#include "plot/paint/shading.h"

#include <math.h>

typedef struct {
  const FasPainter *painter;
  const FasSeries *series;
  const FasFrame *frame;
  FasShading shading;
  FasSpot *spots;
  double radius;
} Nodes;

static FasSpot *place_all (const FasSeries *series, const FasFrame *frame) {
  FasSpot *spots = g_new0 (FasSpot, series->points->len + 1);
  for (guint i = 0; i < series->points->len; i++)
    spots[i] = fas_frame_place (frame, fas_series_point (series, i));
  return spots;
}

/* The largest radius at which most of the discs stay apart. */
static double node_radius (const FasStyle *style, const FasSeries *series, const FasFrame *frame) {
  enum {
    SAMPLES = 64
  };
  guint count = series->points->len, sampled = 0;
  g_autofree FasSpot *spots = place_all (series, frame);
  double nearest[SAMPLES] = {INFINITY};
  for (guint i = 0; i < count; i += count / SAMPLES + 1) {
    double least = INFINITY;
    for (guint j = 0; j < count; j++) {
      double dx = spots[j].x - spots[i].x, dy = spots[j].y - spots[i].y, squared = dx * dx + dy * dy;
      if (squared > 1e-12 && squared < least)
        least = squared;
    }
    nearest[sampled++] = sqrt (least);
  }
  /* The median, so that two ports dragged together do not shrink all the others. */
  qsort (nearest, sampled, sizeof nearest[0], fas_rising);
  return CLAMP (0.45 * nearest[sampled / 2], 0.17 * style->em, 0.8 * style->em);
}

static const FasText *number_text (const FasPainter *painter, guint index, double size) {
  char number[16];
  g_snprintf (number, sizeof number, "%u", index + 1);
  return fas_text (painter, number, size);
}

/* The type size at which every number fits its disc, or 0 if it would be too small to read. */
static double inner_type (const Nodes *nodes) {
  guint count = nodes->series->points->len;
  double size = nodes->radius / nodes->painter->style->em * (count < 10 ? 1.6 : count < 100 ? 1.36 : 1);
  return size >= 0.62 ? fmin (floor (size * 10) / 10, 0.9) : 0;
}

static void paint_node (const Nodes *nodes, guint index, double radius, double type) {
  const FasPainter *painter = nodes->painter;
  const FasStyle *style = painter->style;
  FasSpot at = nodes->spots[index];
  double shade = fas_series_point (nodes->series, index)->shade;
  if (!fas_box_contains (fas_box_grow (nodes->frame->box, radius), at))
    return;
  gboolean unused = isnan (shade);
  FasColour fill = unused ? fas_style_paper (style) : fas_shading_colour (&nodes->shading, shade);
  FasColour edge = fas_style_colour (style, unused ? FAS_COLOUR_GREY : FAS_COLOUR_INK);
  fas_path_disc (painter, at, radius);
  if (nodes->series->ghost) {
    fas_paint_stroke (painter, fas_colour_fade (edge, 0.35), style->rule, 0);
    return;
  }
  fas_paint_colour (painter, fill);
  cairo_fill_preserve (painter->cr);
  /* On discs that touch, outlines would merge into a bar that hides the colours. */
  if (radius > 0.171 * style->em) {
    fas_paint_stroke (painter, edge, fmin (style->rule, 0.2 * radius), unused ? 3 : 0);
  }
  cairo_new_path (painter->cr);
  if (type > 0)
    fas_paint_text (painter, number_text (painter, index, type), at, 0.5,
                    unused ? edge : fas_colour_against (fill));
}

/* A rim beneath all the discs, so that pale ones show on the paper. */
static void paint_common_rim (const Nodes *nodes) {
  const FasPainter *painter = nodes->painter;
  FasSpot last = {INFINITY, INFINITY};
  fas_paint_colour (painter, fas_style_colour (painter->style, FAS_COLOUR_GREY));
  for (guint i = 0; i < nodes->series->points->len; i++) {
    FasSpot at = nodes->spots[i];
    if (!fas_box_contains (nodes->frame->box, at) ||
        hypot (at.x - last.x, at.y - last.y) < 0.5 * nodes->radius)
      continue;
    fas_path_disc (painter, at, nodes->radius + 0.7 * painter->style->rule);
    cairo_fill (painter->cr);
    last = at;
  }
}

static gboolean is_clear (const Nodes *nodes, const GArray *labels, FasBox box) {
  for (guint i = 0; i < labels->len; i++)
    if (fas_box_overlaps (fas_box_grow (box, 0.2 * nodes->painter->style->em),
                          g_array_index (labels, FasBox, i)))
      return FALSE;
  for (guint i = 0; i < nodes->series->points->len; i++)
    if (fas_box_contains (fas_box_grow (box, nodes->radius), nodes->spots[i]))
      return FALSE;
  return fas_box_contains (nodes->frame->box, (FasSpot){box.left, box.top}) &&
         fas_box_contains (nodes->frame->box, (FasSpot){box.right, box.bottom});
}

static void label_beside (const Nodes *nodes, GArray *labels, guint index, FasSpot middle) {
  const FasPainter *painter = nodes->painter;
  const FasText *text = number_text (painter, index, FAS_TYPE_SMALL);
  FasSpot at = nodes->spots[index];
  double height = 0.7 * painter->style->em, gap = nodes->radius + 0.3 * painter->style->em;
  /* Outward from a ring, and above a row. */
  gboolean row =
      fabs (at.y - middle.y) + fabs (nodes->spots[nodes->series->points->len - 1].y - middle.y) < 1e-3;
  double outward = row ? -G_PI_2 : atan2 (at.y - middle.y, at.x - middle.x);
  for (int turn = 0; turn < 4; turn++) {
    double angle = outward + turn * G_PI_2;
    FasSpot centre = {at.x + cos (angle) * (1.2 * gap + text->width / 2),
                      at.y + sin (angle) * (1.2 * gap + height / 2)};
    FasBox box = fas_box_about (centre, text->width, height);
    if (is_clear (nodes, labels, box)) {
      fas_paint_text (painter, text, centre, 0.5, fas_style_ink (painter->style));
      g_array_append_val (labels, box);
      return;
    }
  }
}

/* Where the discs are too small for numbers: the first, the last and a few round ones between. */
static void label_some (const Nodes *nodes) {
  static const guint strides[] = {1, 2, 5, 10, 20, 50, 100, 200, 500};
  guint count = nodes->series->points->len, stride = count;
  for (guint i = G_N_ELEMENTS (strides); i-- > 0 && count / strides[i] <= 6;)
    stride = strides[i];
  FasSpot middle = {0, 0};
  for (guint i = 0; i < count; i++)
    middle = (FasSpot){middle.x + nodes->spots[i].x / count, middle.y + nodes->spots[i].y / count};
  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (FasBox));
  label_beside (nodes, labels, 0, middle);
  if (count > 1)
    label_beside (nodes, labels, count - 1, middle);
  for (guint number = MAX (stride, 2); number + stride / 2 < count; number += stride)
    label_beside (nodes, labels, number - 1, middle);
}

static void highlight_node (const Nodes *nodes, guint index) {
  const FasStyle *style = nodes->painter->style;
  double radius = (index < 99 ? 0.85 : 1.1) * style->em;
  if (!fas_box_contains (nodes->frame->box, nodes->spots[index]))
    return;
  fas_path_disc (nodes->painter, nodes->spots[index], radius + 1.5 * style->stroke);
  fas_paint_fill (nodes->painter, fas_style_ink (style));
  paint_node (nodes, index, radius, 0.9);
}

/* A ghost is wider than the live ports, so that it shows round those that cover it. */
static double drawn_radius (const FasStyle *style, const FasPlot *plot, const FasSeries *series,
                            const FasFrame *frame) {
  for (guint i = 0; series->ghost && i < plot->series->len; i++) {
    const FasSeries *live = plot->series->pdata[i];
    if (live->kind == FAS_SERIES_NODES && !live->ghost)
      return node_radius (style, live, frame) + 0.25 * style->em;
  }
  return node_radius (style, series, frame);
}

void fas_paint_nodes (const FasPainter *painter, const FasPlot *plot, const FasSeries *series,
                      const FasFrame *frame, guint lit) {
  guint count = series->points->len;
  if (count == 0)
    return;
  g_autofree FasSpot *spots = place_all (series, frame);
  Nodes nodes = {painter, series,
                 frame,   fas_shading_new (&plot->scale),
                 spots,   drawn_radius (painter->style, plot, series, frame)};
  double type = inner_type (&nodes);
  fas_paint_clip (painter, plot->frameless ? fas_box_grow (frame->box, nodes.radius) : frame->box);
  if (!series->ghost && nodes.radius <= 0.171 * painter->style->em)
    paint_common_rim (&nodes);
  /* Backward, so that port 1 is on top where ports coincide. */
  for (guint i = count; i-- > 0;)
    paint_node (&nodes, i, nodes.radius, type);
  if (!series->ghost && type == 0 && !painter->style->bare)
    label_some (&nodes);
  if (!series->ghost && lit >= 1 && lit <= count)
    highlight_node (&nodes, lit - 1);
  cairo_restore (painter->cr);
}
