/* Writes a PNG that states its resolution and carries the commands that made it, and reads those commands
 * back. */
#include "plot/export/surface.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define PNG_SOURCE_KEY "FAS Explorer source"

/* A PNG chunk is its length, its type, its data and a checksum. The header chunk comes first. */
enum {
  SIGNATURE_SIZE = 8,
  CHUNK_FRAME_SIZE = 12,
  HEADER_END = SIGNATURE_SIZE + CHUNK_FRAME_SIZE + 13
};

static void append_word (GString *bytes, guint32 word) {
  word = GUINT32_TO_BE (word);
  g_string_append_len (bytes, (const char *)&word, sizeof word);
}

static guint32 read_word (const guint8 *bytes) {
  return (guint32)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* `chunk` is the type and the data. */
static void append_chunk (GString *png, const GString *chunk) {
  append_word (png, chunk->len - 4);
  g_string_append_len (png, chunk->str, (gssize)chunk->len);
  append_word (png, crc32 (0, (const guint8 *)chunk->str, chunk->len));
}

/* After the key come its terminator, two bytes that say "not compressed", and two empty strings. */
static const char text_header[5] = {0};

static void append_text_chunk (GString *png, const char *key, const char *text) {
  if (!text || !*text)
    return;
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) chunk = g_string_new ("iTXt");
  g_string_append (chunk, key);
  g_string_append_len (chunk, text_header, sizeof text_header);
  g_string_append (chunk, valid);
  append_chunk (png, chunk);
}

/* Puts our chunks after the header chunk that cairo wrote. */
static GBytes *add_metadata (const GString *png, const FasExport *export) {
  g_return_val_if_fail (png->len > HEADER_END, g_bytes_new (png->str, png->len));

  GString *stamped = g_string_new_len (png->str, HEADER_END);
  g_autoptr (GString) resolution = g_string_new ("pHYs");
  guint32 per_metre = (guint32)lround (export->options.dpi / 0.0254);
  append_word (resolution, per_metre);
  append_word (resolution, per_metre);
  g_string_append_c (resolution, 1);
  append_chunk (stamped, resolution);
  append_text_chunk (stamped, "Title", export->title);
  append_text_chunk (stamped, "Description", export->description);
  append_text_chunk (stamped, "Software", FAS_SOFTWARE);
  append_text_chunk (stamped, PNG_SOURCE_KEY, export->source);
  g_string_append_len (stamped, png->str + HEADER_END, (gssize)png->len - HEADER_END);
  return g_string_free_to_bytes (stamped);
}

GBytes *fas_png_write (const FasExport *export, GError **error) {
  cairo_surface_t *image = fas_surface_draw_image (export, error);
  if (!image)
    return NULL;
  g_autoptr (GString) png = g_string_new (NULL);
  cairo_status_t status = cairo_surface_write_to_png_stream (image, fas_surface_append, png);
  cairo_surface_destroy (image);
  return fas_surface_check (status, error) ? add_metadata (png, export) : NULL;
}

gboolean fas_png_recognise (const void *data, gsize size) {
  return size >= SIGNATURE_SIZE && memcmp (data, PNG_SIGNATURE, SIGNATURE_SIZE) == 0;
}

char *fas_png_read_source (const void *bytes, gsize size, gboolean *damaged) {
  const guint8 *data = bytes;
  const gsize key_size = strlen (PNG_SOURCE_KEY), skipped = key_size + sizeof text_header;
  for (gsize at = SIGNATURE_SIZE; at < size;) {
    *damaged = size - at < CHUNK_FRAME_SIZE || read_word (data + at) > size - at - CHUNK_FRAME_SIZE;
    const guint8 *type = data + at + 4;
    if (*damaged || memcmp (type, "IEND", 4) == 0)
      break;
    gsize length = read_word (data + at);
    if (length > skipped && memcmp (type, "iTXt" PNG_SOURCE_KEY, 4 + key_size) == 0 &&
        memcmp (type + 4 + key_size, text_header, sizeof text_header) == 0) {
      const char *text = (const char *)type + 4 + skipped;
      *damaged = crc32 (0, type, length + 4) != read_word (type + 4 + length) ||
                 !g_utf8_validate_len (text, length - skipped, NULL);
      return *damaged ? NULL : g_strndup (text, length - skipped);
    }
    at += length + CHUNK_FRAME_SIZE;
  }
  return NULL;
}
