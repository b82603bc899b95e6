/* Where the cells of a heat map lie on the page. */
#pragma once

#include "plot/layout/frame.h"

/* Along one axis: the centres of the columns, or of the rows. */
typedef struct {
  double *centres;
  guint count;
} FasCells;

FasCells fas_cells_place (const double *values, guint count, const FasScale *scale);
void fas_cells_clear (FasCells *cells);

/* The nearest, or -1 beyond the edge of the outermost. */
int fas_cells_find (const FasCells *cells, double position);

/* The cell under a spot of the page, computed or not; FALSE if there is none. */
gboolean fas_map_cell_at (const FasMap *map, const FasFrame *frame, FasSpot spot, guint *column, guint *row);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FasCells, fas_cells_clear)
