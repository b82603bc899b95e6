/* An exported picture: one figure, or several tiled under their titles. Lengths are in points. */
#pragma once

#include "plot/export/export.h"
#include "plot/layout/drawing.h"

/* The size that suits the parts, for whichever of the width and the height is 0. */
void fas_page_choose_size (FasTypesetter *typesetter, const FasPart *parts, guint count,
                           FasExportOptions *options);

/* A drawing for each part, in an array that owns them. `pixel` is 0 for a vector surface, and `previous` is
 * the page before, or NULL. */
GPtrArray *fas_page_lay_out (FasTypesetter *typesetter, const FasPart *parts, guint count,
                             const FasExportOptions *options, double pixel, const GPtrArray *previous);

/* The heading and the options are those that it was laid out for. */
void fas_page_render (const GPtrArray *drawings, FasTypesetter *typesetter, cairo_t *cr, const char *heading,
                      const FasExportOptions *options);
