/* Splits a scenario file into headers and settings, forgiving what editors and spreadsheets do to them. Also
 * writes a setting so that it reads back. */
#include "scenario/lines.h"

#include "text/decode.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_LINES 400000

/* What a spreadsheet leaves around a line. */
#define PADDING " \t,;"

/* In the values of these keys a # or a ; is part of the sentence, unless it stands between spaces. */
static gboolean holds_prose (const char *key) {
  static const char *const keys[] = {"title", "note", "label", "name", NULL};

  return g_strv_contains (keys, key);
}

/* In the values of these keys a ; separates items, and never starts a comment. */
static gboolean holds_clauses (const char *key) {
  return g_str_equal (key, "view") || g_str_equal (key, "panels") || g_str_equal (key, "sliders") ||
         g_str_equal (key, "curves");
}

static gboolean starts_comment (const char *text) {
  return *text == '#' || *text == ';' || g_str_has_prefix (text, "//");
}

static gboolean ends_line (const char *text) {
  const char *next = text + strspn (text, " \t,");

  return !*next || starts_comment (next);
}

static gboolean starts_number (const char *text) {
  text += strspn (text, " \t");
  return g_ascii_isdigit (text[strspn (text, "+-.−")]);
}

static gboolean comment_is_at (const char *key, const char *value, const char *p) {
  gboolean after_space = p == value || g_ascii_isspace (p[-1]);

  if (!starts_comment (p))
    return FALSE;
  if (holds_prose (key))
    return *p != '/' && after_space && (!p[1] || g_ascii_isspace (p[1]));
  if (*p == ';')
    return !holds_clauses (key) && !starts_number (p + 1);
  return after_space || (*p == '#' && g_ascii_isdigit (p[-1]));
}

/* The characters that may close a quotation, or NULL if `opening` opens none. */
static const char *closing_quotes (gunichar opening) {
  static const struct {
    gunichar opening;
    const char *closing;
  } quotes[] = {{'"', "\""}, {'\'', "'"}, {0x201c, "”"}, {0x201e, "“”"}, {0x2018, "’"}, {0xab, "»"}};

  for (guint i = 0; i < G_N_ELEMENTS (quotes); i++)
    if (quotes[i].opening == opening)
      return quotes[i].closing;
  return NULL;
}

/* What the quotation at the start of `text` holds, and where it ends. NULL if there is none. */
static char *read_quoted (const char *text, const char **rest) {
  const char *closing = closing_quotes (g_utf8_get_char (text));
  g_autoptr (GString) inside = g_string_new (NULL);

  for (const char *p = closing ? g_utf8_next_char (text) : ""; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (*text == '"' && ((c == '\\' && p[1] && strchr ("\\\"n", p[1])) || (c == '"' && p[1] == '"'))) {
      p++;
      g_string_append_c (inside, *p == 'n' ? '\n' : *p);
    } else if (g_utf8_strchr (closing, -1, c)) {
      *rest = g_utf8_next_char (p);
      return g_string_free (g_steal_pointer (&inside), FALSE);
    } else {
      g_string_append_unichar (inside, c);
    }
  }
  return NULL;
}

static char *read_value (const char *key, const char *text, char separator) {
  g_autofree char *value = fas_text_trim (g_strdup (text));
  const char *rest = NULL;
  g_autofree char *quoted = read_quoted (value, &rest);
  char *end = value;

  if (quoted && ends_line (rest) && !(strchr (rest, ';') && starts_number (strchr (rest, ';') + 1)))
    return g_steal_pointer (&quoted);
  while (*end && !comment_is_at (key, value, end))
    end++;
  if (!holds_prose (key) || separator == ',' || separator == ';')
    while (end > value && strchr (PADDING, end[-1]))
      end--;
  return fas_text_trim (g_strndup (value, end - value));
}

static const char *skip_key (const char *text) {
  for (;; text = g_utf8_next_char (text)) {
    gunichar c = g_utf8_get_char (text);

    if (c == '\t' || !(g_unichar_isalnum (c) || g_unichar_isspace (c) || c == '-' || c == '_'))
      return text;
  }
}

