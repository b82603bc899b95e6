/* Series drawn as markers with their intervals. */
#pragma once

#include "plot/paint/painter.h"

void fas_paint_markers (const FasPainter *painter, const FasSeries *series, const FasFrame *frame);

/* One marker at full size, as a point of this kind is drawn. */
void fas_paint_marker_sample (const FasPainter *painter, int marker, FasPointKind kind, FasSpot centre,
                              FasColour colour);

gboolean fas_markers_touch (const FasStyle *style, const FasSeries *series, const FasFrame *frame,
                            FasBox box);
