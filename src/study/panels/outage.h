/* What other studies take over from the outage panel. */
#pragma once

#include "study/curves/selection-curves.h"

/* What every curve of outage depends on. */
#define FAS_USES_OUTAGE (FAS_BIT (NAKAGAMI) | FAS_BIT (RATE) | FAS_BIT (USERS))
#define FAS_OUTAGE_EFFORT                                                                                    \
  { .precision = 0.05, .seconds = 0.3 }

char *fas_outage_snr_range (const FasParams *params);

/* The one of the main curves that a request names, or `fallback`. Where it has no formula, its simulation. */
const FasCurve *fas_outage_single_curve (const FasRequest *request, const char *fallback, GError **error);
