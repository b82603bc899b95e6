/* Arranges the plots of a figure in rows and columns, and sets their frames. */
#include "plot/layout/tiling.h"

#include <math.h>

guint fas_tile_columns (guint count, double width, double height, double *room) {
  const double aspect = 1.2;
  guint best = 1;
  double most = 0;
  for (guint columns = 1; columns <= count; columns++) {
    guint rows = (count + columns - 1) / columns;
    double size = fmin (width / columns / aspect, height / rows) * (rows * columns == count ? 1 : 0.85);
    if (size > most) {
      most = size;
      best = columns;
    }
  }
  if (room)
    *room = most;
  return best;
}

static const FasPlot *plot_at (const FasDrawing *drawing, guint index) {
  return drawing->figure->plots->pdata[index];
}

/* A title is left out where the neighbour to the left, or below, has the same. */
static void choose_titles (FasDrawing *drawing, guint columns) {
  guint count = drawing->figure->plots->len;
  for (guint i = 0; i < count; i++) {
    const FasPlot *plot = plot_at (drawing, i);
    const FasPlot *left = i % columns > 0 ? plot_at (drawing, i - 1) : NULL;
    const FasPlot *below = i + columns < count ? plot_at (drawing, i + columns) : NULL;
    drawing->axes_texts[i].y_titled =
        plot->y.title && (!left || left->frameless || g_strcmp0 (left->y.title, plot->y.title) != 0);
    drawing->axes_texts[i].x_titled =
        plot->x.title && (!below || below->frameless || g_strcmp0 (below->x.title, plot->x.title) != 0);
  }
}

/* A map to scale cannot widen its ranges, so its frame shrinks to its shape. */
static FasBox shape_for_map (const FasPlot *plot, FasBox box) {
  if (!plot->map || !plot->to_scale)
    return box;
  FasScale x = fas_scale_new (&plot->x, NAN, NAN), y = fas_scale_new (&plot->y, NAN, NAN);
  double aspect = CLAMP ((x.max - x.min) / (y.max - y.min), 0.1, 10);
  double height = fmin (fas_box_height (box), fas_box_width (box) / aspect);
  return fas_box_about (fas_box_centre (box), aspect * height, height);
}

static void place_frames (FasDrawing *drawing, FasBox area, guint columns) {
  guint count = drawing->figure->plots->len, rows = (count + columns - 1) / columns;
  double gutter = drawing->style.bare ? 0 : 0.9 * drawing->style.em;
  /* Left and right by column, top and bottom by row. */
  g_autofree FasBox *margins = g_new0 (FasBox, count);
  for (guint i = 0; i < count; i++) {
    FasBox own = fas_axes_margins (&drawing->style, plot_at (drawing, i), &drawing->axes_texts[i]);
    FasBox *column = &margins[i % columns], *row = &margins[i / columns];
    column->left =
        fmax (column->left, own.left + (i % columns > 0 && drawing->axes_texts[i].y_titled ? gutter : 0));
    column->right = fmax (column->right, own.right);
    row->top = fmax (row->top, own.top);
    row->bottom = fmax (row->bottom, own.bottom);
  }
  double width = fas_box_width (area), height = fas_box_height (area);
  for (guint i = 0; i < count; i++) {
    width -= margins[i].left + margins[i].right;
    height -= margins[i].top + margins[i].bottom;
  }
  width = fmax (width / columns, 1);
  height = fmax (height / rows, 1);

  FasSpot corner = {area.left, area.top};
  for (guint i = 0; i < count; i++) {
    const FasPlot *plot = plot_at (drawing, i);
    const FasBox *column = &margins[i % columns], *row = &margins[i / columns];
    FasBox box = {corner.x + column->left, corner.y + row->top, corner.x + column->left + width,
                  corner.y + row->top + height};
    FasSpot next = {box.right + column->right, box.bottom + row->bottom};
    /* A diagram takes the room that its neighbours need for axes. */
    if (plot->frameless) {
      FasBox own = fas_axes_margins (&drawing->style, plot, &drawing->axes_texts[i]);
      box = (FasBox){corner.x + own.left, plot->title ? box.top : corner.y + own.top, next.x - own.right,
                     next.y - own.bottom};
    }
    drawing->frames[i] = fas_frame_new (plot, fas_view_limits (drawing->view, i), shape_for_map (plot, box));
    corner = (i + 1) % columns ? (FasSpot){next.x, corner.y} : (FasSpot){area.left, next.y};
  }
}

void fas_tile_plots (FasDrawing *drawing, FasMeasurer measurer, FasBox area, const FasAxesText *least) {
  guint count = drawing->figure->plots->len;
  if (count == 0)
    return;
  guint columns = fas_tile_columns (count, fas_box_width (area), fas_box_height (area), NULL);
  for (guint i = 0; i < count; i++)
    drawing->axes_texts[i] = least ? least[i] : (FasAxesText){0};
  choose_titles (drawing, columns);
  /* The labels set the margins, and on a plot to scale the margins change the labels. */
  for (int pass = 0; pass < 2; pass++) {
    place_frames (drawing, area, columns);
    for (guint i = 0; i < count; i++)
      fas_axes_measure (measurer, plot_at (drawing, i), &drawing->frames[i], &drawing->axes_texts[i]);
  }
  place_frames (drawing, area, columns);
}
