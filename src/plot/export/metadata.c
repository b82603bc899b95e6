#include "plot/export/metadata.h"

#include "config.h"
#include "numeric/error.h"
#include "plot/export/export.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <zlib.h>

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define PNG_SOURCE_KEY "FAS Explorer source"
#define SVG_NAMESPACE "urn:fas-explorer:metadata"

/* A PNG chunk is its length, its type, its data and a checksum. The header chunk comes first. */
enum {
  SIGNATURE_SIZE = 8,
  CHUNK_FRAME_SIZE = 12,
  HEADER_END = SIGNATURE_SIZE + CHUNK_FRAME_SIZE + 13
};

const char *fas_metadata_software (void) {
  return "FAS Explorer " FAS_VERSION;
}

/* XML has no way to write most control characters, so they become U+FFFD. */
static void append_element (GString *svg, const char *name, const char *text) {
  if (!text || !*text)
    return;
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_string_append_printf (svg, "<%s>", name);
  for (const char *c = valid; *c; c = g_utf8_next_char (c)) {
    gunichar character = g_utf8_get_char (c);
    gboolean allowed =
        character >= ' ' ? character != 0xfffe && character != 0xffff : !!strchr ("\t\n\r", *c);
    const char *entity = *c == '&'    ? "&amp;"
                         : *c == '<'  ? "&lt;"
                         : *c == '>'  ? "&gt;"
                         : *c == '\r' ? "&#13;"
                                      : NULL;
    if (entity)
      g_string_append (svg, entity);
    else
      g_string_append_unichar (svg, allowed ? character : 0xfffd);
  }
  g_string_append_printf (svg, "</%s>\n", name);
}

/* Cairo numbers its surfaces and images by a count that runs through the whole process. */
static gboolean renumber (const GMatchInfo *match, GString *result, gpointer numbers) {
  g_autofree char *prefix = g_match_info_fetch (match, 1);
  char *old = g_match_info_fetch (match, 2);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, old));
  number = number ? number : g_hash_table_size (numbers) + 1;
  g_hash_table_insert (numbers, old, GUINT_TO_POINTER (number));
  g_string_append_printf (result, "%s%u", prefix, number);
  return FALSE;
}

GBytes *fas_metadata_stamp_svg (GBytes *svg, const FasMetadata *metadata, double width_mm, double height_mm) {
  gsize size;
  const char *data = g_bytes_get_data (svg, &size);
  const char *root = g_strstr_len (data, (gssize)size, "<svg ");
  const char *body = root ? memchr (root, '>', size - (root - data)) : NULL;
  g_return_val_if_fail (body, g_bytes_ref (svg));

  GString *stamped = g_string_new_len (data, root - data);
  g_string_append_printf (
      stamped,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "xmlns:fas=\"" SVG_NAMESPACE "\" version=\"1.1\" role=\"img\" "
      "width=\"%smm\" height=\"%smm\" viewBox=\"0 0 %s %s\">\n",
      fas_number (width_mm, 9).text, fas_number (height_mm, 9).text,
      fas_number (width_mm * FAS_POINTS_PER_MM, 9).text, fas_number (height_mm * FAS_POINTS_PER_MM, 9).text);
  append_element (stamped, "title", metadata->title);
  append_element (stamped, "desc", metadata->description);
  g_string_append (stamped, "<metadata>\n");
  append_element (stamped, "fas:software", fas_metadata_software ());
  append_element (stamped, "fas:source", metadata->source);
  g_string_append (stamped, "</metadata>");

  g_autoptr (GRegex) ids = g_regex_new ("([\"#](?:surface|image|source)-?)([0-9]+)", G_REGEX_RAW, 0, NULL);
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *drawing =
      g_regex_replace_eval (ids, body + 1, data + size - (body + 1), 0, 0, renumber, numbers, NULL);
  g_string_append (stamped, drawing);
  return g_string_free_to_bytes (stamped);
}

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

GBytes *fas_metadata_stamp_png (GBytes *png, const FasMetadata *metadata, double dpi) {
  gsize size;
  const char *data = g_bytes_get_data (png, &size);
  g_return_val_if_fail (size > HEADER_END, g_bytes_ref (png));

  GString *stamped = g_string_new_len (data, HEADER_END);
  g_autoptr (GString) resolution = g_string_new ("pHYs");
  guint32 per_metre = (guint32)lround (dpi / 0.0254);
  append_word (resolution, per_metre);
  append_word (resolution, per_metre);
  g_string_append_c (resolution, 1);
  append_chunk (stamped, resolution);
  append_text_chunk (stamped, "Title", metadata->title);
  append_text_chunk (stamped, "Description", metadata->description);
  append_text_chunk (stamped, "Software", fas_metadata_software ());
  append_text_chunk (stamped, PNG_SOURCE_KEY, metadata->source);
  g_string_append_len (stamped, data + HEADER_END, (gssize)size - HEADER_END);
  return g_string_free_to_bytes (stamped);
}

static gboolean is_png (const void *data, gsize size) {
  return size >= SIGNATURE_SIZE && memcmp (data, PNG_SIGNATURE, SIGNATURE_SIZE) == 0;
}

static gboolean is_svg (const char *data, gsize size) {
  enum {
    PROLOGUE = 4096
  };
  gsize start = size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  while (start < size && g_ascii_isspace (data[start]))
    start++;
  return start < size && data[start] == '<' && memmem (data + start, MIN (size - start, PROLOGUE), "<svg", 4);
}

gboolean fas_metadata_is_picture (const void *data, gsize size) {
  return is_png (data, size) || is_svg (data, size);
}

/* These two return NULL if there is no source, and set `damaged` if it cannot be trusted. */
static char *png_source (const guint8 *data, gsize size, gboolean *damaged) {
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

static void gather_text (GMarkupParseContext *context, const char *text, gsize length, gpointer source,
                         GError **error) {
  g_string_append_len (source, text, (gssize)length);
}

/* Only the one element is parsed: the rest may be large, or rewritten by an editor. */
static char *svg_source (const char *data, gsize size, gboolean *damaged) {
  static const char opening[] = "<fas:source", closing[] = "</fas:source>";
  static const GMarkupParser parser = {.text = gather_text};
  const char *start = memmem (data, size, opening, strlen (opening));
  if (!start)
    return NULL;
  const char *end = memmem (start, size - (start - data), closing, strlen (closing));
  gsize length = end ? end - start + strlen (closing) : 0;
  g_autoptr (GString) source = g_string_new (NULL);
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, source, NULL);
  *damaged = !end || !g_utf8_validate_len (start, length, NULL) ||
             !g_markup_parse_context_parse (context, start, (gssize)length, NULL) ||
             !g_markup_parse_context_end_parse (context, NULL) ||
             !g_utf8_validate_len (source->str, source->len, NULL);
  return *damaged || source->len == 0 ? NULL : g_strdup (source->str);
}

char *fas_metadata_read_source (const void *data, gsize size, GError **error) {
  if (!fas_metadata_is_picture (data, size)) {
    fas_refuse (error, _ ("This is neither an SVG nor a PNG picture"));
    return NULL;
  }
  gboolean damaged = FALSE;
  char *source = is_png (data, size) ? png_source (data, size, &damaged) : svg_source (data, size, &damaged);
  if (damaged)
    fas_refuse (error, _ ("The picture is damaged, so its parameters cannot be read"));
  else if (!source)
    fas_refuse (error, _ ("The picture carries no parameters: FAS Explorer did not export it, or another "
                          "program removed them"));
  return source;
}
