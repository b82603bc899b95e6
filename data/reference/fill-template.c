/* Usage: fill-template TEMPLATE OUTPUT
 * Replaces each @NAME@ of a template from the tables of studies, parameters and options. */
#include "config.h"
#include "study/command.h"
#include "text/file.h"

#include <stdlib.h>
#include <string.h>

/* A list of terms, each with its description: a table in Markdown, and tagged paragraphs in roff. */
typedef struct {
  GString *text;
  gboolean roff;
} Page;

static char *escape (const Page *page, const char *plain) {
  GString *text = g_string_new (plain);

  if (page->roff) {
    g_string_replace (text, "\\", "\\e", 0);
    g_string_replace (text, "-", "\\-", 0);
  } else {
    g_string_replace (text, "|", "\\|", 0);
  }
  return g_string_free (text, FALSE);
}

static void add_heading (Page *page, const char *heading) {
  g_string_append_printf (page->text, page->roff ? ".SS %s\n" : "\n### %s\n\n", heading);
}

static void start_list (Page *page, const char *terms, const char *descriptions) {
  if (!page->roff)
    g_string_append_printf (page->text, "| %s | %s |\n|---|---|\n", terms, descriptions);
}

static void add_item (Page *page, const char *term, const char *description) {
  g_autofree char *safe_term = escape (page, term);
  g_autofree char *safe_description = escape (page, description);

  g_string_append_printf (page->text, page->roff ? ".TP\n\\fB%s\\fR\n\\&%s\n" : "| `%s` | %s |\n", safe_term,
                          safe_description);
}

static void add_studies (Page *page, gboolean figures) {
  const FasStudy *study;

  start_list (page, "Command", "Shows");
  for (guint i = 0; (study = fas_study (i)); i++) {
    g_autofree char *command = g_strdelimit (g_strconcat ("fas ", study->name, NULL), "-", ' ');

    if ((study->figure > 0) == figures)
      add_item (page, command, study->summary);
  }
}

static void add_commands (Page *page) {
  add_studies (page, FALSE);
  add_item (page, "fas merge FILE...", "The result of a run, from the files of its shards.");
}

static void add_figures (Page *page) {
  add_studies (page, TRUE);
}

static void add_curves (Page *page) {
  const FasStudy *study;
  const char *name, *label;

  for (guint i = 0; (study = fas_study (i)); i++) {
    if (study->figure > 0 || !fas_study_curve (study, 1, &label))
      continue;
    add_heading (page, study->name);
    start_list (page, "Curve", "Meaning");
    for (guint j = 0; (name = fas_study_curve (study, j, &label)); j++)
      add_item (page, name, label);
  }
}

static void add_parameter (Page *page, FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  g_autofree char *option = g_strconcat ("--", info->name, NULL);
  g_autofree char *allowed = fas_param_allowed (param);
  g_autoptr (GString) description = g_string_new (NULL);

  g_string_printf (description, "%s Takes %s", info->help, allowed);
  if (info->unit && !strstr (allowed, info->unit))
    g_string_append_printf (description, ", in %s", info->unit);
  if (*info->initial)
    g_string_append_printf (description, ". Default: %s", info->initial);
  add_item (page, option, g_string_append_c (description, '.')->str);
}

static void add_parameters (Page *page) {
  static const char *const groups[] = {
      [FAS_GROUP_ANTENNA] = "Antenna", [FAS_GROUP_CHANNEL] = "Channel", [FAS_GROUP_MORE] = "Link and model",
      [FAS_GROUP_CODING] = "Coding",   [FAS_GROUP_DESIGN] = "Design",   [FAS_GROUP_SIMULATION] = "Simulation",
  };

  for (guint group = 0; group < G_N_ELEMENTS (groups); group++) {
    add_heading (page, groups[group]);
    start_list (page, "Parameter", "Meaning");
    for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
      if (fas_param_info (param)->group == group)
        add_parameter (page, param);
  }
}

static void add_options (Page *page) {
  start_list (page, "Option", "Meaning");
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++) {
    const FasOptionInfo *info = fas_option_info (option);
    g_autoptr (GString) term = g_string_new (NULL);

    if (info->letter)
      g_string_printf (term, "-%c, ", info->letter);
    g_string_append_printf (term, "--%s", info->name);
    if (info->argument)
      g_string_append_printf (term, " %s", info->argument);
    add_item (page, term->str, info->help);
  }
}

