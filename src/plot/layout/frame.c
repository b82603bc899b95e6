/* Maps data to the page and back, on linear and logarithmic axes, and finds the limits that fit a plot's
 * data. */
#include "plot/layout/frame.h"

#include <float.h>
#include <math.h>

/* In frame lengths: far enough to be off any page, near enough that clipping keeps its digits. */
static const double far_away = 1e11;
static const double largest = 1e300;

gboolean fas_range_is_drawable (double min, double max, gboolean log) {
  if (!(min >= -largest && max <= largest) || (log && !(min >= DBL_MIN)))
    return FALSE;
  return max - min > 1e-9 * fmax (fabs (min), fabs (max)) && max - min > 1 / largest;
}

/* Something to draw for a range that is empty, reversed or not finite. */
static FasScale drawable_scale (const FasAxis *axis) {
  double min = fmax (fmin (axis->min, axis->max), axis->log ? DBL_MIN : -largest);
  double max = fmin (fmax (axis->min, axis->max), largest);
  if (axis->log && !(axis->min > 0 && axis->max > 0))
    min = max * 1e-6;
  if (!fas_range_is_drawable (min, max, axis->log)) {
    double margin = fmax (1, fabs (min) / 10);
    max = axis->log ? min * 10 : min + margin;
    min = axis->log ? min / 10 : min - margin;
  }
  if (!fas_range_is_drawable (min, max, axis->log))
    return (FasScale){axis->log ? 0.1 : 0, 1, axis->log, 0, 1};
  return (FasScale){min, max, axis->log, 0, 1};
}

FasScale fas_scale_new (const FasAxis *axis, double min, double max) {
  FasScale own = drawable_scale (axis);
  FasScale asked = {isnan (min) ? own.min : min, isnan (max) ? own.max : max, axis->log, 0, 1};
  return fas_range_is_drawable (asked.min, asked.max, axis->log) ? asked : own;
}

double fas_scale_to_page (const FasScale *scale, double value) {
  double share;
  if (isnan (value))
    return NAN;
  if (!scale->log)
    share = (value - scale->min) / (scale->max - scale->min);
  else if (value > 0)
    share = (log (value) - log (scale->min)) / (log (scale->max) - log (scale->min));
  else
    share = -far_away;
  return scale->start + CLAMP (share, -far_away, far_away) * (scale->end - scale->start);
}

double fas_scale_to_data (const FasScale *scale, double position) {
  double share = (position - scale->start) / (scale->end - scale->start);
  if (scale->log)
    return exp (log (scale->min) + share * (log (scale->max) - log (scale->min)));
  return scale->min + share * (scale->max - scale->min);
}

static void widen (FasScale *scale, double span) {
  double middle = scale->min / 2 + scale->max / 2;
  if (span > scale->max - scale->min && fas_range_is_drawable (middle - span / 2, middle + span / 2, FALSE)) {
    scale->min = middle - span / 2;
    scale->max = middle + span / 2;
  }
}

FasFrame fas_frame_new (const FasPlot *plot, FasLimits limits, FasBox box) {
  box.right = fmax (box.right, box.left + 1);
  box.bottom = fmax (box.bottom, box.top + 1);
  FasFrame frame = {box, fas_scale_new (&plot->x, limits.x_min, limits.x_max),
                    fas_scale_new (&plot->y, limits.y_min, limits.y_max)};
  frame.x.start = box.left;
  frame.x.end = box.right;
  frame.y.start = box.bottom;
  frame.y.end = box.top;
  if (plot->to_scale && !frame.x.log && !frame.y.log) {
    double unit = fmax ((frame.x.max - frame.x.min) / fas_box_width (box),
                        (frame.y.max - frame.y.min) / fas_box_height (box));
    widen (&frame.x, unit * fas_box_width (box));
    widen (&frame.y, unit * fas_box_height (box));
  }
  return frame;
}

FasSpot fas_frame_to_page (const FasFrame *frame, double x, double y) {
  return (FasSpot){fas_scale_to_page (&frame->x, x), fas_scale_to_page (&frame->y, y)};
}

FasSpot fas_frame_place (const FasFrame *frame, const FasPlotPoint *point) {
  return fas_frame_to_page (frame, point->x, fas_point_height (point));
}

static void range_between (const FasScale *scale, double start, double end, double *min, double *max) {
  *min = fas_scale_to_data (scale, start);
  *max = fas_scale_to_data (scale, end);
  if (!fas_range_is_drawable (*min, *max, scale->log)) {
    *min = scale->min;
    *max = scale->max;
  }
}

FasLimits fas_frame_limits (const FasFrame *frame, FasBox part) {
  FasLimits limits;
  range_between (&frame->x, part.left, part.right, &limits.x_min, &limits.x_max);
  range_between (&frame->y, part.bottom, part.top, &limits.y_min, &limits.y_max);
  return limits;
}

static void take_in (const FasAxis *axis, double value, double *min, double *max) {
  if (fabs (value) < largest && (!axis->log || value > 1 / largest)) {
    *min = fmin (*min, value);
    *max = fmax (*max, value);
  }
}

static void add_margin (const FasAxis *axis, double share, double least, double *min, double *max) {
  if (isnan (*min))
    return;
  FasScale scale = fas_scale_new (&(FasAxis){.min = *min, .max = *max, .log = axis->log}, NAN, NAN);
  share = axis->log ? share : fmax (share, least / (scale.max - scale.min));
  range_between (&scale, -share, 1 + share, min, max);
}

FasLimits fas_plot_fit (const FasPlot *plot, const FasView *view) {
  FasLimits limits = {NAN, NAN, NAN, NAN};
  gboolean bars = FALSE;
  for (guint s = 0; s < plot->series->len; s++) {
    const FasSeries *series = plot->series->pdata[s];
    if (!fas_view_shows (view, series))
      continue;
    bars |= series->kind == FAS_SERIES_BARS;
    for (guint i = 0; i < series->points->len; i++) {
      const FasPlotPoint *point = fas_series_point (series, i);
      if (isnan (fas_point_height (point)))
        continue;
      take_in (&plot->x, point->x, &limits.x_min, &limits.x_max);
      take_in (&plot->y, fas_point_height (point), &limits.y_min, &limits.y_max);
      take_in (&plot->y, point->high, &limits.y_min, &limits.y_max);
    }
  }
  double margin = plot->to_scale ? 0.12 : 0.03;
  add_margin (&plot->x, margin, bars ? 0.6 : 0, &limits.x_min, &limits.x_max);
  add_margin (&plot->y, margin, 0, &limits.y_min, &limits.y_max);
  /* A line of ports has no height of its own to fit. */
  if (plot->to_scale && plot->y.max - plot->y.min < limits.y_max - limits.y_min)
    limits.y_min = limits.y_max = NAN;
  if (bars && !plot->y.log && limits.y_min > 0)
    limits.y_min = 0;
  return limits;
}
