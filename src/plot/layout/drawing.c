/* Lays out a figure: first the caption, then the legend where it covers no data, and the plots in the room
 * that is left. */
#include "plot/layout/drawing.h"

#include "plot/layout/series-geometry.h"
#include "plot/layout/shape-geometry.h"
#include "plot/layout/tiling.h"

#include <math.h>

/* Places for a legend in a frame, best first, as shares of the free width and height. */
static const FasSpot anchors[] = {{0, 1}, {1, 0}, {1, 1}, {0, 0}, {0.5, 1}, {0.5, 0}, {0, 0.5}, {1, 0.5}};
static const struct {
  guint columns;
  double type;
} legend_shapes[] = {{1, FAS_TYPE_TICK}, {2, FAS_TYPE_TICK}, {1, 0.85}, {2, 0.85}, {3, 0.85}};

static const double caption_type = 0.9, caption_line = 1.1;

typedef struct {
  FasDrawing *drawing;
  FasMeasurer measurer;
  const FasDrawing *previous; /* NULL unless it has the same hash */
  FasBox area;                /* for the plots and the legend */
} Layout;

/* Changes when the frames have a reason to: another size, other axes, or a zoom begun or ended. */
static guint hash_frames (const FasDrawing *drawing) {
  const double sizes[] = {drawing->page.right, drawing->page.bottom, drawing->style.em};
  guint hash = fas_view_has_limits (drawing->view);
  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    hash = 31 * hash + (guint)(64 * sizes[i]);
  for (guint i = 0; i < drawing->figure->plots->len; i++) {
    const FasPlot *plot = drawing->figure->plots->pdata[i];
    hash = 31 * hash + g_str_hash (plot->x.title ? plot->x.title : "");
    hash = 31 * hash + g_str_hash (plot->y.title ? plot->y.title : "");
  }
  return hash;
}

const FasText *fas_drawing_caption (const FasDrawing *drawing, FasTypesetter *typesetter) {
  FasTextRoom room = {fmax (fas_box_width (drawing->caption), 1), drawing->caption_lines,
                      drawing->style.live};
  return fas_typeset (typesetter, &drawing->style, drawing->figure->caption, caption_type, room);
}

static void place_caption (Layout *layout) {
  FasDrawing *drawing = layout->drawing;
  double em = drawing->style.em, line = caption_line * em;
  if (!drawing->figure->caption || !drawing->style.captioned)
    return;
  drawing->caption = fas_box_grow (layout->area, -0.3 * em);
  drawing->caption_lines = (guint)fmax (1, 0.4 * fas_box_height (layout->area) / line);
  double height = fas_drawing_caption (drawing, layout->measurer.typesetter)->height;
  /* On screen the caption has room to grow by a few digits without taking a line from the plot. */
  if (drawing->style.live) {
    double length = 1.12 * fas_measure (layout->measurer, drawing->figure->caption, caption_type)->width;
    height =
        fmax (height,
              (fmin (ceil (length / fas_box_width (drawing->caption)), drawing->caption_lines) + 0.4) * line);
  }
  if (layout->previous)
    height = fmax (height, fas_box_height (layout->previous->caption));
  drawing->caption.top = drawing->caption.bottom - height;
  layout->area.bottom = drawing->caption.top - 0.3 * em;
}

/* Upper limits come and go as a simulation runs. On screen their keys stand beside the x axis's title, where
 * they move nothing. */
static guint keys_with_room_in_footer (const Layout *layout) {
  const FasDrawing *drawing = layout->drawing;
  if (!drawing->style.live || drawing->figure->plots->len != 1)
    return 0;
  const FasPlot *plot = drawing->figure->plots->pdata[0];
  double em = drawing->style.em, title = fas_measure (layout->measurer, plot->x.title, 1)->width;
  guint keys = 0;
  for (FasPointKind kind = FAS_POINT_UPPER_LIMIT; kind <= FAS_POINT_UNSUPPORTED && plot->x.title; kind++) {
    double room =
        (fas_box_width (layout->area) - title) / 2 + (kind == FAS_POINT_UPPER_LIMIT ? 1.5 : -2.5) * em;
    if (fas_measure (layout->measurer, fas_point_kind_label (kind), FAS_TYPE_SMALL)->width + 2 * em < room)
      keys |= 1U << kind;
  }
  return keys;
}

