/* Opening files, whether chosen, recent or dropped: scenarios, exports, overlays and layouts. Also the
 * lessons. */
#include "app/file-chooser.h"
#include "app/model/edits.h"
#include "app/model/settings.h"
#include "app/widgets.h"
#include "app/window/window-private.h"
#include "params/layout.h"
#include "scenario/scenario-file.h"

#include <glib/gi18n.h>

#define LESSONS FAS_RESOURCE ("lessons/")
#define TABLE_SUFFIXES "csv tsv txt dat"

enum {
  AS_SCENARIO = 1 << 0,
  AS_LAYOUT = 1 << 1,
  AS_OVERLAY = 1 << 2,
};

typedef struct {
  char *path;
  guint roles;           /* what the file may be read as: a set of AS_ flags */
  const FasStudy *study; /* for an overlay */

  FasOrigin origin;
  FasScenario *scenario;
  FasOverlay *overlay;
  FasParams *params; /* the defaults, and then a layout */
} Opening;

static void opening_free (gpointer data) {
  Opening *opening = data;

  g_clear_pointer (&opening->scenario, fas_scenario_free);
  g_clear_pointer (&opening->overlay, fas_overlay_unref);
  fas_params_free (opening->params);
  g_free (opening->path);
  g_free (opening);
}

static void read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Opening *opening = data;
  GError *error = NULL;

  opening->origin = FAS_ORIGIN_TABLE;
  if (opening->roles & AS_SCENARIO)
    opening->scenario = fas_scenario_load (opening->path, opening->params, &opening->origin, &error);
  if (opening->origin == FAS_ORIGIN_TABLE && opening->roles != AS_SCENARIO) {
    g_clear_error (&error);
    if (opening->roles & AS_LAYOUT)
      fas_layout_load (opening->params, opening->path, &error);
    else
      opening->overlay = fas_overlay_load (opening->path, opening->study, &error);
  }
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void on_read (GObject *source, GAsyncResult *result, gpointer data) {
  Opening *opening = g_task_get_task_data (G_TASK (result));
  FasWindow *self = data;
  g_autoptr (GError) error = NULL;

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  if (!g_task_propagate_boolean (G_TASK (result), &error)) {
    if (!g_file_test (opening->path, G_FILE_TEST_EXISTS))
      fas_settings_set_recent (self->workspace->settings, opening->path, FALSE);
  } else if (opening->scenario != NULL) {
    fas_window_show_scenario (self, g_steal_pointer (&opening->scenario),
                              opening->origin == FAS_ORIGIN_SCENARIO ? opening->path : NULL);
  } else if (opening->overlay != NULL) {
    fas_edit_add_overlay (self->document, opening->overlay, &error);
  } else {
    fas_document_set (self->document, FAS_PARAM_LAYOUT, fas_params_text (opening->params, FAS_PARAM_LAYOUT),
                      NULL, &error);
  }
  if (error != NULL)
    fas_window_alert (self, _ ("Could Not Read the File"), error->message);
}

static void read_file (FasWindow *self, const char *path, guint roles, const FasStudy *study) {
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, on_read, self);
  Opening *opening = g_new (Opening, 1);

  *opening = (Opening){.path = g_strdup (path), .roles = roles, .study = study, .params = fas_params_new ()};
  g_task_set_task_data (task, opening, opening_free);
  g_task_run_in_thread (task, read_in_thread);
}

static void on_scenario_chosen (GtkWindow *window, const char *path, gpointer data) {
  read_file (FAS_WINDOW (window), path, AS_SCENARIO, NULL);
}

static void on_table_chosen (GtkWindow *window, const char *path, gpointer study) {
  read_file (FAS_WINDOW (window), path, study != NULL ? AS_OVERLAY : AS_LAYOUT, study);
}

static void open_chosen (GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr (GString) suffixes = g_string_new ("fas");
  for (FasFormat format = 0; format < FAS_FORMAT_COUNT; format++)
    if (fas_format_info (format)->reopens)
      g_string_append_printf (suffixes, " %s", fas_format_info (format)->extension);
  FasFileQuestion question = {GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Open"), NULL, _ ("Scenarios and Exports"),
                              suffixes->str};

  fas_choose_file (data, FAS_WINDOW (data)->workspace->settings, &question, on_scenario_chosen, NULL);
}

