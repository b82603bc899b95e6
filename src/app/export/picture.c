/* Draws a snapshot as the PNG export would, on another thread, for the preview and the clipboard. */
#include "app/export/picture.h"

#include "app/widgets.h"

#include <math.h>

typedef struct {
  FasExportSnapshot *snapshot;
  FasExportOptions options;
  int most_pixels;
} Rendering;

static void rendering_free (gpointer data) {
  fas_export_snapshot_unref (((Rendering *)data)->snapshot);
  g_free (data);
}

static void render (GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Rendering *rendering = data;
  const FasPart *parts = fas_export_snapshot_parts (rendering->snapshot);
  guint count = rendering->snapshot->parts->len;
  GError *error = NULL;
  if (g_task_return_error_if_cancelled (task))
    return;
  FasExportOptions options = rendering->options = fas_export_resolve (parts, count, &rendering->options);
  if (rendering->most_pixels > 0) {
    double dpi = rendering->most_pixels * 25.4 / fmax (options.width_mm, options.height_mm);
    options.dpi = CLAMP (dpi, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI);
  }
  cairo_surface_t *image = fas_export_image (parts, count, &options, &error);
  if (image != NULL)
    g_task_return_pointer (task, image, (GDestroyNotify)cairo_surface_destroy);
  else
    g_task_return_error (task, error);
}

void fas_picture_render_async (FasExportSnapshot *snapshot, FasExportOptions options, int most_pixels,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data) {
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  Rendering *rendering = g_new (Rendering, 1);
  *rendering = (Rendering){fas_export_snapshot_ref (snapshot), options, most_pixels};
  g_task_set_task_data (task, rendering, rendering_free);
  g_task_run_in_thread (task, render);
}

GdkTexture *fas_picture_render_finish (GAsyncResult *result, FasExportOptions *size, GError **error) {
  cairo_surface_t *image = g_task_propagate_pointer (G_TASK (result), error);
  if (image == NULL)
    return NULL;
  if (size != NULL)
    *size = ((const Rendering *)g_task_get_task_data (G_TASK (result)))->options;
  return fas_texture_from_image (image);
}