static void tile (Layout *layout, FasBox area) {
  fas_tile_plots (layout->drawing, layout->measurer, area,
                  layout->previous ? layout->previous->axes_texts : NULL);
}

static gboolean try_slot (Layout *layout, guint slot, double clearance) {
  FasDrawing *drawing = layout->drawing;
  FasLegend *legend = &drawing->legend;
  const FasPlot *plot = drawing->figure->plots->pdata[legend->plot];
  const FasFrame *frame = &drawing->frames[legend->plot];
  FasSpot anchor = anchors[slot % G_N_ELEMENTS (anchors)];
  guint shape = slot / G_N_ELEMENTS (anchors);
  fas_legend_arrange (legend, layout->measurer, legend_shapes[shape].columns, legend_shapes[shape].type);

  FasBox inner = fas_box_grow (frame->box, -0.6 * drawing->style.em);
  FasSpot spare = {fas_box_width (inner) - legend->box.right, fas_box_height (inner) - legend->box.bottom};
  if (spare.x < 0 || spare.y < 0 ||
      legend->box.right * legend->box.bottom > 0.45 * fas_box_width (inner) * fas_box_height (inner))
    return FALSE;
  fas_legend_move (legend, inner.left + anchor.x * spare.x, inner.top + anchor.y * spare.y);
  FasBox taken = fas_box_grow (legend->box, clearance * drawing->style.em);
  drawing->legend_slot = slot;
  return !fas_series_touch (&drawing->style, plot, frame, taken) &&
         !fas_shapes_touch (layout->measurer, plot, frame, taken);
}

/* The legend keeps its place until the data all but touch it, and takes a new one only with room to spare. So
 * it does not jump about in a drag. */
static gboolean place_inside (Layout *layout, const FasDrawing *previous) {
  const FasLegend *legend = &layout->drawing->legend;
  if (legend->plot < 0 || (previous && previous->legend_place != FAS_LEGEND_INSIDE))
    return FALSE;
  const FasPlot *plot = layout->drawing->figure->plots->pdata[legend->plot];
  if (plot->map || plot->frameless)
    return FALSE;
  tile (layout, layout->area);
  if (previous && try_slot (layout, previous->legend_slot, 0.05))
    return TRUE;
  for (guint slot = 0; slot < G_N_ELEMENTS (anchors) * G_N_ELEMENTS (legend_shapes); slot++)
    if (try_slot (layout, slot, 0.3))
      return TRUE;
  return FALSE;
}

static void fit_above (Layout *layout) {
  fas_legend_fit (&layout->drawing->legend, layout->measurer, fas_box_width (layout->area),
                  0.36 * fas_box_height (layout->area));
}

/* Whether one column at the side leaves the plots more room than the rows above them, as which the legend is
 * now arranged. */
static gboolean is_better_beside (Layout *layout) {
  FasLegend *legend = &layout->drawing->legend;
  guint plots = layout->drawing->figure->plots->len;
  double width = fas_box_width (layout->area), height = fas_box_height (layout->area), above, beside;
  gboolean few_rows = legend->rows <= 2 && isinf (legend->label_width);
  fas_tile_columns (plots, width, height - legend->box.bottom, &above);
  fas_legend_arrange (legend, layout->measurer, 1, 0.86);
  fas_tile_columns (plots, width - legend->box.right, height, &beside);
  return !few_rows && legend->box.bottom <= height && beside > above;
}

