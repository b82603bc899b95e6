/* The room around a frame, for tick labels, titles and the colour bar. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/layout/typesetter.h"

/* In ems: the gaps beside labels and the bar, and the heights of the rows of text. */
#define FAS_LABEL_GAP 0.45
#define FAS_LABEL_ROW 1.55
#define FAS_TITLE_ROW 1.3
#define FAS_PLOT_TITLE_ROW 1.85
#define FAS_COLOUR_BAR_GAP 0.8
#define FAS_COLOUR_BAR_WIDTH 0.8

/* The text around one frame: how wide its tick labels are, and which axis titles are shown. */
typedef struct {
  double label_width;     /* of the y axis's tick labels */
  double bar_label_width; /* of the colour bar's */
  gboolean x_titled, y_titled;
} FasAxesText;

/* Widens the two widths, where this frame has wider labels. */
void fas_axes_measure (FasMeasurer measurer, const FasPlot *plot, const FasFrame *frame,
                       FasAxesText *axes_text);

/* The room that the text takes on each side. */
FasBox fas_axes_margins (const FasStyle *style, const FasPlot *plot, const FasAxesText *axes_text);

/* The middle height of the x axis's title. */
double fas_axes_title_height (const FasStyle *style, const FasFrame *frame);

gboolean fas_has_colour_bar (const FasStyle *style, const FasPlot *plot);
FasScale fas_colour_bar_scale (const FasPlot *plot, const FasFrame *frame);
