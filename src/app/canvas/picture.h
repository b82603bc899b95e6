/* Exported pictures as textures, drawn off the main thread. */
#pragma once

#include "plot/export.h"

#include <gtk/gtk.h>

/* Copies its arguments. With `most_pixels` above 0 the resolution is the one that makes the longer side so
 * long. */
void fas_picture_render_async (const FasPart *parts, guint count, const FasExportOptions *options,
                               int most_pixels, GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer data);

/* `size` may be NULL; it gets the options as resolved. */
GdkTexture *fas_picture_render_finish (GAsyncResult *result, FasExportOptions *size, GError **error);

/* An array of FasPart that holds its own references and views. */
GArray *fas_parts_copy (const FasPart *parts, guint count);

/* Takes over an ARGB32 image; NULL if it is empty. */
GdkTexture *fas_texture_from_image (cairo_surface_t *image);
