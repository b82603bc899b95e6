/* Exports figures, at a real size. The same input gives the same bytes. Safe on any thread. */
#pragma once

#include "plot/export/format.h"
#include "plot/model/view.h"

#include <cairo.h>
#include <gio/gio.h>

#define FAS_EXPORT_MIN_MM 30
#define FAS_EXPORT_MAX_MM 1200
#define FAS_EXPORT_MIN_DPI 30
#define FAS_EXPORT_MAX_DPI 2400
#define FAS_EXPORT_MAX_MEGAPIXELS 100
#define FAS_EXPORT_DEFAULT_DPI 300

#define FAS_POINTS_PER_MM (72 / 25.4)
#define FAS_COLUMN_MM 88
#define FAS_TWO_COLUMNS_MM 181
#define FAS_SLIDE_WIDTH_MM 254
#define FAS_SLIDE_HEIGHT_MM 142.875

/* All zero is the default: one column for one plot and two for more, as high as the contents need. */
typedef struct {
  double width_mm, height_mm;
  double dpi; /* for a raster format */
  gboolean transparent;
  gboolean slide; /* large type and thick lines, for a projector */
} FasExportOptions;

/* One figure of a picture. Several are tiled, each under its title. */
typedef struct {
  FasFigure *figure;
  const FasView *view; /* or NULL */
  const char *heading; /* plain text or NULL: the first part's is the picture's title, drawn on a slide */
} FasPart;

/* Refuses sizes past the limits above, before anything is computed. */
gboolean fas_export_check (FasFormat format, const FasExportOptions *options, GError **error);

/* `options` may be NULL. The picture carries the sources and the pins of all parts, one after the other. */
GBytes *fas_export_bytes (const FasPart *parts, guint count, FasFormat format,
                          const FasExportOptions *options, GError **error);

/* The format follows the extension. An existing file is replaced whole or not at all. */
gboolean fas_export_file (const FasPart *parts, guint count, const char *path,
                          const FasExportOptions *options, GError **error);

/* parts[pages][per_page] in a multipage format. The pages are all of one size, with the frames held still. */
GBytes *fas_export_pages (const FasPart *parts, guint pages, guint per_page, FasFormat format,
                          const FasExportOptions *options, GCancellable *cancellable, GError **error);

/* The options with every zero replaced by what an export of these parts would use. */
FasExportOptions fas_export_resolve (const FasPart *parts, guint count, const FasExportOptions *options);

/* The pixels of the PNG, as an ARGB32 image: for a preview or the clipboard. */
cairo_surface_t *fas_export_image (const FasPart *parts, guint count, const FasExportOptions *options,
                                   GError **error);
