/* The application's actions, which scripts reach over the session bus. */
#include "app/application-private.h"
#include "app/model/settings.h"
#include "config.h"
#include "scenario/scenario-file.h"

#include <glib/gi18n.h>
#include <string.h>

static void set (GSimpleAction *action, GVariant *arguments, gpointer data) {
  FasApplication *self = data;
  g_autoptr (GError) error = NULL;
  const char *name, *value;
  FasParam param;

  g_variant_get (arguments, "(&s&s)", &name, &value);
  if (!fas_param_find (name, &param, &error) ||
      !fas_document_set (self->workspace.document, param, value, NULL, &error))
    fas_application_report (self, error->message);
}

static void export(GSimpleAction *action, GVariant *arguments, gpointer data) {
  FasApplication *self = data;
  FasWindow *window = fas_application_window (self);
  g_autoptr (GError) error = NULL;
  const char *panel, *path;

  if (window == NULL) {
    fas_application_report (self, _ ("Nothing was exported, since the window is closed."));
    return;
  }
  g_variant_get (arguments, "(&s&s)", &panel, &path);
  g_autoptr (FasExportSnapshot) snapshot =
      fas_panel_grid_snapshot_named (fas_window_panels (window), panel, &error);
  if (snapshot != NULL)
    fas_exporter_write (self->workspace.exporter, snapshot, path, NULL);
  else
    fas_application_report (self, error->message);
}

/* A launch or a quit may come from a script, so no dialog asks about unsaved work: it is saved to a file
 * instead. */
static gboolean set_work_aside (FasApplication *self) {
  g_autoptr (GError) error = NULL;
  g_free (self->set_aside);
  self->set_aside = fas_last_state_set_aside (self->workspace.document, &error);
  if (self->set_aside == NULL) {
    fas_application_report (self, error->message);
    return FALSE;
  }
  fas_settings_set_recent (self->workspace.settings, self->set_aside, TRUE);
  return TRUE;
}

/* Pending exports hold the application, which ends after the last. */
static void quit (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasApplication *self = data;
  GtkWindow *window = GTK_WINDOW (fas_application_window (self));
  if (window == NULL)
    return;
  if (!fas_document_is_modified (self->workspace.document) ||
      fas_last_state_write (self->workspace.document)) {
    gtk_window_destroy (window);
  } else if (set_work_aside (self)) {
    g_autofree char *news = g_strdup_printf (_ ("The unsaved work is in %s."), self->set_aside);
    fas_application_report (self, news);
    gtk_window_destroy (window);
  } else {
    /* The work could not be kept anywhere, so let the window ask the user. */
    gtk_window_close (window);
  }
}

static void show (GSimpleAction *action, GVariant *arguments, gpointer data) {
  FasApplication *self = data;
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autoptr (GError) error = NULL;
  const char *text, *path;

  g_variant_get (arguments, "(&s^&ay)", &text, &path);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  FasScenario *scenario = fas_scenario_parse (bytes, "show", NULL, defaults, NULL, &error);
  path = *path != '\0' ? path : NULL;
  if (scenario == NULL) {
    fas_application_report (self, error->message);
  } else if (fas_application_window (self) != NULL ||
             (fas_document_is_modified (self->workspace.document) && !set_work_aside (self))) {
    g_application_activate (G_APPLICATION (self));
    fas_window_show_scenario (fas_application_window (self), scenario, path);
  } else {
    fas_document_replace (self->workspace.document, scenario, path, FALSE);
    if (path != NULL)
      fas_settings_set_recent (self->workspace.settings, path, TRUE);
  }
}

static void about (GSimpleAction *action, GVariant *parameter, gpointer data) {
  adw_show_about_window (GTK_WINDOW (fas_application_window (data)), "application-name", _ ("FAS Explorer"),
                         "application-icon", FAS_APPLICATION_ID, "version", FAS_VERSION, "license-type",
                         GTK_LICENSE_GPL_3_0, "translator-credits", _ ("translator-credits"), "comments",
                         _ ("A fluid antenna moves one radiator among many ports, and listens at the best. "
                            "FAS Explorer shows how well that works, live under sliders. The command fas "
                            "gives the same results in a terminal.\n\nThe translations are machine-made."),
                         NULL);
}

static const GActionEntry entries[] = {
    {.name = "set", .activate = set, .parameter_type = "(ss)"},
    {.name = "export", .activate = export, .parameter_type = "(ss)"},
    {.name = "quit", .activate = quit},
    {.name = "show", .activate = show, .parameter_type = "(say)"},
    {.name = "about", .activate = about},
};

void fas_application_install_actions (FasApplication *self) {
  g_autoptr (GAction) style = g_settings_create_action (self->workspace.settings, "style");

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_action_map_add_action (G_ACTION_MAP (self), style);
  fas_window_set_accelerators (GTK_APPLICATION (self));
}
