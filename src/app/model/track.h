/* Keeps one panel's picture up to date: its result, with the ghosts of the pins and the user's overlays. */
#pragma once

#include "app/model/feed.h"
#include "study/files/scenario.h"
#include "study/result-csv.h"

typedef struct FasTrack FasTrack;

/* A track in the background simulates only what has no formula. `updated` may free the track. */
FasTrack *fas_track_new (FasEngine *engine, FasUrgency urgency, FasFeedFunc updated, gpointer data);
void fas_track_free (FasTrack *track);

/* Copies what it needs. `updated` is called for the results that follow, never from here. */
void fas_track_follow (FasTrack *track, const FasScenario *scenario, const FasPanelView *panel);

/* The last result of the study now followed, perhaps a refusal; or NULL. */
FasResult *fas_track_result (const FasTrack *track);

/* The last picture of that study, which outlasts a refusal; or NULL. */
FasFigure *fas_track_figure (FasTrack *track);

/* Borrows a pin, from 0. Its result is NULL if it shows nothing in this panel. FALSE past the last. */
gboolean fas_track_pin (const FasTrack *track, guint index, FasPinnedResult *pin);

/* Whether the result and every ghost are for what was last asked, and have come this far. */
gboolean fas_track_reached (const FasTrack *track, FasStage stage);

/* Whether the result, at least, is a whole one for what was last asked. */
gboolean fas_track_is_current (const FasTrack *track);
