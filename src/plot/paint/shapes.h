/* Lines, arrows, rings, boxes and callouts. */
#pragma once

#include "plot/paint/painter.h"

/* All but the callouts. */
void fas_paint_shapes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame);

/* Their text keeps off the legend, and off the series where it can. */
void fas_paint_callouts (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                         FasBox legend);
