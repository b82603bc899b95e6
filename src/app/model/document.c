/* The open scenario, its history for undo and redo, and saving it off the main thread. */
#include "app/model/document.h"

#include "app/model/opening.h"
#include "params/layout.h"
#include "scenario/scenario-file.h"

#define MOST_UNDO_STEPS 200

typedef struct {
  FasScenario *scenario;
  int scene_index;
} State;

struct _FasDocument {
  GObject parent_instance;
  State *now;
  GPtrArray *past, *future; /* of State, the nearest last */
  gconstpointer gesture;
  FasScenario *saved; /* NULL if not known */
  char *path;
  guint replacements;  /* tells whether a save that ends was of this scenario */
  GThreadPool *writer; /* one thread, so that the newest save is written last */
};

typedef struct {
  FasScenario *scenario;
  char *path;
  guint replacements;
} Save;

G_DEFINE_FINAL_TYPE (FasDocument, fas_document, G_TYPE_OBJECT)

static State *state_new (FasScenario *scenario, int scene_index) {
  State *state = g_new (State, 1);

  *state = (State){scenario, scene_index};
  return state;
}

static void state_free (gpointer data) {
  State *state = data;

  fas_scenario_free (state->scenario);
  g_free (state);
}

/* Titles and notes aside. */
static gboolean scenes_look_alike (const FasScene *a, const FasScene *b) {
  FasScene renamed = *a;

  renamed.title = b->title;
  renamed.note = b->note;
  return fas_scene_equal (&renamed, b);
}

const FasScenario *fas_document_scenario (FasDocument *self) {
  return self->now->scenario;
}

const FasScene *fas_document_scene (FasDocument *self) {
  return self->now->scenario->current;
}

const FasParams *fas_document_params (FasDocument *self) {
  return fas_document_scene (self)->params;
}

const FasPanelView *fas_document_panel (FasDocument *self, guint index) {
  const GPtrArray *panels = fas_document_scene (self)->view.panels;

  return index < panels->len ? panels->pdata[index] : NULL;
}

int fas_document_scene_index (FasDocument *self) {
  return self->now->scene_index;
}

FasScenario *fas_document_copy_scenario (FasDocument *self) {
  return fas_scenario_copy (self->now->scenario);
}

static void advance (FasDocument *self, FasScenario *edited, int scene_index, gconstpointer gesture) {
  if (scene_index == self->now->scene_index && fas_scenario_equal (edited, self->now->scenario)) {
    fas_scenario_free (edited);
    return;
  }
  if (gesture != NULL && gesture == self->gesture)
    state_free (self->now);
  else
    g_ptr_array_add (self->past, self->now);
  if (self->past->len > MOST_UNDO_STEPS)
    g_ptr_array_remove_index (self->past, 0);
  g_ptr_array_set_size (self->future, 0);
  self->now = state_new (edited, scene_index);
  self->gesture = gesture;
  g_signal_emit_by_name (self, "changed");
}

void fas_document_commit (FasDocument *self, FasScenario *edited, gconstpointer gesture) {
  advance (self, edited, self->now->scene_index, gesture);
}

void fas_document_commit_at_scene (FasDocument *self, FasScenario *edited, int scene_index) {
  advance (self, edited, scene_index, NULL);
}

void fas_document_end_gesture (FasDocument *self) {
  self->gesture = NULL;
}

gboolean fas_document_set (FasDocument *self, FasParam param, const char *text, gconstpointer gesture,
                           GError **error) {
  g_autoptr (FasScenario) edited = fas_document_copy_scenario (self);
  g_autoptr (GError) refusal = NULL;
  FasParams *params = edited->current->params;

  if (param == FAS_PARAM_LAYOUT ? fas_layout_set (params, text, ".", &refusal)
                                : fas_params_set (params, param, text, &refusal)) {
    fas_document_commit (self, g_steal_pointer (&edited), gesture);
    g_signal_emit_by_name (self, "refused", param, NULL);
    return TRUE;
  }
  g_signal_emit_by_name (self, "refused", param, refusal->message);
  g_propagate_error (error, g_steal_pointer (&refusal));
  return FALSE;
}

gboolean fas_document_can_undo (FasDocument *self) {
  return self->past->len > 0;
}

gboolean fas_document_can_redo (FasDocument *self) {
  return self->future->len > 0;
}

static void step_history (FasDocument *self, GPtrArray *from, GPtrArray *to) {
  if (from->len == 0)
    return;
  g_ptr_array_add (to, self->now);
  self->now = g_ptr_array_steal_index (from, from->len - 1);
  self->gesture = NULL;
  g_signal_emit_by_name (self, "changed");
}

void fas_document_undo (FasDocument *self) {
  step_history (self, self->past, self->future);
}

void fas_document_redo (FasDocument *self) {
  step_history (self, self->future, self->past);
}

