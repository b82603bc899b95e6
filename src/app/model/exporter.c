/* The exports in progress: each takes its snapshots, one after another, and is then written on a thread. */
#include "app/model/exporter.h"

#include "text/file.h"
#include "text/number.h"

#include <string.h>

struct _FasExporter {
  GObject parent_instance;
  GApplication *application;
  FasRunner *runner;
  GThreadPool *writer; /* one thread, so that files are written in order */
  GPtrArray *exports;
};

G_DEFINE_FINAL_TYPE (FasExporter, fas_exporter, G_TYPE_OBJECT)

typedef struct {
  FasExporter *exporter;
  GPtrArray *snapshots;
  guint taken;
  gboolean sweep;
  char *path;
  FasFormat format;
  FasExportOptions options;
  GCancellable *cancellable;
} Export;

GPtrArray *fas_sweep_snapshots (const FasExportSnapshot *snapshot, FasParam param, const char *range,
                                GError **error) {
  g_autoptr (GArray) values = fas_range_parse (range, FAS_MOST_SWEEP_VALUES, error);
  g_autoptr (GPtrArray) snapshots =
      g_ptr_array_new_with_free_func ((GDestroyNotify)fas_export_snapshot_unref);
  g_autoptr (FasScenario) scenario = fas_scenario_copy (snapshot->scenario);

  if (values == NULL)
    return NULL;
  g_ptr_array_set_size (scenario->scenes, 0);
  for (guint i = 0; i < values->len; i++) {
    if (!fas_params_set_number (scenario->current->params, param, g_array_index (values, double, i), error))
      return NULL;
    FasExportSnapshot *frame = fas_export_snapshot_new (scenario);
    for (guint k = 0; k < snapshot->panels->len; k++)
      fas_export_snapshot_add (frame, snapshot->panels->pdata[k], NULL);
    g_ptr_array_add (snapshots, frame);
  }
  return g_steal_pointer (&snapshots);
}

char *fas_sweep_frame_path (const char *path, guint index) {
  const char *extension = strrchr (path, '.');

  return g_strdup_printf ("%.*s-%03u%s", (int)(extension - path), path, index + 1, extension);
}

static gboolean write_pages (const Export *export, GError **error) {
  guint panels = ((const FasExportSnapshot *)export->snapshots->pdata[0])->parts->len;
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (FasPart));
  for (guint i = 0; i < export->snapshots->len; i++)
    g_array_append_vals (parts, fas_export_snapshot_parts (export->snapshots->pdata[i]), panels);
  g_autoptr (GBytes) bytes =
      fas_export_pages (&g_array_index (parts, FasPart, 0), export->snapshots->len, panels, export->format,
                        &export->options, export->cancellable, error);
  return bytes != NULL && fas_file_replace (export->path, g_bytes_get_data (bytes, NULL),
                                            (gssize)g_bytes_get_size (bytes), error);
}

static gboolean write_frames (const Export *export, GError **error) {
  const FasExportSnapshot *first = export->snapshots->pdata[0];
  FasExportOptions same_size =
      fas_export_resolve (fas_export_snapshot_parts (first), first->parts->len, &export->options);

  for (guint i = 0; i < export->snapshots->len; i++) {
    g_autofree char *path = fas_sweep_frame_path (export->path, i);
    if (g_cancellable_set_error_if_cancelled (export->cancellable, error) ||
        !fas_export_snapshot_write (export->snapshots->pdata[i], path, &same_size, error))
      return FALSE;
  }
  return TRUE;
}

