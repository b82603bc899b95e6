/* Paints the grid, the frame, the ticks, the titles and the colour bar of a plot. */
#include "plot/paint/axes.h"

#include "plot/layout/ticks.h"
#include "plot/paint/shading.h"

#include <math.h>

static const double tick_length = 0.36; /* ems */

/* A rule across the axis at `value`, from `near` to `far` on the other axis. */
static void path_mark (const FasPainter *painter, const FasScale *scale, gboolean across, double value,
                       double near, double far, double width) {
  double at = fas_scale_to_page (scale, value);
  fas_path_rule (painter, across ? (FasSpot){at, near} : (FasSpot){near, at},
                 across ? (FasSpot){at, far} : (FasSpot){far, at}, width);
}

static void paint_grid_lines (const FasPainter *painter, const FasScale *scale, gboolean whole,
                              gboolean across, double near, double far) {
  const FasStyle *style = painter->style;
  double width = style->live ? 1 : 0.7 * style->rule;
  FasTicks ticks;
  fas_ticks_choose (&ticks, scale, whole, across, style->em);
  for (guint i = 0; i < ticks.minor_count && scale->log && !style->bare; i++)
    path_mark (painter, scale, across, ticks.minor[i], near, far, width);
  fas_paint_rules (painter, fas_style_grid (style, FALSE), width);
  for (guint i = 0; i < ticks.count; i++)
    path_mark (painter, scale, across, ticks.major[i].value, near, far, width);
  fas_paint_rules (painter, fas_style_grid (style, !style->bare), width);
}

static gboolean has_bars (const FasPlot *plot) {
  for (guint i = 0; i < plot->series->len; i++)
    if (((const FasSeries *)plot->series->pdata[i])->kind == FAS_SERIES_BARS)
      return TRUE;
  return FALSE;
}

void fas_paint_grid (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame) {
  if (plot->frameless || plot->map || plot->to_scale)
    return;
  if (!has_bars (plot))
    paint_grid_lines (painter, &frame->x, plot->x.whole, TRUE, frame->box.top, frame->box.bottom);
  paint_grid_lines (painter, &frame->y, plot->y.whole, FALSE, frame->box.left, frame->box.right);
}

static FasColour frame_colour (const FasStyle *style) {
  gboolean soft = style->live && (style->theme == FAS_THEME_LIGHT || style->theme == FAS_THEME_DARK);
  return fas_style_colour (style, soft ? FAS_COLOUR_GREY : FAS_COLOUR_INK);
}

/* Ticks stand on the edge at `edge`, and reach `length` from it. */
static void paint_ticks (const FasPainter *painter, const FasScale *scale, const FasTicks *ticks,
                         gboolean across, double edge, double length) {
  double width = painter->style->rule;
  for (guint i = 0; i < ticks->count; i++)
    path_mark (painter, scale, across, ticks->major[i].value, edge, edge + length, width);
  fas_paint_rules (painter, frame_colour (painter->style), width);
  for (guint i = 0; i < ticks->minor_count; i++)
    path_mark (painter, scale, across, ticks->minor[i], edge, edge + 0.5 * length, 0.6 * width);
  fas_paint_rules (painter, frame_colour (painter->style), 0.6 * width);
}

static void paint_upright_title (const FasPainter *painter, const char *title, double x, FasBox box) {
  double em = painter->style->em;
  const FasText *text = fas_text_fitted (painter, title, 1, fas_box_height (box) + 2.2 * em);
  double y = fmax (fas_box_centre (box).y, box.top - 0.6 * em + text->width / 2);
  cairo_save (painter->cr);
  cairo_translate (painter->cr, fas_paint_snap (painter, x), fas_paint_snap (painter, y));
  cairo_rotate (painter->cr, -G_PI_2);
  fas_paint_text (painter, text, (FasSpot){0, 0}, 0.5, fas_style_ink (painter->style));
  cairo_restore (painter->cr);
}

static void paint_stacked_labels (const FasPainter *painter, const FasScale *scale, const FasTicks *ticks,
                                  double x, double align) {
  for (guint i = 0; i < ticks->count; i++)
    fas_paint_text (painter, fas_text (painter, ticks->major[i].label, FAS_TYPE_TICK),
                    (FasSpot){x, fas_scale_to_page (scale, ticks->major[i].value)}, align,
                    fas_style_ink (painter->style));
}

