/* Gathers the results of panels for an export, computing those that are not on screen, and writes them. */
#include "app/model/export-snapshot.h"

#include "study/result-csv.h"
#include "text/file.h"

/* A snapshot that waits for results. */
typedef struct {
  FasExportSnapshot *snapshot;
  FasStage stage;
  GPtrArray *models; /* by panel; NULL for those that the snapshot has */
  GSource *cancelled;
} Pending;

static void pin_clear (gpointer data) {
  FasPinnedResult *pin = data;
  g_free ((char *)pin->label);
  fas_result_unref (pin->result);
}

FasExportSnapshot *fas_export_snapshot_new (const FasScenario *scenario) {
  FasExportSnapshot *snapshot = g_atomic_rc_box_new (FasExportSnapshot);

  *snapshot = (FasExportSnapshot){fas_scenario_copy (scenario),
                                  g_ptr_array_new_with_free_func ((GDestroyNotify)fas_panel_view_free),
                                  g_ptr_array_new (), g_array_new (FALSE, TRUE, sizeof (FasPart)),
                                  g_array_new (FALSE, FALSE, sizeof (FasPinnedResult))};
  g_array_set_clear_func (snapshot->pins, pin_clear);
  return snapshot;
}

FasExportSnapshot *fas_export_snapshot_ref (FasExportSnapshot *snapshot) {
  return g_atomic_rc_box_acquire (snapshot);
}

static void snapshot_clear (gpointer data) {
  FasExportSnapshot *snapshot = data;

  for (guint i = 0; i < snapshot->results->len; i++)
    if (snapshot->results->pdata[i] != NULL) {
      fas_result_unref (snapshot->results->pdata[i]);
      fas_figure_unref (fas_export_snapshot_parts (snapshot)[i].figure);
    }
  g_ptr_array_unref (snapshot->results);
  g_array_unref (snapshot->parts);
  g_array_unref (snapshot->pins);
  g_ptr_array_unref (snapshot->panels);
  fas_scenario_free (snapshot->scenario);
}

void fas_export_snapshot_unref (FasExportSnapshot *snapshot) {
  g_atomic_rc_box_release_full (snapshot, snapshot_clear);
}

static void keep (FasExportSnapshot *snapshot, guint index, FasPanelModel *model) {
  snapshot->results->pdata[index] = fas_result_ref (fas_panel_model_result (model));
  g_array_index (snapshot->parts, FasPart, index).figure = fas_figure_ref (fas_panel_model_figure (model));
  FasPinnedResult pin;
  for (guint i = 0; fas_panel_model_pin (model, i, &pin); i++)
    if (pin.result != NULL) {
      FasPinnedResult own = {pin.number, g_strdup (pin.label), fas_result_ref (pin.result)};
      g_array_append_val (snapshot->pins, own);
    }
}

void fas_export_snapshot_add (FasExportSnapshot *snapshot, const FasPanelView *panel, FasPanelModel *live) {
  FasPanelView *copy = fas_panel_view_copy (panel);
  FasPart part = {NULL, copy->view, snapshot->scenario->current->title};

  g_ptr_array_add (snapshot->panels, copy);
  g_ptr_array_add (snapshot->results, NULL);
  g_array_append_val (snapshot->parts, part);
  if (live != NULL && fas_panel_model_reached (live, FAS_STAGE_EXACT) &&
      fas_panel_model_result (live)->error == NULL)
    keep (snapshot, snapshot->panels->len - 1, live);
}

static void pending_free (gpointer data) {
  Pending *pending = data;

  fas_export_snapshot_unref (pending->snapshot);
  g_ptr_array_unref (pending->models);
  g_free (pending);
}

/* Takes the error, if there is one. */
static void conclude (GTask *task, GError *error) {
  Pending *pending = g_task_get_task_data (task);

  g_source_destroy (pending->cancelled);
  g_source_unref (pending->cancelled);
  for (guint i = 0; i < pending->models->len; i++)
    g_clear_pointer (&pending->models->pdata[i], fas_panel_model_free);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, fas_export_snapshot_ref (pending->snapshot),
                           (GDestroyNotify)fas_export_snapshot_unref);
  g_object_unref (task);
}

