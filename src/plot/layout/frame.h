/* Where data lands on the page. */
#pragma once

#include "plot/layout/box.h"
#include "plot/model/view.h"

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
