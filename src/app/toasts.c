/* Shows one passing message at a time, and works around the faults of libadwaita 1.2's toasts. */
#include "app/toasts.h"

#include "app/accessibility.h"

#include <glib/gi18n.h>

#define NOTICE_SECONDS 3
#define COMPLAINT_SECONDS 10
#define PASSING_KEY "fas-passing-toast"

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

static AdwToast *add_toast (AdwToastOverlay *toasts, const char *message, guint seconds) {
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "width-chars", 4, "max-width-chars", 70, "xalign", 0.0, "name", "toast", NULL);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", seconds, "priority",
                                  ADW_TOAST_PRIORITY_HIGH, NULL);
  gboolean paused = pause_animations ();
  adw_toast_overlay_add_toast (toasts, toast);
  resume_animations (paused);
  /* libadwaita 1.2 gives this button no name. */
  GtkWidget *close = gtk_widget_get_last_child (gtk_widget_get_last_child (GTK_WIDGET (toasts)));
  if (GTK_IS_BUTTON (close))
    fas_widget_set_purpose (close, _ ("Dismiss"));
  return toast;
}

AdwToast *fas_toasts_add_lasting (AdwToastOverlay *toasts, const char *message) {
  return add_toast (toasts, message, 0);
}

static void forget_passing (GObject *toasts, AdwToast *toast) {
  if (g_object_get_data (toasts, PASSING_KEY) == toast)
    g_object_set_data (toasts, PASSING_KEY, NULL);
}

static void show_passing (AdwToastOverlay *toasts, const char *message, guint seconds) {
  AdwToast *last = g_object_get_data (G_OBJECT (toasts), PASSING_KEY);
  if (last != NULL && adw_toast_get_timeout (last) > seconds)
    return;
  if (last != NULL)
    fas_toast_dismiss (last);
  AdwToast *toast = add_toast (toasts, message, seconds);
  g_object_set_data (G_OBJECT (toasts), PASSING_KEY, toast);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (forget_passing), toasts, G_CONNECT_SWAPPED);
}

void fas_toasts_notify (AdwToastOverlay *toasts, const char *message) {
  show_passing (toasts, message, NOTICE_SECONDS);
}

void fas_toasts_complain (AdwToastOverlay *toasts, const char *message) {
  show_passing (toasts, message, COMPLAINT_SECONDS);
}

void fas_toasts_offer_file (AdwToastOverlay *toasts, const char *message, const char *path) {
  AdwToast *toast = add_toast (toasts, message, COMPLAINT_SECONDS);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  adw_toast_set_button_label (toast, _ ("_Open"));
  adw_toast_set_action_target (toast, "s", uri);
  adw_toast_set_action_name (toast, "win.open-uri");
}
