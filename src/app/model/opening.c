/* The parameters and panels of the first launch. */
#include "app/model/opening.h"

#include "params/conversion.h"

/* At the paper's values the predictor is all but perfect, so that its curve hides the estimated one and no
 * slider of time moves it. Ports in the antenna's order would make a denser antenna look worse. */
#define OPENING_VALUES "horizon=longest block=3 predictor-length=3 port-order=spread"

/* The first three are the panel's default curves, whose columns keep their places in its CSV. */
#define OPENING_WER_CURVES                                                                                   \
  "wer_sim,bound,gaussian_outage,outdated_bound,predicted_bound,outdated_sim,predicted_sim"

FasPanelView *fas_panel_view_new_opening (const FasStudy *study) {
  FasPanelView *panel = fas_panel_view_new (study);

  if (study == fas_study_find ("wer")) {
    panel->curves = g_strdup (OPENING_WER_CURVES);
    fas_view_set_hidden (panel->view, "gaussian_outage", TRUE);
  }
  return panel;
}

FasScenario *fas_scenario_new_opening (void) {
  g_autoptr (FasParams) params = fas_params_new ();

  fas_params_assign (params, OPENING_VALUES);
  FasScenario *scenario = fas_scenario_new (params);

  for (guint i = 0; i < FAS_USUAL_PANELS; i++)
    g_ptr_array_add (scenario->current->view.panels, fas_panel_view_new_opening (fas_study (i)));
  return scenario;
}
