/* Groups the lines of a scenario file into sections, and explains a key that is unknown, repeated or
 * misplaced. */
#include "scenario/sections.h"

#include "scenario/format-version.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_OWN_KEYS 6

static const struct {
  const char *names[10];
  const char *keys[MOST_OWN_KEYS + 1];
  gboolean has_params;
} kinds[FAS_SECTION_COUNT] = {
    [FAS_SECTION_MAIN] = {{"scenario", "parameters", "params", "fas", "settings", "general", "main",
                           "default"},
                          {"format", "title", "note", "panels", "maximise", "sliders"},
                          TRUE},
    [FAS_SECTION_SCENE] = {{"scene"}, {"title", "note", "panels", "maximise", "sliders"}, TRUE},
    [FAS_SECTION_PANEL] = {{"panel"}, {"curves", "against", "view"}, FALSE},
    [FAS_SECTION_PIN] = {{"pin"}, {"label"}, TRUE},
    [FAS_SECTION_OVERLAY] = {{"overlay"}, {"name", "panel", "file", "row"}, FALSE},
};

static const char *canonical_key (const char *key) {
  static const char *const aliases[][2] = {
      {"version", "format"}, {"format-version", "format"}, {"maximize", "maximise"}};

  for (guint i = 0; i < G_N_ELEMENTS (aliases); i++)
    if (g_str_equal (key, aliases[i][0]))
      return aliases[i][1];
  return key;
}

const FasLine *fas_section_get (const FasSection *section, const char *key) {
  for (guint i = 0; i < section->settings->len; i++) {
    const FasLine *line = section->settings->pdata[i];

    if (g_str_equal (canonical_key (line->key), key))
      return line;
  }
  return NULL;
}

typedef struct {
  const char *names[FAS_PARAM_COUNT + MOST_OWN_KEYS + 1];
} Keys;

static Keys keys_of (FasSectionKind kind) {
  Keys keys = {{NULL}};
  guint count = 0;

  for (; kinds[kind].keys[count]; count++)
    keys.names[count] = kinds[kind].keys[count];
  for (FasParam param = 0; kinds[kind].has_params && param < FAS_PARAM_COUNT; param++)
    keys.names[count++] = fas_param_info (param)->name;
  return keys;
}

static gboolean takes_key (FasSectionKind kind, const char *key) {
  Keys keys = keys_of (kind);

  return g_strv_contains (keys.names, canonical_key (key));
}

static const char *nearest_key (FasSectionKind kind, const char *key) {
  Keys keys = keys_of (kind);

  return fas_nearest_name (key, keys.names);
}

static FasSectionKind kind_of (const FasLine *header) {
  FasSectionKind kind = 0;

  while (kind < FAS_SECTION_COUNT && !g_strv_contains (kinds[kind].names, header->key))
    kind++;
  return kind;
}

/* Comes before every other check, since a newer file may have lines that we do not know. */
static gboolean check_format (const GArray *lines, const char *name, GError **error) {
  for (guint i = 0; i < lines->len; i++) {
    const FasLine *line = &g_array_index (lines, FasLine, i);
    double format;

    if (line->kind != FAS_LINE_SETTING || !g_str_equal (canonical_key (line->key), "format"))
      continue;

    g_autofree char *shown = fas_text_excerpt (line->value);
    if (!fas_number_parse (line->value, &format) || format < 1)
      return fas_refuse_at (error, name, line->number, _ ("format %s: must be from 1 to %d"), shown,
                            FAS_NEWEST_SCENARIO_FORMAT);
    if (format > FAS_NEWEST_SCENARIO_FORMAT)
      return fas_refuse_at (
          error, name, line->number,
          _ ("format %s is newer than this FAS Explorer, which reads up to format %d; update it to "
             "open the file"),
          shown, FAS_NEWEST_SCENARIO_FORMAT);
  }
  return TRUE;
}

/* "prots: 12" and "topology wheel" are slips to report. "Lecture 3: small antennas" is a title. */
static gboolean could_be_title (const FasLine *line) {
  if (line->kind == FAS_LINE_HEADER)
    return FALSE;
  if (line->kind == FAS_LINE_SETTING)
    return !takes_key (FAS_SECTION_MAIN, line->key) && !nearest_key (FAS_SECTION_MAIN, line->key);

  gboolean is_short = strchr (line->text, ' ') == strrchr (line->text, ' ');
  gboolean has_value = strchr (line->text, '=') || g_ascii_isdigit (line->text[strlen (line->text) - 1]);
  return !(takes_key (FAS_SECTION_MAIN, line->key) && (is_short || has_value)) &&
         !(is_short && nearest_key (FAS_SECTION_MAIN, line->key));
}