static void paint_y_axis (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          const FasAxesText *axes_text) {
  double em = painter->style->em, labels = frame->box.left - FAS_LABEL_GAP * em;
  FasTicks ticks;
  fas_ticks_choose (&ticks, &frame->y, plot->y.whole, FALSE, em);
  paint_ticks (painter, &frame->y, &ticks, FALSE, frame->box.left, tick_length * em);
  paint_ticks (painter, &frame->y, &ticks, FALSE, frame->box.right, -tick_length * em);
  paint_stacked_labels (painter, &frame->y, &ticks, labels, 1);
  if (axes_text->y_titled)
    paint_upright_title (painter, plot->y.title,
                         labels - axes_text->label_width - (0.15 + 0.55 * FAS_TITLE_ROW) * em, frame->box);
}

static void paint_x_axis (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          const FasAxesText *axes_text) {
  double em = painter->style->em;
  FasColour ink = fas_style_ink (painter->style);
  FasBox box = frame->box;
  FasTicks ticks;
  fas_ticks_choose (&ticks, &frame->x, plot->x.whole, TRUE, em);
  if (!plot->x.title && has_bars (plot))
    return;
  if (!has_bars (plot)) {
    paint_ticks (painter, &frame->x, &ticks, TRUE, box.bottom, -tick_length * em);
    paint_ticks (painter, &frame->x, &ticks, TRUE, box.top, tick_length * em);
  } else {
    ticks.minor_count = 0;
    paint_ticks (painter, &frame->x, &ticks, TRUE, box.bottom, 0.5 * tick_length * em);
  }
  for (guint i = 0; i < ticks.count; i++) {
    const FasText *text = fas_text (painter, ticks.major[i].label, FAS_TYPE_TICK);
    double x =
        fmin (fas_scale_to_page (&frame->x, ticks.major[i].value), box.right + 0.8 * em - text->width / 2);
    fas_paint_text (painter, text, (FasSpot){x, box.bottom + 0.63 * FAS_LABEL_ROW * em}, 0.5, ink);
  }
  if (axes_text->x_titled)
    fas_paint_text (painter, fas_text_fitted (painter, plot->x.title, 1, fas_box_width (box) + 1.5 * em),
                    (FasSpot){fas_box_centre (box).x, fas_axes_title_height (painter->style, frame)}, 0.5,
                    ink);
}

static void paint_colour_bar (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                              const FasAxesText *axes_text) {
  enum {
    STOPS = 32
  };
  double em = painter->style->em, left = frame->box.right + FAS_COLOUR_BAR_GAP * em;
  FasBox bar = {left, frame->box.top, left + FAS_COLOUR_BAR_WIDTH * em, frame->box.bottom};
  FasScale scale = fas_colour_bar_scale (plot, frame);
  FasShading shading = fas_shading_new (&plot->scale);

  cairo_pattern_t *gradient = cairo_pattern_create_linear (0, bar.bottom, 0, bar.top);
  for (int i = 0; i <= STOPS; i++) {
    double value = fas_scale_to_data (&shading.scale, (double)i / STOPS);
    FasColour colour = fas_shading_colour (&shading, value);
    cairo_pattern_add_color_stop_rgb (gradient, (double)i / STOPS, colour.red, colour.green, colour.blue);
  }
  cairo_set_source (painter->cr, gradient);
  cairo_pattern_destroy (gradient);
  fas_path_box (painter, bar);
  cairo_fill (painter->cr);
  fas_paint_outline (painter, bar, frame_colour (painter->style), painter->style->rule);

  FasTicks ticks;
  fas_ticks_choose (&ticks, &scale, plot->scale.axis.whole, FALSE, em);
  ticks.minor_count = 0;
  paint_ticks (painter, &scale, &ticks, FALSE, bar.right, 0.4 * tick_length * em);
  paint_stacked_labels (painter, &scale, &ticks, bar.right + FAS_LABEL_GAP * em, 0);
  paint_upright_title (painter, plot->scale.axis.title,
                       bar.right + axes_text->bar_label_width + (FAS_LABEL_GAP + 0.55 * FAS_TITLE_ROW) * em,
                       bar);
}

void fas_paint_axes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasAxesText *axes_text) {
  const FasStyle *style = painter->style;
  if (!plot->frameless)
    fas_paint_outline (painter, frame->box, frame_colour (style), style->rule);
  if (style->bare)
    return;
  if (!plot->frameless) {
    paint_x_axis (painter, plot, frame, axes_text);
    paint_y_axis (painter, plot, frame, axes_text);
  }
  if (fas_has_colour_bar (style, plot))
    paint_colour_bar (painter, plot, frame, axes_text);
  if (plot->title)
    fas_paint_text (
        painter, fas_text_fitted (painter, plot->title, 1, fas_box_width (frame->box) + style->em),
        (FasSpot){fas_box_centre (frame->box).x, frame->box.top - 0.53 * FAS_PLOT_TITLE_ROW * style->em}, 0.5,
        fas_style_ink (style));
}