static void open_uri (GSimpleAction *action, GVariant *uri, gpointer data) {
  g_autofree char *path = g_filename_from_uri (g_variant_get_string (uri, NULL), NULL, NULL);

  if (path != NULL)
    read_file (data, path, AS_SCENARIO, NULL);
}

static void ask_for_table (FasWindow *self, const char *title, const FasStudy *study) {
  FasFileQuestion question = {GTK_FILE_CHOOSER_ACTION_OPEN, title, NULL, _ ("Tables"), TABLE_SUFFIXES};

  fas_choose_file (GTK_WINDOW (self), self->workspace->settings, &question, on_table_chosen, (gpointer)study);
}

static void add_overlay (GSimpleAction *action, GVariant *index, gpointer data) {
  const FasPanelView *panel = fas_document_panel (FAS_WINDOW (data)->document, g_variant_get_uint32 (index));

  if (panel != NULL)
    ask_for_table (data, _ ("Overlay Your Results"), panel->study);
}

static void load_layout (GSimpleAction *action, GVariant *parameter, gpointer data) {
  ask_for_table (data, _ ("Load the Coordinates of Ports"), NULL);
}

/* A table becomes the layout on the geometry, and an overlay on any other panel. */
static gboolean on_dropped (FasWindow *self, const GValue *value, double x, double y) {
  g_autofree char *path = g_file_get_path (g_value_get_object (value));
  GtkWidget *under = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_INSENSITIVE);
  GtkWidget *panel = under != NULL ? gtk_widget_get_ancestor (under, FAS_TYPE_PANEL) : NULL;
  guint index = fas_panel_index (panel != NULL ? FAS_PANEL (panel) : fas_panel_grid_active (self->panels));
  const FasStudy *study = fas_document_panel (self->document, index)->study;

  if (path != NULL)
    read_file (self, path, AS_SCENARIO | (study == fas_study_find ("geometry") ? AS_LAYOUT : AS_OVERLAY),
               study);
  else
    fas_toasts_complain (self->toasts, _ ("Only a file on this computer can be opened."));
  return path != NULL;
}

static FasScenario *load_lesson (const char *name) {
  g_autofree char *resource = g_strconcat (LESSONS, name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (resource, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (FasParams) defaults = fas_params_new ();
  FasScenario *lesson = bytes != NULL ? fas_scenario_parse (bytes, name, NULL, defaults, NULL, NULL) : NULL;

  if (lesson != NULL)
    fas_scenario_translate (lesson);
  return lesson;
}

static void open_lesson (GSimpleAction *action, GVariant *name, gpointer data) {
  FasScenario *lesson = load_lesson (g_variant_get_string (name, NULL));

  if (lesson != NULL)
    fas_window_show_scenario (data, lesson, NULL);
}

static int compare_names (const void *a, const void *b) {
  return g_strcmp0 (*(char *const *)a, *(char *const *)b);
}

static void list_lessons (FasWindow *self) {
  g_auto (GStrv) names = g_resources_enumerate_children (LESSONS, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  for (guint i = 0; names[i] != NULL; i++) {
    g_autoptr (FasScenario) lesson = load_lesson (names[i]);
    fas_menu_append (self->lessons, lesson->current->title, "win.open-lesson", names[i]);
  }
}

static void list_recent (FasWindow *self) {
  g_auto (GStrv) uris = g_settings_get_strv (self->workspace->settings, "recent-files");

  g_menu_remove_all (self->recent);
  for (guint i = 0; uris[i] != NULL; i++) {
    g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);
    g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;
    if (name != NULL)
      fas_menu_append (self->recent, name, "win.open-uri", uris[i]);
  }
  if (uris[0] == NULL)
    g_menu_append (self->recent, _ ("No Recent Files"), "win.nothing");
}

void fas_window_install_opening (FasWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "open", .activate = open_chosen},
      {.name = "open-uri", .activate = open_uri, .parameter_type = "s"},
      {.name = "open-lesson", .activate = open_lesson, .parameter_type = "s"},
      {.name = "add-overlay", .activate = add_overlay, .parameter_type = "u"},
      {.name = "load-layout", .activate = load_layout},
  };
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_dropped), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_object (self->workspace->settings, "changed::recent-files", G_CALLBACK (list_recent), self,
                           G_CONNECT_SWAPPED);
  list_recent (self);
  list_lessons (self);
}
