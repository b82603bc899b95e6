/* The scenario of the first launch and of New. Its values are not the defaults: Reset, and a file that leaves
 * a value out, take the paper's. */
#pragma once

#include "scenario/scenario.h"

FasScenario *fas_scenario_new_opening (void);

/* A panel as the first launch has it, for the user who brings one up. */
FasPanelView *fas_panel_view_new_opening (const FasStudy *study);
