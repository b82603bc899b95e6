/* What an exported picture says of its origin, and reading that back. */
#pragma once

#include <glib.h>

/* Plain text; any may be NULL. */
typedef struct {
  const char *title, *description;
  const char *source; /* the commands that repeat the picture, one on each line */
} FasMetadata;

/* The name and version of the program. */
const char *fas_metadata_software (void);

/* These take what cairo wrote. The SVG also gets its size in millimetres, and the PNG its resolution. */
GBytes *fas_metadata_stamp_svg (GBytes *svg, const FasMetadata *metadata, double width_mm, double height_mm);
GBytes *fas_metadata_stamp_png (GBytes *png, const FasMetadata *metadata, double dpi);

/* Whether the bytes begin as an SVG or a PNG does. */
gboolean fas_metadata_is_picture (const void *data, gsize size);

/* The source that an exported SVG or PNG carries, as valid UTF-8. Takes any bytes. */
char *fas_metadata_read_source (const void *data, gsize size, GError **error);
