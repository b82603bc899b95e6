/* Pointing at a drawing: what lies under a spot, and walking from value to value. */
#pragma once

#include "plot/layout/drawing.h"

/* One value of a figure. On a heat map `series` is the row and `index` the column. */
typedef struct {
  guint plot, series, index;
  gboolean cell;
} FasCursor;

/* The plot whose frame holds the spot, or -1. */
int fas_drawing_plot_at (const FasDrawing *drawing, FasSpot spot);

/* The id of the legend entry there, or NULL. */
const char *fas_drawing_entry_at (const FasDrawing *drawing, FasSpot spot);

/* The nearest value shown within a few ems, or the cell there. */
gboolean fas_cursor_find (FasCursor *cursor, const FasDrawing *drawing, FasSpot spot);

/* The first value shown. */
gboolean fas_cursor_start (FasCursor *cursor, const FasDrawing *drawing);

/* After the figure or the view has changed under it: to the end of its curve, or else to the next curve. */
gboolean fas_cursor_recover (FasCursor *cursor, const FasDrawing *drawing);

/* Whether it still names a value that the view does not hide; the functions below need that. */
gboolean fas_cursor_is_valid (const FasCursor *cursor, const FasDrawing *drawing);

/* By `steps` values along its curve, stopping at the ends. It may leave the frame: values too small to draw
 * can still be read. */
void fas_cursor_walk (FasCursor *cursor, const FasDrawing *drawing, int steps);

/* To the nearest x on the next or the previous curve, through all plots; on a map, a row down or up. */
void fas_cursor_change_curve (FasCursor *cursor, const FasDrawing *drawing, gboolean next);

/* NULL on a map. */
const FasSeries *fas_cursor_series (const FasCursor *cursor, const FasDrawing *drawing);

/* Its data coordinates, and its place on the page, held within the frame. */
FasSpot fas_cursor_value (const FasCursor *cursor, const FasDrawing *drawing);
FasSpot fas_cursor_spot (const FasCursor *cursor, const FasDrawing *drawing);

/* From 1; 0 if the value is not a port's. */
guint fas_cursor_port (const FasCursor *cursor, const FasDrawing *drawing);

/* Markup. */
char *fas_cursor_describe (const FasCursor *cursor, const FasDrawing *drawing);
