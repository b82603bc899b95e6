/* Series drawn as lines or steps. */
#pragma once

#include "plot/paint/painter.h"

gboolean fas_series_is_line (const FasSeries *series);

/* Paints the plot's lines, either the ghosts or the others, so that one that lies under another
 * still shows. */
void fas_paint_lines (const FasPainter *painter, const FasPlot *plot, const FasFrame *frame,
                      const FasView *view, gboolean ghosts);

/* The ringed number that tags a ghost. */
void fas_paint_pin_number (const FasPainter *painter, guint pin, FasSpot centre, double opacity);

void fas_paint_line_sample (const FasPainter *painter, const FasSeries *series, FasBox box, FasColour colour);
gboolean fas_line_touches (const FasSeries *series, const FasFrame *frame, FasBox box);