/* How many lines at the top are a title: one, or several if the main header follows them. */
static guint count_title_lines (const GArray *lines) {
  const guint most = 5;
  const FasLine *all = (const FasLine *)(gconstpointer)lines->data;
  guint count = 0;

  while (count < MIN (most, lines->len) && could_be_title (&all[count]))
    count++;
  if (count == 0 || count == lines->len)
    return 0;

  gboolean has_header = all[count].kind == FAS_LINE_HEADER && kind_of (&all[count]) == FAS_SECTION_MAIN;
  for (guint i = 0; i < count; i++)
    if (all[i].separator == '=' && !(has_header && strchr (all[i].key, '-')))
      return i > 0;
  return has_header ? count : 1;
}

static gboolean refuse_key (const FasSection *section, const FasLine *line, const char *name,
                            GError **error) {
  g_autofree char *shown = fas_text_excerpt (line->key);
  const char *nearest = nearest_key (section->kind, line->key);

  for (FasSectionKind kind = 0; kind < FAS_SECTION_COUNT; kind++)
    if (takes_key (kind, line->key))
      return fas_refuse_at (error, name, line->number, _ ("%s belongs under [%s], not under [%s]"), shown,
                            kinds[kind].names[0], kinds[section->kind].names[0]);
  if (nearest)
    return fas_refuse_at (error, name, line->number, _ ("%s: no such key; did you mean %s?"), shown, nearest);
  return fas_refuse_at (error, name, line->number, _ ("%s: no such key"), shown);
}

static gboolean add_setting (FasSection *section, const FasLine *line, const char *name, GError **error) {
  if (line->kind == FAS_LINE_PROSE) {
    g_autofree char *shown = fas_text_excerpt (line->text);
    return fas_refuse_at (error, name, line->number, _ ("“%s” is not of the form key = value"), shown);
  }
  if (!takes_key (section->kind, line->key))
    return refuse_key (section, line, name, error);

  const FasLine *earlier =
      g_str_equal (line->key, "row") ? NULL : fas_section_get (section, canonical_key (line->key));
  if (earlier)
    return fas_refuse_at (error, name, line->number, _ ("%s is repeated; it was set on line %u"), line->key,
                          earlier->number);
  g_ptr_array_add (section->settings, (gpointer)line);
  return TRUE;
}

static guint open_section (GArray *sections, FasSectionKind kind, const FasLine *header) {
  FasSection section = {kind, header, NULL, g_ptr_array_new ()};

  g_array_append_val (sections, section);
  return sections->len - 1;
}

static void clear_section (gpointer section) {
  g_ptr_array_unref (((FasSection *)section)->settings);
}

static gboolean fill_sections (GArray *sections, const GArray *lines, const char *name, GError **error) {
  guint current = open_section (sections, FAS_SECTION_MAIN, NULL);
  guint first = count_title_lines (lines);

  if (lines->len == 0)
    return fas_refuse_at (error, name, 0, _ ("the file has no lines such as “ports = 12”"));
  if (first > 0)
    g_array_index (sections, FasSection, 0).title_line = &g_array_index (lines, FasLine, 0);

  for (guint i = first; i < lines->len; i++) {
    const FasLine *line = &g_array_index (lines, FasLine, i);

    if (line->kind != FAS_LINE_HEADER) {
      if (!add_setting (&g_array_index (sections, FasSection, current), line, name, error))
        return FALSE;
    } else if (kind_of (line) < FAS_SECTION_COUNT) {
      current = kind_of (line) == FAS_SECTION_MAIN ? 0 : open_section (sections, kind_of (line), line);
    } else {
      g_autofree char *shown = fas_text_excerpt (line->text);
      return fas_refuse_at (error, name, line->number, _ ("%s: no such section; there are %s"), shown,
                            "[scenario], [scene], [panel], [pin], [overlay]");
    }
  }
  return TRUE;
}

GArray *fas_sections_group (const GArray *lines, const char *name, GError **error) {
  g_autoptr (GArray) sections = g_array_new (FALSE, FALSE, sizeof (FasSection));

  g_array_set_clear_func (sections, clear_section);
  if (!check_format (lines, name, error) || !fill_sections (sections, lines, name, error))
    return NULL;
  return g_steal_pointer (&sections);
}
