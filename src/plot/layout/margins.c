/* Measures the tick labels of a plot, and from them the room that its frame needs on each side. */
#include "plot/layout/margins.h"

#include "plot/layout/ticks.h"

#include <math.h>

gboolean fas_has_colour_bar (const FasStyle *style, const FasPlot *plot) {
  return plot->scale.axis.title && !style->bare;
}

FasScale fas_colour_bar_scale (const FasPlot *plot, const FasFrame *frame) {
  FasScale scale = fas_scale_new (&plot->scale.axis, NAN, NAN);
  scale.start = frame->box.bottom;
  scale.end = frame->box.top;
  return scale;
}

static double widest_label (FasMeasurer measurer, const FasScale *scale, gboolean whole) {
  FasTicks ticks;
  fas_ticks_choose (&ticks, scale, whole, FALSE, measurer.style->em);
  double width = 0;
  for (guint i = 0; i < ticks.count; i++)
    width = fmax (width, fas_measure (measurer, ticks.major[i].label, FAS_TYPE_TICK)->width);
  return width;
}

void fas_axes_measure (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame,
                       FasAxesText *axes_text) {
  if (measurer.style->bare)
    return;
  if (!plot->frameless)
    axes_text->label_width = fmax (axes_text->label_width, widest_label (measurer, &frame->y, plot->y.whole));
  /* On screen there is room for the widest labels that a slider is likely to bring. */
  if (measurer.style->live) {
    const char *usual = plot->y.log ? "10<sup>−000</sup>" : plot->to_scale ? "−0.00" : "0.000";
    axes_text->label_width =
        fmax (axes_text->label_width, plot->map ? 0 : fas_measure (measurer, usual, FAS_TYPE_TICK)->width);
  }
  if (fas_has_colour_bar (measurer.style, plot)) {
    FasScale scale = fas_colour_bar_scale (plot, frame);
    axes_text->bar_label_width =
        fmax (axes_text->bar_label_width, widest_label (measurer, &scale, plot->scale.axis.whole));
  }
}

FasBox fas_axes_margins (const FasStyle *style, const FasPlot *plot, const FasAxesText *axes_text) {
  double em = style->em;
  FasBox margins = {0.3 * em, 0.3 * em, 0.3 * em, 0.3 * em};
  if (style->bare)
    return margins;
  if (!plot->frameless)
    margins = (FasBox){axes_text->label_width +
                           (FAS_LABEL_GAP + (axes_text->y_titled ? FAS_TITLE_ROW + 0.15 : 0.2)) * em,
                       0.7 * em, 0.8 * em, (FAS_LABEL_ROW + (axes_text->x_titled ? FAS_TITLE_ROW : 0)) * em};
  if (plot->title)
    margins.top = FAS_PLOT_TITLE_ROW * em;
  if (fas_has_colour_bar (style, plot))
    margins.right = axes_text->bar_label_width +
                    (FAS_COLOUR_BAR_GAP + FAS_COLOUR_BAR_WIDTH + FAS_LABEL_GAP + FAS_TITLE_ROW + 0.15) * em;
  return margins;
}

double fas_axes_title_height (const FasStyle *style, const FasFrame *frame) {
  return frame->box.bottom + (FAS_LABEL_ROW + 0.45 * FAS_TITLE_ROW) * style->em;
}
