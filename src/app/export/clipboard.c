/* Waits until a snapshot is computed, and puts its picture, data or command on the clipboard. */
#include "app/export/clipboard.h"

#include "app/export/choices.h"
#include "app/export/picture.h"
#include "app/toasts.h"

#include <glib/gi18n.h>

static const struct {
  const char *action, *news;
  char *(*text) (const FasExportSnapshot *snapshot); /* NULL for the picture */
} kinds[] = {
    {"copy-plot", N_ ("The plot is on the clipboard."), NULL},
    {"copy-data", N_ ("The data are on the clipboard."), fas_export_snapshot_csv},
    {"copy-command", N_ ("The command is on the clipboard."), fas_export_snapshot_commands},
};

typedef struct {
  guint kind;
  FasExportOptions options;
  AdwToastOverlay *toasts;
  GCancellable *cancellable;
} Copying;

static GdkClipboard *clipboard (const Copying *copying) {
  return gtk_widget_get_clipboard (GTK_WIDGET (copying->toasts));
}

static void finish (Copying *copying, const GError *error) {
  if (error == NULL)
    fas_toasts_notify (copying->toasts, _ (kinds[copying->kind].news));
  else if (!g_cancellable_is_cancelled (copying->cancellable))
    fas_toasts_complain (copying->toasts, error->message);
  g_object_unref (copying->cancellable);
  g_free (copying);
}

static void on_rendered (GObject *source, GAsyncResult *result, gpointer copying) {
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) texture = fas_picture_render_finish (result, NULL, &error);
  if (texture != NULL)
    gdk_clipboard_set_texture (clipboard (copying), texture);
  finish (copying, error);
}

static void on_taken (GObject *source, GAsyncResult *result, gpointer data) {
  Copying *copying = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (FasExportSnapshot) snapshot = fas_export_snapshot_take_finish (result, &error);
  if (snapshot == NULL) {
    finish (copying, error);
  } else if (kinds[copying->kind].text == NULL) {
    fas_picture_render_async (snapshot, copying->options, 0, copying->cancellable, on_rendered, copying);
  } else {
    g_autofree char *text = kinds[copying->kind].text (snapshot);
    gdk_clipboard_set_text (clipboard (copying), text);
    finish (copying, NULL);
  }
}

void fas_clipboard_copy (const char *action, FasExportSnapshot *snapshot, FasWorkspace *workspace,
                         AdwToastOverlay *toasts, GCancellable *cancellable) {
  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++) {
    if (!g_str_has_suffix (action, kinds[kind].action))
      continue;
    Copying *copying = g_new (Copying, 1);
    *copying = (Copying){kind, fas_chosen_options (workspace->settings), toasts, g_object_ref (cancellable)};
    fas_export_snapshot_take_async (snapshot, workspace->runner, FAS_URGENCY_INTERACTIVE, cancellable,
                                    on_taken, copying);
  }
}
