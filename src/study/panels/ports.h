/* The bars of the port probabilities, which Figure 2 shows too. */
#pragma once

#include "study/draw.h"

/* A plot of the sweep's ports with the line 1/N, as yet without bars or a y axis. */
FasPlot *fas_draw_ports_plot (FasFigure *figure, const FasSweep *sweep);
void fas_draw_ports_axis (FasPlot *plot, const FasSweep *sweep);
