/* A shot is some panels at one moment, complete enough to export. Once taken it never changes. */
#pragma once

#include "app/model/panel-model.h"
#include "plot/export/export.h"

typedef struct {
  FasScenario *scenario;
  GPtrArray *panels;  /* of FasPanelView */
  GPtrArray *results; /* of FasResult, by panel; NULL where there is none yet */
  GArray *parts;      /* of FasPart, likewise */
  GArray *pins;       /* of FasPinnedResult, for all panels */
} FasExportSnapshot;

FasExportSnapshot *fas_export_snapshot_new (const FasScenario *scenario);
FasExportSnapshot *fas_export_snapshot_ref (FasExportSnapshot *shot);
void fas_export_snapshot_unref (FasExportSnapshot *shot);

/* If the track on screen for this panel is exact, the shot takes what it shows. `live` may be NULL. */
void fas_export_snapshot_add (FasExportSnapshot *shot, const FasPanelView *panel, FasPanelModel *live);

/* Computes the panels that are missing: by hand until their exact curves are ready, and in the background to
 * the end. It fails if one of them is refused. */
void fas_export_snapshot_take_async (FasExportSnapshot *shot, FasRunner *runner, FasUrgency urgency,
                                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
FasExportSnapshot *fas_export_snapshot_take_finish (GAsyncResult *result, GError **error);

/* These need a shot that has been taken, and are safe on any thread. */
const FasPart *fas_export_snapshot_parts (const FasExportSnapshot *shot);
char *fas_export_snapshot_csv (const FasExportSnapshot *shot);
char *fas_export_snapshot_commands (const FasExportSnapshot *shot);
gboolean fas_export_snapshot_write (const FasExportSnapshot *shot, const char *path,
                                    const FasExportOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasExportSnapshot, fas_export_snapshot_unref)
