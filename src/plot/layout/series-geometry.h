/* Where the series of a plot lie on the page. The painters draw there, the legend keeps away, and the cursor
 * finds them. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/model/style.h"

#define FAS_BAR_SHARE 0.74 /* of the pitch, that the bars at one x fill */

/* Where a point is drawn; NAN past the last. */
FasSpot fas_series_spot (const FasSeries *series, const FasFrame *frame, guint index);

/* The corner between two points of a staircase; on other lines, the first point. */
FasSpot fas_step_corner (const FasSeries *series, FasSpot from, FasSpot to);

/* At full size. */
double fas_marker_radius (const FasStyle *style);

/* The number of series whose bars stand side by side, and this one's place among them. */
guint fas_bar_group (const FasPlot *plot, const FasSeries *series, const FasView *view, guint *place);

/* The distance on the page from one bar to the next. */
double fas_bar_pitch (const FasSeries *series, const FasFrame *frame);

/* How far the series' bars stand to the right of their x. */
double fas_bar_shift (const FasPlot *plot, const FasSeries *series, const FasFrame *frame,
                      const FasView *view);

FasBox fas_bar_box (const FasFrame *frame, const FasPlotPoint *point, double shift, double width);

/* Whether any series enters the box. Hidden ones count, so that hiding one moves nothing. */
gboolean fas_series_touch (const FasStyle *style, const FasPlot *plot, const FasFrame *frame, FasBox box);
