/* Draws a scene: the same code for the screen and for every export. */
#pragma once

#include "plot/scene.h"

/* Paints no background. */
void fas_scene_render (const FasScene *scene, FasTypesetter *typesetter, cairo_t *cr);

/* A new transparent image of the scene, with as many pixels as its style says. */
cairo_surface_t *fas_scene_to_image (const FasScene *scene, FasTypesetter *typesetter);