static void place_outside (Layout *layout, const FasDrawing *previous) {
  FasDrawing *drawing = layout->drawing;
  FasLegend *legend = &drawing->legend;
  FasBox area = layout->area;
  fit_above (layout);
  gboolean beside = is_better_beside (layout);
  if (previous && previous->legend_place != FAS_LEGEND_INSIDE)
    beside = previous->legend_place == FAS_LEGEND_BESIDE && legend->box.bottom <= fas_box_height (area);
  if (!beside)
    fit_above (layout);
  drawing->legend_place = beside ? FAS_LEGEND_BESIDE : FAS_LEGEND_ABOVE;
  drawing->legend_room = beside ? legend->box.right : legend->box.bottom - 0.25 * drawing->style.em;
  if (previous && previous->legend_place == drawing->legend_place)
    drawing->legend_room = fmax (drawing->legend_room, previous->legend_room);
  area.right -= beside ? drawing->legend_room : 0;
  area.top += beside ? 0 : drawing->legend_room;
  tile (layout, area);

  double left = INFINITY, right = -INFINITY;
  for (guint i = 0; i < drawing->figure->plots->len; i++)
    if (legend->plot < 0 || legend->plot == (int)i) {
      left = fmin (left, drawing->frames[i].box.left);
      right = fmax (right, drawing->frames[i].box.right);
    }
  fas_legend_move (legend, beside ? area.right : (left + right - legend->box.right) / 2,
                   beside ? drawing->frames[0].box.top - 0.3 * drawing->style.em : layout->area.top);
  legend->box = fas_box_keep_within (legend->box, layout->area);
}

static void place_plots_and_legend (Layout *layout) {
  FasDrawing *drawing = layout->drawing;
  if (drawing->style.bare || drawing->legend.entries->len == 0) {
    drawing->legend.shown = 0;
    tile (layout, layout->area);
    return;
  }
  const FasDrawing *previous = layout->previous;
  if (previous &&
      (previous->legend.hash != drawing->legend.hash || previous->legend_place == FAS_LEGEND_NONE))
    previous = NULL;
  /* On screen a legend above the plots is preferred if it is low: it costs little room, and never has to give
   * way to a moving curve. */
  fit_above (layout);
  gboolean thin =
      drawing->legend.box.bottom <= fmax (0.14 * fas_box_height (layout->area), 1.6 * drawing->style.em);
  gboolean was_inside = previous && previous->legend_place == FAS_LEGEND_INSIDE;
  if ((!drawing->style.live || !thin || was_inside) && place_inside (layout, previous))
    drawing->legend_place = FAS_LEGEND_INSIDE;
  else
    place_outside (layout, previous);
}

FasDrawing *fas_drawing_new (FasTypesetter *typesetter, FasFigure *figure, const FasView *view,
                             const FasStyle *style, FasBox page, const FasDrawing *previous) {
  FasDrawing *drawing = g_atomic_rc_box_new0 (FasDrawing);
  drawing->figure = fas_figure_ref (figure);
  drawing->view = fas_view_copy (view);
  drawing->style = *style;
  drawing->page = page;
  drawing->frames = g_new0 (FasFrame, figure->plots->len);
  drawing->axes_texts = g_new0 (FasAxesText, figure->plots->len);
  drawing->hash = hash_frames (drawing);
  fas_typesetter_trim (typesetter);

  gboolean alike =
      previous && previous->hash == drawing->hash && previous->figure->plots->len == figure->plots->len;
  Layout layout = {drawing,
                   {&drawing->style, typesetter},
                   alike ? previous : NULL,
                   fas_box_grow (page, style->bare ? 0 : -0.25 * style->em)};
  place_caption (&layout);
  guint keys = fas_figure_point_kinds (figure, view);
  drawing->footer_keys = keys & keys_with_room_in_footer (&layout);
  /* On screen a hidden curve keeps its entry, to be clicked again. */
  fas_legend_init (&drawing->legend, figure, style->live ? NULL : view, keys & ~drawing->footer_keys);
  place_plots_and_legend (&layout);
  return drawing;
}

FasDrawing *fas_drawing_ref (FasDrawing *drawing) {
  return g_atomic_rc_box_acquire (drawing);
}

static void drawing_clear (gpointer data) {
  FasDrawing *drawing = data;
  fas_legend_clear (&drawing->legend);
  fas_figure_unref (drawing->figure);
  fas_view_free (drawing->view);
  g_free (drawing->frames);
  g_free (drawing->axes_texts);
}

void fas_drawing_unref (FasDrawing *drawing) {
  g_atomic_rc_box_release_full (drawing, drawing_clear);
}
