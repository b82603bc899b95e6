/* The table of export formats. A new format is a file with its writer, and a row here.
 *
 * The messages that list extensions are whole sentences, for the translators' sake. The test
 * /output/messages-list-the-formats fails until they agree with this table. */
#include "plot/export/format.h"

#include "numeric/error.h"
#include "plot/export/writer.h"

#include <glib/gi18n.h>

static const FasFormatInfo formats[FAS_FORMAT_COUNT] = {
    [FAS_FORMAT_SVG] = {"svg", "SVG", FAS_FORMAT_KIND_PICTURE, .write = fas_svg_write, .reopens = TRUE,
                        .recognise = fas_svg_recognise, .read_source = fas_svg_read_source},
    [FAS_FORMAT_PNG] = {"png", "PNG", FAS_FORMAT_KIND_PICTURE, .write = fas_png_write, .raster = TRUE,
                        .reopens = TRUE, .recognise = fas_png_recognise, .read_source = fas_png_read_source},
    [FAS_FORMAT_PDF] = {"pdf", "PDF", FAS_FORMAT_KIND_PICTURE, .write = fas_pdf_write, .multipage = TRUE},
    [FAS_FORMAT_CSV] = {"csv", "CSV", FAS_FORMAT_KIND_DATA, .reopens = TRUE},
};

const FasFormatInfo *fas_format_info (FasFormat format) {
  return &formats[format];
}

gboolean fas_format_from_path (const char *path, FasFormat *format, GError **error) {
  const char *dot = strrchr (path, '.');
  for (guint i = 0; dot && i < FAS_FORMAT_COUNT; i++)
    if (g_ascii_strcasecmp (dot + 1, formats[i].extension) == 0) {
      *format = i;
      return TRUE;
    }
  g_autofree char *name = g_filename_display_name (path);
  return fas_refuse (error, _ ("The name “%s” must end in .csv, .svg, .png or .pdf"), name);
}

const FasFormatInfo *fas_format_recognise (const void *data, gsize size) {
  for (guint i = 0; i < FAS_FORMAT_COUNT; i++)
    if (formats[i].recognise && formats[i].recognise (data, size))
      return &formats[i];
  return NULL;
}

char *fas_format_read_source (const void *data, gsize size, GError **error) {
  const FasFormatInfo *format = fas_format_recognise (data, size);
  if (!format) {
    fas_refuse (error, _ ("This is neither an SVG nor a PNG picture"));
    return NULL;
  }
  gboolean damaged = FALSE;
  char *source = format->read_source (data, size, &damaged);
  if (damaged)
    fas_refuse (error, _ ("The picture is damaged, so its parameters cannot be read"));
  else if (!source)
    fas_refuse (error, _ ("The picture carries no parameters: FAS Explorer did not export it, or another "
                          "program removed them"));
  return source;
}
