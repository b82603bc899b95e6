#include "app/model/export-snapshot.h"

#include "study/result-csv.h"
#include "text/file.h"

typedef struct {
  FasExportSnapshot *shot;
  FasStage stage;
  GPtrArray *tracks; /* by panel; NULL for those that the shot has */
  GSource *cancelled;
} Exposure;

static void pin_clear (gpointer data) {
  FasPinnedResult *pin = data;
  g_free ((char *)pin->label);
  fas_result_unref (pin->result);
}

FasExportSnapshot *fas_export_snapshot_new (const FasScenario *scenario) {
  FasExportSnapshot *shot = g_atomic_rc_box_new (FasExportSnapshot);

  *shot = (FasExportSnapshot){fas_scenario_copy (scenario),
                              g_ptr_array_new_with_free_func ((GDestroyNotify)fas_panel_view_free),
                              g_ptr_array_new (), g_array_new (FALSE, TRUE, sizeof (FasPart)),
                              g_array_new (FALSE, FALSE, sizeof (FasPinnedResult))};
  g_array_set_clear_func (shot->pins, pin_clear);
  return shot;
}

FasExportSnapshot *fas_export_snapshot_ref (FasExportSnapshot *shot) {
  return g_atomic_rc_box_acquire (shot);
}

static void shot_clear (gpointer data) {
  FasExportSnapshot *shot = data;

  for (guint i = 0; i < shot->results->len; i++)
    if (shot->results->pdata[i] != NULL) {
      fas_result_unref (shot->results->pdata[i]);
      fas_figure_unref (fas_export_snapshot_parts (shot)[i].figure);
    }
  g_ptr_array_unref (shot->results);
  g_array_unref (shot->parts);
  g_array_unref (shot->pins);
  g_ptr_array_unref (shot->panels);
  fas_scenario_free (shot->scenario);
}

void fas_export_snapshot_unref (FasExportSnapshot *shot) {
  g_atomic_rc_box_release_full (shot, shot_clear);
}

static void keep (FasExportSnapshot *shot, guint index, FasPanelModel *track) {
  shot->results->pdata[index] = fas_result_ref (fas_panel_model_result (track));
  g_array_index (shot->parts, FasPart, index).figure = fas_figure_ref (fas_panel_model_figure (track));
  FasPinnedResult pin;
  for (guint i = 0; fas_panel_model_pin (track, i, &pin); i++)
    if (pin.result != NULL) {
      FasPinnedResult own = {pin.number, g_strdup (pin.label), fas_result_ref (pin.result)};
      g_array_append_val (shot->pins, own);
    }
}

void fas_export_snapshot_add (FasExportSnapshot *shot, const FasPanelView *panel, FasPanelModel *live) {
  FasPanelView *copy = fas_panel_view_copy (panel);
  FasPart part = {NULL, copy->view, shot->scenario->current->title};

  g_ptr_array_add (shot->panels, copy);
  g_ptr_array_add (shot->results, NULL);
  g_array_append_val (shot->parts, part);
  if (live != NULL && fas_panel_model_reached (live, FAS_STAGE_EXACT) &&
      fas_panel_model_result (live)->error == NULL)
    keep (shot, shot->panels->len - 1, live);
}

static void exposure_free (gpointer data) {
  Exposure *exposure = data;

  fas_export_snapshot_unref (exposure->shot);
  g_ptr_array_unref (exposure->tracks);
  g_free (exposure);
}

/* Takes the error, if there is one. */
static void conclude (GTask *task, GError *error) {
  Exposure *exposure = g_task_get_task_data (task);

  g_source_destroy (exposure->cancelled);
  g_source_unref (exposure->cancelled);
  for (guint i = 0; i < exposure->tracks->len; i++)
    g_clear_pointer (&exposure->tracks->pdata[i], fas_panel_model_free);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, fas_export_snapshot_ref (exposure->shot),
                           (GDestroyNotify)fas_export_snapshot_unref);
  g_object_unref (task);
}

