/* What the paper's figures take over from the panel of the word error rate. */
#pragma once

#include "study/draw.h"

extern const FasCurve fas_wer_curves[];

/* A plot along Eb/N0, and its y axis once the curves are in. */
FasPlot *fas_draw_wer_plot (FasFigure *figure, const FasSweep *sweep);
void fas_draw_wer_axis (const FasResult *result, FasPlot *plot);

/* Refuses a coded modulation that does not fit the antenna. */
gboolean fas_check_scheme (const FasParams *params, FasParam *culprit, GError **error);

/* The passes of the iterative decoder, where "auto" follows the rotation. */
guint fas_params_iterations (const FasParams *params, gboolean rotated);
