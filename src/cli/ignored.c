/* Tells the user which of the typed options have no effect. */
#include "cli/ignored.h"

#include "study/ignored.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void tell (const char *name, const char *advice) {
  g_autofree char *fact = g_strdup_printf (_ ("--%s has no effect."), name);

  fprintf (stderr, "fas: %s %s\n", fact, advice);
}

static void tell_if_typed (const FasCommand *command, FasOption option, const char *advice) {
  if (command->options[option] != NULL)
    tell (fas_option_info (option)->name, advice);
}

static void tell_ignored_by_format (const FasCommand *command, FasFormat format) {
  static const FasOption of_pictures[] = {FAS_OPTION_WIDTH, FAS_OPTION_HEIGHT, FAS_OPTION_TRANSPARENT};

  for (guint i = 0; fas_format_info (format)->kind == FAS_FORMAT_KIND_DATA && i < G_N_ELEMENTS (of_pictures);
       i++)
    tell_if_typed (command, of_pictures[i], _ ("It counts with -o and a .svg, .png or .pdf file."));
  if (!fas_format_info (format)->raster)
    tell_if_typed (command, FAS_OPTION_DPI, _ ("It counts with -o and a .png file."));
}

void fas_tell_ignored_by_job (const FasCommand *command, const FasJob *job, const FasOutput *output) {
  g_auto (GStrv) lines = fas_ignored_params_explain (command, job);

  for (char **line = lines; *line != NULL; line++)
    fprintf (stderr, "fas: %s\n", *line);
  tell_ignored_by_format (command, output->format);
}

void fas_tell_ignored_by_merge (const FasCommand *command, const FasOutput *output) {
  static const FasOption of_studies[] = {FAS_OPTION_CURVES,   FAS_OPTION_AGAINST, FAS_OPTION_SHARD,
                                         FAS_OPTION_SCENARIO, FAS_OPTION_SAVE,    FAS_OPTION_THREADS};
  const char *advice = _ ("It counts in the command that makes the shards, which merge follows.");

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (command->params[param] != NULL)
      tell (fas_param_info (param)->name, advice);
  for (guint i = 0; i < G_N_ELEMENTS (of_studies); i++)
    tell_if_typed (command, of_studies[i], advice);
  tell_ignored_by_format (command, output->format);
}

void fas_tell_ignored_by_save (const FasCommand *command) {
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    if (option != FAS_OPTION_SCENARIO && option != FAS_OPTION_SAVE)
      tell_if_typed (command, option, _ ("It counts with a command, such as outage."));
}
