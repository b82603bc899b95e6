/* The frame of a plot with its grid, ticks and titles, and the colour bar beside it. */
#pragma once

#include "plot/paint/painter.h"

/* What surrounds a frame, beyond what every frame has. */
typedef struct {
  double label_width;     /* of the y axis's tick labels */
  double bar_label_width; /* of the colour bar's */
  gboolean x_titled, y_titled;
} FasTrim;

/* Widens the trim's labels to those of this frame. */
void fas_axes_measure (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame, FasTrim *trim);

/* The room that the trim takes on each side. */
FasBox fas_axes_margins (const FasStyle *style, const FasPlot *plot, const FasTrim *trim);

/* The middle height of the x axis's title. */
double fas_axes_title_height (const FasStyle *style, const FasFrame *frame);

void fas_paint_grid (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame);
void fas_paint_axes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasTrim *trim);
