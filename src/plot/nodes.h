/* Series drawn as numbered discs. */
#pragma once

#include "plot/painter.h"

/* As large as lets most of them stay apart. */
double fas_node_radius (const FasStyle *style, const FasSeries *series, const FasFrame *frame);

/* `lit` is the number of the node to highlight, or 0. */
void fas_paint_nodes (const FasPainter *painter, const FasPlot *plot, const FasSeries *series,
                      const FasFrame *frame, guint lit);