static void check_models (gpointer task) {
  Pending *pending = g_task_get_task_data (task);
  gboolean ready = TRUE;

  for (guint i = 0; i < pending->models->len; i++) {
    FasPanelModel *model = pending->models->pdata[i];
    const FasResult *result = model != NULL ? fas_panel_model_result (model) : NULL;

    if (result != NULL && result->error != NULL) {
      conclude (task, g_error_copy (result->error));
      return;
    }
    ready &= model == NULL || fas_panel_model_reached (model, pending->stage);
  }
  if (!ready)
    return;
  for (guint i = 0; i < pending->models->len; i++)
    if (pending->models->pdata[i] != NULL)
      keep (pending->snapshot, i, pending->models->pdata[i]);
  conclude (task, NULL);
}

static gboolean on_cancelled (GCancellable *cancellable, gpointer data) {
  GError *error = NULL;

  g_cancellable_set_error_if_cancelled (cancellable, &error);
  conclude (data, error);
  return G_SOURCE_REMOVE;
}

void fas_export_snapshot_take_async (FasExportSnapshot *snapshot, FasRunner *runner, FasUrgency urgency,
                                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data) {
  GTask *task = g_task_new (NULL, cancellable, callback, data);
  Pending *pending = g_new (Pending, 1);

  *pending = (Pending){fas_export_snapshot_ref (snapshot),
                       urgency == FAS_URGENCY_INTERACTIVE ? FAS_STAGE_EXACT : FAS_STAGE_FINISHED,
                       g_ptr_array_new (), g_cancellable_source_new (cancellable)};
  g_task_set_task_data (task, pending, pending_free);
  g_source_set_callback (pending->cancelled, G_SOURCE_FUNC (on_cancelled), task, NULL);
  g_source_attach (pending->cancelled, NULL);
  for (guint i = 0; i < snapshot->panels->len; i++) {
    FasPanelModel *model = snapshot->results->pdata[i] == NULL
                               ? fas_panel_model_new (runner, urgency, check_models, task)
                               : NULL;
    if (model != NULL)
      fas_panel_model_follow (model, snapshot->scenario, snapshot->panels->pdata[i]);
    g_ptr_array_add (pending->models, model);
  }
  check_models (task);
}

FasExportSnapshot *fas_export_snapshot_take_finish (GAsyncResult *result, GError **error) {
  return g_task_propagate_pointer (G_TASK (result), error);
}

const FasPart *fas_export_snapshot_parts (const FasExportSnapshot *snapshot) {
  return &g_array_index (snapshot->parts, FasPart, 0);
}

char *fas_export_snapshot_csv (const FasExportSnapshot *snapshot) {
  return fas_results_to_csv ((FasResult *const *)snapshot->results->pdata, snapshot->results->len,
                             (const FasPinnedResult *)(void *)snapshot->pins->data, snapshot->pins->len,
                             snapshot->scenario->current->title);
}

char *fas_export_snapshot_commands (const FasExportSnapshot *snapshot) {
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < snapshot->parts->len; i++)
    g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "",
                            fas_export_snapshot_parts (snapshot)[i].figure->source);
  return g_string_free (lines, FALSE);
}

gboolean fas_export_snapshot_write (const FasExportSnapshot *snapshot, const char *path,
                                    const FasExportOptions *options, GError **error) {
  FasFormat format;

  if (!fas_format_from_path (path, &format, error))
    return FALSE;
  if (fas_format_info (format)->kind != FAS_FORMAT_KIND_DATA)
    return fas_export_file (fas_export_snapshot_parts (snapshot), snapshot->parts->len, path, options, error);
  g_autofree char *csv = fas_export_snapshot_csv (snapshot);
  return fas_file_replace (path, csv, -1, error);
}
