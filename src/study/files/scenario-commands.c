/* From the commands that an export carries to the scenario that shows it again. */
#include "numeric/error.h"
#include "study/command.h"
#include "study/files/readers.h"
#include "text/decode.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_COMMANDS (FAS_MOST_PANELS * (FAS_MOST_PINS + 1))

/* The commands are read twice: a pin takes from the panels whatever its own commands leave out. */
typedef struct {
  FasScene *scene;
  gboolean reading_pins;
  GPtrArray *studies;          /* of the panels met so far in this reading */
  guint pins[FAS_MOST_PANELS]; /* met so far, for each panel */
} Reader;

/* A count for each point repeats one interrupted run, and fits no other. The rules that it turned off return.
 */
static void drop_trial_counts (FasCommand *command) {
  const char *trials = command->params[FAS_PARAM_TRIALS];

  if (!trials || !strchr (trials, ','))
    return;
  g_clear_pointer (&command->params[FAS_PARAM_TRIALS], g_free);
  if (g_strcmp0 (command->params[FAS_PARAM_ERRORS], "0") == 0)
    g_clear_pointer (&command->params[FAS_PARAM_ERRORS], g_free);
}

/* What the command says of the model, as against how long to simulate it. */
static FasParamSet model_params (const FasCommand *command) {
  FasParamSet given = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (command->params[param] && fas_param_info (param)->group != FAS_GROUP_SIMULATION)
      given |= FAS_PARAM_BIT (param);
  return given;
}

static gboolean add_panel (Reader *reader, const FasCommand *command, const FasStudy *study, GError **error) {
  FasPanelView *panel = fas_panel_view_new (study);

  g_ptr_array_add (reader->scene->view.panels, panel);
  if (reader->scene->view.panels->len == 1 && study->figure > 0)
    fas_study_preset (study, reader->scene->params);
  return fas_command_apply (command, reader->scene->params, error) &&
         fas_panel_view_set_curves (panel, command->options[FAS_OPTION_CURVES], error) &&
         fas_panel_view_set_against (panel, command->options[FAS_OPTION_AGAINST], error);
}

/* The nth further command of each panel belongs to the nth pin. */
static gboolean add_to_pin (Reader *reader, const FasCommand *command, guint panel, GError **error) {
  GPtrArray *pins = reader->scene->pins;
  guint index = reader->pins[panel]++;

  if (index == FAS_MOST_PINS)
    return fas_refuse (error, _ ("there may be at most %d pins"), FAS_MOST_PINS);
  if (index == pins->len)
    g_ptr_array_add (pins, fas_pin_new (NULL, reader->scene->params));
  return fas_command_apply (command, ((FasPin *)pins->pdata[index])->params, error);
}

/* A command is a pin's if it repeats a panel's study with other values. */
static gboolean read_command (Reader *reader, const char *line, GError **error) {
  g_autoptr (FasCommand) command = fas_command_parse_line (line, error);
  const FasStudy *study = command ? fas_command_study (command, error) : NULL;
  if (!study)
    return FALSE;

  g_autoptr (FasParams) params = fas_params_copy (reader->scene->params);
  drop_trial_counts (command);
  if (!fas_command_apply (command, params, error))
    return FALSE;

  guint panel;
  FasParamSet changed = fas_params_differences (params, reader->scene->params) & model_params (command);
  if (changed && g_ptr_array_find (reader->studies, study, &panel))
    return !reader->reading_pins || add_to_pin (reader, command, panel, error);
  if (reader->studies->len == FAS_MOST_PANELS)
    return reader->reading_pins || fas_refuse (error, _ ("there may be at most %d panels"), FAS_MOST_PANELS);
  g_ptr_array_add (reader->studies, (gpointer)study);
  return reader->reading_pins || add_panel (reader, command, study, error);
}

/* One of the usual panels comes back in its place among the others. */
static void complete_arrangement (FasArrangement *grid) {
  if (grid->panels->len != 1)
    return;

  FasPanelView *only = g_ptr_array_steal_index (grid->panels, 0);
  fas_arrangement_fill (grid);
  for (guint i = 0; i < grid->panels->len; i++)
    if (((FasPanelView *)grid->panels->pdata[i])->study == only->study) {
      fas_panel_view_free (grid->panels->pdata[i]);
      grid->panels->pdata[i] = only;
      return;
    }
  g_ptr_array_set_size (grid->panels, 0);
  g_ptr_array_add (grid->panels, only);
}

FasScenario *fas_scenario_from_commands (const char *source, const char *name, guint line, GError **error) {
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autoptr (FasScenario) scenario = fas_scenario_new (defaults);
  g_auto (GStrv) commands = g_strsplit (source, "\n", MOST_COMMANDS + 1);

  for (int reading = 0; reading < 2; reading++) {
    g_autoptr (GPtrArray) studies = g_ptr_array_new ();
    Reader reader = {.scene = scenario->current, .reading_pins = reading == 1, .studies = studies};

    for (guint i = 0; commands[i]; i++)
      if (*g_strstrip (commands[i]) && !read_command (&reader, commands[i], error)) {
        fas_locate_error (error, name, line > 0 ? line + i : 0);
        return NULL;
      }
  }
  if (scenario->current->view.panels->len == 0) {
    fas_refuse_at (error, name, 0, _ ("the file does not carry the command that made it"));
    return NULL;
  }
  complete_arrangement (&scenario->current->view);
  return g_steal_pointer (&scenario);
}