static gboolean read_setting (FasLine *line, const char *text) {
  const char *rest = skip_key (text);
  g_autofree char *key = read_quoted (text, &rest);

  if (!key)
    key = g_strndup (text, rest - text);

  const char *mark = rest + strspn (rest, " \t");
  gboolean marked = *mark && strchr ("=:;,", *mark);
  if (!*key || (!marked && *rest != '\t'))
    return FALSE;

  line->kind = FAS_LINE_SETTING;
  line->separator = marked ? *mark : '\t';
  line->key = fas_text_fold (key);
  line->value = read_value (line->key, marked ? mark + 1 : mark, line->separator);
  return TRUE;
}

static gboolean read_header (FasLine *line, const char *text) {
  const char *close = strchr (text, ']');
  if (*text != '[' || !close || !ends_line (close + 1))
    return FALSE;

  g_autofree char *inside = g_strdelimit (g_strndup (text + 1, close - text - 1), ":\"", ' ');
  g_autofree char *folded = fas_text_fold (inside);
  gsize length = strcspn (folded, "-");

  line->kind = FAS_LINE_HEADER;
  line->key = g_strndup (folded, length);
  line->value = g_strdup (folded[length] ? folded + length + 1 : "");
  return TRUE;
}

static void read_prose (FasLine *line, const char *text) {
  g_autofree char *word = g_strndup (text, strcspn (text, " \t"));

  line->kind = FAS_LINE_PROSE;
  line->key = fas_text_fold (word);
  line->value = g_strdup ("");
}

/* The line without what a spreadsheet wraps around a single cell. */
static char *unwrap (const char *start, gsize length) {
  g_autofree char *text = fas_text_trim (g_strndup (start, length));
  const char *rest = NULL;
  g_autofree char *quoted = *text == '"' ? read_quoted (text, &rest) : NULL;

  if (quoted && rest[strspn (rest, PADDING)] == '\0')
    return fas_text_trim (g_steal_pointer (&quoted));
  return g_steal_pointer (&text);
}

static void clear_line (gpointer data) {
  FasLine *line = data;

  g_free (line->text);
  g_free (line->key);
  g_free (line->value);
}

GArray *fas_lines_split (const char *text, const char *name, GError **error) {
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (FasLine));

  g_array_set_clear_func (lines, clear_line);
  for (guint number = 1; *text; number++) {
    gsize length = strcspn (text, "\n");
    g_autofree char *content = unwrap (text, length);
    FasLine line = {.number = number};

    text += length + (text[length] == '\n');
    if (ends_line (content) || *content == '%' || g_str_has_prefix (content, "```") ||
        g_ascii_strncasecmp (content, "sep=", 4) == 0)
      continue;
    if (lines->len == MOST_LINES) {
      fas_refuse_at (error, name, number, _ ("a scenario may have at most %d lines"), MOST_LINES);
      return NULL;
    }
    if (!read_header (&line, content) && !read_setting (&line, content))
      read_prose (&line, content);
    line.text = g_steal_pointer (&content);
    g_array_append_val (lines, line);
  }
  return g_steal_pointer (&lines);
}

void fas_lines_append (GString *text, const char *key, const char *value) {
  g_autofree char *plain = g_utf8_make_valid (value, -1);

  /* A file with other control characters would not be taken for text. */
  for (char *p = plain; *p; p++)
    if ((guchar)*p < ' ' && *p != '\n' && *p != '\t')
      *p = ' ';

  g_autofree char *read_back = read_value (key, plain, '=');
  if (*plain && !strchr (plain, '\n') && g_str_equal (read_back, plain)) {
    g_string_append_printf (text, "%s = %s\n", key, plain);
    return;
  }
  g_string_append_printf (text, "%s = \"", key);
  for (const char *p = plain; *p; p++) {
    if (strchr ("\\\"\n", *p))
      g_string_append_c (text, '\\');
    g_string_append_c (text, *p == '\n' ? 'n' : *p);
  }
  g_string_append (text, "\"\n");
}
