/* A snapshot holds the results of some panels at one moment, complete enough to export. Once taken it never
 * changes. */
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
FasExportSnapshot *fas_export_snapshot_ref (FasExportSnapshot *snapshot);
void fas_export_snapshot_unref (FasExportSnapshot *snapshot);

/* If `live`, the model of this panel on screen, has its exact curves, the snapshot takes what it shows.
 * `live` may be NULL. */
void fas_export_snapshot_add (FasExportSnapshot *snapshot, const FasPanelView *panel, FasPanelModel *live);

/* Computes the panels that are missing: until their exact curves are ready if the urgency is interactive, and
 * otherwise to the end. It fails if one of them is refused. */
void fas_export_snapshot_take_async (FasExportSnapshot *snapshot, FasRunner *runner, FasUrgency urgency,
                                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
FasExportSnapshot *fas_export_snapshot_take_finish (GAsyncResult *result, GError **error);

/* These need a snapshot that has been taken, and are safe on any thread. */
const FasPart *fas_export_snapshot_parts (const FasExportSnapshot *snapshot);
char *fas_export_snapshot_csv (const FasExportSnapshot *snapshot);
char *fas_export_snapshot_commands (const FasExportSnapshot *snapshot);
gboolean fas_export_snapshot_write (const FasExportSnapshot *snapshot, const char *path,
                                    const FasExportOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasExportSnapshot, fas_export_snapshot_unref)
