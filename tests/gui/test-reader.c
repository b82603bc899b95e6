/* What a screen reader is told, asked for over the bus as one would. */
#include "gui/driver.h"

#include <string.h>

#define REGISTRY "org.a11y.atspi.Registry"
#define ACCESSIBLE "org.a11y.atspi.Accessible"

static void on_answered (GObject *bus, GAsyncResult *result, gpointer answer) {
  g_autoptr (GError) error = NULL;
  *(GVariant **)answer = g_dbus_connection_call_finish (G_DBUS_CONNECTION (bus), result, &error);
  g_assert_no_error (error);
}

/* The window answers from this very main loop, so the call cannot block. Returns the one value of
 * the answer. */
static GVariant *ask (GVariant *object, const char *interface, const char *method, GVariant *arguments) {
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_autoptr (GVariant) answer = NULL;
  const char *owner, *path;
  g_variant_get (object, "(&s&o)", &owner, &path);
  g_dbus_connection_call (bus, owner, path, interface, method, arguments, NULL, 0, G_MAXINT, NULL,
                          on_answered, &answer);
  fas_wait_until (answer != NULL);
  return g_variant_get_child_value (answer, 0);
}

static void append_property (GString *line, GVariant *object, const char *name) {
  g_autoptr (GVariant) boxed =
      ask (object, "org.freedesktop.DBus.Properties", "Get", g_variant_new ("(ss)", ACCESSIBLE, name));
  g_autoptr (GVariant) text = g_variant_get_variant (boxed);
  g_string_append_printf (line, "|%s", g_variant_get_string (text, NULL));
}

static GVariant *desktop (void) {
  return g_variant_ref_sink (g_variant_new ("(so)", REGISTRY, "/org/a11y/atspi/accessible/root"));
}

/* A line "ROLE|NAME|DESCRIPTION" for all that is on the desktop. */
static char *listen (void) {
  g_autoptr (GPtrArray) objects = g_ptr_array_new_with_free_func ((GDestroyNotify)g_variant_unref);
  GString *lines = g_string_new (NULL);
  g_ptr_array_add (objects, desktop ());
  for (guint i = 0; i < objects->len; i++) {
    g_autoptr (GVariant) children = ask (objects->pdata[i], ACCESSIBLE, "GetChildren", NULL);
    g_autoptr (GVariant) role = ask (objects->pdata[i], ACCESSIBLE, "GetRoleName", NULL);
    g_string_append_printf (lines, "\n%s", g_variant_get_string (role, NULL));
    append_property (lines, objects->pdata[i], "Name");
    append_property (lines, objects->pdata[i], "Description");
    for (guint k = 0; k < g_variant_n_children (children); k++)
      g_ptr_array_add (objects, g_variant_get_child_value (children, k));
  }
  return g_string_free (lines, FALSE);
}

/* GTK gives the name of its class to a widget that has none, and may say a name twice. */
static void assert_controls_are_named (const char *heard) {
  g_autoptr (GRegex) badly_named =
      g_regex_new ("^(button|checkbox|combo box|slider|spin button|switch|text box)"
                   "\\|((Gtk|Adw|Fas)\\w+|(.+) \\4|[^|]*_[^|]*|)\\|.*",
                   G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  if (g_regex_match (badly_named, heard, 0, &match))
    g_error ("badly named: %s", g_match_info_fetch (match, 0));
}

static gboolean is_registered (void) {
  g_autoptr (GVariant) root = desktop ();
  g_autoptr (GVariant) applications = ask (root, ACCESSIBLE, "GetChildren", NULL);
  return g_variant_n_children (applications) > 0;
}

static void assert_heard (const char *part) {
  g_autofree char *heard = listen ();
  assert_controls_are_named (heard);
  fas_assert_contains (heard, part);
}

static void assert_popovers_are_named (gpointer root) {
  g_autoptr (GPtrArray) widgets = fas_widgets_under (root);
  g_autoptr (GPtrArray) popovers = g_ptr_array_new ();
  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_POPOVER (widgets->pdata[i]) && !GTK_IS_POPOVER_MENU (widgets->pdata[i]) &&
        gtk_widget_get_mapped (gtk_widget_get_parent (widgets->pdata[i])))
      g_ptr_array_add (popovers, widgets->pdata[i]);
  g_assert_cmpuint (popovers->len, >, 0);
  for (guint i = 0; i < popovers->len; i++)
    gtk_widget_set_visible (popovers->pdata[i], TRUE);
  assert_heard ("button|");
  for (guint i = popovers->len; i-- > 0;)
    gtk_widget_set_visible (popovers->pdata[i], FALSE);
}

static void controls_have_names_and_plots_summaries (FasGui *gui) {
  g_autoptr (GPtrArray) widgets = fas_widgets_under (gui->window);
  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_EXPANDER (widgets->pdata[i]))
      gtk_expander_set_expanded (widgets->pdata[i], TRUE);
  fas_activate (gui->window, "win.pin");
  fas_activate (gui->window, "win.add-scene");
  fas_activate (fas_gui_panel (gui, "geometry"), "panel.motion");
  fas_gui_result (gui, "outage");
  fas_wait_until (is_registered () &&
                  fas_plot_view_get_frame (fas_panel_plot (fas_gui_panel (gui, "outage")), 0) != NULL);
  g_autofree char *heard = listen ();
  assert_controls_are_named (heard);
  fas_assert_contains (heard, "slider|Size, λ|The antenna's length");
  fas_assert_contains (heard, "button|Pin the Current Curves|");
  fas_assert_contains (heard, "against Average SNR (dB). Estimated: from");

  assert_popovers_are_named (fas_find (gui->window, ADW_TYPE_HEADER_BAR, NULL));
  assert_popovers_are_named (fas_gui_panel (gui, "outage"));
  fas_activate (fas_gui_panel (gui, "outage"), "panel.limits");
  assert_heard ("text box|Start of the horizontal axis");
  fas_activate (gui->window, "win.present");
  assert_heard ("Leave the Presentation");
  fas_activate (fas_gui_panel (gui, "outage"), "panel.export");
  assert_heard ("Parameter to Sweep");
}

int main (int argc, char **argv) {
  fas_stage_init_with_reader (&argc, &argv);
  fas_gui_add_test ("/gui/controls-have-names-and-plots-have-summaries",
                    controls_have_names_and_plots_summaries);
  return g_test_run ();
}
