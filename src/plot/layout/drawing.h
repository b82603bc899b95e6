/* A figure laid out on a page: where its frames, legend and caption go. It holds no fonts, so once made it
 * may pass to another thread. */
#pragma once

#include "plot/layout/legend.h"
#include "plot/layout/margins.h"

typedef enum {
  FAS_LEGEND_NONE,
  FAS_LEGEND_INSIDE,
  FAS_LEGEND_ABOVE,
  FAS_LEGEND_BESIDE,
} FasLegendPlace;

typedef struct {
  FasFigure *figure;
  FasView *view;
  FasStyle style;
  FasBox page;

  FasFrame *frames; /* one for each plot */
  FasAxesText *axes_texts;

  FasLegend legend;
  FasLegendPlace legend_place;
  guint legend_slot;  /* inside: which corner or side, in how many columns */
  double legend_room; /* outside: the height or width that it takes from the plots */
  guint footer_keys;  /* the kinds of point explained beside the x axis's title, as bits */

  guint caption_lines;
  FasBox caption;

  guint hash; /* equal for drawings that should have the same frames */
} FasDrawing;

/* `previous` is the drawing that this one replaces, or NULL: margins and legend then stay where they can. */
FasDrawing *fas_drawing_new (FasTypesetter *typesetter, FasFigure *figure, const FasView *view,
                             const FasStyle *style, FasBox page, const FasDrawing *previous);
FasDrawing *fas_drawing_ref (FasDrawing *drawing);
void fas_drawing_unref (FasDrawing *drawing);

const FasText *fas_drawing_caption (const FasDrawing *drawing, FasTypesetter *typesetter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasDrawing, fas_drawing_unref)
