/* A moment of the moving channel, drawn over the geometry and told in words. */
#pragma once

#include "app/model/selection-animation.h"
#include "plot/layout/frame.h"

#include <cairo.h>

void fas_moment_paint (const FasMoment *moment, cairo_t *cr, const FasFrame *frame, double em);

/* Markup, whose coloured signs are the key to the drawing. */
char *fas_moment_story (const FasMoment *moment);
char *fas_moment_score (const FasMoment *moment);
