#include "app/model/exporter.h"

#include "text/file.h"
#include "text/number.h"

#include <string.h>

struct _FasExporter {
  GObject parent_instance;
  GApplication *application;
  FasRunner *runner;
  GThreadPool *writer; /* one thread, so that files are written in order */
  GPtrArray *jobs;
};

G_DEFINE_FINAL_TYPE (FasExporter, fas_exporter, G_TYPE_OBJECT)

typedef struct {
  FasExporter *exporter;
  GPtrArray *shots;
  guint taken;
  gboolean sweep;
  char *path;
  FasFormat format;
  FasExportOptions options;
  GCancellable *cancellable;
} Job;

GPtrArray *fas_sweep_shots (const FasExportSnapshot *shot, FasParam param, const char *range,
                            GError **error) {
  g_autoptr (GArray) values = fas_range_parse (range, FAS_MOST_SWEEP_VALUES, error);
  g_autoptr (GPtrArray) shots = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_export_snapshot_unref);
  g_autoptr (FasScenario) scenario = fas_scenario_copy (shot->scenario);

  if (values == NULL)
    return NULL;
  g_ptr_array_set_size (scenario->scenes, 0);
  for (guint i = 0; i < values->len; i++) {
    if (!fas_params_set_number (scenario->current->params, param, g_array_index (values, double, i), error))
      return NULL;
    FasExportSnapshot *frame = fas_export_snapshot_new (scenario);
    for (guint k = 0; k < shot->panels->len; k++)
      fas_export_snapshot_add (frame, shot->panels->pdata[k], NULL);
    g_ptr_array_add (shots, frame);
  }
  return g_steal_pointer (&shots);
}

char *fas_sweep_frame_path (const char *path, guint index) {
  const char *extension = strrchr (path, '.');

  return g_strdup_printf ("%.*s-%03u%s", (int)(extension - path), path, index + 1, extension);
}

static gboolean write_pages (const Job *job, GError **error) {
  guint panels = ((const FasExportSnapshot *)job->shots->pdata[0])->parts->len;
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (FasPart));
  for (guint i = 0; i < job->shots->len; i++)
    g_array_append_vals (parts, fas_export_snapshot_parts (job->shots->pdata[i]), panels);
  g_autoptr (GBytes) bytes = fas_export_pages (&g_array_index (parts, FasPart, 0), job->shots->len, panels,
                                               job->format, &job->options, job->cancellable, error);
  return bytes != NULL && fas_file_replace (job->path, g_bytes_get_data (bytes, NULL),
                                            (gssize)g_bytes_get_size (bytes), error);
}

static gboolean write_frames (const Job *job, GError **error) {
  const FasExportSnapshot *first = job->shots->pdata[0];
  FasExportOptions same_size =
      fas_export_resolve (fas_export_snapshot_parts (first), first->parts->len, &job->options);

  for (guint i = 0; i < job->shots->len; i++) {
    g_autofree char *path = fas_sweep_frame_path (job->path, i);
    if (g_cancellable_set_error_if_cancelled (job->cancellable, error) ||
        !fas_export_snapshot_write (job->shots->pdata[i], path, &same_size, error))
      return FALSE;
  }
  return TRUE;
}

static void write_in_thread (gpointer data, gpointer unused) {
  g_autoptr (GTask) task = data;
  const Job *job = g_task_get_task_data (task);
  GError *error = NULL;

  if (!job->sweep ? fas_export_snapshot_write (job->shots->pdata[0], job->path, &job->options, &error)
      : fas_format_info (job->format)->multipage ? write_pages (job, &error)
                                                 : write_frames (job, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void finish (Job *job, const GError *error) {
  FasExporter *self = job->exporter;

  g_ptr_array_remove (self->jobs, job);
  g_signal_emit_by_name (self, "finished", job->path, error, job->sweep);
  g_ptr_array_unref (job->shots);
  g_object_unref (job->cancellable);
  g_free (job->path);
  g_free (job);
  g_application_release (self->application);
}

static void on_written (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  finish (data, error);
}

static void proceed (Job *job);

static void on_taken (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasExportSnapshot) shot = fas_export_snapshot_take_finish (result, &error);
  Job *job = data;

  if (shot == NULL) {
    finish (job, error);
    return;
  }
  job->taken++;
  proceed (job);
}

static void proceed (Job *job) {
  FasExporter *self = job->exporter;

  if (job->sweep)
    g_signal_emit_by_name (self, "progress", job->taken, job->shots->len);
  if (job->taken < job->shots->len) {
    fas_export_snapshot_take_async (job->shots->pdata[job->taken], self->runner,
                                    job->sweep ? FAS_URGENCY_BACKGROUND : FAS_URGENCY_INTERACTIVE,
                                    job->cancellable, on_taken, job);
    return;
  }
  GTask *task = g_task_new (NULL, NULL, on_written, job);
  g_task_set_task_data (task, job, NULL);
  g_thread_pool_push (self->writer, task, NULL);
}

static void start (FasExporter *self, GPtrArray *shots, gboolean sweep, const char *path,
                   const FasExportOptions *options) {
  g_autoptr (GError) error = NULL;
  Job *job = g_new (Job, 1);

  *job = (Job){.exporter = self,
               .shots = g_ptr_array_ref (shots),
               .sweep = sweep,
               .path = g_strdup (path),
               .options = options != NULL ? *options : (FasExportOptions){0},
               .cancellable = g_cancellable_new ()};
  g_application_hold (self->application);
  if (!fas_format_from_path (path, &job->format, &error) ||
      !fas_export_check (job->format, &job->options, &error)) {
    finish (job, error);
    return;
  }
  for (guint i = 0; i < self->jobs->len; i++) {
    const Job *earlier = self->jobs->pdata[i];
    if (g_str_equal (earlier->path, path))
      g_cancellable_cancel (earlier->cancellable);
  }
  g_ptr_array_add (self->jobs, job);
  proceed (job);
}

void fas_exporter_write (FasExporter *self, FasExportSnapshot *shot, const char *path,
                         const FasExportOptions *options) {
  g_autoptr (GPtrArray) shots = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_export_snapshot_unref);

  g_ptr_array_add (shots, fas_export_snapshot_ref (shot));
  start (self, shots, FALSE, path, options);
}

void fas_exporter_write_sweep (FasExporter *self, GPtrArray *shots, const char *path,
                               const FasExportOptions *options) {
  start (self, shots, TRUE, path, options);
}

void fas_exporter_cancel_sweeps (FasExporter *self) {
  for (guint i = 0; i < self->jobs->len; i++) {
    const Job *job = self->jobs->pdata[i];
    if (job->sweep)
      g_cancellable_cancel (job->cancellable);
  }
}

void fas_exporter_cancel_all (FasExporter *self) {
  for (guint i = 0; i < self->jobs->len; i++)
    g_cancellable_cancel (((Job *)self->jobs->pdata[i])->cancellable);
}

gboolean fas_exporter_is_busy (FasExporter *self) {
  return self->jobs->len > 0;
}

static void fas_exporter_finalize (GObject *object) {
  FasExporter *self = FAS_EXPORTER (object);

  g_thread_pool_free (self->writer, FALSE, TRUE);
  g_ptr_array_unref (self->jobs);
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
  self->jobs = g_ptr_array_new ();
}

FasExporter *fas_exporter_new (GApplication *application, FasRunner *runner) {
  FasExporter *self = g_object_new (FAS_TYPE_EXPORTER, NULL);

  self->application = application;
  self->runner = runner;
  return self;
}
