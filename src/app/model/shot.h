/* A shot is some panels at one moment, complete enough to export. Once taken it never changes. */
#pragma once

#include "app/model/track.h"
#include "plot/export.h"

typedef struct {
  FasScenario *scenario;
  GPtrArray *panels;  /* of FasPanelView */
  GPtrArray *results; /* of FasResult, by panel; NULL where there is none yet */
  GArray *parts;      /* of FasPart, likewise */
  GArray *pins;       /* of FasPinnedResult, for all panels */
} FasShot;

FasShot *fas_shot_new (const FasScenario *scenario);
FasShot *fas_shot_ref (FasShot *shot);
void fas_shot_unref (FasShot *shot);

/* If the track on screen for this panel is exact, the shot takes what it shows. `live` may be NULL. */
void fas_shot_add (FasShot *shot, const FasPanelView *panel, FasTrack *live);

/* Computes the panels that are missing: by hand until their exact curves are ready, and in the background to
 * the end. It fails if one of them is refused. */
void fas_shot_take_async (FasShot *shot, FasEngine *engine, FasUrgency urgency, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer data);
FasShot *fas_shot_take_finish (GAsyncResult *result, GError **error);

/* These need a shot that has been taken, and are safe on any thread. */
const FasPart *fas_shot_parts (const FasShot *shot);
char *fas_shot_csv (const FasShot *shot);
char *fas_shot_commands (const FasShot *shot);
gboolean fas_shot_write (const FasShot *shot, const char *path, const FasExportOptions *options,
                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasShot, fas_shot_unref)
