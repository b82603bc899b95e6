/* Draws a drawing: the same code for the screen and for every export. */
#pragma once

#include "plot/layout/drawing.h"

/* Paints no background. */
void fas_drawing_render (const FasDrawing *drawing, FasTypesetter *typesetter, cairo_t *cr);

/* A new transparent image of the drawing, with as many pixels as its style says. */
cairo_surface_t *fas_drawing_to_image (const FasDrawing *drawing, FasTypesetter *typesetter);
