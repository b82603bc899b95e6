/* Paints series as bars. Several at the same x stand side by side. */
#include "plot/paint/series.h"

#include <math.h>

static const double fill_opacity = 0.55; /* so that markers and ghosts show through */

static void paint_bar (const FasPainter *painter, FasBox box, FasColour colour, double fill,
                       gboolean outlined) {
  /* A bar narrower than a pixel would vanish when snapped. */
  box.right = fmax (box.right, box.left + painter->style->pixel);
  fas_path_box (painter, box);
  fas_paint_fill (painter, fas_colour_fade (colour, fill));
  if (outlined)
    fas_paint_outline (painter, box, colour, painter->style->rule);
}

static void paint_series (const FasPainter *painter, const FasPlot *plot, const FasSeries *series,
                          const FasFrame *frame, const FasView *view) {
  guint place, count = fas_bar_group (plot, series, view, &place);
  double pitch = fas_bar_pitch (series, frame), shift = fas_bar_shift (plot, series, frame, view);
  gboolean roomy = pitch / count > 0.6 * painter->style->em;
  double width = (pitch > 0.3 * painter->style->em || count > 1 ? FAS_BAR_SHARE : 1) * pitch / count;
  FasColour colour = fas_series_colour (painter->style, series);
  /* Thin bars overlap once they are snapped, so they are mixed with the paper instead of
   * being see-through. */
  if (!roomy && !series->ghost)
    colour = fas_colour_mix (fas_style_paper (painter->style), colour, 0.7);
  FasBox bounds = fas_box_grow (frame->box, painter->style->em);

  for (guint i = 0; i < series->points->len; i++) {
    FasBox box =
        fas_bar_box (frame, fas_series_point (series, i), shift, width * (series->ghost && roomy ? 1.2 : 1));
    if (!fas_box_overlaps (box, bounds))
      continue;
    box = fas_box_intersect (box, bounds);
    if (series->ghost && !roomy)
      box.bottom = box.top + painter->style->stroke;
    gboolean lit = plot->by_port && view && view->port == i + 1 && !series->ghost;
    paint_bar (painter, box, colour, !roomy || lit ? 1 : series->ghost ? 0.2 : fill_opacity, roomy);
    if (lit)
      fas_paint_outline (painter, box, fas_style_ink (painter->style), painter->style->stroke);
  }
}

/* Each pin tags a bar of its own, counted from the last. */
static void tag_ghost (const FasPainter *painter, const FasSeries *series, const FasFrame *frame) {
  guint count = series->points->len, stride = MAX (1, count / 12);
  FasSpot top =
      fas_frame_place (frame, fas_series_point (series, count - 1 - (series->pin * stride - 1) % count));
  top.y -= 0.7 * painter->style->em;
  if (fas_box_contains (frame->box, top))
    fas_paint_pin_number (painter, series->pin, top, 1);
}

void fas_paint_bars (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasView *view) {
  for (int ghosts = 0; ghosts <= 1; ghosts++)
    for (guint i = 0; i < plot->series->len; i++) {
      const FasSeries *series = plot->series->pdata[i];
      if (series->kind != FAS_SERIES_BARS || !series->ghost != !ghosts || !fas_view_shows (view, series))
        continue;
      paint_series (painter, plot, series, frame, view);
      if (series->pin > 0 && series->points->len > 0)
        tag_ghost (painter, series, frame);
    }
}

void fas_paint_bar_sample (const FasPainter *painter, FasBox box, FasColour colour) {
  paint_bar (painter,
             fas_box_about (fas_box_centre (box), 0.7 * fas_box_width (box), 0.7 * painter->style->em),
             colour, fill_opacity, TRUE);
}
