/* An exported picture as a texture, drawn off the main thread. */
#pragma once

#include "app/model/export-snapshot.h"

#include <gtk/gtk.h>

/* Needs a snapshot that has been taken. With `most_pixels` above 0, the longer side gets so many. */
void fas_picture_render_async (FasExportSnapshot *snapshot, FasExportOptions options, int most_pixels,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);

/* `size` may be NULL; it gets the options as resolved. */
GdkTexture *fas_picture_render_finish (GAsyncResult *result, FasExportOptions *size, GError **error);
