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
  FasScenario *draft = fas_document_draft (document);
  g_ptr_array_add (draft->current->pins, fas_pin_new (NULL, scene->params));
  fas_document_commit (document, draft, NULL);
  return TRUE;
}

void fas_edit_rename_pin (FasDocument *document, guint pin, const char *label) {
  FasScenario *draft = fas_document_draft (document);

  if (pin < draft->current->pins->len)
    fas_replace_text (&((FasPin *)draft->current->pins->pdata[pin])->label, label);
  fas_document_commit (document, draft, NULL);
}

void fas_edit_remove_pin (FasDocument *document, guint pin) {
  FasScenario *draft = fas_document_draft (document);

  if (pin < draft->current->pins->len)
    g_ptr_array_remove_index (draft->current->pins, pin);
  fas_document_commit (document, draft, NULL);
}

void fas_edit_clear_pins (FasDocument *document) {
  FasScenario *draft = fas_document_draft (document);

  g_ptr_array_set_size (draft->current->pins, 0);
  fas_document_commit (document, draft, NULL);
}

gboolean fas_edit_add_overlay (FasDocument *document, FasOverlay *overlay, GError **error) {
  if (fas_document_scenario (document)->overlays->len >= FAS_MOST_OVERLAYS)
    return fas_refuse (error, _ ("There can be at most %d overlays."), FAS_MOST_OVERLAYS);
  FasScenario *draft = fas_document_draft (document);
  g_ptr_array_add (draft->overlays, fas_overlay_ref (overlay));
  fas_document_commit (document, draft, NULL);
  return TRUE;
}

void fas_edit_remove_overlay (FasDocument *document, guint overlay) {
  FasScenario *draft = fas_document_draft (document);

  if (overlay < draft->overlays->len)
    g_ptr_array_remove_index (draft->overlays, overlay);
  fas_document_commit (document, draft, NULL);
}

void fas_edit_set_title (FasDocument *document, const char *title) {
  FasScenario *draft = fas_document_draft (document);

  fas_replace_text (&draft->current->title, title);
  fas_document_commit (document, draft, NULL);
}

void fas_edit_set_sliders (FasDocument *document, FasParamSet sliders) {
  FasScenario *draft = fas_document_draft (document);

  draft->current->view.sliders = sliders;
  fas_document_commit (document, draft, NULL);
}

/* Gives `scene` the parameters, panels and pins of `source`, and leaves it its own words. */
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
  FasScenario *draft = fas_document_draft (document);
  FasScene *scene = fas_scene_copy (draft->current);
  int shown = fas_document_scene_index (document);
  int place = shown == FAS_NO_SCENE ? (int)draft->scenes->len : shown + 1;

  fas_replace_text (&scene->title, NULL);
  fas_replace_text (&scene->note, NULL);
  g_ptr_array_insert (draft->scenes, place, scene);
  fas_document_commit_at_scene (document, draft, place);
  return TRUE;
}

void fas_edit_show_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *draft = fas_document_draft (document);
  adopt_look (&draft->current, draft->scenes->pdata[scene]);
  fas_document_commit_at_scene (document, draft, (int)scene);
}

void fas_edit_update_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *draft = fas_document_draft (document);
  adopt_look ((FasScene **)&draft->scenes->pdata[scene], draft->current);
  fas_document_commit_at_scene (document, draft, (int)scene);
}

void fas_edit_rename_scene (FasDocument *document, guint scene, const char *title) {
  if (!has_scene (document, scene))
    return;
  FasScenario *draft = fas_document_draft (document);
  fas_replace_text (&((FasScene *)draft->scenes->pdata[scene])->title, title);
  fas_document_commit (document, draft, NULL);
}

void fas_edit_raise_scene (FasDocument *document, guint scene) {
  if (scene == 0 || !has_scene (document, scene))
    return;
  FasScenario *draft = fas_document_draft (document);
  int shown = fas_document_scene_index (document), from = (int)scene, to = from - 1;

  g_ptr_array_insert (draft->scenes, to, g_ptr_array_steal_index (draft->scenes, scene));
  fas_document_commit_at_scene (document, draft, shown == from ? to : shown == to ? from : shown);
}

void fas_edit_remove_scene (FasDocument *document, guint scene) {
  if (!has_scene (document, scene))
    return;
  FasScenario *draft = fas_document_draft (document);
  int shown = fas_document_scene_index (document);

  g_ptr_array_remove_index (draft->scenes, scene);
  fas_document_commit_at_scene (document, draft, shown >= (int)scene ? shown - 1 : shown);
}
