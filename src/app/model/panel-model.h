/* Keeps one panel's picture up to date: its result, with the pinned curves and the user's overlays. */
#pragma once

#include "app/model/scene.h"
#include "study/live/runner.h"
#include "study/result-csv.h"

typedef struct FasPanelModel FasPanelModel;

/* A model in the background simulates only what has no formula. `updated` may free the model. */
FasPanelModel *fas_panel_model_new (FasRunner *runner, FasUrgency urgency, FasUpdateFunc updated,
                                    gpointer data);
void fas_panel_model_free (FasPanelModel *model);

/* Copies what it needs. `updated` is called for the results that follow, never from here. */
void fas_panel_model_follow (FasPanelModel *model, const FasScenario *scenario, const FasPanelView *panel);

/* The last result of the study now followed, perhaps a refusal; or NULL. */
FasResult *fas_panel_model_result (const FasPanelModel *model);

/* Adds the parameters that the panel depends on, and those that it sweeps. */
void fas_panel_model_add_usage (const FasPanelModel *model, FasUsage *usage);

/* The last picture of that study, which outlasts a refusal; or NULL. */
FasFigure *fas_panel_model_figure (FasPanelModel *model);

/* Borrows a pin, from 0. Its result is NULL if it shows nothing in this panel. FALSE past the last. */
gboolean fas_panel_model_pin (const FasPanelModel *model, guint index, FasPinnedResult *pin);

/* Whether the result and every pin are for what was last asked, and have come this far. */
gboolean fas_panel_model_reached (const FasPanelModel *model, FasStage stage);

/* Whether the result, at least, is a whole one for what was last asked. */
gboolean fas_panel_model_is_current (const FasPanelModel *model);
