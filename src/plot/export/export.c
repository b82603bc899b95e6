#include "plot/export/export.h"

#include "numeric/error.h"
#include "plot/export/metadata.h"
#include "plot/export/page.h"
#include "plot/model/describe.h"
#include "plot/model/export-lines.h"
#include "text/file.h"
#include "text/number.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

enum {
  LONGEST_SIDE = 32767 /* of a cairo image */
};

static const char *const extensions[] = {
    [FAS_FORMAT_SVG] = "svg", [FAS_FORMAT_PNG] = "png", [FAS_FORMAT_PDF] = "pdf", [FAS_FORMAT_CSV] = "csv"};

typedef struct {
  const FasPart *parts;
  guint count;
  FasExportOptions options; /* resolved */
  FasTypesetter *typesetter;
  char *title, *description, *source;
} Export;

gboolean fas_format_from_path (const char *path, FasFormat *format, GError **error) {
  const char *dot = strrchr (path, '.');
  for (guint i = 0; dot && i < G_N_ELEMENTS (extensions); i++)
    if (g_ascii_strcasecmp (dot + 1, extensions[i]) == 0) {
      *format = i;
      return TRUE;
    }
  g_autofree char *name = g_filename_display_name (path);
  return fas_refuse (error, _ ("The name “%s” must end in .csv, .svg, .png or .pdf"), name);
}

const char *fas_format_extension (FasFormat format) {
  return extensions[format];
}

static gboolean is_allowed (double value, double least, double most) {
  return value == 0 || (value >= least && value <= most);
}

static int pixels_along (double mm, double dpi) {
  return (int)lround (mm / 25.4 * dpi);
}

gboolean fas_export_check (FasFormat format, const FasExportOptions *options, GError **error) {
  if (!is_allowed (options->width_mm, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM))
    return fas_refuse (error, _ ("The width is %s mm, but must be from %d to %d"),
                       fas_number (options->width_mm, 6).text, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM);
  if (!is_allowed (options->height_mm, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM))
    return fas_refuse (error, _ ("The height is %s mm, but must be from %d to %d"),
                       fas_number (options->height_mm, 6).text, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM);
  if (!is_allowed (options->dpi, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI))
    return fas_refuse (error, _ ("The resolution is %s dpi, but must be from %d to %d"),
                       fas_number (options->dpi, 6).text, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI);

  /* A side that is not yet chosen counts as the least that it can come to. */
  double dpi = options->dpi > 0 ? options->dpi : FAS_EXPORT_DEFAULT_DPI;
  double width_mm = options->width_mm > 0 ? options->width_mm : FAS_COLUMN_MM;
  int width = pixels_along (width_mm, dpi);
  int height = pixels_along (options->height_mm > 0 ? options->height_mm : width_mm / 4, dpi);
  if (format == FAS_FORMAT_PNG &&
      (MAX (width, height) > LONGEST_SIDE || (double)width * height > 1e6 * FAS_EXPORT_MAX_MEGAPIXELS))
    return fas_refuse (
        error,
        _ ("A PNG %s mm wide at %s dpi is too large: the limit is %d megapixels, and %d pixels a side"),
        fas_number (width_mm, 6).text, fas_number (dpi, 6).text, FAS_EXPORT_MAX_MEGAPIXELS, LONGEST_SIDE);
  return TRUE;
}

static FasExportOptions resolve (FasTypesetter *typesetter, const FasPart *parts, guint count,
                                 const FasExportOptions *options) {
  FasExportOptions resolved = options ? *options : (FasExportOptions){0};
  resolved.dpi = resolved.dpi > 0 ? resolved.dpi : FAS_EXPORT_DEFAULT_DPI;
  fas_page_choose_size (typesetter, parts, count, &resolved);
  return resolved;
}

FasExportOptions fas_export_resolve (const FasPart *parts, guint count, const FasExportOptions *options) {
  g_autoptr (FasTypesetter) typesetter = fas_typesetter_new ();
  return resolve (typesetter, parts, count, options);
}

/* A side that we chose gives way to the limit, so that options which passed the check are not refused once
 * the curves are there. */
