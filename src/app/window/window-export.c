/* The actions that export and copy, and news of the exports that run. */
#include "app/canvas/picture.h"
#include "app/window/export-flow.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

/* FALSE for an error, which it shows; unless the window is gone, and `window` with it. */
static gboolean succeeded (gpointer window, const GError *error) {
  if (error != NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    fas_window_complain (window, error->message);
  return error == NULL;
}

static void on_picture_rendered (GObject *source, GAsyncResult *result, gpointer window) {
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture = fas_picture_render_finish (result, NULL, &error);

  if (!succeeded (window, error))
    return;
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (window), texture);
  fas_window_notify (window, _ ("The plot is on the clipboard."));
}

static void copy_plot_of (GObject *source, GAsyncResult *result, gpointer window) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasShot) shot = fas_shot_take_finish (result, &error);

  if (!succeeded (window, error))
    return;
  FasExportOptions options = fas_export_remembered_options (FAS_WINDOW (window)->workspace->settings);
  fas_picture_render_async (fas_shot_parts (shot), shot->parts->len, &options, 0,
                            FAS_WINDOW (window)->cancellable, on_picture_rendered, window);
}

static void copy_text (gpointer window, GAsyncResult *result, char *(*text_of) (const FasShot *shot),
                       const char *news) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasShot) shot = fas_shot_take_finish (result, &error);

  if (!succeeded (window, error))
    return;
  g_autofree char *text = text_of (shot);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (window), text);
  fas_window_notify (window, news);
}

static void copy_data_of (GObject *source, GAsyncResult *result, gpointer window) {
  copy_text (window, result, fas_shot_csv, _ ("The data are on the clipboard."));
}

static void copy_command_of (GObject *source, GAsyncResult *result, gpointer window) {
  copy_text (window, result, fas_shot_commands, _ ("The command is on the clipboard."));
}

static void take_shot (FasWindow *self, GVariant *index, GAsyncReadyCallback taken) {
  g_autoptr (FasShot) shot = fas_panel_grid_shot (self->panels, g_variant_get_uint32 (index));

  fas_shot_take_async (shot, self->workspace->engine, FAS_URGENCY_HAND, self->cancellable, taken, self);
}

static void copy_plot (GSimpleAction *action, GVariant *index, gpointer data) {
  take_shot (data, index, copy_plot_of);
}

static void copy_data (GSimpleAction *action, GVariant *index, gpointer data) {
  take_shot (data, index, copy_data_of);
}

static void copy_command (GSimpleAction *action, GVariant *index, gpointer data) {
  take_shot (data, index, copy_command_of);
}

static void export(GSimpleAction *action, GVariant *index, gpointer data) {
  FasWindow *self = data;

  fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  fas_export_flow_start (GTK_WINDOW (self), self->workspace, self->panels, g_variant_get_uint32 (index));
}

static void cancel_sweep (GSimpleAction *action, GVariant *parameter, gpointer data) {
  fas_exporter_cancel_sweeps (FAS_WINDOW (data)->workspace->exporter);
}

static void forget_sweep_toast (FasWindow *self) {
  g_clear_weak_pointer (&self->sweep_toast);
}

static void on_progress (FasWindow *self, guint done, guint total) {
  g_autofree char *message =
      g_strdup_printf (_ ("Exporting the sweep: %u of %u"), MIN (done + 1, total), total);

  if (self->sweep_toast != NULL) {
    gtk_label_set_text (GTK_LABEL (adw_toast_get_custom_title (self->sweep_toast)), message);
  } else if (done == 0) {
    g_set_weak_pointer (&self->sweep_toast, fas_window_add_toast (self, message, 0));
    adw_toast_set_button_label (self->sweep_toast, _ ("_Cancel"));
    adw_toast_set_action_name (self->sweep_toast, "win.cancel-sweep");
    g_signal_connect_object (self->sweep_toast, "dismissed", G_CALLBACK (forget_sweep_toast), self,
                             G_CONNECT_SWAPPED);
  }
}

/* The application reports the failures, since they can outlast the window. */
static void on_finished (FasWindow *self, const char *path, const GError *error, gboolean sweep) {
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *message =
      sweep ? g_strdup (_ ("The sweep is exported.")) : g_strdup_printf (_ ("Exported “%s”."), name);

  if (sweep && self->sweep_toast != NULL)
    fas_toast_dismiss (self->sweep_toast);
  if (error == NULL && !self->presenting)
    fas_window_notify (self, message);
}

void fas_window_install_export (FasWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "export", .activate = export, .parameter_type = "u"},
      {.name = "copy-plot", .activate = copy_plot, .parameter_type = "u"},
      {.name = "copy-data", .activate = copy_data, .parameter_type = "u"},
      {.name = "copy-command", .activate = copy_command, .parameter_type = "u"},
      {.name = "cancel-sweep", .activate = cancel_sweep},
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (self->workspace->exporter, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace->exporter, "finished", G_CALLBACK (on_finished), self,
                           G_CONNECT_SWAPPED);
}
