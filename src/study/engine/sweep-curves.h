/* Which curves a sweep has: those that were named, or what exists of the default ones. */
#pragma once

#include "study/engine/sweep.h"

/* Adds a trace, as yet without storage, for each. The sweep's parameters and any swept values are set. */
gboolean fas_sweep_choose_curves (FasSweep *sweep, const FasRequest *request, const FasSweepSpec *spec,
                                  GError **error);

/* Whether the curve exists at both ends of the sweep. */
gboolean fas_sweep_curve_exists (const FasSweep *sweep, const FasCurve *curve, GError **error);
