/* Draws an export on a cairo surface: the steps that the writers of pictures share. */
#pragma once

#include "plot/export/writer.h"

int fas_pixels_along (double mm, double dpi);

/* A cairo_write_func_t that appends to a GString. */
cairo_status_t fas_surface_append (void *string, const unsigned char *data, unsigned int length);

/* Whether the status is success. */
gboolean fas_surface_check (cairo_status_t status, GError **error);

/* Draws every page on a vector surface, and then finishes and destroys the surface. */
gboolean fas_surface_draw_vector (const FasExport *export, cairo_surface_t *surface, GError **error);

/* The first page as a new ARGB32 image. */
cairo_surface_t *fas_surface_draw_image (const FasExport *export, GError **error);
