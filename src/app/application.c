/* The life of the application: makes the workspace at start-up, opens the window, and frees both at the
 * end. */
#include "app/application-private.h"
#include "app/model/settings.h"
#include "app/toasts.h"
#include "config.h"
#include "scenario/scenario-file.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

G_DEFINE_FINAL_TYPE (FasApplication, fas_application, ADW_TYPE_APPLICATION)

FasWorkspace *fas_application_workspace (FasApplication *self) {
  return &self->workspace;
}

FasWindow *fas_application_window (FasApplication *self) {
  for (GList *item = gtk_application_get_windows (GTK_APPLICATION (self)); item != NULL; item = item->next)
    if (FAS_IS_WINDOW (item->data))
      return item->data;
  return NULL;
}

void fas_application_report (FasApplication *self, const char *message) {
  g_printerr ("%s: %s\n", g_get_prgname (), message);
  if (fas_application_window (self) != NULL)
    fas_toasts_complain (fas_window_toasts (fas_application_window (self)), message);
}

void fas_application_show (FasApplication *self, const FasScenario *scenario, const char *path) {
  g_autofree char *text = fas_scenario_to_text (scenario);

  g_action_group_activate_action (G_ACTION_GROUP (self), "show",
                                  g_variant_new ("(s^ay)", text, path != NULL ? path : ""));
}

static void on_export_finished (FasApplication *self, const char *path, const GError *error) {
  if (error == NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_autofree char *message = g_strdup_printf (_ ("The export failed: %s"), error->message);
  fas_application_report (self, message);
}

static void apply_style (FasApplication *self) {
  g_autofree char *style = g_settings_get_string (self->workspace.settings, "style");

  adw_style_manager_set_color_scheme (adw_application_get_style_manager (ADW_APPLICATION (self)),
                                      g_str_equal (style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                      : g_str_equal (style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                     : ADW_COLOR_SCHEME_DEFAULT);
}

static gboolean on_terminated (gpointer data) {
  fas_exporter_cancel_all (FAS_APPLICATION (data)->workspace.exporter);
  g_action_group_activate_action (data, "quit", NULL);
  return G_SOURCE_CONTINUE;
}

/* glibc gives each thread a malloc arena, and each arena holds on to some 16 MB of free memory. So we allow
 * few. Trimming them instead would cost page faults in every frame. */
static void limit_arenas (void) {
#ifdef __GLIBC__
  mallopt (M_ARENA_MAX, 4);
#endif
}

static void fas_application_startup (GApplication *application) {
  FasApplication *self = FAS_APPLICATION (application);
  FasWorkspace *workspace = &self->workspace;
  g_autoptr (GError) error = NULL;

  G_APPLICATION_CLASS (fas_application_parent_class)->startup (application);
  limit_arenas ();
  gtk_window_set_default_icon_name (FAS_APPLICATION_ID);
  workspace->document = fas_document_new ();
  workspace->runner = fas_runner_new ();
  workspace->player = fas_player_new (workspace->document);
  workspace->exporter = fas_exporter_new (application, workspace->runner);
  if (!fas_last_state_restore (workspace->document, &error)) {
    g_printerr ("%s: %s\n", g_get_prgname (), error->message);
    self->damaged = TRUE;
  }
  self->last_state = fas_last_state_new (workspace->document, self->damaged);

  g_signal_connect_swapped (workspace->exporter, "finished", G_CALLBACK (on_export_finished), self);
  g_signal_connect_object (workspace->settings, "changed::style", G_CALLBACK (apply_style), self,
                           G_CONNECT_SWAPPED);
  apply_style (self);
  fas_application_install_actions (self);
  self->signal_sources[0] = g_unix_signal_add (SIGINT, on_terminated, self);
  self->signal_sources[1] = g_unix_signal_add (SIGTERM, on_terminated, self);
}

static void fas_application_activate (GApplication *application) {
  FasApplication *self = FAS_APPLICATION (application);
  FasWindow *window = fas_application_window (self);

  if (window == NULL)
    window = fas_window_new (GTK_APPLICATION (self), &self->workspace);
  gtk_window_present (GTK_WINDOW (window));
  if (self->damaged)
    fas_application_report (self, _ ("Some settings were damaged, and are back at their defaults."));
  if (self->set_aside != NULL)
    fas_toasts_offer_file (fas_window_toasts (window),
                           _ ("The unsaved work from last time is among the recent files."), self->set_aside);
  self->damaged = FALSE;
  g_clear_pointer (&self->set_aside, g_free);
}

static void fas_application_shutdown (GApplication *application) {
  FasApplication *self = FAS_APPLICATION (application);

  for (guint i = 0; i < G_N_ELEMENTS (self->signal_sources); i++)
    g_clear_handle_id (&self->signal_sources[i], g_source_remove);
  g_clear_object (&self->workspace.player);
  g_clear_pointer (&self->last_state, fas_last_state_free);
  g_clear_object (&self->workspace.exporter);
  g_clear_pointer (&self->workspace.runner, fas_runner_unref);
  g_clear_object (&self->workspace.document);
  G_APPLICATION_CLASS (fas_application_parent_class)->shutdown (application);
}

static void fas_application_finalize (GObject *object) {
  FasApplication *self = FAS_APPLICATION (object);

  g_clear_object (&self->workspace.settings);
  g_free (self->set_aside);
  G_OBJECT_CLASS (fas_application_parent_class)->finalize (object);
}

static void fas_application_class_init (FasApplicationClass *class) {
  G_OBJECT_CLASS (class)->finalize = fas_application_finalize;
  G_APPLICATION_CLASS (class)->startup = fas_application_startup;
  G_APPLICATION_CLASS (class)->activate = fas_application_activate;
  G_APPLICATION_CLASS (class)->shutdown = fas_application_shutdown;
}

static void fas_application_init (FasApplication *self) {
}

FasApplication *fas_application_new (GError **error) {
  g_autoptr (FasApplication) self =
      g_object_new (FAS_TYPE_APPLICATION, "application-id", FAS_APPLICATION_ID, NULL);

  self->workspace.settings = fas_settings_open (&self->damaged, error);
  return self->workspace.settings != NULL ? g_steal_pointer (&self) : NULL;
}
