/* Computes and writes exports in the background. The application stays alive until all are done.
 *
 * Signals
 *   void progress (exporter, guint done, guint total)   of a sweep
 *   void finished (exporter, const char *path, GError *error, gboolean sweep)   the error may be NULL
 */
#pragma once

#include "app/model/export-snapshot.h"

#define FAS_MOST_SWEEP_VALUES 200

#define FAS_TYPE_EXPORTER (fas_exporter_get_type ())
G_DECLARE_FINAL_TYPE (FasExporter, fas_exporter, FAS, EXPORTER, GObject)

/* Both arguments outlive the exporter. */
FasExporter *fas_exporter_new (GApplication *application, FasRunner *runner);

/* The format follows the extension. `options` may be NULL. A pending export to the same path gives way. */
void fas_exporter_write (FasExporter *self, FasExportSnapshot *snapshot, const char *path,
                         const FasExportOptions *options);

/* The snapshot's panels at each value of a range. NULL if a value is not allowed. */
GPtrArray *fas_sweep_snapshots (const FasExportSnapshot *snapshot, FasParam param, const char *range,
                                GError **error);

/* A multipage format gets a page for each snapshot. Otherwise "a.png" stands for a-001.png, a-002.png... */
void fas_exporter_write_sweep (FasExporter *self, GPtrArray *snapshots, const char *path,
                               const FasExportOptions *options);
char *fas_sweep_frame_path (const char *path, guint index);

void fas_exporter_cancel_sweeps (FasExporter *self);
void fas_exporter_cancel_all (FasExporter *self);
gboolean fas_exporter_is_busy (FasExporter *self);
