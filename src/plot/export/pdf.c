/* Writes a PDF, with a page for each value of a sweep. */
#include "plot/export/surface.h"

#include <cairo-pdf.h>

GBytes *fas_pdf_write (const FasExport *export, GError **error) {
  g_autoptr (GString) bytes = g_string_new (NULL);
  cairo_surface_t *pdf = cairo_pdf_surface_create_for_stream (fas_surface_append, bytes,
                                                              export->options.width_mm * FAS_POINTS_PER_MM,
                                                              export->options.height_mm * FAS_POINTS_PER_MM);

  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATOR, FAS_SOFTWARE);
  if (export->title)
    cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_TITLE, export->title);
  if (export->source)
    cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_SUBJECT, export->source);
  /* No date, so that the bytes repeat. */
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATE_DATE, "");
  return fas_surface_draw_vector (export, pdf, error) ? g_string_free_to_bytes (g_steal_pointer (&bytes))
                                                      : NULL;
}
