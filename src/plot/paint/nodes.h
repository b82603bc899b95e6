/* Series drawn as numbered discs. */
#pragma once

#include "plot/paint/painter.h"

/* `lit` is the number of the node to highlight, or 0. */
void fas_paint_nodes (const FasPainter *painter, const FasPlot *plot, const FasSeries *series,
                      const FasFrame *frame, guint lit);
