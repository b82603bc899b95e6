/* Questions that the window asks of a scene. */
#pragma once

#include "scenario/scenario.h"

/* The five main sliders and the topology. */
#define FAS_MAIN_PARAMS                                                                                      \
  (FAS_PARAM_BIT (FAS_PARAM_TOPOLOGY) | FAS_PARAM_BIT (FAS_PARAM_SIZE) | FAS_PARAM_BIT (FAS_PARAM_PORTS) |   \
   FAS_PARAM_BIT (FAS_PARAM_NAKAGAMI) | FAS_PARAM_BIT (FAS_PARAM_DELAY) |                                    \
   FAS_PARAM_BIT (FAS_PARAM_PREDICTOR_LENGTH))

gboolean fas_scene_shows_panel (const FasScene *scene, guint panel);

/* A panel with this study, one in view if there is a choice; or -1. */
int fas_scene_find_panel (const FasScene *scene, const FasStudy *study);

/* What the panels in view make of the parameters. One panel may sweep what another uses. */
typedef struct {
  FasParamSet used, swept;
} FasUsage;

/* The controls of presentation mode. */
FasParamSet fas_scene_sliders (const FasScene *scene);

/* Markup for a pin with no label: its values of those among `uses` that set it apart. */
char *fas_scene_describe_pin (const FasScene *scene, guint pin, FasParamSet uses);

/* What the panel asks for. It borrows from both arguments. */
FasRequest fas_panel_view_request (const FasPanelView *panel, const FasParams *params);

/* The parameter on the panel's x axis in place of the usual one, or FAS_PARAM_COUNT. */
FasParam fas_panel_view_against (const FasPanelView *panel);

/* Translated, and with its number if it is a figure of the paper. */
char *fas_study_heading (const FasStudy *study);

/* The RANGE of "NAME=RANGE". */
const char *fas_sweep_range (const char *against);

/* Stores a copy of `text`, or NULL for an empty one. */
void fas_replace_text (char **place, const char *text);
