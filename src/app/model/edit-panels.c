/* Edits of what the panels show. */
#include "app/model/edits.h"
#include "app/model/opening.h"
#include "app/model/scene.h"

void fas_edit_preset (FasDocument *document, const FasStudy *figure) {
  FasScenario *edited = fas_document_copy_scenario (document);

  fas_study_preset (figure, edited->current->params);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_reset (FasDocument *document) {
  FasScenario *edited = fas_document_copy_scenario (document);
  FasScene *scene = edited->current;

  fas_params_free (scene->params);
  scene->params = fas_params_new ();
  for (guint i = 0; i < scene->view.panels->len; i++) {
    const FasPanelView *panel = scene->view.panels->pdata[i];
    if (panel->study->figure > 0 && fas_scene_shows_panel (scene, i))
      fas_study_preset (panel->study, scene->params);
  }
  fas_document_commit (document, edited, NULL);
}

static void clear_panels (FasArrangement *arrangement) {
  g_ptr_array_set_size (arrangement->panels, 0);
  arrangement->maximised = -1;
}

void fas_edit_open_figure (FasDocument *document, const FasStudy *figure) {
  FasScenario *edited = fas_document_copy_scenario (document);

  clear_panels (&edited->current->view);
  g_ptr_array_add (edited->current->view.panels, fas_panel_view_new (figure));
  fas_study_preset (figure, edited->current->params);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_set_study (FasDocument *document, guint panel, const FasStudy *study) {
  const FasPanelView *shown = fas_document_panel (document, panel);

  if (shown == NULL || shown->study == study)
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  GPtrArray *panels = edited->current->view.panels;
  fas_panel_view_free (panels->pdata[panel]);
  panels->pdata[panel] = fas_panel_view_new_opening (study);
  if (study->figure > 0)
    fas_study_preset (study, edited->current->params);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_set_curves (FasDocument *document, guint panel, const char *curves, const char *against) {
  if (fas_document_panel (document, panel) == NULL)
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  FasPanelView *changed = edited->current->view.panels->pdata[panel];
  if (g_strcmp0 (changed->against, against) != 0)
    fas_view_clear_limits (changed->view);
  fas_replace_text (&changed->curves, curves);
  fas_replace_text (&changed->against, against);
  fas_document_commit (document, edited, NULL);
}

void fas_edit_set_view (FasDocument *document, guint panel, const FasView *view, gconstpointer gesture) {
  if (fas_document_panel (document, panel) == NULL)
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  FasPanelView *changed = edited->current->view.panels->pdata[panel];
  fas_view_free (changed->view);
  changed->view = fas_view_copy (view);
  fas_document_commit (document, edited, gesture);
}

static const FasStudy *first_study_not_shown (const FasScene *scene) {
  const FasStudy *study;

  for (guint i = 0; (study = fas_study (i)) != NULL && study->figure == 0; i++)
    if (fas_scene_find_panel (scene, study) < 0)
      return study;
  return fas_study (0);
}

void fas_edit_add_panel (FasDocument *document) {
  if (fas_document_scene (document)->view.panels->len >= FAS_MOST_PANELS)
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  g_ptr_array_add (edited->current->view.panels,
                   fas_panel_view_new_opening (first_study_not_shown (edited->current)));
  edited->current->view.maximised = -1;
  fas_document_commit (document, edited, NULL);
}

void fas_edit_remove_panel (FasDocument *document, guint panel) {
  guint count = fas_document_scene (document)->view.panels->len;

  if (panel >= count || count == 1)
    return;
  FasScenario *edited = fas_document_copy_scenario (document);
  g_ptr_array_remove_index (edited->current->view.panels, panel);
  edited->current->view.maximised = -1;
  fas_document_commit (document, edited, NULL);
}

void fas_edit_usual_panels (FasDocument *document) {
  const FasScene *before = fas_document_scene (document);
  FasScenario *edited = fas_document_copy_scenario (document);

  clear_panels (&edited->current->view);
  for (guint i = 0; i < FAS_USUAL_PANELS; i++) {
    int kept = fas_scene_find_panel (before, fas_study (i));

    g_ptr_array_add (edited->current->view.panels,
                     kept >= 0 ? fas_panel_view_copy (before->view.panels->pdata[kept])
                               : fas_panel_view_new_opening (fas_study (i)));
  }
  fas_document_commit (document, edited, NULL);
}

void fas_edit_toggle_maximised (FasDocument *document, guint panel) {
  const FasArrangement *arrangement = &fas_document_scene (document)->view;

  if (panel >= arrangement->panels->len)
    return;
  if (arrangement->panels->len == 1) {
    fas_edit_usual_panels (document);
    return;
  }
  FasScenario *edited = fas_document_copy_scenario (document);
  edited->current->view.maximised = arrangement->maximised == (int)panel ? -1 : (int)panel;
  fas_document_commit (document, edited, NULL);
}
