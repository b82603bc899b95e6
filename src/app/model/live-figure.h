/* What a panel shows while its results lag behind a slider: the newest curves, and old ones dimmed in place
 * of those to come. Exports take the model's own figure, and never this. */
#pragma once

#include "app/model/panel-model.h"

typedef struct FasLiveFigure FasLiveFigure;

/* `changed` is called when time alone has changed what is to be shown. */
FasLiveFigure *fas_live_figure_new (FasUpdateFunc changed, gpointer data);
void fas_live_figure_free (FasLiveFigure *live);

/* Call whenever the model or the `wanted` values change. The figure is borrowed, and may be NULL. */
FasFigure *fas_live_figure_update (FasLiveFigure *live, FasPanelModel *model, const FasParams *wanted);
