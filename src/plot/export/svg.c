/* Writes an SVG that has its size in millimetres and carries the commands that made it, and reads those
 * commands back. */
#include "plot/export/surface.h"
#include "text/number.h"

#include <cairo-svg.h>
#include <string.h>

#define SVG_NAMESPACE "urn:fas-explorer:metadata"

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

/* Replaces the root element that cairo wrote by ours, which the metadata follow. */
static GBytes *add_metadata (const GString *svg, const FasExport *export) {
  double width_mm = export->options.width_mm, height_mm = export->options.height_mm;
  const char *root = strstr (svg->str, "<svg ");
  const char *body = root ? strchr (root, '>') : NULL;
  g_return_val_if_fail (body, g_bytes_new (svg->str, svg->len));

  GString *stamped = g_string_new_len (svg->str, root - svg->str);
  g_string_append_printf (
      stamped,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "xmlns:fas=\"" SVG_NAMESPACE "\" version=\"1.1\" role=\"img\" "
      "width=\"%smm\" height=\"%smm\" viewBox=\"0 0 %s %s\">\n",
      fas_number (width_mm, 9).text, fas_number (height_mm, 9).text,
      fas_number (width_mm * FAS_POINTS_PER_MM, 9).text, fas_number (height_mm * FAS_POINTS_PER_MM, 9).text);
  append_element (stamped, "title", export->title);
  append_element (stamped, "desc", export->description);
  g_string_append (stamped, "<metadata>\n");
  append_element (stamped, "fas:software", FAS_SOFTWARE);
  append_element (stamped, "fas:source", export->source);
  g_string_append (stamped, "</metadata>");

  g_autoptr (GRegex) ids = g_regex_new ("([\"#](?:surface|image|source)-?)([0-9]+)", G_REGEX_RAW, 0, NULL);
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *drawing = g_regex_replace_eval (ids, body + 1, -1, 0, 0, renumber, numbers, NULL);
  g_string_append (stamped, drawing);
  return g_string_free_to_bytes (stamped);
}

GBytes *fas_svg_write (const FasExport *export, GError **error) {
  g_autoptr (GString) svg = g_string_new (NULL);
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream (
      fas_surface_append, svg, export->options.width_mm * FAS_POINTS_PER_MM,
      export->options.height_mm * FAS_POINTS_PER_MM);

  return fas_surface_draw_vector (export, surface, error) ? add_metadata (svg, export) : NULL;
}

gboolean fas_svg_recognise (const void *bytes, gsize size) {
  enum {
    PROLOGUE = 4096
  };
  const char *data = bytes;
  gsize start = size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  while (start < size && g_ascii_isspace (data[start]))
    start++;
  return start < size && data[start] == '<' && memmem (data + start, MIN (size - start, PROLOGUE), "<svg", 4);
}

static void gather_text (GMarkupParseContext *context, const char *text, gsize length, gpointer source,
                         GError **error) {
  g_string_append_len (source, text, (gssize)length);
}

/* Only the one element is parsed: the rest may be large, or rewritten by an editor. */
char *fas_svg_read_source (const void *data, gsize size, gboolean *damaged) {
  static const char opening[] = "<fas:source", closing[] = "</fas:source>";
  static const GMarkupParser parser = {.text = gather_text};
  const char *start = memmem (data, size, opening, strlen (opening));
  if (!start)
    return NULL;
  const char *end = memmem (start, size - (start - (const char *)data), closing, strlen (closing));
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