static void fit_pixel_limit (FasExportOptions *size, const FasExportOptions *asked) {
  double mm_per_pixel = 25.4 / size->dpi;
  double *chosen = !asked || asked->height_mm == 0 ? &size->height_mm
                   : asked->width_mm == 0          ? &size->width_mm
                                                   : NULL;
  double other_mm = chosen == &size->height_mm ? size->width_mm : size->height_mm;
  double most = fmin (1e6 * FAS_EXPORT_MAX_MEGAPIXELS / pixels_along (other_mm, size->dpi), LONGEST_SIDE);

  if (chosen)
    *chosen = fmin (*chosen, floor (most) * mm_per_pixel);
}

static void join (char **joined, const char *separator, const char *text) {
  if (!text || !*text)
    return;
  g_autofree char *before = *joined;
  const char *between = before && !g_str_has_suffix (before, separator) ? separator : "";
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  *joined = g_strconcat (before ? before : "", between, valid, NULL);
}

static void export_clear (Export *export) {
  g_clear_pointer (&export->typesetter, fas_typesetter_free);
  g_free (export->title);
  g_free (export->description);
  g_free (export->source);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Export, export_clear)

static void take_heading (Export *export, const char *heading) {
  g_autoptr (GString) line = g_string_new (NULL);

  fas_title_line_append (line, heading);
  if (line->len == 0)
    return;
  join (&export->source, "\n", line->str);
  g_free (export->title);
  export->title = g_utf8_make_valid (heading, -1);
}

/* Prepares a picture of `count` parts. */
static gboolean export_init (Export *export, const FasPart *parts, guint count, FasFormat format,
                             const FasExportOptions *options, GError **error) {
  if (count == 0 || format == FAS_FORMAT_CSV) {
    fas_refuse (error,
                count == 0 ? _ ("There is nothing to export") : _ ("A picture must be SVG, PNG or PDF"));
    return FALSE;
  }
  if (options && !fas_export_check (format, options, error))
    return FALSE;
  *export = (Export){.parts = parts, .count = count, .typesetter = fas_typesetter_new ()};
  export->options = resolve (export->typesetter, parts, count, options);
  if (format == FAS_FORMAT_PNG)
    fit_pixel_limit (&export->options, options);
  for (guint i = 0; i < count; i++) {
    g_autofree char *title = fas_markup_to_plain (parts[i].figure->title);
    g_autofree char *summary = fas_figure_summary (parts[i].figure, parts[i].view);
    join (&export->title, "; ", title);
    join (&export->description, "\n", summary);
    join (&export->source, "\n", parts[i].figure->source);
    join (&export->source, "\n", parts[i].figure->pins);
  }
  take_heading (export, parts->heading);
  return fas_export_check (format, &export->options, error);
}

static gboolean check_status (cairo_status_t status, GError **error) {
  if (status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, FAS_ERROR, FAS_ERROR_FAILED, _ ("The picture could not be drawn: %s"),
                 cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}

static cairo_status_t gather (void *bytes, const unsigned char *data, unsigned int length) {
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t draw_drawings (const Export *export, const GPtrArray *drawings,
                                     cairo_surface_t *surface) {
  cairo_t *cr = cairo_create (surface);
  fas_page_render (drawings, export->typesetter, cr, export->parts->heading, &export->options);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  return status;
}

static cairo_status_t draw_page (const Export *export, cairo_surface_t *surface, double pixel) {
  g_autoptr (GPtrArray) drawings =
      fas_page_lay_out (export->typesetter, export->parts, export->count, &export->options, pixel, NULL);
  return draw_drawings (export, drawings, surface);
}

static cairo_surface_t *draw_image (const Export *export, GError **error) {
  const FasExportOptions *options = &export->options;
  double scale = options->dpi / 72;
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, pixels_along (options->width_mm, options->dpi),
                                  pixels_along (options->height_mm, options->dpi));
  cairo_surface_set_device_scale (image, scale, scale);
  if (!check_status (draw_page (export, image, 1 / scale), error))
    g_clear_pointer (&image, cairo_surface_destroy);
  return image;
}

cairo_surface_t *fas_export_image (const FasPart *parts, guint count, const FasExportOptions *options,
                                   GError **error) {
  g_auto (Export) export = {0};
  return export_init (&export, parts, count, FAS_FORMAT_PNG, options, error) ? draw_image (&export, error)
                                                                             : NULL;
}

static gboolean write_png (const Export *export, GByteArray *bytes, GError **error) {
  cairo_surface_t *image = draw_image (export, error);
  if (!image)
    return FALSE;
  cairo_status_t status = cairo_surface_write_to_png_stream (image, gather, bytes);
  cairo_surface_destroy (image);
  return check_status (status, error);
}

static cairo_surface_t *open_document (const Export *export, FasFormat format, GByteArray *bytes) {
  double width = export->options.width_mm * FAS_POINTS_PER_MM,
         height = export->options.height_mm * FAS_POINTS_PER_MM;
  if (format == FAS_FORMAT_SVG)
    return cairo_svg_surface_create_for_stream (gather, bytes, width, height);
  cairo_surface_t *pdf = cairo_pdf_surface_create_for_stream (gather, bytes, width, height);
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATOR, fas_metadata_software ());
  if (export->title)
    cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_TITLE, export->title);
  if (export->source)
    cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_SUBJECT, export->source);
  /* No date, so that the bytes repeat. */
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATE_DATE, "");
  return pdf;
}

