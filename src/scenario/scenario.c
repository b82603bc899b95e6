/* Makes, copies, compares and frees scenarios and their parts. */
#include "scenario/scenario.h"

#include "numeric/error.h"

#include <glib/gi18n.h>

static gboolean arrays_equal (const GPtrArray *a, const GPtrArray *b, GEqualFunc equal) {
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!equal (a->pdata[i], b->pdata[i]))
      return FALSE;
  return TRUE;
}

/* An empty text is the same as none. */
static gboolean texts_equal (const char *a, const char *b) {
  return g_str_equal (a ? a : "", b ? b : "");
}

FasPanelView *fas_panel_view_new (const FasStudy *study) {
  return fas_panel_view_copy (&(FasPanelView){.study = study});
}

FasPanelView *fas_panel_view_copy (const FasPanelView *panel) {
  FasPanelView *copy = g_new (FasPanelView, 1);

  *copy = (FasPanelView){panel->study, g_strdup (panel->curves), g_strdup (panel->against),
                         fas_view_copy (panel->view)};
  return copy;
}

static gboolean panels_equal (gconstpointer first, gconstpointer second) {
  const FasPanelView *a = first, *b = second;
  g_autofree char *view_a = fas_view_to_string (a->view);
  g_autofree char *view_b = fas_view_to_string (b->view);

  return a->study == b->study && texts_equal (a->curves, b->curves) && texts_equal (a->against, b->against) &&
         texts_equal (view_a, view_b);
}

void fas_panel_view_free (FasPanelView *panel) {
  g_free (panel->curves);
  g_free (panel->against);
  fas_view_free (panel->view);
  g_free (panel);
}

void fas_arrangement_assign (FasArrangement *grid, const FasArrangement *source) {
  if (grid == source)
    return;
  g_ptr_array_set_size (grid->panels, 0);
  for (guint i = 0; i < source->panels->len; i++)
    g_ptr_array_add (grid->panels, fas_panel_view_copy (source->panels->pdata[i]));
  grid->maximised = source->maximised;
  grid->sliders = source->sliders;
}

void fas_arrangement_fill (FasArrangement *grid) {
  if (grid->panels->len == 0)
    for (guint i = 0; i < FAS_USUAL_PANELS; i++)
      g_ptr_array_add (grid->panels, fas_panel_view_new (fas_study (i)));
}

int fas_arrangement_find (const FasArrangement *grid, const FasStudy *study, int start) {
  for (int i = start; i < (int)grid->panels->len; i++)
    if (((FasPanelView *)grid->panels->pdata[i])->study == study)
      return i;
  return -1;
}

FasPanelView *fas_arrangement_add (FasArrangement *grid, const FasStudy *study, GError **error) {
  if (grid->panels->len == FAS_MOST_PANELS) {
    fas_refuse (error, _ ("there may be at most %d panels"), FAS_MOST_PANELS);
    return NULL;
  }
  g_ptr_array_add (grid->panels, fas_panel_view_new (study));
  return grid->panels->pdata[grid->panels->len - 1];
}

FasPin *fas_pin_new (const char *label, const FasParams *params) {
  FasPin *pin = g_new (FasPin, 1);

  *pin = (FasPin){g_strdup (label), fas_params_copy (params)};
  return pin;
}

static gboolean pins_equal (gconstpointer first, gconstpointer second) {
  const FasPin *a = first, *b = second;

  return texts_equal (a->label, b->label) && !fas_params_differences (a->params, b->params);
}

static void pin_free (FasPin *pin) {
  g_free (pin->label);
  fas_params_free (pin->params);
  g_free (pin);
}

FasScene *fas_scene_new (const FasParams *params) {
  FasScene *scene = g_new0 (FasScene, 1);

  scene->params = fas_params_copy (params);
  scene->view.panels = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_panel_view_free);
  scene->view.maximised = -1;
  scene->pins = g_ptr_array_new_with_free_func ((GDestroyNotify)pin_free);
  return scene;
}

FasScene *fas_scene_copy (const FasScene *scene) {
  FasScene *copy = fas_scene_new (scene->params);

  copy->title = g_strdup (scene->title);
  copy->note = g_strdup (scene->note);
  fas_arrangement_assign (&copy->view, &scene->view);
  for (guint i = 0; i < scene->pins->len; i++) {
    const FasPin *pin = scene->pins->pdata[i];

    g_ptr_array_add (copy->pins, fas_pin_new (pin->label, pin->params));
  }
  return copy;
}

gboolean fas_scene_equal (const FasScene *a, const FasScene *b) {
  return texts_equal (a->title, b->title) && texts_equal (a->note, b->note) &&
         !fas_params_differences (a->params, b->params) && a->view.maximised == b->view.maximised &&
         a->view.sliders == b->view.sliders && arrays_equal (a->view.panels, b->view.panels, panels_equal) &&
         arrays_equal (a->pins, b->pins, pins_equal);
}

void fas_scene_free (FasScene *scene) {
  g_free (scene->title);
  g_free (scene->note);
  fas_params_free (scene->params);
  g_ptr_array_unref (scene->view.panels);
  g_ptr_array_unref (scene->pins);
  g_free (scene);
}

static FasScenario *scenario_around (FasScene *current) {
  FasScenario *scenario = g_new (FasScenario, 1);

  scenario->current = current;
  scenario->overlays = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_overlay_unref);
  scenario->scenes = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_scene_free);
  return scenario;
}

FasScenario *fas_scenario_new (const FasParams *params) {
  return scenario_around (fas_scene_new (params));
}

FasScenario *fas_scenario_copy (const FasScenario *scenario) {
  FasScenario *copy = scenario_around (fas_scene_copy (scenario->current));

  for (guint i = 0; i < scenario->overlays->len; i++)
    g_ptr_array_add (copy->overlays, fas_overlay_ref (scenario->overlays->pdata[i]));
  for (guint i = 0; i < scenario->scenes->len; i++)
    g_ptr_array_add (copy->scenes, fas_scene_copy (scenario->scenes->pdata[i]));
  return copy;
}

gboolean fas_scenario_equal (const FasScenario *a, const FasScenario *b) {
  return fas_scene_equal (a->current, b->current) &&
         arrays_equal (a->overlays, b->overlays, (GEqualFunc)fas_overlay_equal) &&
         arrays_equal (a->scenes, b->scenes, (GEqualFunc)fas_scene_equal);
}

void fas_scenario_free (FasScenario *scenario) {
  fas_scene_free (scenario->current);
  g_ptr_array_unref (scenario->overlays);
  g_ptr_array_unref (scenario->scenes);
  g_free (scenario);
}

static void translate (char **text) {
  /* gettext() of an empty text is the header of the catalogue. */
  char *translated = g_strdup (*text && **text ? gettext (*text) : NULL);

  g_free (*text);
  *text = translated;
}

static void translate_scene (FasScene *scene) {
  translate (&scene->title);
  translate (&scene->note);
  for (guint i = 0; i < scene->pins->len; i++)
    translate (&((FasPin *)scene->pins->pdata[i])->label);
}

void fas_scenario_translate (FasScenario *scenario) {
  translate_scene (scenario->current);
  for (guint i = 0; i < scenario->scenes->len; i++)
    translate_scene (scenario->scenes->pdata[i]);
}
