/* The actions that export and copy, and news of the exports that run. */
#include "app/export/clipboard.h"
#include "app/export/export-flow.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

static void copy (GSimpleAction *action, GVariant *index, gpointer data) {
  FasWindow *self = data;
  g_autoptr (FasExportSnapshot) snapshot =
      fas_panel_grid_snapshot (self->panels, g_variant_get_uint32 (index));
  fas_clipboard_copy (g_action_get_name (G_ACTION (action)), snapshot, self->workspace, self->toasts,
                      self->cancellable);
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
    g_set_weak_pointer (&self->sweep_toast, fas_toasts_add_lasting (self->toasts, message));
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
    fas_toasts_notify (self->toasts, message);
}

void fas_window_install_export (FasWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "export", .activate = export, .parameter_type = "u"},
      {.name = "copy-plot", .activate = copy, .parameter_type = "u"},
      {.name = "copy-data", .activate = copy, .parameter_type = "u"},
      {.name = "copy-command", .activate = copy, .parameter_type = "u"},
      {.name = "cancel-sweep", .activate = cancel_sweep},
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (self->workspace->exporter, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace->exporter, "finished", G_CALLBACK (on_finished), self,
                           G_CONNECT_SWAPPED);
}
