#include "plot/paint/axes.h"

#include "plot/layout/ticks.h"
#include "plot/paint/shading.h"

#include <math.h>

/* In ems. */
static const double label_gap = 0.45, label_row = 1.55, title_row = 1.3, plot_title_row = 1.85;
static const double tick_length = 0.36, bar_gap = 0.8, bar_width = 0.8;

static gboolean has_colour_bar (const FasStyle *style, const FasPlot *plot) {
  return plot->scale.axis.title && !style->bare;
}

static FasScale bar_scale (const FasPlot *plot, const FasFrame *frame) {
  FasScale scale = fas_scale_new (&plot->scale.axis, NAN, NAN);
  scale.start = frame->box.bottom;
  scale.end = frame->box.top;
  return scale;
}

static double widest_label (const FasPainter *painter, const FasScale *scale, gboolean whole) {
  FasTicks ticks;
  fas_ticks_choose (&ticks, scale, whole, FALSE, painter->style->em);
  double width = 0;
  for (guint i = 0; i < ticks.count; i++)
    width = fmax (width, fas_text (painter, ticks.major[i].label, FAS_TYPE_TICK)->width);
  return width;
}

void fas_axes_measure (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame, FasTrim *trim) {
  if (painter->style->bare)
    return;
  if (!plot->frameless)
    trim->label_width = fmax (trim->label_width, widest_label (painter, &frame->y, plot->y.whole));
  /* On screen there is room for the widest labels that a slider is likely to bring. */
  if (painter->style->live) {
    const char *usual = plot->y.log ? "10<sup>−000</sup>" : plot->to_scale ? "−0.00" : "0.000";
    trim->label_width =
        fmax (trim->label_width, plot->map ? 0 : fas_text (painter, usual, FAS_TYPE_TICK)->width);
  }
  if (has_colour_bar (painter->style, plot)) {
    FasScale scale = bar_scale (plot, frame);
    trim->bar_label_width =
        fmax (trim->bar_label_width, widest_label (painter, &scale, plot->scale.axis.whole));
  }
}

FasBox fas_axes_margins (const FasStyle *style, const FasPlot *plot, const FasTrim *trim) {
  double em = style->em;
  FasBox margins = {0.3 * em, 0.3 * em, 0.3 * em, 0.3 * em};
  if (style->bare)
    return margins;
  if (!plot->frameless)
    margins = (FasBox){trim->label_width + (label_gap + (trim->y_titled ? title_row + 0.15 : 0.2)) * em,
                       0.7 * em, 0.8 * em, (label_row + (trim->x_titled ? title_row : 0)) * em};
  if (plot->title)
    margins.top = plot_title_row * em;
  if (has_colour_bar (style, plot))
    margins.right = trim->bar_label_width + (bar_gap + bar_width + label_gap + title_row + 0.15) * em;
  return margins;
}

double fas_axes_title_height (const FasStyle *style, const FasFrame *frame) {
  return frame->box.bottom + (label_row + 0.45 * title_row) * style->em;
}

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
  fas_paint_text (painter, text, (FasSpot){0, 0}, 0.5, fas_style_colour (painter->style, FAS_COLOUR_INK));
  cairo_restore (painter->cr);
}

static void paint_stacked_labels (const FasPainter *painter, const FasScale *scale, const FasTicks *ticks,
                                  double x, double align) {
  for (guint i = 0; i < ticks->count; i++)
    fas_paint_text (painter, fas_text (painter, ticks->major[i].label, FAS_TYPE_TICK),
                    (FasSpot){x, fas_scale_to_page (scale, ticks->major[i].value)}, align,
                    fas_style_colour (painter->style, FAS_COLOUR_INK));
}

static void paint_y_axis (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          const FasTrim *trim) {
  double em = painter->style->em, labels = frame->box.left - label_gap * em;
  FasTicks ticks;
  fas_ticks_choose (&ticks, &frame->y, plot->y.whole, FALSE, em);
  paint_ticks (painter, &frame->y, &ticks, FALSE, frame->box.left, tick_length * em);
  paint_ticks (painter, &frame->y, &ticks, FALSE, frame->box.right, -tick_length * em);
  paint_stacked_labels (painter, &frame->y, &ticks, labels, 1);
  if (trim->y_titled)
    paint_upright_title (painter, plot->y.title, labels - trim->label_width - (0.15 + 0.55 * title_row) * em,
                         frame->box);
}

static void paint_x_axis (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                          const FasTrim *trim) {
  double em = painter->style->em;
  FasColour ink = fas_style_colour (painter->style, FAS_COLOUR_INK);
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
    fas_paint_text (painter, text, (FasSpot){x, box.bottom + 0.63 * label_row * em}, 0.5, ink);
  }
  if (trim->x_titled)
    fas_paint_text (painter, fas_text_fitted (painter, plot->x.title, 1, fas_box_width (box) + 1.5 * em),
                    (FasSpot){fas_box_centre (box).x, fas_axes_title_height (painter->style, frame)}, 0.5,
                    ink);
}

static void paint_colour_bar (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                              const FasTrim *trim) {
  enum {
    STOPS = 32
  };
  double em = painter->style->em, left = frame->box.right + bar_gap * em;
  FasBox bar = {left, frame->box.top, left + bar_width * em, frame->box.bottom};
  FasScale scale = bar_scale (plot, frame);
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
  paint_stacked_labels (painter, &scale, &ticks, bar.right + label_gap * em, 0);
  paint_upright_title (painter, plot->scale.axis.title,
                       bar.right + trim->bar_label_width + (label_gap + 0.55 * title_row) * em, bar);
}

void fas_paint_axes (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasTrim *trim) {
  const FasStyle *style = painter->style;
  if (!plot->frameless)
    fas_paint_outline (painter, frame->box, frame_colour (style), style->rule);
  if (style->bare)
    return;
  if (!plot->frameless) {
    paint_x_axis (painter, plot, frame, trim);
    paint_y_axis (painter, plot, frame, trim);
  }
  if (has_colour_bar (style, plot))
    paint_colour_bar (painter, plot, frame, trim);
  if (plot->title)
    fas_paint_text (
        painter, fas_text_fitted (painter, plot->title, 1, fas_box_width (frame->box) + style->em),
        (FasSpot){fas_box_centre (frame->box).x, frame->box.top - 0.53 * plot_title_row * style->em}, 0.5,
        fas_style_colour (style, FAS_COLOUR_INK));
}