static void check_tracks (gpointer data) {
  Exposure *exposure = g_task_get_task_data (data);

  for (guint i = 0; i < exposure->tracks->len; i++) {
    FasPanelModel *track = exposure->tracks->pdata[i];
    const FasResult *result = track != NULL ? fas_panel_model_result (track) : NULL;
    if (result != NULL && result->error != NULL) {
      conclude (data, g_error_copy (result->error));
      return;
    }
  }
  for (guint i = 0; i < exposure->tracks->len; i++)
    if (exposure->tracks->pdata[i] != NULL &&
        !fas_panel_model_reached (exposure->tracks->pdata[i], exposure->stage))
      return;
  for (guint i = 0; i < exposure->tracks->len; i++)
    if (exposure->tracks->pdata[i] != NULL)
      keep (exposure->shot, i, exposure->tracks->pdata[i]);
  conclude (data, NULL);
}

static gboolean on_cancelled (GCancellable *cancellable, gpointer data) {
  GError *error = NULL;

  g_cancellable_set_error_if_cancelled (cancellable, &error);
  conclude (data, error);
  return G_SOURCE_REMOVE;
}

void fas_export_snapshot_take_async (FasExportSnapshot *shot, FasRunner *runner, FasUrgency urgency,
                                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data) {
  GTask *task = g_task_new (NULL, cancellable, callback, data);
  Exposure *exposure = g_new (Exposure, 1);

  *exposure = (Exposure){fas_export_snapshot_ref (shot),
                         urgency == FAS_URGENCY_INTERACTIVE ? FAS_STAGE_EXACT : FAS_STAGE_FINISHED,
                         g_ptr_array_new (), g_cancellable_source_new (cancellable)};
  g_task_set_task_data (task, exposure, exposure_free);
  g_source_set_callback (exposure->cancelled, G_SOURCE_FUNC (on_cancelled), task, NULL);
  g_source_attach (exposure->cancelled, NULL);
  for (guint i = 0; i < shot->panels->len; i++) {
    FasPanelModel *track =
        shot->results->pdata[i] == NULL ? fas_panel_model_new (runner, urgency, check_tracks, task) : NULL;
    if (track != NULL)
      fas_panel_model_follow (track, shot->scenario, shot->panels->pdata[i]);
    g_ptr_array_add (exposure->tracks, track);
  }
  check_tracks (task);
}

FasExportSnapshot *fas_export_snapshot_take_finish (GAsyncResult *result, GError **error) {
  return g_task_propagate_pointer (G_TASK (result), error);
}

const FasPart *fas_export_snapshot_parts (const FasExportSnapshot *shot) {
  return &g_array_index (shot->parts, FasPart, 0);
}

char *fas_export_snapshot_csv (const FasExportSnapshot *shot) {
  return fas_results_to_csv ((FasResult *const *)shot->results->pdata, shot->results->len,
                             (const FasPinnedResult *)(void *)shot->pins->data, shot->pins->len,
                             shot->scenario->current->title);
}

char *fas_export_snapshot_commands (const FasExportSnapshot *shot) {
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < shot->parts->len; i++)
    g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "",
                            fas_export_snapshot_parts (shot)[i].figure->source);
  return g_string_free (lines, FALSE);
}

gboolean fas_export_snapshot_write (const FasExportSnapshot *shot, const char *path,
                                    const FasExportOptions *options, GError **error) {
  FasFormat format;

  if (!fas_format_from_path (path, &format, error))
    return FALSE;
  if (fas_format_info (format)->kind != FAS_FORMAT_KIND_DATA)
    return fas_export_file (fas_export_snapshot_parts (shot), shot->parts->len, path, options, error);
  g_autofree char *csv = fas_export_snapshot_csv (shot);
  return fas_file_replace (path, csv, -1, error);
}
