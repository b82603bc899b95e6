/* Prepares an export for its format's writer: checks and chooses the size, and gathers the title, the
 * description and the commands that the file will carry. */
#include "plot/export/export.h"

#include "numeric/error.h"
#include "plot/export/page.h"
#include "plot/export/surface.h"
#include "plot/model/describe.h"
#include "plot/model/export-lines.h"
#include "text/file.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  LONGEST_SIDE = 32767 /* of a cairo image */
};

static gboolean is_allowed (double value, double least, double most) {
  return value == 0 || (value >= least && value <= most);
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
  int width = fas_pixels_along (width_mm, dpi);
  int height = fas_pixels_along (options->height_mm > 0 ? options->height_mm : width_mm / 4, dpi);
  if (fas_format_info (format)->raster &&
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
  double most = fmin (1e6 * FAS_EXPORT_MAX_MEGAPIXELS / fas_pixels_along (other_mm, size->dpi), LONGEST_SIDE);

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

static void export_clear (FasExport *export) {
  g_clear_pointer (&export->typesetter, fas_typesetter_free);
  g_free (export->title);
  g_free (export->description);
  g_free (export->source);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FasExport, export_clear)

static void take_heading (FasExport *export, const char *heading) {
  g_autoptr (GString) line = g_string_new (NULL);

  fas_title_line_append (line, heading);
  if (line->len == 0)
    return;
  join (&export->source, "\n", line->str);
  g_free (export->title);
  export->title = g_utf8_make_valid (heading, -1);
}

/* The size, the title and the description are those of the first page, which has `count` parts. */
static gboolean export_init (FasExport *export, const FasPart *parts, guint pages, guint count,
                             FasFormat format, const FasExportOptions *options, GError **error) {
  if (count == 0 || !fas_format_info (format)->write) {
    fas_refuse (error,
                count == 0 ? _ ("There is nothing to export") : _ ("A picture must be SVG, PNG or PDF"));
    return FALSE;
  }
  if (options && !fas_export_check (format, options, error))
    return FALSE;
  *export =
      (FasExport){.parts = parts, .pages = pages, .per_page = count, .typesetter = fas_typesetter_new ()};
  export->options = resolve (export->typesetter, parts, count, options);
  if (fas_format_info (format)->raster)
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
  for (guint i = count; i < pages * count; i++)
    join (&export->source, "\n", parts[i].figure->source);
  return fas_export_check (format, &export->options, error);
}

cairo_surface_t *fas_export_image (const FasPart *parts, guint count, const FasExportOptions *options,
                                   GError **error) {
  g_auto (FasExport) export = {0};
  return export_init (&export, parts, 1, count, FAS_FORMAT_PNG, options, error)
             ? fas_surface_draw_image (&export, error)
             : NULL;
}

GBytes *fas_export_pages (const FasPart *parts, guint pages, guint per_page, FasFormat format,
                          const FasExportOptions *options, GCancellable *cancellable, GError **error) {
  g_return_val_if_fail (pages <= 1 || fas_format_info (format)->multipage, NULL);
  g_auto (FasExport) export = {0};
  if (!export_init (&export, parts, pages, pages > 0 ? per_page : 0, format, options, error))
    return NULL;
  export.cancellable = cancellable;
  return fas_format_info (format)->write (&export, error);
}

GBytes *fas_export_bytes (const FasPart *parts, guint count, FasFormat format,
                          const FasExportOptions *options, GError **error) {
  return fas_export_pages (parts, 1, count, format, options, NULL, error);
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
