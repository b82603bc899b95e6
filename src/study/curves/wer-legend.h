/* How the curves of the coded link are named and drawn. */
#pragma once

#include "study/draw.h"

/* Whether the union bound is proven to lie above the word error rate: for unrotated BPSK and QPSK. With a
 * rotation it assumes perfect feedback, and with a larger QAM it takes each bit for a binary symbol. */
gboolean fas_wer_bound_holds (const FasParams *params, gboolean rotated);

/* The curve's translated name, which says "approximation" in place of a "bound" that does not hold. */
const char *fas_wer_label (const FasCurve *curve, gboolean holds);

/* Whether the sweep has a curve of one selecting receiver, beside any that follow the
 * parameter `receiver`. */
gboolean fas_wer_compares_receivers (const FasSweep *sweep);

/* The result's one sweep. */
void fas_draw_wer_curves (const FasResult *result, FasPlot *plot);
