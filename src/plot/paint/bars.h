/* Series drawn as bars. Several at the same x stand side by side. */
#pragma once

#include "plot/paint/painter.h"

void fas_paint_bars (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                     const FasView *view);
void fas_paint_bar_sample (const FasPainter *painter, FasBox box, FasColour colour);

/* The distance on the page from one bar to the next. */
double fas_bar_pitch (const FasSeries *series, const FasFrame *frame);

/* How far the series' bars stand to the right of their x. */
double fas_bar_shift (const FasPlot *plot, const FasSeries *series, const FasFrame *frame,
                      const FasView *view);

gboolean fas_bars_touch (const FasSeries *series, const FasFrame *frame, FasBox box);
