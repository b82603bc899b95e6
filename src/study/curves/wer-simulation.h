/* The simulated points of the coded link, as a FasCurve asks for them. */
#pragma once

#include "study/curve.h"

/* The link with the case's receiver. The curve's variant says whether the genie helps. */
GPtrArray *fas_wer_simulate (const FasCurve *curve, FasCase *self, const double *x, guint count,
                             double *microseconds);

double fas_wer_kilobytes (FasCase *self);
