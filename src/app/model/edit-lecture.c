/* Edits of what a lecturer prepares: pins, overlays and scenes. */
#include "app/model/edits.h"
#include "app/model/scene.h"
#include "numeric/error.h"

#include <glib/gi18n.h>

gboolean fas_edit_add_pin (FasDocument *document, GError **error) {
  const FasScene *scene = fas_document_scene (document);

  for (guint i = 0; i < scene->pins->len; i++) {
    const FasPin *pin = scene->pins->pdata[i];
    if (fas_params_differences (pin->params, scene->params) == 0)
      return fas_refuse (error, _ ("These curves are already pinned. Move a slider to compare."));
  }
  if (scene->pins->len >= FAS_MOST_PINS)
    return fas_refuse (error, _ ("There can be at most %d pins."), FAS_MOST_PINS);
  FasScenario *edited = fas_document_copy_scenario (document);
  g_ptr_array_add (edited->current->pins, fas_pin_new (NULL, scene->params));
  fas_document_commit (document, edited, NULL);
  return TRUE;
}

void fas_edit_rename_pin (FasDocument *document, guint pin, const char *label) {
  FasScenario *edited = fas_document_copy_scenario (document);

  if (pin < edited->current->pins->len)
    fas_replace_text (&((FasPin *)edited->current->pins->pdata[pin])->label, label);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_remove_pin (FasDocument *document, guint pin) {
  FasScenario *edited = fas_document_copy_scenario (document);

  if (pin < edited->current->pins->len)
    g_ptr_array_remove_index (edited->current->pins, pin);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_clear_pins (FasDocument *document) {
  FasScenario *edited = fas_document_copy_scenario (document);

  g_ptr_array_set_size (edited->current->pins, 0);
  fas_document_commit (document, edited, NULL);
}

gboolean fas_edit_add_overlay (FasDocument *document, FasOverlay *overlay, GError **error) {
  if (fas_document_scenario (document)->overlays->len >= FAS_MOST_OVERLAYS)
    return fas_refuse (error, _ ("There can be at most %d overlays."), FAS_MOST_OVERLAYS);
  FasScenario *edited = fas_document_copy_scenario (document);
  g_ptr_array_add (edited->overlays, fas_overlay_ref (overlay));
  fas_document_commit (document, edited, NULL);
  return TRUE;
}

void fas_edit_remove_overlay (FasDocument *document, guint overlay) {
  FasScenario *edited = fas_document_copy_scenario (document);

  if (overlay < edited->overlays->len)
    g_ptr_array_remove_index (edited->overlays, overlay);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_set_title (FasDocument *document, const char *title) {
  FasScenario *edited = fas_document_copy_scenario (document);

  fas_replace_text (&edited->current->title, title);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_set_sliders (FasDocument *document, FasParamSet sliders) {
  FasScenario *edited = fas_document_copy_scenario (document);

  edited->current->view.sliders = sliders;
  fas_document_commit (document, edited, NULL);
}

/* Gives `scene` the parameters, panels and pins of `source`, and leaves it its title and note. */
static void adopt_look (FasScene **scene, const FasScene *source) {
  FasScene *copy = fas_scene_copy (source);

  fas_replace_text (&copy->title, (*scene)->title);
  fas_replace_text (&copy->note, (*scene)->note);
  fas_scene_free (*scene);
  *scene = copy;
}

static gboolean has_scene (FasDocument *document, guint scene) {
  return scene < fas_document_scenario (document)->scenes->len;
}

gboolean fas_edit_add_scene (FasDocument *document, GError **error) {
  if (has_scene (document, FAS_MOST_SCENES - 1))
    return fas_refuse (error, _ ("There can be at most %d scenes."), FAS_MOST_SCENES);
  FasScenario *edited = fas_document_copy_scenario (document);
  FasScene *scene = fas_scene_copy (edited->current);
  int shown = fas_document_scene_index (document);
  int place = shown == FAS_NO_SCENE ? (int)edited->scenes->len : shown + 1;

  fas_replace_text (&scene->title, NULL);
  fas_replace_text (&scene->note, NULL);
  g_ptr_array_insert (edited->scenes, place, scene);
  fas_document_commit_at_scene (document, edited, place);
  return TRUE;
}

void fas_edit_show_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  adopt_look (&edited->current, edited->scenes->pdata[scene]);
  fas_document_commit_at_scene (document, edited, (int)scene);
}

void fas_edit_update_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  adopt_look ((FasScene **)&edited->scenes->pdata[scene], edited->current);
  fas_document_commit_at_scene (document, edited, (int)scene);
}

void fas_edit_rename_scene (FasDocument *document, guint scene, const char *title) {
  if (!has_scene (document, scene))
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  fas_replace_text (&((FasScene *)edited->scenes->pdata[scene])->title, title);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_raise_scene (FasDocument *document, guint scene) {
  if (scene == 0 || !has_scene (document, scene))
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  int shown = fas_document_scene_index (document), from = (int)scene, to = from - 1;

  g_ptr_array_insert (edited->scenes, to, g_ptr_array_steal_index (edited->scenes, scene));
  fas_document_commit_at_scene (document, edited, shown == from ? to : shown == to ? from : shown);
}

void fas_edit_remove_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  int shown = fas_document_scene_index (document);

  g_ptr_array_remove_index (edited->scenes, scene);
  fas_document_commit_at_scene (document, edited, shown >= (int)scene ? shown - 1 : shown);
}
