/* The picture of an antenna, which Figure 1 shows too. */
#pragma once

#include "study/draw.h"

/* The holder and its ports, to scale, shaded by their correlation with port 1. Sets no axes. */
void fas_draw_antenna (FasPlot *plot, const FasAntenna *antenna, const double *correlations);
