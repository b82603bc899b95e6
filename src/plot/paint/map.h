/* Heat maps and their contours. */
#pragma once

#include "plot/paint/painter.h"

void fas_paint_map (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame);

/* The cell under a spot of the page, computed or not; FALSE if there is none. */
gboolean fas_map_cell_at (const FasMap *map, const FasFrame *frame, FasSpot spot, guint *column, guint *row);
