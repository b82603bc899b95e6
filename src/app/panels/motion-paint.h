/* A moment of the moving channel, drawn over the geometry and told in words. */
#pragma once

#include "app/model/selection-animation.h"
#include "plot/layout/frame.h"

#include <cairo.h>

void fas_moment_paint (const FasMoment *moment, cairo_t *cr, const FasFrame *frame, double em);

/* What is happening, in a sentence. */
char *fas_moment_narration (const FasMoment *moment);

/* Markup: the meaning of each colour, and how often each choice was the best port on arrival. */
char *fas_moment_legend (const FasMoment *moment);
