/* What follows from a scene: the panels in view, their requests, and the words for its pins. */
#include "app/model/scene.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_VALUES_IN_LABEL 3

gboolean fas_scene_shows_panel (const FasScene *scene, guint panel) {
  return panel < scene->view.panels->len &&
         (scene->view.maximised < 0 || scene->view.maximised == (int)panel);
}

int fas_scene_find_panel (const FasScene *scene, const FasStudy *study) {
  int found = -1;

  for (guint i = 0; i < scene->view.panels->len; i++) {
    const FasPanelView *panel = scene->view.panels->pdata[i];
    if (panel->study == study && (found < 0 || scene->view.maximised == (int)i))
      found = (int)i;
  }
  return found;
}

FasParamSet fas_scene_sliders (const FasScene *scene) {
  return scene->view.sliders != 0 ? scene->view.sliders
                                  : FAS_MAIN_PARAMS & ~FAS_PARAM_BIT (FAS_PARAM_TOPOLOGY);
}

static FasParamSet first_few (FasParamSet set) {
  FasParamSet rest = set;

  for (guint i = 0; i < MOST_VALUES_IN_LABEL && rest != 0; i++)
    rest &= rest - 1;
  return set & ~rest;
}

char *fas_scene_describe_pin (const FasScene *scene, guint pin, FasParamSet uses) {
  const FasPin *described = scene->pins->pdata[pin];
  FasParamSet telling = fas_params_differences (described->params, scene->params);

  for (guint i = 0; i < scene->pins->len; i++)
    telling |= fas_params_differences (described->params, ((FasPin *)scene->pins->pdata[i])->params);
  telling &= uses & ~FAS_PARAM_BIT (FAS_PARAM_LAYOUT);
  return fas_params_describe (described->params, first_few (telling != 0 ? telling : FAS_MAIN_PARAMS & uses));
}

static guint64 hidden_curves (const FasPanelView *panel) {
  guint64 hidden = 0;
  const char *name;

  for (guint i = 0; (name = fas_study_curve (panel->study, i, NULL)) != NULL; i++)
    hidden |= (guint64)fas_view_is_hidden (panel->view, name) << i;
  return hidden;
}

FasRequest fas_panel_view_request (const FasPanelView *panel, const FasParams *params) {
  return (FasRequest){.study = panel->study,
                      .params = params,
                      .curves = panel->curves,
                      .against = panel->against,
                      FAS_LIVE_PLOT,
                      .hidden = hidden_curves (panel)};
}

FasParam fas_panel_view_against (const FasPanelView *panel) {
  FasParam param;

  if (panel->against == NULL)
    return FAS_PARAM_COUNT;
  g_autofree char *name = g_strndup (panel->against, strcspn (panel->against, "="));
  return fas_param_find (name, &param, NULL) ? param : FAS_PARAM_COUNT;
}

char *fas_study_heading (const FasStudy *study) {
  return study->figure > 0 ? g_strdup_printf (_ ("Figure %u: %s"), study->figure, _ (study->title))
                           : g_strdup (_ (study->title));
}

const char *fas_sweep_range (const char *against) {
  const char *equals = strchr (against, '=');

  return equals != NULL ? equals + 1 : against;
}

void fas_replace_text (char **place, const char *text) {
  char *copy = text != NULL && *text != '\0' ? g_strdup (text) : NULL;

  g_free (*place);
  *place = copy;
}
