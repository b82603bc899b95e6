/* Draws the pages of an export on a vector surface or into an image. */
#include "plot/export/surface.h"

#include "numeric/error.h"
#include "plot/export/page.h"

#include <glib/gi18n.h>
#include <math.h>

int fas_pixels_along (double mm, double dpi) {
  return (int)lround (mm / 25.4 * dpi);
}

cairo_status_t fas_surface_append (void *string, const unsigned char *data, unsigned int length) {
  g_string_append_len (string, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean fas_surface_check (cairo_status_t status, GError **error) {
  if (status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, FAS_ERROR, FAS_ERROR_FAILED, _ ("The picture could not be drawn: %s"),
                 cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}

static cairo_status_t draw_page (const FasExport *export, const GPtrArray *drawings,
                                 cairo_surface_t *surface) {
  cairo_t *cr = cairo_create (surface);
  fas_page_render (drawings, export->typesetter, cr, export->parts->heading, &export->options);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  return status;
}

gboolean fas_surface_draw_vector (const FasExport *export, cairo_surface_t *surface, GError **error) {
  g_autoptr (GPtrArray) drawings = NULL;
  cairo_status_t status = CAIRO_STATUS_SUCCESS;

  /* Several pages are laid out twice: the first pass only finds the margins that suit them all. */
  for (int pass = export->pages > 1 ? 1 : 2; pass <= 2; pass++)
    for (gsize page = 0; page < export->pages && status == CAIRO_STATUS_SUCCESS &&
                         !g_cancellable_is_cancelled (export->cancellable);
         page++) {
      g_autoptr (GPtrArray) previous = drawings;
      drawings = fas_page_lay_out (export->typesetter, &export->parts[page * export->per_page],
                                   export->per_page, &export->options, 0, previous);
      if (pass == 2)
        status = draw_page (export, drawings, surface);
      if (pass == 2 && export->pages > 1)
        cairo_surface_show_page (surface);
    }
  cairo_surface_finish (surface);
  status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return fas_surface_check (status, error) &&
         !g_cancellable_set_error_if_cancelled (export->cancellable, error);
}

cairo_surface_t *fas_surface_draw_image (const FasExport *export, GError **error) {
  const FasExportOptions *options = &export->options;
  double scale = options->dpi / 72;
  g_autoptr (GPtrArray) drawings =
      fas_page_lay_out (export->typesetter, export->parts, export->per_page, options, 1 / scale, NULL);
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, fas_pixels_along (options->width_mm, options->dpi),
                                  fas_pixels_along (options->height_mm, options->dpi));

  cairo_surface_set_device_scale (image, scale, scale);
  if (!fas_surface_check (draw_page (export, drawings, image), error))
    g_clear_pointer (&image, cairo_surface_destroy);
  return image;
}
