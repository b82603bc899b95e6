/* Finds the value under the pointer, and moves the cursor along and between curves for the keyboard. */
#include "plot/layout/cursor.h"

#include "plot/layout/map-cells.h"
#include "plot/layout/series-geometry.h"
#include "plot/model/describe.h"

#include <math.h>

static const FasPlot *plot_of (const FasCursor *cursor, const FasDrawing *drawing) {
  return drawing->figure->plots->pdata[cursor->plot];
}

int fas_drawing_plot_at (const FasDrawing *drawing, FasSpot spot) {
  for (guint i = 0; i < drawing->figure->plots->len; i++)
    if (fas_box_contains (fas_box_grow (drawing->frames[i].box, 0.4 * drawing->style.em), spot))
      return (int)i;
  return -1;
}

const char *fas_drawing_entry_at (const FasDrawing *drawing, FasSpot spot) {
  for (guint i = 0; i < drawing->legend.shown; i++)
    if (fas_box_contains (fas_legend_entry_box (&drawing->legend, i), spot))
      return g_array_index (drawing->legend.entries, FasLegendEntry, i).id;
  return NULL;
}

static gboolean has_value (const FasPlotPoint *point) {
  return !isnan (point->x) && !isnan (fas_point_height (point));
}

/* In ems. Anywhere in a bar's column finds it, unless a marker is close. */
static double distance_to (const FasDrawing *drawing, const FasSeries *series, FasSpot at, FasSpot spot,
                           double pitch) {
  double em = drawing->style.em, distance = hypot (at.x - spot.x, at.y - spot.y) / em;
  double penalty = series->ghost ? 0.3 : 0;
  if (series->kind == FAS_SERIES_BARS)
    return fabs (at.x - spot.x) <= pitch / 2 + 0.5 ? 0.6 + penalty + 0.1 * fabs (at.x - spot.x) / pitch
                                                   : INFINITY;
  if (series->kind == FAS_SERIES_NODES)
    return distance < 1.1 && !series->ghost ? distance : INFINITY;
  /* A marker on a line is the smaller target, so it wins. */
  return distance + penalty - (series->kind == FAS_SERIES_MARKERS && distance < 0.5 ? 0.4 : 0);
}

static gboolean find_point (FasCursor *cursor, const FasDrawing *drawing, FasSpot spot) {
  const FasPlot *plot = plot_of (cursor, drawing);
  const FasFrame *frame = &drawing->frames[cursor->plot];
  const double reach = 2.5;
  double least = reach;
  for (guint s = 0; s < plot->series->len; s++) {
    const FasSeries *series = plot->series->pdata[s];
    gboolean bars = series->kind == FAS_SERIES_BARS;
    if (series->guide || !fas_view_shows (drawing->view, series))
      continue;
    double pitch = bars ? fas_bar_pitch (series, frame) : 0;
    double shift = bars ? fas_bar_shift (plot, series, frame, drawing->view) : 0;
    for (guint i = 0; i < series->points->len; i++) {
      FasSpot at = fas_frame_place (frame, fas_series_point (series, i));
      if (!has_value (fas_series_point (series, i)) ||
          (!bars && !fas_box_contains (fas_box_grow (frame->box, 1), at)))
        continue;
      double distance = distance_to (drawing, series, (FasSpot){at.x + shift, at.y}, spot, pitch);
      if (distance < least) {
        least = distance;
        cursor->series = s;
        cursor->index = i;
      }
    }
  }
  return least < (plot->map ? 0.5 : reach);
}

gboolean fas_cursor_find (FasCursor *cursor, const FasDrawing *drawing, FasSpot spot) {
  int plot = fas_drawing_plot_at (drawing, spot);
  if (plot < 0 ||
      (drawing->legend_place == FAS_LEGEND_INSIDE && fas_box_contains (drawing->legend.box, spot)))
    return FALSE;
  *cursor = (FasCursor){.plot = plot};
  if (find_point (cursor, drawing, spot))
    return TRUE;
  const FasMap *map = plot_of (cursor, drawing)->map;
  cursor->cell = TRUE;
  return map && fas_map_cell_at (map, &drawing->frames[plot], spot, &cursor->index, &cursor->series);
}

gboolean fas_cursor_is_valid (const FasCursor *cursor, const FasDrawing *drawing) {
  if (cursor->plot >= drawing->figure->plots->len)
    return FALSE;
  const FasPlot *plot = plot_of (cursor, drawing);
  if (cursor->cell)
    return plot->map && cursor->series < plot->map->rows && cursor->index < plot->map->columns;
  if (cursor->series >= plot->series->len)
    return FALSE;
  const FasSeries *series = plot->series->pdata[cursor->series];
  return cursor->index < series->points->len && !series->guide && fas_view_shows (drawing->view, series) &&
         has_value (fas_series_point (series, cursor->index));
}

/* Puts the cursor on the value of its series, or on the column of its map, that is nearest to x. */
static gboolean move_to_x (FasCursor *cursor, const FasDrawing *drawing, double x) {
  const FasPlot *plot = plot_of (cursor, drawing);
  FasCursor candidate = *cursor;
  guint count =
      cursor->cell ? (plot->map ? plot->map->columns : 0) : fas_cursor_series (cursor, drawing)->points->len;
  double least = NAN;
  for (candidate.index = 0; candidate.index < count; candidate.index++) {
    if (!fas_cursor_is_valid (&candidate, drawing))
      continue;
    double distance = fabs (fas_cursor_value (&candidate, drawing).x - x);
    if (isnan (least) || distance < least) {
      least = distance;
      cursor->index = candidate.index;
    }
  }
  return !isnan (least);
}

