/* Reads the command line of fas-explorer, and writes its help. */
#include "app/launch.h"

#include "app/model/opening.h"
#include "config.h"
#include "numeric/error.h"
#include "scenario/scenario-file.h"
#include "study/command.h"
#include "text/message.h"

#include <glib/gi18n.h>

static char *help_text (void) {
  GString *help =
      g_string_new (_ ("Usage: fas-explorer [OPTIONS] [SCENARIO]\n\n"
                       "Shows how a fluid antenna performs, live under sliders. SCENARIO is a .fas file, or "
                       "an SVG, PNG or CSV\n"
                       "that was exported. Options override it. With neither, the last state returns.\n\n"
                       "Parameters:\n"));

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    g_autofree char *allowed = fas_param_allowed (param);
    g_string_append_printf (help, "  --%-17s %s\n", fas_param_info (param)->name, allowed);
  }
  g_string_append_printf (help, "\n%s\n", _ ("Options:"));
  for (const FasOption *option =
           (const FasOption[]){FAS_OPTION_SCENARIO, FAS_OPTION_HELP, FAS_OPTION_VERSION, FAS_OPTION_COUNT};
       *option != FAS_OPTION_COUNT; option++)
    g_string_append_printf (help, "  --%-17s %s\n", fas_option_info (*option)->name,
                            _ (fas_option_info (*option)->help));
  g_string_append_printf (help,
                          "\n%s\n  fas-explorer --topology wheel --ports 30\n  fas-explorer lecture.fas\n"
                          "  gapplication action " FAS_APPLICATION_ID " set \"('ports', '12')\"\n"
                          "  gapplication action " FAS_APPLICATION_ID
                          " export \"('outage', '/tmp/outage.svg')\"\n"
                          "  gapplication action " FAS_APPLICATION_ID " quit\n",
                          _ ("Examples:"));
  return g_string_free (help, FALSE);
}

static gboolean check_options (const FasCommand *command, GError **error) {
  guint files = g_strv_length (command->words) + (command->options[FAS_OPTION_SCENARIO] != NULL);

  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    if (command->options[option] != NULL && option != FAS_OPTION_SCENARIO)
      return fas_refuse (error,
                         _ ("--%s: this is an option of fas; the window takes parameters and a scenario"),
                         fas_option_info (option)->name);
  if (files > 1) {
    g_autofree char *extra = fas_text_excerpt (command->words[g_strv_length (command->words) - 1]);
    return fas_refuse (error, _ ("%s: the window opens one scenario at a time"), extra);
  }
  return TRUE;
}

static gboolean sets_parameters (const FasCommand *command) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (command->params[param] != NULL)
      return TRUE;
  return FALSE;
}

static gboolean load (FasLaunch *launch, const char *path, GError **error) {
  g_autoptr (FasParams) defaults = fas_params_new ();
  FasOrigin origin;

  launch->scenario = fas_scenario_load (path, defaults, &origin, error);
  if (launch->scenario != NULL && origin == FAS_ORIGIN_SCENARIO)
    launch->path = g_canonicalize_filename (path, NULL);
  return launch->scenario != NULL;
}

gboolean fas_launch_parse (FasLaunch *launch, const char *const *arguments, GError **error) {
  g_autoptr (FasCommand) command = fas_command_parse (arguments, error);

  if (command == NULL)
    return FALSE;
  if (command->options[FAS_OPTION_HELP] != NULL || command->options[FAS_OPTION_VERSION] != NULL) {
    launch->answer = command->options[FAS_OPTION_HELP] != NULL ? help_text ()
                                                               : g_strdup ("fas-explorer " FAS_VERSION "\n");
    return TRUE;
  }

  const char *path = command->words[0] != NULL ? command->words[0] : command->options[FAS_OPTION_SCENARIO];
  if (!check_options (command, error) || (path != NULL && !load (launch, path, error)))
    return FALSE;
  if (!sets_parameters (command))
    return TRUE;
  if (launch->scenario == NULL)
    launch->scenario = fas_scenario_new_opening ();
  return fas_command_apply_typed (command, launch->scenario->current->params, error);
}

void fas_launch_clear (FasLaunch *launch) {
  g_clear_pointer (&launch->answer, g_free);
  g_clear_pointer (&launch->scenario, fas_scenario_free);
  g_clear_pointer (&launch->path, g_free);
}
