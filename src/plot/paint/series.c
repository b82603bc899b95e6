/* Paints all the series of a plot, each by the file for its kind, in the order in which they cover each
 * other. */
#include "plot/paint/series.h"

/* A shaded band behind the highlighted port, so that it shows even among a thousand bars. */
static void paint_port_band (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                             guint port) {
  for (guint i = 0; i < plot->series->len; i++) {
    const FasSeries *series = plot->series->pdata[i];
    if (series->ghost || series->kind == FAS_SERIES_NODES || series->points->len < port)
      continue;
    double x = fas_scale_to_page (&frame->x, fas_series_point (series, port - 1)->x);
    if (!(x >= frame->box.left && x <= frame->box.right))
      return;
    double half = CLAMP (fas_bar_pitch (series, frame) / 2, 0.2 * painter->style->em, 4 * painter->style->em);
    fas_path_box (painter, (FasBox){x - half, frame->box.top, x + half, frame->box.bottom});
    fas_paint_fill (painter, fas_colour_fade (fas_style_ink (painter->style), 0.12));
    return;
  }
}

/* Markers stand on the bars of their own colour, where those are side by side. */
static FasFrame frame_for_markers (const FasPlot *plot, const FasSeries *markers, const FasFrame *frame,
                                   const FasView *view) {
  FasFrame shifted = *frame;
  for (guint i = 0; i < plot->series->len; i++) {
    const FasSeries *bars = plot->series->pdata[i];
    if (bars->kind == FAS_SERIES_BARS && bars->pin == markers->pin &&
        bars->pen.colour == markers->pen.colour && fas_view_shows (view, bars)) {
      double shift = fas_bar_shift (plot, bars, frame, view);
      shifted.x.start += shift;
      shifted.x.end += shift;
      break;
    }
  }
  return shifted;
}

void fas_paint_series (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                       const FasView *view) {
  fas_paint_clip (painter, frame->box);
  if (plot->by_port && !plot->to_scale && view && view->port > 0)
    paint_port_band (painter, plot, frame, view->port);
  fas_paint_bars (painter, plot, frame, view);
  cairo_restore (painter->cr);

  fas_paint_lines (painter, plot, frame, view, TRUE);
  fas_paint_lines (painter, plot, frame, view, FALSE);

  for (int ghosts = 1; ghosts >= 0; ghosts--)
    for (guint i = 0; i < plot->series->len; i++) {
      const FasSeries *series = plot->series->pdata[i];
      if (!series->ghost != !ghosts || !fas_view_shows (view, series))
        continue;
      if (series->kind == FAS_SERIES_NODES)
        fas_paint_nodes (painter, plot, series, frame, plot->by_port && view ? view->port : 0);
      if (series->kind == FAS_SERIES_MARKERS) {
        FasFrame shifted = frame_for_markers (plot, series, frame, view);
        fas_paint_markers (painter, series, &shifted);
      }
    }
}

void fas_paint_sample (const FasPainter *painter, const FasSeries *series, FasBox box, double opacity) {
  /* The legend holds still while its curves go out of date. */
  FasSeries fresh = *series;
  fresh.stale = FALSE;
  FasColour colour = fas_colour_fade (fas_series_colour (painter->style, &fresh), opacity);
  if (fas_series_is_line (series))
    fas_paint_line_sample (painter, &fresh, box, colour);
  else if (series->kind == FAS_SERIES_BARS)
    fas_paint_bar_sample (painter, box, colour);
  else
    fas_paint_marker_sample (painter, series->pen.marker, FAS_POINT_PLAIN, fas_box_centre (box), colour);
}
