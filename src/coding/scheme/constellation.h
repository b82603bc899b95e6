/* Gray PAM on each axis, with unit mean energy over both. */
#pragma once

#include "coding/scheme/scheme.h"

/* d_min / 2. The levels of both axes are its odd multiples. */
double fas_constellation_half_distance (FasModulation modulation);

/* The odd multiple that carries this label on an axis of `bits` bits. Bit 0 of the label is the sign, and all
 * zeros is the largest level. */
int fas_constellation_level (guint bits, guint label);
