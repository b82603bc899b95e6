/* The frame of a plot with its grid, ticks and titles, and the colour bar beside it. */
#pragma once

#include "plot/layout/margins.h"
#include "plot/paint/painter.h"

void fas_paint_grid (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame);
void fas_paint_axes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasAxesText *axes_text);