static void write_in_thread (gpointer data, gpointer unused) {
  g_autoptr (GTask) task = data;
  const Export *export = g_task_get_task_data (task);
  GError *error = NULL;

  if (!export->sweep
          ? fas_export_snapshot_write (export->snapshots->pdata[0], export->path, &export->options, &error)
      : fas_format_info (export->format)->multipage ? write_pages (export, &error)
                                                    : write_frames (export, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void finish (Export *export, const GError *error) {
  FasExporter *self = export->exporter;

  g_ptr_array_remove (self->exports, export);
  g_signal_emit_by_name (self, "finished", export->path, error, export->sweep);
  g_ptr_array_unref (export->snapshots);
  g_object_unref (export->cancellable);
  g_free (export->path);
  g_free (export);
  g_application_release (self->application);
}

static void on_written (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  finish (data, error);
}

static void proceed (Export *export);

static void on_taken (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasExportSnapshot) snapshot = fas_export_snapshot_take_finish (result, &error);
  Export *export = data;

  if (snapshot == NULL) {
    finish (export, error);
    return;
  }
  export->taken++;
  proceed (export);
}

static void proceed (Export *export) {
  FasExporter *self = export->exporter;

  if (export->sweep)
    g_signal_emit_by_name (self, "progress", export->taken, export->snapshots->len);
  if (export->taken < export->snapshots->len) {
    fas_export_snapshot_take_async (export->snapshots->pdata[export->taken], self->runner,
                                    export->sweep ? FAS_URGENCY_BACKGROUND : FAS_URGENCY_INTERACTIVE,
                                    export->cancellable, on_taken, export);
    return;
  }
  GTask *task = g_task_new (NULL, NULL, on_written, export);
  g_task_set_task_data (task, export, NULL);
  g_thread_pool_push (self->writer, task, NULL);
}

static void start (FasExporter *self, GPtrArray *snapshots, gboolean sweep, const char *path,
                   const FasExportOptions *options) {
  g_autoptr (GError) error = NULL;
  Export *export = g_new (Export, 1);

  *export = (Export){.exporter = self,
                     .snapshots = g_ptr_array_ref (snapshots),
                     .sweep = sweep,
                     .path = g_strdup (path),
                     .options = options != NULL ? *options : (FasExportOptions){0},
                     .cancellable = g_cancellable_new ()};
  g_application_hold (self->application);
  if (!fas_format_from_path (path, &export->format, &error) ||
      !fas_export_check (export->format, &export->options, &error)) {
    finish (export, error);
    return;
  }
  for (guint i = 0; i < self->exports->len; i++) {
    const Export *earlier = self->exports->pdata[i];
    if (g_str_equal (earlier->path, path))
      g_cancellable_cancel (earlier->cancellable);
  }
  g_ptr_array_add (self->exports, export);
  proceed (export);
}

void fas_exporter_write (FasExporter *self, FasExportSnapshot *snapshot, const char *path,
                         const FasExportOptions *options) {
  g_autoptr (GPtrArray) snapshots =
      g_ptr_array_new_with_free_func ((GDestroyNotify)fas_export_snapshot_unref);

  g_ptr_array_add (snapshots, fas_export_snapshot_ref (snapshot));
  start (self, snapshots, FALSE, path, options);
}

void fas_exporter_write_sweep (FasExporter *self, GPtrArray *snapshots, const char *path,
                               const FasExportOptions *options) {
  start (self, snapshots, TRUE, path, options);
}

void fas_exporter_cancel_sweeps (FasExporter *self) {
  for (guint i = 0; i < self->exports->len; i++) {
    const Export *export = self->exports->pdata[i];
    if (export->sweep)
      g_cancellable_cancel (export->cancellable);
  }
}

void fas_exporter_cancel_all (FasExporter *self) {
  for (guint i = 0; i < self->exports->len; i++)
    g_cancellable_cancel (((Export *)self->exports->pdata[i])->cancellable);
}

gboolean fas_exporter_is_busy (FasExporter *self) {
  return self->exports->len > 0;
}

static void fas_exporter_finalize (GObject *object) {
  FasExporter *self = FAS_EXPORTER (object);

  g_thread_pool_free (self->writer, FALSE, TRUE);
  g_ptr_array_unref (self->exports);
  G_OBJECT_CLASS (fas_exporter_parent_class)->finalize (object);
}

static void fas_exporter_class_init (FasExporterClass *class) {
  G_OBJECT_CLASS (class)->finalize = fas_exporter_finalize;
  g_signal_new ("progress", FAS_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_UINT, G_TYPE_UINT);
  g_signal_new ("finished", FAS_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                G_TYPE_STRING, G_TYPE_ERROR, G_TYPE_BOOLEAN);
}

static void fas_exporter_init (FasExporter *self) {
  self->writer = g_thread_pool_new (write_in_thread, NULL, 1, FALSE, NULL);
  self->exports = g_ptr_array_new ();
}

FasExporter *fas_exporter_new (GApplication *application, FasRunner *runner) {
  FasExporter *self = g_object_new (FAS_TYPE_EXPORTER, NULL);

  self->application = application;
  self->runner = runner;
  return self;
}