static void add_version (Page *page) {
  g_string_append (page->text, FAS_VERSION);
}

static void add_word (Page *page, const char *word) {
  gboolean first = page->text->len == 0 || page->text->str[page->text->len - 1] == '\'';

  g_string_append_printf (page->text, "%s%s", first ? "" : " ", word);
}

static void add_study_words (Page *page, gboolean figures) {
  const FasStudy *study;

  for (guint i = 0; (study = fas_study (i)); i++)
    if ((study->figure > 0) == figures)
      add_word (page, figures ? strchr (study->name, '-') + 1 : study->name);
}

static void add_command_words (Page *page) {
  add_study_words (page, FALSE);
}

static void add_figure_words (Page *page) {
  add_study_words (page, TRUE);
}

static void add_parameter_words (Page *page) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    add_word (page, fas_param_info (param)->name);
}

static void add_option_words (Page *page) {
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    add_word (page, fas_option_info (option)->name);
}

static void add_numeric_words (Page *page) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_param_info (param)->kind == FAS_KIND_REAL || fas_param_info (param)->kind == FAS_KIND_WHOLE)
      add_word (page, fas_param_info (param)->name);
}

/* The arms of a `case` over options, each of which prints the values to offer. */
static void add_value_cases (Page *page) {
  const char *value, *label;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    const FasParamInfo *info = fas_param_info (param);

    if (info->kind == FAS_KIND_FLAG)
      continue;
    g_string_append_printf (page->text, "    --%s) echo '", info->name);
    for (guint i = 0; (value = fas_param_choice (param, i, &label)); i++)
      add_word (page, value);
    for (guint i = 0; info->keywords[i] != NULL && !fas_param_choice (param, 0, &label); i++)
      add_word (page, info->keywords[i]);
    g_string_append (page->text, "' ;;\n");
  }
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    if (fas_option_info (option)->argument)
      g_string_append_printf (page->text, "    --%s) ;;\n", fas_option_info (option)->name);
}

static void add_curve_cases (Page *page) {
  const FasStudy *study;
  const char *name, *label;

  for (guint i = 0; (study = fas_study (i)); i++) {
    if (study->figure > 0)
      continue;
    g_string_append_printf (page->text, "    %s) echo '", study->name);
    for (guint j = 0; (name = fas_study_curve (study, j, &label)); j++)
      add_word (page, name);
    g_string_append (page->text, "' ;;\n");
  }
}

static const struct {
  const char *placeholder;
  void (*add) (Page *page);
} fillers[] = {
    {"@VERSION@", add_version},
    {"@COMMANDS@", add_commands},
    {"@FIGURES@", add_figures},
    {"@CURVES@", add_curves},
    {"@PARAMETERS@", add_parameters},
    {"@OPTIONS@", add_options},
    {"@COMMAND_WORDS@", add_command_words},
    {"@FIGURE_WORDS@", add_figure_words},
    {"@PARAMETER_WORDS@", add_parameter_words},
    {"@OPTION_WORDS@", add_option_words},
    {"@NUMERIC_WORDS@", add_numeric_words},
    {"@VALUE_CASES@", add_value_cases},
    {"@CURVE_CASES@", add_curve_cases},
};

static gboolean fill (const char *template_path, const char *output_path, GError **error) {
  g_autofree char *template = NULL;
  if (!g_file_get_contents (template_path, &template, NULL, error))
    return FALSE;

  g_autoptr (GString) output = g_string_new (template);
  for (guint i = 0; i < G_N_ELEMENTS (fillers); i++) {
    g_autoptr (GString) text = g_string_new (NULL);

    fillers[i].add (&(Page){text, g_str_has_suffix (template_path, ".1.in")});
    g_string_replace (output, fillers[i].placeholder, g_strchomp (text->str) + (text->str[0] == '\n'), 0);
  }
  return fas_file_replace (output_path, output->str, -1, error);
}

int main (int argc, char **argv) {
  g_autoptr (GError) error = NULL;

  if (argc == 3 && fill (argv[1], argv[2], &error))
    return EXIT_SUCCESS;
  g_printerr ("%s\n", error ? error->message : "Usage: fill-template TEMPLATE OUTPUT");
  return EXIT_FAILURE;
}
