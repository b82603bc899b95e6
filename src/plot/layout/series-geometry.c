/* Finds where lines, bars and markers lie on the page, and whether any of them enters a box. */
#include "plot/layout/series-geometry.h"

#include <math.h>

FasSpot fas_series_spot (const FasSeries *series, const FasFrame *frame, guint index) {
  return index < series->points->len ? fas_frame_place (frame, fas_series_point (series, index))
                                     : (FasSpot){NAN, NAN};
}

FasSpot fas_step_corner (const FasSeries *series, FasSpot from, FasSpot to) {
  return series->kind == FAS_SERIES_STEPS ? (FasSpot){from.x, to.y} : from;
}

static gboolean crosses (FasBox box, FasSpot from, FasSpot to) {
  return fas_box_clip (box, &from, &to);
}

static gboolean line_touches (const FasSeries *series, const FasFrame *frame, FasBox box) {
  FasSpot from = fas_series_spot (series, frame, 0);
  for (guint i = 1; i <= series->points->len; i++) {
    FasSpot to = fas_series_spot (series, frame, i), between = fas_step_corner (series, from, to);
    if (fas_box_contains (box, from) || crosses (box, from, between) || crosses (box, between, to))
      return TRUE;
    from = to;
  }
  return FALSE;
}

double fas_bar_pitch (const FasSeries *series, const FasFrame *frame) {
  double pitch = INFINITY, previous = NAN;
  for (guint i = 0; i < series->points->len; i++) {
    double x = fas_scale_to_page (&frame->x, fas_series_point (series, i)->x);
    if (fabs (x - previous) > 0)
      pitch = fmin (pitch, fabs (x - previous));
    previous = x;
  }
  return isfinite (pitch) ? pitch : fas_box_width (frame->box) / fmax (2, frame->x.max - frame->x.min);
}

static gboolean start_together (const FasSeries *a, const FasSeries *b) {
  return a->points->len > 0 && b->points->len > 0 && fas_series_point (a, 0)->x == fas_series_point (b, 0)->x;
}

guint fas_bar_group (const FasPlot *plot, const FasSeries *series, const FasView *view, guint *place) {
  guint count = 0;
  *place = 0;
  for (guint i = 0; i < plot->series->len; i++) {
    const FasSeries *other = plot->series->pdata[i];
    if (other == series)
      *place = count;
    count += other->kind == FAS_SERIES_BARS && other->pin == series->pin && start_together (other, series) &&
             fas_view_shows (view, other);
  }
  return MAX (count, 1);
}

double fas_bar_shift (const FasPlot *plot, const FasSeries *series, const FasFrame *frame,
                      const FasView *view) {
  guint place, count = fas_bar_group (plot, series, view, &place);
  return count == 1 ? 0 : ((place + 0.5) / count - 0.5) * FAS_BAR_SHARE * fas_bar_pitch (series, frame);
}

FasBox fas_bar_box (const FasFrame *frame, const FasPlotPoint *point, double shift, double width) {
  FasSpot top = fas_frame_place (frame, point);
  double base = fas_scale_to_page (&frame->y, 0);
  if (isnan (top.y))
    return (FasBox){NAN, NAN, NAN, NAN};
  return (FasBox){top.x + shift - width / 2, fmin (top.y, base), top.x + shift + width / 2,
                  fmax (top.y, base)};
}

static gboolean bars_touch (const FasSeries *series, const FasFrame *frame, FasBox box) {
  double pitch = fas_bar_pitch (series, frame);
  for (guint i = 0; i < series->points->len; i++)
    if (fas_box_overlaps (box, fas_bar_box (frame, fas_series_point (series, i), 0, pitch)))
      return TRUE;
  return FALSE;
}

double fas_marker_radius (const FasStyle *style) {
  return 0.17 * style->em + 0.75 * style->stroke;
}

static gboolean markers_touch (const FasStyle *style, const FasSeries *series, const FasFrame *frame,
                               FasBox box) {
  double radius = fas_marker_radius (style);
  for (guint i = 0; i < series->points->len; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);
    FasSpot at = fas_frame_place (frame, point);
    double reach = (point->kind == FAS_POINT_PLAIN ? 1.5 : 3) * radius;
    FasBox taken = fas_box_about (at, 2 * reach, 2 * reach);
    if (point->kind == FAS_POINT_PLAIN) {
      taken.top = fmin (taken.top, fas_scale_to_page (&frame->y, point->high));
      taken.bottom = fmax (taken.bottom, fas_scale_to_page (&frame->y, point->low));
    }
    if (fas_box_overlaps (taken, box))
      return TRUE;
  }
  return FALSE;
}

static gboolean touches (const FasStyle *style, const FasSeries *series, const FasFrame *frame, FasBox box) {
  if (fas_series_is_line (series))
    return line_touches (series, frame, fas_box_grow (box, style->stroke));
  if (series->kind == FAS_SERIES_BARS)
    return bars_touch (series, frame, box);
  /* A node may have its number beside it. */
  return markers_touch (style, series, frame,
                        fas_box_grow (box, series->kind == FAS_SERIES_NODES ? 1.2 * style->em : 0));
}

gboolean fas_series_touch (const FasStyle *style, const FasPlot *plot, const FasFrame *frame, FasBox box) {
  for (guint i = 0; i < plot->series->len; i++)
    if (touches (style, plot->series->pdata[i], frame, box))
      return TRUE;
  return FALSE;
}
