/* Saving, and asking before unsaved work would be dropped. */
#include "app/accessibility.h"
#include "app/file-chooser.h"
#include "app/model/last-state.h"
#include "app/model/opening.h"
#include "app/model/settings.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

static void forget_next (FasWindow *self) {
  g_clear_pointer (&self->next_scenario, fas_scenario_free);
  g_clear_pointer (&self->next_path, g_free);
}

/* Does what waited for the work to be saved: shows the next scenario, or closes the window. */
static void go_on (FasWindow *self) {
  if (self->next_scenario == NULL) {
    gtk_window_destroy (GTK_WINDOW (self));
    return;
  }
  fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  fas_document_replace (self->document, g_steal_pointer (&self->next_scenario), self->next_path, FALSE);
  if (self->next_path != NULL)
    fas_settings_set_recent (self->workspace->settings, self->next_path, TRUE);
  forget_next (self);
}

static void ask_to_save (FasWindow *self);

static void go_on_unless_modified (FasWindow *self) {
  if (fas_document_is_modified (self->document))
    ask_to_save (self);
  else
    go_on (self);
}

/* A save in progress. It keeps the application running, but the window may have closed by its end. */
typedef struct {
  FasWindow *window;
  GApplication *application;
  char *path;
  gboolean then_go_on;
} Saving;

static void on_saved (GObject *source, GAsyncResult *result, gpointer data) {
  g_autofree Saving *saving = data;
  g_autofree char *path = saving->path;
  g_autoptr (FasWindow) self = saving->window;
  g_autoptr (GError) error = NULL;
  gboolean open = !g_cancellable_is_cancelled (self->cancellable);
  if (fas_document_save_finish (self->document, result, &error))
    fas_settings_set_recent (self->workspace->settings, path, TRUE);
  else if (open)
    fas_window_alert (self, _ ("Could Not Save"), error->message);
  else
    g_printerr ("%s: %s\n", g_get_prgname (), error->message);
  if (error == NULL && open && saving->then_go_on)
    go_on_unless_modified (self);
  g_application_release (saving->application);
}

static void save_to (FasWindow *self, const char *path, gboolean then_go_on) {
  Saving *saving = g_new (Saving, 1);
  *saving = (Saving){g_object_ref (self), G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self))),
                     g_strdup (path), then_go_on};
  g_application_hold (saving->application);
  if (then_go_on)
    fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  fas_document_save_async (self->document, path, on_saved, saving);
}

static void on_path_chosen (GtkWindow *window, const char *chosen, gpointer then_go_on) {
  g_autoptr (GError) error = NULL;
  g_autofree char *path = fas_path_with_extension (chosen, "fas", &error);

  if (path != NULL)
    save_to (FAS_WINDOW (window), path, GPOINTER_TO_INT (then_go_on));
  else
    fas_window_alert (FAS_WINDOW (window), _ ("Could Not Save"), error->message);
}

static void ask_for_path (FasWindow *self, gboolean then_go_on) {
  const char *path = fas_document_path (self->document);
  g_autofree char *name =
      path != NULL ? g_filename_display_basename (path) : g_strconcat (_ ("scenario"), ".fas", NULL);
  FasFileQuestion question = {GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save Scenario"), name, _ ("Scenarios"),
                              "fas"};

  fas_choose_file (GTK_WINDOW (self), self->workspace->settings, &question, on_path_chosen,
                   GINT_TO_POINTER (then_go_on));
}

static void save_and (FasWindow *self, gboolean then_go_on) {
  if (fas_document_path (self->document) != NULL)
    save_to (self, fas_document_path (self->document), then_go_on);
  else
    ask_for_path (self, then_go_on);
}

static void on_answered (FasWindow *self, const char *response) {
  g_clear_weak_pointer (&self->question);
  if (g_cancellable_is_cancelled (self->cancellable))
    return;
  if (g_str_equal (response, "save")) {
    save_and (self, TRUE);
  } else if (g_str_equal (response, "discard")) {
    /* What was discarded must not return at the next launch. */
    if (self->next_scenario == NULL)
      fas_document_revert (self->document);
    go_on (self);
  }
}

static void ask_to_save (FasWindow *self) {
  if (self->question != NULL)
    return;
  g_autofree char *name = fas_window_document_name (self);
  g_autofree char *body = name != NULL ? g_strdup_printf (_ ("“%s” has changes that are not saved."), name)
                                       : g_strdup (_ ("The current scenario is not saved."));
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"), body));

  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "discard", _ ("_Discard"), "save",
                                    _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_answered), self, G_CONNECT_SWAPPED);
  g_set_weak_pointer (&self->question, GTK_WINDOW (dialog));
  fas_name_buttons (dialog);
  gtk_window_present (self->question);
}

void fas_window_show_scenario (FasWindow *self, FasScenario *scenario, const char *path) {
  forget_next (self);
  self->next_scenario = scenario;
  self->next_path = g_strdup (path);
  go_on_unless_modified (self);
}

/* Work that has no file needs no question: it returns at the next launch, if it can be kept. */
static gboolean on_close_request (FasWindow *self) {
  if (!fas_document_is_modified (self->document) ||
      (fas_document_path (self->document) == NULL && fas_last_state_write (self->document)))
    return FALSE;
  forget_next (self);
  ask_to_save (self);
  return TRUE;
}

static void save (GSimpleAction *action, GVariant *parameter, gpointer data) {
  save_and (data, FALSE);
}

static void save_as (GSimpleAction *action, GVariant *parameter, gpointer data) {
  ask_for_path (data, FALSE);
}

static void start_afresh (GSimpleAction *action, GVariant *parameter, gpointer data) {
  fas_window_show_scenario (data, fas_scenario_new_opening (), NULL);
}

void fas_window_install_saving (FasWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "save", .activate = save},
      {.name = "save-as", .activate = save_as},
      {.name = "new", .activate = start_afresh},
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
}
