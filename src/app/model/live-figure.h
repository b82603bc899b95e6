/* What a panel shows while its results lag behind the hand: the newest curves, and old ones dimmed in place
 * of those to come. Exports take the track's own figure, and never this. */
#pragma once

#include "app/model/panel-model.h"

typedef struct FasLiveFigure FasLiveFigure;

/* `changed` is called when time alone has changed what is to be shown. */
FasLiveFigure *fas_live_figure_new (FasUpdateFunc changed, gpointer data);
void fas_live_figure_free (FasLiveFigure *live);

/* Call whenever the track or the `wanted` values change. The figure is borrowed, and may be NULL. */
FasFigure *fas_live_figure_update (FasLiveFigure *live, FasPanelModel *track, const FasParams *wanted);
