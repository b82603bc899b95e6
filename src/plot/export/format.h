/* The formats that can be exported. Whatever depends on the format is a field of its row, so that no other
 * code tells formats apart. */
#pragma once

#include <glib.h>

/* In the order of the export dialog's list. */
typedef enum {
  FAS_FORMAT_SVG,
  FAS_FORMAT_PNG,
  FAS_FORMAT_PDF,
  FAS_FORMAT_CSV,
  FAS_FORMAT_COUNT
} FasFormat;

typedef enum {
  FAS_FORMAT_KIND_PICTURE, /* the figure, drawn */
  FAS_FORMAT_KIND_SCRIPT,  /* a program that draws the figure in another tool */
  FAS_FORMAT_KIND_DATA,    /* the numbers alone */
} FasFormatKind;

typedef struct FasExport FasExport; /* see writer.h */

typedef struct {
  const char *extension; /* "svg"; also the value that the window's settings store */
  const char *name;      /* "SVG", in the export dialog and the file filter */
  FasFormatKind kind;
  gboolean raster;    /* made of pixels, so it has a resolution and a limit on its size */
  gboolean multipage; /* a sweep is one file with a page for each value, and not numbered files */
  gboolean reopens;   /* it carries the commands that made it, so the window offers to open it */
  /* The bytes of the file. NULL for data, which need no figure: the study layer writes its own table. */
  GBytes *(*write) (const FasExport *export, GError **error);
  /* For a picture that reopens: whether a file begins as this format does, and the commands in it. Those are
   * NULL if there are none, or if they cannot be trusted, which also sets `damaged`. */
  gboolean (*recognise) (const void *data, gsize size);
  char *(*read_source) (const void *data, gsize size, gboolean *damaged);
} FasFormatInfo;

const FasFormatInfo *fas_format_info (FasFormat format);

/* By the extension, in any case. Leaves `format` as it is if there is no such format. */
gboolean fas_format_from_path (const char *path, FasFormat *format, GError **error);

/* The format of a picture that can be reopened, by the bytes that it begins with; or NULL. */
const FasFormatInfo *fas_format_recognise (const void *data, gsize size);

/* The commands that an exported picture carries, as valid UTF-8. Takes any bytes. */
char *fas_format_read_source (const void *data, gsize size, GError **error);
