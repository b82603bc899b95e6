/* Finds the encoding of a file and converts it to clean UTF-8. Also trims text and folds names. */
#include "text/decode.h"

#include "text/file.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <string.h>

#define BYTE_ORDER_MARK 0xfeff
#define ZERO_WIDTH_SPACE 0x200b
#define DOS_END_OF_FILE 0x1a

static const char *marked_encoding (const char *data, gsize size) {
  static const struct {
    const char *mark;
    gsize length;
    const char *encoding;
  } marks[] = {
      {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
      {"\xfe\xff", 2, "UTF-16BE"},     {"\xef\xbb\xbf", 3, "UTF-8"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return marks[i].encoding;
  return NULL;
}

/* Our files are mostly ASCII, so unmarked UTF-16 shows as a zero in every other byte. Windows-1252 seldom
 * makes a valid character of UTF-8 by chance, so text with more of those than of stray bytes is damaged
 * UTF-8. */
static const char *guess_encoding (const char *data, gsize size) {
  gsize zeros[2] = {0, 0}, valid = 0, stray = 0;

  for (gsize i = 0; i < size; i++) {
    zeros[i % 2] += data[i] == '\0';
    if ((guchar)data[i] < 0x80)
      continue;
    if (g_unichar_validate (g_utf8_get_char_validated (data + i, (gssize)(size - i)))) {
      valid++;
      i += g_utf8_skip[(guchar)data[i]] - 1;
    } else {
      stray++;
    }
  }
  if (zeros[0] + zeros[1] > size / 8)
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  return stray > valid ? "WINDOWS-1252" : "UTF-8";
}

/* Stops at a control character that no editor writes, and returns FALSE. */
static gboolean append_normalised (GString *clean, const char *text, gsize length) {
  const char *end = text + length;

  for (const char *p = text; p < end; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (c == '\r') {
      /* CRLF that went through a second conversion is CR CR LF. */
      p += p[1] == '\n' ? 1 : p[1] == '\r' && p[2] == '\n' ? 2 : 0;
      g_string_append_c (clean, '\n');
    } else if (c == '\f' || c == '\v') {
      g_string_append_c (clean, ' ');
    } else if (c == BYTE_ORDER_MARK || c == ZERO_WIDTH_SPACE || c == DOS_END_OF_FILE) {
      continue;
    } else if (c < ' ' && c != '\n' && c != '\t') {
      return FALSE;
    } else {
      g_string_append_unichar (clean, c);
    }
  }
  return TRUE;
}

/* Appends as much as is text, and tells whether that was all. */
static gboolean append_decoded (GString *clean, const char *data, gsize size, const char *encoding) {
  gsize used = 0, length = 0;
  g_autofree char *converted = g_convert (data, (gssize)size, "UTF-8", encoding, &used, &length, NULL);
  const char *end;

  if (!converted)
    converted = g_convert (data, (gssize)MIN (used, size), "UTF-8", encoding, NULL, &length, NULL);
  if (!converted)
    return FALSE;

  gboolean valid = g_utf8_validate_len (converted, length, &end);
  return append_normalised (clean, converted, end - converted) && valid && used == size;
}

static guint count_lines (const char *text) {
  guint lines = 1;

  for (; *text; text++)
    lines += *text == '\n';
  return lines;
}

char *fas_text_decode (GBytes *bytes, const char *name, GError **error) {
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return g_strdup ("");
  if (size > FAS_FILE_LIMIT) {
    fas_refuse_at (error, name, 0, _ ("the file is larger than the limit of %d MB"), FAS_FILE_LIMIT_MB);
    return NULL;
  }
  if (size >= 4 && (memcmp (data, "PK\3\4", 4) == 0 || memcmp (data, "\xd0\xcf\x11\xe0", 4) == 0)) {
    fas_refuse_at (error, name, 0, _ ("this is a workbook or an archive; save it as CSV or plain text"));
    return NULL;
  }

  const char *marked = marked_encoding (data, size);
  const char *encoding = marked ? marked : guess_encoding (data, size);
  g_autoptr (GString) clean = g_string_sized_new (size);
  if (append_decoded (clean, data, size, encoding))
    return g_string_free (g_steal_pointer (&clean), FALSE);
  fas_refuse_at (error, name, count_lines (clean->str), _ ("this line has bytes that are not text in %s"),
                 encoding);
  return NULL;
}

char *fas_text_trim (char *text) {
  const char *start = text, *end = text + strlen (text);

  while (start < end && g_unichar_isspace (g_utf8_get_char (start)))
    start = g_utf8_next_char (start);
  while (end > start && g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  memmove (text, start, end - start);
  text[end - start] = '\0';
  return text;
}

char *fas_text_fold (const char *name) {
  GString *folded = g_string_new (NULL);
  gboolean gap = FALSE;

  for (const char *p = name; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (c == '_' || g_unichar_isspace (c) || g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION) {
      gap = folded->len > 0;
      continue;
    }
    if (gap)
      g_string_append_c (folded, '-');
    g_string_append_unichar (folded, g_unichar_tolower (c));
    gap = FALSE;
  }
  return g_string_free (folded, FALSE);
}
