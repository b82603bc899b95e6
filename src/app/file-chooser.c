/* Asks for a file or a folder with GTK's native chooser, and adds a missing extension. */
#include "app/file-chooser.h"

#include "numeric/error.h"

#include <glib/gi18n.h>
#include <string.h>

/* GTK 4.8 has only GtkFileChooserNative, which 4.10 deprecates. So its use is confined to this file. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

#define PENDING_KEY "fas-file-chooser"

typedef struct {
  GtkFileChooserNative *chooser;
  GtkWindow *parent;
  GSettings *settings;
  FasFileChosenFunc chosen;
  gpointer data;
} Choosing;

static void pending_free (gpointer data) {
  Choosing *pending = data;

  g_signal_handlers_disconnect_by_data (pending->chooser, pending);
  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (pending->chooser));
  g_object_unref (pending->chooser);
  g_object_unref (pending->settings);
  g_free (pending);
}

static void on_response (GtkFileChooser *chooser, int response, Choosing *pending) {
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  g_autofree char *path = file != NULL ? g_file_get_path (file) : NULL;
  Choosing answered = *pending;

  if (path != NULL) {
    g_autoptr (GFile) folder = gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                   ? g_object_ref (file)
                                   : g_file_get_parent (file);
    g_autofree char *uri = g_file_get_uri (folder);
    g_settings_set_string (pending->settings, "last-folder", uri);
  }
  g_object_set_data (G_OBJECT (answered.parent), PENDING_KEY, NULL);
  if (path != NULL)
    answered.chosen (answered.parent, path, answered.data);
}

static void add_filters (GtkFileChooser *chooser, const FasFileQuestion *question) {
  g_autoptr (GtkFileFilter) kind = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_auto (GStrv) suffixes = g_strsplit (question->suffixes, " ", -1);

  gtk_file_filter_set_name (kind, question->kind);
  for (guint i = 0; suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (kind, suffixes[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, kind);
  gtk_file_chooser_add_filter (chooser, all);
}

static void start_in_last_folder (GtkFileChooser *chooser, GSettings *settings) {
  g_autofree char *uri = g_settings_get_string (settings, "last-folder");
  g_autoptr (GFile) folder = g_file_new_for_uri (uri);

  if (g_file_is_native (folder) && g_file_query_exists (folder, NULL))
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
}

void fas_choose_file (GtkWindow *parent, GSettings *settings, const FasFileQuestion *question,
                      FasFileChosenFunc chosen, gpointer data) {
  GtkFileChooserNative *native =
      gtk_file_chooser_native_new (question->title, parent, question->action, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (native);
  Choosing *pending = g_new (Choosing, 1);

  *pending = (Choosing){native, parent, g_object_ref (settings), chosen, data};
  g_object_set_data_full (G_OBJECT (parent), PENDING_KEY, pending, pending_free);
  if (question->kind != NULL)
    add_filters (chooser, question);
  start_in_last_folder (chooser, settings);
  if (question->name != NULL)
    gtk_file_chooser_set_current_name (chooser, question->name);
  g_signal_connect (native, "response", G_CALLBACK (on_response), pending);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (native));
}

G_GNUC_END_IGNORE_DEPRECATIONS

char *fas_path_with_extension (const char *path, const char *extension, GError **error) {
  const char *dot = strrchr (path, '.');

  if (dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0)
    return g_strdup (path);
  g_autofree char *longer = g_strconcat (path, ".", extension, NULL);
  if (!g_file_test (longer, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&longer);
  g_autofree char *name = g_filename_display_basename (longer);
  fas_refuse (error, _ ("“%s” already exists. To replace it, choose it by its whole name."), name);
  return NULL;
}
