/* Heat maps and their contours. */
#pragma once

#include "plot/paint/painter.h"

void fas_paint_map (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame);
