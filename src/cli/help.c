#include "cli/help.h"

#include <glib/gi18n.h>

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

/* A term, and beside it the text, wrapped at spaces. */
static void add_entry (GString *help, const char *term, const char *text) {
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  glong column = 2 + g_utf8_strlen (term, -1);

  g_string_append_printf (help, "  %s", term);
  for (char **word = words; *word != NULL; word++) {
    glong length = g_utf8_strlen (*word, -1);
    if (word == words ? column >= INDENT : column + 1 + length > WIDTH) {
      g_string_append_c (help, '\n');
      column = 0;
    }
    int padding = (int)MAX (INDENT - column, 1);
    g_string_append_printf (help, "%*s%s", padding, "", *word);
    column += padding + length;
  }
  g_string_append_c (help, '\n');
}

static void add_heading (GString *help, const char *heading) {
  g_string_append_printf (help, "\n%s\n", heading);
}

static void add_commands (GString *help) {
  const FasStudy *study;

  add_heading (help, _ ("Commands:"));
  for (guint i = 0; (study = fas_study (i)) != NULL; i++) {
    g_autofree char *term =
        study->figure > 0 ? g_strdup_printf ("figure %u", study->figure) : g_strdup (study->name);
    add_entry (help, term, study->figure > 0 ? _ (study->title) : _ (study->summary));
  }
  add_entry (help, "merge FILE...", _ ("Puts the shards of one run together."));
}

static void add_study (GString *help, const FasStudy *study) {
  const char *name, *label;

  g_string_append_printf (help, "\n%s\n", _ (study->summary));
  for (guint i = 0; (name = fas_study_curve (study, i, &label)) != NULL; i++) {
    if (i == 0)
      add_heading (help, _ ("Curves:"));
    add_entry (help, name, label);
  }
}

static void add_options (GString *help) {
  add_heading (help, _ ("Parameters:"));
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    const FasParamInfo *info = fas_param_info (param);
    g_autofree char *term = g_strconcat ("--", info->name, NULL);
    g_autofree char *allowed = fas_param_allowed (param);
    g_autofree char *text = g_strdup_printf (_ ("%s Takes %s. Default: %s."), _ (info->help), allowed,
                                             *info->initial ? info->initial : "none");
    add_entry (help, term, text);
  }
  add_heading (help, _ ("Options:"));
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++) {
    const FasOptionInfo *info = fas_option_info (option);
    g_autofree char *name = info->letter ? g_strdup_printf ("-%c, --%s", info->letter, info->name)
                                         : g_strconcat ("--", info->name, NULL);
    g_autofree char *term = g_strjoin (" ", name, info->argument, NULL);
    add_entry (help, term, _ (info->help));
  }
}

char *fas_help_text (const FasCommand *command) {
  GString *help = g_string_new (_ ("Usage: fas COMMAND [OPTIONS]\nComputes how a fluid antenna performs. A "
                                   "terminal gets a table, and a pipe gets CSV.\n"));
  const char *name = g_strcmp0 (command->words[0], "help") == 0 ? command->words[1] : command->words[0];
  const FasStudy *study = name != NULL ? fas_study_find (name) : NULL;

  if (study != NULL)
    add_study (help, study);
  else
    add_commands (help);
  add_options (help);
  add_heading (help, _ ("Examples:"));
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    g_string_append_printf (help, "  # %s\n  %s\n", _ (examples[i].purpose), examples[i].command);
  add_heading (help, _ ("“fas COMMAND --help” lists a command's curves. Exit status: 0 for success, 2 for "
                        "bad input, 1 otherwise."));
  return g_string_free (help, FALSE);
}
