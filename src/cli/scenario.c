/* Combines a scenario file with the options, and records the options in a scenario to save. */
#include "cli/scenario.h"

#include "scenario/scenario-file.h"

FasScenario *fas_scenario_gather (const FasCommand *command, const FasStudy *study, GError **error) {
  g_autoptr (FasParams) base = fas_params_new ();
  const char *path = command->options[FAS_OPTION_SCENARIO];

  if (study != NULL)
    fas_study_preset (study, base);
  g_autoptr (FasScenario) scenario =
      path != NULL ? fas_scenario_load (path, base, NULL, error) : fas_scenario_new (base);
  if (scenario == NULL || !fas_command_apply_typed (command, scenario->current->params, error))
    return NULL;
  return g_steal_pointer (&scenario);
}

/* Of several, the one that fills the window, or else the first. */
static FasPanelView *find_panel (const FasArrangement *grid, const FasStudy *study) {
  int index = fas_arrangement_find (grid, study, MAX (grid->maximised, 0));

  if (index < 0 || index != grid->maximised)
    index = fas_arrangement_find (grid, study, 0);
  return index >= 0 ? grid->panels->pdata[index] : NULL;
}

static const char *choose (const char *option, const char *reset, const char *from_file) {
  if (option == NULL)
    return from_file;
  return g_ascii_strcasecmp (option, reset) == 0 ? NULL : option;
}

gboolean fas_scenario_request (const FasScenario *scenario, const FasCommand *command, FasRequest *request,
                               GError **error) {
  const FasPanelView *panel = find_panel (&scenario->current->view, request->study);

  if (!fas_command_fill_request (command, request, error))
    return FALSE;
  request->params = scenario->current->params;
  request->may_substitute = request->curves == NULL;
  request->curves = choose (request->curves, "default", panel != NULL ? panel->curves : NULL);
  request->against = choose (request->against, "none", panel != NULL ? panel->against : NULL);
  return TRUE;
}

gboolean fas_scenario_record (FasScenario *scenario, const FasCommand *command, const FasRequest *request,
                              GError **error) {
  FasArrangement *grid = &scenario->current->view;
  const char *curves = command->options[FAS_OPTION_CURVES], *against = command->options[FAS_OPTION_AGAINST];

  if (curves == NULL && against == NULL)
    return TRUE;

  /* --curves also takes the names of other columns, and a panel does not. */
  g_auto (GStrv) names = fas_request_curves (request);
  g_autofree char *plain_curves = request->curves != NULL ? g_strjoinv (",", names) : NULL;

  fas_arrangement_fill (grid);
  FasPanelView *panel = find_panel (grid, request->study);
  if (panel == NULL && (panel = fas_arrangement_add (grid, request->study, error)) == NULL)
    return FALSE;
  return (curves == NULL || fas_panel_view_set_curves (panel, plain_curves, error)) &&
         (against == NULL || fas_panel_view_set_against (panel, against, error));
}
