/* Where data lands on the page. Page coordinates are pixels on screen and points in an export; y runs down.
 */
#pragma once

#include "plot/view.h"

typedef struct {
  double x, y;
} FasSpot;

typedef struct {
  double left, top, right, bottom;
} FasBox;

/* One axis as drawn: `min` lands on `start`, and `max` on `end`. Always finite, with min < max. */
typedef struct {
  double min, max;
  gboolean log;
  double start, end;
} FasScale;

typedef struct {
  FasBox box;
  FasScale x, y;
} FasFrame;

/* The axis between these ends, or its own where they are NAN or make no range; it spans 0 to 1. */
FasScale fas_scale_new (const FasAxis *axis, double min, double max);

/* Whether these ends make a range that can be drawn and labelled. */
gboolean fas_range_is_drawable (double min, double max, gboolean log);

/* Finite for every value but NAN. Zero on a log axis lies far below the frame. */
double fas_scale_to_page (const FasScale *scale, double value);
double fas_scale_to_data (const FasScale *scale, double position);

FasFrame fas_frame_new (const FasPlot *plot, FasLimits limits, FasBox box);
FasSpot fas_frame_to_page (const FasFrame *frame, double x, double y);

FasSpot fas_frame_place (const FasFrame *frame, const FasPlotPoint *point);

/* The limits that show this part of the page; an axis that could not be drawn so stays as it is. */
FasLimits fas_frame_limits (const FasFrame *frame, FasBox part);

/* The limits that take in all that the view shows of the plot. */
FasLimits fas_plot_fit (const FasPlot *plot, const FasView *view);

FasBox fas_box_about (FasSpot centre, double width, double height);
FasBox fas_box_grow (FasBox box, double margin);
FasBox fas_box_shift (FasBox box, FasSpot by);
FasBox fas_box_intersect (FasBox a, FasBox b);
FasSpot fas_box_centre (FasBox box);
gboolean fas_box_contains (FasBox box, FasSpot spot);
gboolean fas_box_overlaps (FasBox a, FasBox b);

/* Moves the box by the least that brings it within `bounds`. */
FasBox fas_box_keep_within (FasBox box, FasBox bounds);

/* Cuts the segment down to its part inside the box; FALSE if there is none. Cairo's coordinates wrap near
 * 1e7, so everything is cut here first. */
gboolean fas_box_clip (FasBox box, FasSpot *from, FasSpot *to);

static inline double fas_box_width (FasBox box) {
  return box.right - box.left;
}

static inline double fas_box_height (FasBox box) {
  return box.bottom - box.top;
}
