/* Figures in words, for the readout and for screen readers. */
#pragma once

#include "plot/model/view.h"

/* Markup as plain text that keeps its meaning: 10<sup>−3</sup> becomes 10^−3. */
char *fas_markup_to_plain (const char *markup);

/* Plain sentences: the title, the axes, where each curve starts and ends, and the caption. */
char *fas_figure_summary (const FasFigure *figure, const FasView *view);

/* Lines of markup with the exact values; for a simulated point also its interval and counts. */
char *fas_point_describe (const FasPlot *plot, const FasSeries *series, guint index);
char *fas_cell_describe (const FasPlot *plot, guint column, guint row);
