/* All the series of a plot, whatever their kind. */
#pragma once

#include "plot/paint/painter.h"

/* Bars and lines, which lie beneath the frame. */
void fas_paint_curves (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                       const FasView *view);

/* Markers and nodes, which may stand on it. */
void fas_paint_points (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                       const FasView *view);

/* For a legend. */
void fas_paint_sample (const FasPainter *painter, const FasSeries *series, FasBox box, double opacity);

/* Whether any series enters the box. Hidden ones count, so that hiding one moves nothing. */
gboolean fas_series_touch (const FasStyle *style, const FasPlot *plot, const FasFrame *frame, FasBox box);
