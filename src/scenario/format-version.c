/* Finds the oldest version of the file format that can hold a scenario. */
#include "scenario/format-version.h"

#include <string.h>

/* Format 2 adds the optional parameters, the horizon longest, and these curves of wer. */
static const char *const later_wer_curves[] = {"estimated_bound",
                                               "outdated_bound",
                                               "predicted_bound",
                                               "estimated_sim",
                                               "outdated_sim",
                                               "predicted_sim",
                                               NULL};

static FasParamSet optional_params (void) {
  FasParamSet optional = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    optional |= fas_param_info (param)->optional ? FAS_PARAM_BIT (param) : 0;
  return optional;
}

static gboolean params_need_format_2 (const FasParams *params) {
  return fas_params_unwritten (params) != optional_params () ||
         g_str_equal (fas_params_text (params, FAS_PARAM_HORIZON), "longest");
}

static gboolean panel_needs_format_2 (const FasPanelView *panel) {
  g_auto (GStrv) curves = g_strsplit (panel->curves != NULL ? panel->curves : "", ",", -1);
  g_autofree char *swept =
      panel->against != NULL ? g_strndup (panel->against, strcspn (panel->against, "=")) : NULL;
  FasParam param;

  for (char **curve = curves; *curve != NULL; curve++)
    if (g_str_equal (panel->study->name, "wer") && g_strv_contains (later_wer_curves, *curve))
      return TRUE;
  return swept != NULL && fas_param_find (swept, &param, NULL) && fas_param_info (param)->optional;
}

static gboolean scene_needs_format_2 (const FasScene *scene) {
  for (guint i = 0; i < scene->view.panels->len; i++)
    if (panel_needs_format_2 (scene->view.panels->pdata[i]))
      return TRUE;
  for (guint i = 0; i < scene->pins->len; i++)
    if (params_need_format_2 (((const FasPin *)scene->pins->pdata[i])->params))
      return TRUE;
  return params_need_format_2 (scene->params) || (scene->view.sliders & optional_params ()) != 0;
}

guint fas_scenario_format (const FasScenario *scenario) {
  for (guint i = 0; i < scenario->scenes->len; i++)
    if (scene_needs_format_2 (scenario->scenes->pdata[i]))
      return 2;
  return scene_needs_format_2 (scenario->current) ? 2 : 1;
}
