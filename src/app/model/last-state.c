/* Writes the document to the user's state folder shortly after each change, and restores it at launch. */
#include "app/model/last-state.h"

#include "config.h"
#include "scenario/scenario-file.h"
#include "text/file.h"

#include <string.h>

#define GROUP "state"
#define WRITE_AFTER_SECONDS 2

struct FasLastState {
  FasDocument *document;
  GThreadPool *writer; /* one thread, so that the newest state is written last */
  guint timer;
};

typedef struct {
  FasScenario *scenario;
  char *uri;
  gboolean modified;
  int scene_index;
} Record;

static char *state_path (const char *name) {
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), GETTEXT_PACKAGE, NULL);

  g_mkdir_with_parents (folder, 0700);
  return g_build_filename (folder, name, NULL);
}

gboolean fas_last_state_restore (FasDocument *document, GError **error) {
  g_autofree char *path = state_path ("last-state.ini");
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (FasParams) defaults = fas_params_new ();

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  if (!g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, error))
    return FALSE;
  g_autofree char *text = g_key_file_get_string (file, GROUP, "scenario", error);
  if (text == NULL)
    return FALSE;
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  FasScenario *scenario = fas_scenario_parse (bytes, path, NULL, defaults, NULL, error);
  if (scenario == NULL)
    return FALSE;

  g_autofree char *uri = g_key_file_get_string (file, GROUP, "file", NULL);
  g_autofree char *own_path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  fas_document_replace (document, scenario, own_path, g_key_file_get_boolean (file, GROUP, "modified", NULL));
  if (g_key_file_has_key (file, GROUP, "scene", NULL))
    fas_document_resume_at (document, (guint)g_key_file_get_integer (file, GROUP, "scene", NULL));
  return TRUE;
}

char *fas_last_state_set_aside (FasDocument *document, GError **error) {
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *name = g_date_time_format (now, "unsaved-%Y%m%d-%H%M%S.fas");
  g_autofree char *path = state_path (name);
  if (fas_scenario_save (fas_document_scenario (document), path, NULL))
    return g_steal_pointer (&path);
  g_autofree char *folder = g_dir_make_tmp (GETTEXT_PACKAGE "-XXXXXX", error);
  g_autofree char *refuge = folder != NULL ? g_build_filename (folder, name, NULL) : NULL;
  return refuge != NULL && fas_scenario_save (fas_document_scenario (document), refuge, error)
             ? g_steal_pointer (&refuge)
             : NULL;
}

static Record *record_new (FasDocument *document) {
  const char *path = fas_document_path (document);
  Record *record = g_new (Record, 1);

  *record = (Record){fas_document_copy_scenario (document),
                     path != NULL ? g_filename_to_uri (path, NULL, NULL) : NULL,
                     fas_document_is_modified (document), fas_document_scene_index (document)};
  return record;
}

/* Takes the record. */
static gboolean write_record (Record *taken, GError **error) {
  g_autofree Record *record = taken;
  g_autoptr (FasScenario) scenario = record->scenario;
  g_autofree char *uri = record->uri;
  g_autofree char *path = state_path ("last-state.ini");
  g_autofree char *text = fas_scenario_to_text (scenario);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (uri != NULL)
    g_key_file_set_string (file, GROUP, "file", uri);
  if (record->scene_index != FAS_NO_SCENE)
    g_key_file_set_integer (file, GROUP, "scene", record->scene_index);
  g_key_file_set_boolean (file, GROUP, "modified", record->modified);
  g_key_file_set_string (file, GROUP, "scenario", text);
  g_autofree char *contents = g_key_file_to_data (file, NULL, NULL);
  return fas_file_replace (path, contents, -1, error);
}

gboolean fas_last_state_write (FasDocument *document) {
  return write_record (record_new (document), NULL);
}

static void write_in_thread (gpointer record, gpointer unused) {
  g_autoptr (GError) error = NULL;

  if (!write_record (record, &error))
    g_printerr ("%s: %s\n", g_get_prgname (), error->message);
}

static gboolean write_now (gpointer data) {
  FasLastState *state = data;

  g_thread_pool_push (state->writer, record_new (state->document), NULL);
  state->timer = 0;
  return G_SOURCE_REMOVE;
}

static void on_changed (FasLastState *state) {
  if (state->timer == 0)
    state->timer = g_timeout_add_seconds (WRITE_AFTER_SECONDS, write_now, state);
}

FasLastState *fas_last_state_new (FasDocument *document, gboolean outdated) {
  FasLastState *state = g_new0 (FasLastState, 1);

  state->document = g_object_ref (document);
  state->writer = g_thread_pool_new (write_in_thread, NULL, 1, FALSE, NULL);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), state);
  if (outdated)
    on_changed (state);
  return state;
}

void fas_last_state_free (FasLastState *state) {
  if (state->timer != 0) {
    g_source_remove (state->timer);
    write_now (state);
  }
  g_thread_pool_free (state->writer, FALSE, TRUE);
  g_signal_handlers_disconnect_by_data (state->document, state);
  g_object_unref (state->document);
  g_free (state);
}
