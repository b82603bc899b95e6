#include "app/canvas/picture.h"

#include <math.h>

typedef struct {
  GArray *parts;
  FasExportOptions options;
  int most_pixels;
} Request;

static void part_clear (gpointer data) {
  FasPart *part = data;
  fas_figure_unref (part->figure);
  fas_view_free ((FasView *)part->view);
}

GArray *fas_parts_copy (const FasPart *parts, guint count) {
  GArray *copy = g_array_new (FALSE, FALSE, sizeof (FasPart));
  g_array_set_clear_func (copy, part_clear);
  for (guint i = 0; i < count; i++) {
    FasPart part = {fas_figure_ref (parts[i].figure), fas_view_copy (parts[i].view)};
    g_array_append_val (copy, part);
  }
  return copy;
}

static void request_free (gpointer data) {
  g_array_unref (((Request *)data)->parts);
  g_free (data);
}

GdkTexture *fas_texture_from_image (cairo_surface_t *image) {
  cairo_surface_flush (image);
  int width = cairo_image_surface_get_width (image), height = cairo_image_surface_get_height (image);
  gsize stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (image), stride * height, (GDestroyNotify)cairo_surface_destroy, image);
  return width > 0 && height > 0 ? gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, pixels, stride)
                                 : NULL;
}

static void render (GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Request *request = data;
  const FasPart *parts = (const FasPart *)(void *)request->parts->data;
  if (g_task_return_error_if_cancelled (task))
    return;
  FasExportOptions options = request->options;
  if (request->parts->len > 0)
    options = request->options = fas_export_resolve (parts, request->parts->len, &options);
  if (request->most_pixels > 0) {
    double dpi = request->most_pixels * 25.4 / fmax (options.width_mm, options.height_mm);
    options.dpi = CLAMP (dpi, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI);
  }
  GError *error = NULL;
  cairo_surface_t *image = fas_export_image (parts, request->parts->len, &options, &error);
  if (image)
    g_task_return_pointer (task, image, (GDestroyNotify)cairo_surface_destroy);
  else
    g_task_return_error (task, error);
}

void fas_picture_render_async (const FasPart *parts, guint count, const FasExportOptions *options,
                               int most_pixels, GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer data) {
  Request *request = g_new (Request, 1);
  *request =
      (Request){fas_parts_copy (parts, count), options ? *options : (FasExportOptions){0}, most_pixels};
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  g_task_set_task_data (task, request, request_free);
  g_task_run_in_thread (task, render);
}

GdkTexture *fas_picture_render_finish (GAsyncResult *result, FasExportOptions *size, GError **error) {
  cairo_surface_t *image = g_task_propagate_pointer (G_TASK (result), error);
  if (image && size)
    *size = ((const Request *)g_task_get_task_data (G_TASK (result)))->options;
  return image ? fas_texture_from_image (image) : NULL;
}
