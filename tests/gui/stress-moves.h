/* All that a restless user might do in the window. */
#pragma once

#include "gui/driver.h"

/* Makes one move, and waits for nothing. */
void fas_stress_move (FasGui *gui, GRand *dice);