/* Steps to the next or previous curve, through all plots and round again. A plot's map, if it has one, comes
 * before its series. */
static void step_around (FasCursor *cursor, const FasDrawing *drawing, gboolean next) {
  guint plots = drawing->figure->plots->len;
  int place = (cursor->cell ? -1 : (int)cursor->series) + (next ? 1 : -1);
  if (place < -1 || place >= (int)plot_of (cursor, drawing)->series->len) {
    cursor->plot = (cursor->plot + (next ? 1 : plots - 1)) % plots;
    place = next ? -1 : (int)plot_of (cursor, drawing)->series->len - 1;
  }
  const FasMap *map = plot_of (cursor, drawing)->map;
  cursor->cell = place < 0;
  cursor->series = place >= 0 ? (guint)place : map && next ? map->rows - 1 : 0;
}

static gboolean seek_curve (FasCursor *cursor, const FasDrawing *drawing, gboolean next, double x) {
  guint stops = 0;
  for (guint i = 0; i < drawing->figure->plots->len; i++)
    stops += 1 + ((const FasPlot *)drawing->figure->plots->pdata[i])->series->len;
  for (FasCursor candidate = *cursor; stops > 0; stops--) {
    step_around (&candidate, drawing, next);
    if (move_to_x (&candidate, drawing, x)) {
      *cursor = candidate;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean fas_cursor_start (FasCursor *cursor, const FasDrawing *drawing) {
  if (drawing->figure->plots->len == 0)
    return FALSE;
  *cursor = (FasCursor){.cell = TRUE};
  return move_to_x (cursor, drawing, drawing->frames[0].x.min) ||
         seek_curve (cursor, drawing, TRUE, drawing->frames[0].x.min);
}

gboolean fas_cursor_recover (FasCursor *cursor, const FasDrawing *drawing) {
  if (cursor->cell || cursor->plot >= drawing->figure->plots->len ||
      cursor->series >= plot_of (cursor, drawing)->series->len)
    return fas_cursor_start (cursor, drawing);
  const FasSeries *series = fas_cursor_series (cursor, drawing);
  guint count = series->points->len;
  double x = count > 0 ? fas_series_point (series, MIN (cursor->index, count - 1))->x : 0;
  return move_to_x (cursor, drawing, x) || seek_curve (cursor, drawing, TRUE, x);
}

void fas_cursor_change_curve (FasCursor *cursor, const FasDrawing *drawing, gboolean next) {
  FasCursor neighbour = *cursor;
  neighbour.series += next ? -1 : 1;
  if (cursor->cell && fas_cursor_is_valid (&neighbour, drawing))
    *cursor = neighbour;
  else if (!cursor->cell || drawing->figure->plots->len > 1)
    seek_curve (cursor, drawing, next, fas_cursor_value (cursor, drawing).x);
}

void fas_cursor_walk (FasCursor *cursor, const FasDrawing *drawing, int steps) {
  guint count = cursor->cell ? plot_of (cursor, drawing)->map->columns
                             : fas_cursor_series (cursor, drawing)->points->len;
  int direction = steps > 0 ? 1 : -1;
  FasCursor candidate = *cursor;
  for (candidate.index += direction; candidate.index < count && steps != 0; candidate.index += direction)
    if (fas_cursor_is_valid (&candidate, drawing)) {
      *cursor = candidate;
      steps -= direction;
    }
}

const FasSeries *fas_cursor_series (const FasCursor *cursor, const FasDrawing *drawing) {
  return cursor->cell ? NULL : plot_of (cursor, drawing)->series->pdata[cursor->series];
}

FasSpot fas_cursor_value (const FasCursor *cursor, const FasDrawing *drawing) {
  const FasMap *map = plot_of (cursor, drawing)->map;
  if (cursor->cell)
    return (FasSpot){map->x[cursor->index], map->y[cursor->series]};
  const FasPlotPoint *point = fas_series_point (fas_cursor_series (cursor, drawing), cursor->index);
  return (FasSpot){point->x, fas_point_height (point)};
}

FasSpot fas_cursor_spot (const FasCursor *cursor, const FasDrawing *drawing) {
  const FasFrame *frame = &drawing->frames[cursor->plot];
  const FasSeries *series = fas_cursor_series (cursor, drawing);
  FasSpot value = fas_cursor_value (cursor, drawing), spot = fas_frame_to_page (frame, value.x, value.y);
  if (series && series->kind == FAS_SERIES_BARS)
    spot.x += fas_bar_shift (plot_of (cursor, drawing), series, frame, drawing->view);
  return (FasSpot){fmin (fmax (spot.x, frame->box.left), frame->box.right),
                   fmin (fmax (spot.y, frame->box.top), frame->box.bottom)};
}

guint fas_cursor_port (const FasCursor *cursor, const FasDrawing *drawing) {
  const FasSeries *series = fas_cursor_series (cursor, drawing);
  if (!series || !plot_of (cursor, drawing)->by_port)
    return 0;
  /* A line across the bars, or the user's own points, need not have one point for each port. */
  gboolean numbered =
      series->kind == FAS_SERIES_NODES || fas_cursor_value (cursor, drawing).x == cursor->index + 1;
  return numbered ? cursor->index + 1 : 0;
}

char *fas_cursor_describe (const FasCursor *cursor, const FasDrawing *drawing) {
  if (cursor->cell)
    return fas_cell_describe (plot_of (cursor, drawing), cursor->index, cursor->series);
  return fas_point_describe (plot_of (cursor, drawing), fas_cursor_series (cursor, drawing), cursor->index);
}
