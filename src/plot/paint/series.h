/* Paints the series of a plot. A sample is the short stretch of a series that its legend entry shows. */
#pragma once

#include "plot/layout/series-geometry.h"
#include "plot/paint/painter.h"

/* Bars, then lines, then markers and nodes. */
void fas_paint_series (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                       const FasView *view);

/* For a legend. */
void fas_paint_sample (const FasPainter *painter, const FasSeries *series, FasBox box, double opacity);

/* bars.c */

void fas_paint_bars (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasView *view);
void fas_paint_bar_sample (const FasPainter *painter, FasBox box, FasColour colour);

/* lines.c */

/* Paints the plot's lines, either the ghosts or the others, so that one that lies under another
 * still shows. */
void fas_paint_lines (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                      const FasView *view, gboolean ghosts);

/* The ringed number that tags a ghost. */
void fas_paint_pin_number (const FasPainter *painter, guint pin, FasSpot centre, double opacity);

void fas_paint_line_sample (const FasPainter *painter, const FasSeries *series, FasBox box, FasColour colour);

/* markers.c */

void fas_paint_markers (const FasPainter *painter, const FasSeries *series, const FasFrame *frame);

/* One marker at full size, as a point of this kind is drawn. */
void fas_paint_marker_sample (const FasPainter *painter, int marker, FasPointKind kind, FasSpot centre,
                              FasColour colour);

/* nodes.c */

/* `lit` is the number of the node to highlight, or 0. */
void fas_paint_nodes (const FasPainter *painter, const FasPlot *plot, const FasSeries *series,
                      const FasFrame *frame, guint lit);
