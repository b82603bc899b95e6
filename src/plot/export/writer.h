/* What the writer of a format is given, and the functions that the rows of format.c name. */
#pragma once

#include "config.h"
#include "plot/export/export.h"
#include "plot/layout/typesetter.h"

#define FAS_SOFTWARE "FAS Explorer " FAS_VERSION

struct FasExport {
  const FasPart *parts;      /* parts[pages][per_page] */
  guint pages, per_page;     /* one page, unless the format is multipage */
  FasExportOptions options;  /* with the size and the resolution chosen */
  GCancellable *cancellable; /* or NULL */
  FasTypesetter *typesetter;
  char *title, *description; /* plain text, or NULL */
  char *source;              /* the commands that repeat the export, one on each line; or NULL */
};

GBytes *fas_svg_write (const FasExport *export, GError **error);
gboolean fas_svg_recognise (const void *bytes, gsize size);
char *fas_svg_read_source (const void *data, gsize size, gboolean *damaged);

GBytes *fas_png_write (const FasExport *export, GError **error);
gboolean fas_png_recognise (const void *data, gsize size);
char *fas_png_read_source (const void *bytes, gsize size, gboolean *damaged);

GBytes *fas_pdf_write (const FasExport *export, GError **error);