/* Takes `saved`. */
static void set_file (FasDocument *self, const char *path, FasScenario *saved) {
  char *copy = g_strdup (path);

  g_free (self->path);
  self->path = copy;
  g_clear_pointer (&self->saved, fas_scenario_free);
  self->saved = saved;
  g_signal_emit_by_name (self, "changed");
}

void fas_document_replace (FasDocument *self, FasScenario *scenario, const char *path, gboolean modified) {
  /* A lecture starts at its beginning: its opening note if it has one, or else its first scene. */
  int scene_index = FAS_NO_SCENE;

  fas_arrangement_fill (&scenario->current->view);
  for (guint i = 0; i < scenario->scenes->len; i++)
    fas_arrangement_fill (&((FasScene *)scenario->scenes->pdata[i])->view);
  if (scenario->current->note == NULL && scenario->scenes->len > 0 &&
      scenes_look_alike (scenario->current, scenario->scenes->pdata[0]))
    scene_index = 0;
  g_clear_pointer (&self->now, state_free);
  self->now = state_new (scenario, scene_index);
  self->gesture = NULL;
  g_ptr_array_set_size (self->past, 0);
  g_ptr_array_set_size (self->future, 0);
  self->replacements++;
  set_file (self, path, modified ? NULL : fas_document_copy_scenario (self));
}

void fas_document_resume_at (FasDocument *self, guint scene) {
  if (scene >= self->now->scenario->scenes->len)
    return;
  self->now->scene_index = (int)scene;
  g_signal_emit_by_name (self, "changed");
}

const char *fas_document_path (FasDocument *self) {
  return self->path;
}

gboolean fas_document_is_modified (FasDocument *self) {
  FasScenario compared = *self->now->scenario;
  FasScene current = *compared.current;
  int index = self->now->scene_index;

  if (self->saved == NULL)
    return TRUE;
  if (index != FAS_NO_SCENE && scenes_look_alike (&current, compared.scenes->pdata[index])) {
    current = *self->saved->current;
    current.title = compared.current->title;
    current.note = compared.current->note;
    compared.current = &current;
  }
  return !fas_scenario_equal (&compared, self->saved);
}

static void save_free (gpointer data) {
  Save *save = data;
  fas_scenario_free (save->scenario);
  g_free (save->path);
  g_free (save);
}

static void save_in_thread (gpointer data, gpointer unused) {
  g_autoptr (GTask) task = data;
  const Save *save = g_task_get_task_data (task);
  GError *error = NULL;
  if (fas_scenario_save (save->scenario, save->path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void fas_document_save_async (FasDocument *self, const char *path, GAsyncReadyCallback callback,
                              gpointer data) {
  GTask *task = g_task_new (NULL, NULL, callback, data);
  Save *save = g_new (Save, 1);
  *save = (Save){fas_document_copy_scenario (self), g_strdup (path), self->replacements};
  g_task_set_task_data (task, save, save_free);
  g_thread_pool_push (self->writer, task, NULL);
}

gboolean fas_document_save_finish (FasDocument *self, GAsyncResult *result, GError **error) {
  const Save *save = g_task_get_task_data (G_TASK (result));
  if (!g_task_propagate_boolean (G_TASK (result), error))
    return FALSE;
  if (save->replacements == self->replacements)
    set_file (self, save->path, fas_scenario_copy (save->scenario));
  return TRUE;
}

void fas_document_revert (FasDocument *self) {
  if (self->saved != NULL)
    fas_document_replace (self, fas_scenario_copy (self->saved), self->path, FALSE);
  else
    fas_document_replace (self, fas_scenario_new_opening (), NULL, FALSE);
}

static void fas_document_finalize (GObject *object) {
  FasDocument *self = FAS_DOCUMENT (object);

  g_thread_pool_free (self->writer, FALSE, TRUE);
  state_free (self->now);
  g_ptr_array_unref (self->past);
  g_ptr_array_unref (self->future);
  g_clear_pointer (&self->saved, fas_scenario_free);
  g_free (self->path);
  G_OBJECT_CLASS (fas_document_parent_class)->finalize (object);
}

static void fas_document_class_init (FasDocumentClass *class) {
  G_OBJECT_CLASS (class)->finalize = fas_document_finalize;
  g_signal_new ("changed", FAS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("refused", FAS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_UINT, G_TYPE_STRING);
}

static void fas_document_init (FasDocument *self) {
  self->writer = g_thread_pool_new (save_in_thread, NULL, 1, FALSE, NULL);
  self->past = g_ptr_array_new_with_free_func (state_free);
  self->future = g_ptr_array_new_with_free_func (state_free);
  fas_document_replace (self, fas_scenario_new_opening (), NULL, FALSE);
}

FasDocument *fas_document_new (void) {
  return g_object_new (FAS_TYPE_DOCUMENT, NULL);
}
