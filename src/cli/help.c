/* Writes the text of --help, wrapped to the width of a terminal in any language. */
#include "cli/help.h"

#include "text/columns.h"

#include <glib/gi18n.h>
#include <pango/pango.h>

#define INDENT 26
#define WIDTH 100

static const struct {
  const char *command, *purpose;
} examples[] = {
    {"fas outage --ports 12 --size 0.5 --snr 0:5:30", N_ ("Three outage curves as a table")},
    {"fas outage --against ports=1:1:30 --snr 5 -o ports.svg",
     N_ ("Outage against the number of ports, as a picture")},
    {"fas wer --ports 4 --nakagami 1 --rotation 2x2 --snr 8,14 --errors 200",
     N_ ("A coded link with a rotation")},
    {"fas design --find ports --target 1e-4 --snr 6", N_ ("How many ports an outage of 1e-4 takes")},
    {"fas figure 5 -o figure-5.pdf", N_ ("A figure of the paper")},
};

static gboolean is_wide (const char *character) {
  return g_unichar_iswide (g_utf8_get_char (character));
}

/* A line may end at a space, and in Chinese between any characters that Pango allows. Its other breaks, after
 * a hyphen or a slash, would cut names in two. */
static gboolean may_break_before (const char *character, const PangoLogAttr *attribute) {
  const char *previous = g_utf8_prev_char (character);

  return attribute->is_line_break && (*previous == ' ' || is_wide (previous) || is_wide (character));
}

/* Where the longest first line of so many columns ends; past them if there is no earlier place. */
static const char *end_of_line (const char *text, guint columns) {
  int count = (int)g_utf8_strlen (text, -1) + 1, index = 1;
  g_autofree PangoLogAttr *attributes = g_new (PangoLogAttr, count);
  const char *best = NULL;

  pango_get_log_attrs (text, -1, -1, pango_language_get_default (), attributes, count);
  for (const char *end = g_utf8_next_char (text);; end = g_utf8_next_char (end), index++) {
    if (*end != '\0' && !may_break_before (end, &attributes[index]))
      continue;
    if (best != NULL && fas_text_columns (text, end - text - (end[-1] == ' ')) > columns)
      return best;
    if (*end == '\0')
      return end;
    best = end;
  }
}

/* The first line is indented already. */
static void add_wrapped (GString *help, const char *text, int indent) {
  while (*text != '\0') {
    const char *end = end_of_line (text, WIDTH - indent);
    g_string_append_len (help, text, end - text - (end[-1] == ' '));
    g_string_append_printf (help, "\n%*s", *end != '\0' ? indent : 0, "");
    text = end;
  }
}

static void add_entry (GString *help, const char *term, const char *text) {
  int padding = INDENT - 2 - (int)fas_text_columns (term, -1);

  g_string_append_printf (help, "  %s%s%*s", term, padding > 0 ? "" : "\n", padding > 0 ? padding : INDENT,
                          "");
  add_wrapped (help, text, INDENT);
}

static void add_paragraph (GString *help, const char *text) {
  g_string_append_c (help, '\n');
  add_wrapped (help, text, 0);
}

static void add_commands (GString *help) {
  const FasStudy *study;

  add_paragraph (help, _ ("Commands:"));
  for (guint i = 0; (study = fas_study (i)) != NULL; i++) {
    g_autofree char *term =
        study->figure > 0 ? g_strdup_printf ("figure %u", study->figure) : g_strdup (study->name);
    add_entry (help, term, study->figure > 0 ? _ (study->title) : _ (study->summary));
  }
  add_entry (help, "merge FILE...", _ ("Puts the shards of one run together."));
}

static void add_study (GString *help, const FasStudy *study) {
  const char *name, *label;

  add_paragraph (help, _ (study->summary));
  for (guint i = 0; (name = fas_study_curve (study, i, &label)) != NULL; i++) {
    if (i == 0)
      add_paragraph (help, _ ("Curves:"));
    add_entry (help, name, label);
  }
}

static void add_options (GString *help) {
  add_paragraph (help, _ ("Parameters:"));
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    const FasParamInfo *info = fas_param_info (param);
    g_autofree char *term = g_strconcat ("--", info->name, NULL);
    g_autofree char *allowed = fas_param_allowed (param);
    g_autofree char *text = g_strdup_printf (_ ("%s Takes %s. Default: %s."), _ (info->help), allowed,
                                             *info->initial ? info->initial : "none");
    add_entry (help, term, text);
  }
  add_paragraph (help, _ ("Options:"));
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++) {
    const FasOptionInfo *info = fas_option_info (option);
    g_autofree char *name = info->letter ? g_strdup_printf ("-%c, --%s", info->letter, info->name)
                                         : g_strconcat ("--", info->name, NULL);
    g_autofree char *term = g_strjoin (" ", name, info->argument, NULL);
    add_entry (help, term, _ (info->help));
  }
}

char *fas_help_text (const FasCommand *command) {
  g_auto (GStrv) opening =
      g_strsplit (_ ("Usage: fas COMMAND [OPTIONS]\nComputes how a fluid antenna performs. A "
                     "terminal gets a table, and a pipe gets CSV.\n"),
                  "\n", -1);
  GString *help = g_string_new (NULL);
  const char *name = g_strcmp0 (command->words[0], "help") == 0 ? command->words[1] : command->words[0];
  const FasStudy *study = name != NULL ? fas_study_find (name) : NULL;

  for (char **line = opening; *line != NULL; line++)
    add_wrapped (help, *line, 0);
  if (study != NULL)
    add_study (help, study);
  else
    add_commands (help);
  add_options (help);
  add_paragraph (help, _ ("Examples:"));
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    g_string_append_printf (help, "  # %s\n  %s\n", _ (examples[i].purpose), examples[i].command);
  add_paragraph (help, _ ("“fas COMMAND --help” lists a command's curves. Exit status: 0 for success, 2 for "
                          "bad input, 1 otherwise."));
  return g_string_free (help, FALSE);
}
