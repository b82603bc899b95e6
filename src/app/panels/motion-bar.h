/* Plays the moving channel over a geometry plot for as long as it is itself in view. */
#pragma once

#include "app/canvas/plot-view.h"
#include "app/model/workspace.h"

#define FAS_TYPE_MOTION_BAR (fas_motion_bar_get_type ())
G_DECLARE_FINAL_TYPE (FasMotionBar, fas_motion_bar, FAS, MOTION_BAR, GtkBox)

/* The plot is its sibling, and lives as long. */
FasMotionBar *fas_motion_bar_new (FasWorkspace *workspace, FasPlotView *plot);

void fas_motion_bar_toggle_pause (FasMotionBar *self);

/* Pauses at the next choice of a port, the middle of the way there, or the arrival. */
void fas_motion_bar_step (FasMotionBar *self);
