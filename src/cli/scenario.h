/* --scenario and --save: what a run takes from a file, and what it leaves in one. */
#pragma once

#include "scenario/scenario.h"
#include "study/command.h"

/* The study's own values, then the file's, then the options. `study` may be NULL. */
FasScenario *fas_scenario_gather (const FasCommand *command, const FasStudy *study, GError **error);

/* The options, with the curves and the sweep of the study's panel where they name none. The request borrows
 * from both. */
gboolean fas_scenario_request (const FasScenario *scenario, const FasCommand *command, FasRequest *request,
                               GError **error);

/* Puts the curves and the sweep that the options name into the study's panel, which is added if need be. */
gboolean fas_scenario_record (FasScenario *scenario, const FasCommand *command, const FasRequest *request,
                              GError **error);
