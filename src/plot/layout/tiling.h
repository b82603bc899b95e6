/* Shares an area among the plots of a figure, so that their frames are equal and line up. */
#pragma once

#include "plot/layout/drawing.h"

/* The number of columns that gives `count` tiles the most room, and that room as a height. */
guint fas_tile_columns (guint count, double width, double height, double *room);

/* Sets the drawing's frames and axes_texts. Labels get at least the widths in `least`, which may be NULL. */
void fas_tile_plots (FasDrawing *drawing, FasMeasurer measurer, FasBox area, const FasAxesText *least);