static gboolean close_document (cairo_surface_t *surface, cairo_status_t status, GError **error) {
  cairo_surface_finish (surface);
  status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return check_status (status, error);
}

static gboolean write_document (const Export *export, FasFormat format, GByteArray *bytes, GError **error) {
  cairo_surface_t *surface = open_document (export, format, bytes);
  return close_document (surface, draw_page (export, surface, 0), error);
}

GBytes *fas_export_bytes (const FasPart *parts, guint count, FasFormat format,
                          const FasExportOptions *options, GError **error) {
  g_auto (Export) export = {0};
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  if (!export_init (&export, parts, count, format, options, error) ||
      !(format == FAS_FORMAT_PNG ? write_png (&export, bytes, error)
                                 : write_document (&export, format, bytes, error)))
    return NULL;
  g_autoptr (GBytes) plain = g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
  FasMetadata metadata = {export.title, export.description, export.source};
  if (format == FAS_FORMAT_SVG)
    return fas_metadata_stamp_svg (plain, &metadata, export.options.width_mm, export.options.height_mm);
  if (format == FAS_FORMAT_PNG)
    return fas_metadata_stamp_png (plain, &metadata, export.options.dpi);
  return g_steal_pointer (&plain);
}

gboolean fas_export_file (const FasPart *parts, guint count, const char *path,
                          const FasExportOptions *options, GError **error) {
  FasFormat format = FAS_FORMAT_SVG;
  if (!fas_format_from_path (path, &format, error))
    return FALSE;
  g_autoptr (GBytes) bytes = fas_export_bytes (parts, count, format, options, error);
  return bytes &&
         fas_file_replace (path, g_bytes_get_data (bytes, NULL), (gssize)g_bytes_get_size (bytes), error);
}

GBytes *fas_export_pages (const FasPart *parts, guint pages, guint per_page, const FasExportOptions *options,
                          GCancellable *cancellable, GError **error) {
  g_auto (Export) export = {0};
  if (!export_init (&export, parts, pages > 0 ? per_page : 0, FAS_FORMAT_PDF, options, error))
    return NULL;
  for (guint i = per_page; i < pages * per_page; i++)
    join (&export.source, "\n", parts[i].figure->source);

  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GPtrArray) drawings = NULL;
  cairo_surface_t *pdf = open_document (&export, FAS_FORMAT_PDF, bytes);
  cairo_status_t status = CAIRO_STATUS_SUCCESS;
  /* The first round only finds the margins that suit every page. */
  for (guint i = 0;
       i < 2 * pages && status == CAIRO_STATUS_SUCCESS && !g_cancellable_is_cancelled (cancellable); i++) {
    g_autoptr (GPtrArray) previous = drawings;
    drawings = fas_page_lay_out (export.typesetter, &parts[(gsize)(i % pages) * per_page], per_page,
                                 &export.options, 0, previous);
    if (i >= pages) {
      status = draw_drawings (&export, drawings, pdf);
      cairo_surface_show_page (pdf);
    }
  }
  if (!close_document (pdf, status, error) || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}
