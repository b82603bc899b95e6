/* From the commands that an export carries to the scenario that shows it again. */
#include "numeric/error.h"
#include "params/conversion.h"
#include "plot/model/export-lines.h"
#include "scenario/readers.h"
#include "study/command.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_LINES (FAS_MOST_PANELS * (FAS_MOST_PINS + 1) + 1)

/* An interrupted run exports a list of trial counts, one for each point, with --errors 0 so that it repeats
 * exactly. That list fits no other parameters, so a scenario goes back to the usual stop rules. */
static void drop_trial_counts (FasCommand *command) {
  const char *trials = command->params[FAS_PARAM_TRIALS];

  if (!trials || !strchr (trials, ','))
    return;
  g_clear_pointer (&command->params[FAS_PARAM_TRIALS], g_free);
  if (g_strcmp0 (command->params[FAS_PARAM_ERRORS], "0") == 0)
    g_clear_pointer (&command->params[FAS_PARAM_ERRORS], g_free);
}

static gboolean add_panel (FasScene *scene, const char *line, GError **error) {
  g_autoptr (FasCommand) command = fas_command_parse_line (line, error);
  const FasStudy *study = command ? fas_command_study (command, error) : NULL;
  FasPanelView *panel = study ? fas_arrangement_add (&scene->view, study, error) : NULL;

  if (!panel)
    return FALSE;
  if (scene->view.panels->len == 1 && study->figure > 0)
    fas_study_preset (study, scene->params);
  drop_trial_counts (command);
  return fas_command_apply (command, scene->params, error) &&
         fas_panel_view_set_curves (panel, command->options[FAS_OPTION_CURVES], error) &&
         fas_panel_view_set_against (panel, command->options[FAS_OPTION_AGAINST], error);
}

/* A command leaves out an optional parameter at its default. If its curves use one, that is its value. */
static void restore_unwritten (const FasCommand *command, FasParams *params) {
  FasRequest request = {.study = fas_command_study (command, NULL), .params = params, .may_substitute = TRUE};

  if (!request.study || !fas_command_fill_request (command, &request, NULL))
    return;
  FasParamSet uses = fas_request_uses (&request);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_param_info (param)->optional && !command->params[param] && (uses & FAS_PARAM_BIT (param)))
      fas_params_set (params, param, fas_param_info (param)->initial, NULL);
}

/* A pin has a line for each panel that shows it, and takes from the scene whatever those leave out. */
static gboolean add_to_pin (const FasScene *scene, FasPin **pins, const char *line, GError **error) {
  guint number;
  g_autofree char *label = NULL;
  g_autoptr (FasCommand) command = fas_command_parse_line (fas_pin_line_parse (line, &number, &label), error);
  if (!command)
    return FALSE;
  if (number > FAS_MOST_PINS)
    return fas_refuse (error, _ ("there may be at most %d pins"), FAS_MOST_PINS);

  FasPin **pin = &pins[number - 1];
  if (!*pin)
    *pin = fas_pin_new (label, scene->params);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (FAS_PARAM_BIT (param) & FAS_USES_STOP_RULES)
      g_clear_pointer (&command->params[param], g_free);
  if (!fas_command_apply (command, (*pin)->params, error))
    return FALSE;
  restore_unwritten (command, (*pin)->params);
  return TRUE;
}

static gboolean read_unless_pin (FasScene *scene, const char *line, GError **error) {
  char *title = fas_title_line_parse (line);

  if (!title)
    return !*line || fas_pin_line_parse (line, NULL, NULL) || add_panel (scene, line, error);
  g_free (scene->title);
  scene->title = title;
  return TRUE;
}

/* The panels first, then the pins. On failure `index` is the line at fault. */
static gboolean read_lines (FasScene *scene, char **lines, guint *index, GError **error) {
  FasPin *pins[FAS_MOST_PINS] = {NULL};

  for (*index = 0; lines[*index]; ++*index)
    if (!read_unless_pin (scene, g_strstrip (lines[*index]), error))
      return FALSE;
  for (*index = 0; lines[*index]; ++*index)
    if (fas_pin_line_parse (lines[*index], NULL, NULL) && !add_to_pin (scene, pins, lines[*index], error))
      break;
  for (guint i = 0; i < FAS_MOST_PINS; i++)
    if (pins[i])
      g_ptr_array_add (scene->pins, pins[i]);
  return !lines[*index];
}

/* If the export shows only one of the usual panels, that one returns in its place among the others. */
static void complete_arrangement (FasArrangement *grid) {
  if (grid->panels->len != 1)
    return;

  FasPanelView *only = g_ptr_array_steal_index (grid->panels, 0);
  fas_arrangement_fill (grid);

  int place = fas_arrangement_find (grid, only->study, 0);
  if (place >= 0)
    g_ptr_array_remove_index (grid->panels, place);
  else
    g_ptr_array_set_size (grid->panels, 0);
  g_ptr_array_insert (grid->panels, MAX (place, 0), only);
}

FasScenario *fas_scenario_from_commands (const char *source, const char *name, guint line, GError **error) {
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autoptr (FasScenario) scenario = fas_scenario_new (defaults);
  g_auto (GStrv) lines = g_strsplit (source, "\n", MOST_LINES + 1);
  guint index;

  if (!read_lines (scenario->current, lines, &index, error)) {
    fas_locate_error (error, name, line > 0 ? line + index : 0);
    return NULL;
  }
  if (scenario->current->view.panels->len == 0) {
    fas_refuse_at (error, name, 0, _ ("the file does not carry the command that made it"));
    return NULL;
  }
  complete_arrangement (&scenario->current->view);
  return g_steal_pointer (&scenario);
}
