/* Finds where the cells of a heat map lie on the page, and which is at a given spot. */
#include "plot/layout/map-cells.h"

#include <math.h>

FasCells fas_cells_place (const double *values, guint count, const FasScale *scale) {
  FasCells cells = {g_new0 (double, count + 1), count};
  for (guint i = 0; i < count; i++)
    cells.centres[i] = fas_scale_to_page (scale, values[i]);
  return cells;
}

void fas_cells_clear (FasCells *cells) {
  g_free (cells->centres);
}

int fas_cells_find (const FasCells *cells, double position) {
  if (cells->count <= 1)
    return (int)cells->count - 1;
  const double *centres = cells->centres;
  guint low = 0, high = cells->count - 1;
  gboolean rising = centres[high] > centres[0];
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    *((position > centres[middle]) == rising ? &low : &high) = middle;
  }
  guint nearest = fabs (position - centres[low]) <= fabs (position - centres[high]) ? low : high;
  return fabs (position - centres[nearest]) <= 0.5001 * fabs (centres[high] - centres[low]) ? (int)nearest
                                                                                            : -1;
}

gboolean fas_map_cell_at (const FasMap *map, const FasFrame *frame, FasSpot spot, guint *column, guint *row) {
  g_auto (FasCells) columns = fas_cells_place (map->x, map->columns, &frame->x);
  g_auto (FasCells) rows = fas_cells_place (map->y, map->rows, &frame->y);
  int across = fas_cells_find (&columns, spot.x), up = fas_cells_find (&rows, spot.y);
  *column = MAX (across, 0);
  *row = MAX (up, 0);
  return across >= 0 && up >= 0;
}
