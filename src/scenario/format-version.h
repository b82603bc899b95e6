/* The versions of the scenario format. A file has the oldest that can hold it, so that older releases open
 * all that they understand, and refuse the rest as newer. */
#pragma once

#include "scenario/scenario.h"

#define FAS_NEWEST_SCENARIO_FORMAT 2

guint fas_scenario_format (const FasScenario *scenario);
