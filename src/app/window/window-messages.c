/* Toasts and alerts. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#define NOTICE_SECONDS 3
#define COMPLAINT_SECONDS 10

/* libadwaita 1.2 frees an animation twice when a toast leaves while it is still sliding in. So ours come and
 * go at once. Returns whether there is anything to resume. */
static gboolean pause_animations (void) {
  gboolean enabled;

  g_object_get (gtk_settings_get_default (), "gtk-enable-animations", &enabled, NULL);
  if (enabled)
    g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  return enabled;
}

static void resume_animations (gboolean paused) {
  if (paused)
    gtk_settings_reset_property (gtk_settings_get_default (), "gtk-enable-animations");
}

void fas_toast_dismiss (AdwToast *toast) {
  gboolean paused = pause_animations ();

  adw_toast_dismiss (toast);
  resume_animations (paused);
}

AdwToast *fas_window_add_toast (FasWindow *self, const char *message, guint seconds) {
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "width-chars", 4, "max-width-chars", 70, "xalign", 0.0, "name", "toast", NULL);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", seconds, "priority",
                                  ADW_TOAST_PRIORITY_HIGH, NULL);

  gboolean paused = pause_animations ();
  adw_toast_overlay_add_toast (self->toasts, toast);
  resume_animations (paused);
  return toast;
}

static void forget_toast (FasWindow *self, AdwToast *toast) {
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

/* Each takes the place of the last, so that none queue up; but good news never hides a complaint. */
static void show_passing (FasWindow *self, const char *message, guint seconds) {
  if (self->toast != NULL && adw_toast_get_timeout (self->toast) > seconds)
    return;
  if (self->toast != NULL)
    fas_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, fas_window_add_toast (self, message, seconds));
  g_signal_connect_object (self->toast, "dismissed", G_CALLBACK (forget_toast), self, G_CONNECT_SWAPPED);
}

void fas_window_notify (FasWindow *self, const char *message) {
  show_passing (self, message, NOTICE_SECONDS);
}

void fas_window_complain (FasWindow *self, const char *message) {
  show_passing (self, message, COMPLAINT_SECONDS);
}

void fas_window_offer_file (FasWindow *self, const char *message, const char *path) {
  AdwToast *toast = fas_window_add_toast (self, message, COMPLAINT_SECONDS);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  adw_toast_set_button_label (toast, _ ("_Open"));
  adw_toast_set_action_target (toast, "s", uri);
  adw_toast_set_action_name (toast, "win.open-uri");
}

void fas_window_alert (FasWindow *self, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new (GTK_WINDOW (self), heading, message);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}
