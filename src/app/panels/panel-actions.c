/* The actions of one panel. */
#include "app/model/edits.h"
#include "app/model/scene.h"
#include "app/panels/panel-private.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.5

static void choose_study (GSimpleAction *action, GVariant *name, gpointer data) {
  FasPanel *self = data;
  const FasStudy *study = fas_study_find (g_variant_get_string (name, NULL));

  if (study != NULL)
    fas_edit_set_study (self->workspace->document, self->index, study);
}

static void change_table (GSimpleAction *action, GVariant *shown, gpointer data) {
  FasPanel *self = data;

  g_simple_action_set_state (action, shown);
  gtk_stack_set_visible_child (self->stack,
                               g_variant_get_boolean (shown) ? self->table : GTK_WIDGET (self->plot));
}

static void change_explain (GSimpleAction *action, GVariant *shown, gpointer data) {
  FasPanel *self = data;

  g_simple_action_set_state (action, shown);
  gtk_widget_set_visible (self->explainer, g_variant_get_boolean (shown));
}

static void change_motion (GSimpleAction *action, GVariant *shown, gpointer data) {
  g_simple_action_set_state (action, shown);
  gtk_widget_set_visible (GTK_WIDGET (FAS_PANEL (data)->motion_bar), g_variant_get_boolean (shown));
}

static void maximise (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasPanel *self = data;

  fas_edit_toggle_maximised (self->workspace->document, self->index);
}

static void close_panel (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasPanel *self = data;

  fas_edit_remove_panel (self->workspace->document, self->index);
}

static void preset (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasPanel *self = data;

  fas_edit_preset (self->workspace->document, self->study);
}

static void default_curves (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasPanel *self = data;

  fas_edit_set_curves (self->workspace->document, self->index, NULL, NULL);
}

static void zoom_in (GSimpleAction *action, GVariant *parameter, gpointer data) {
  fas_plot_view_zoom (FAS_PANEL (data)->plot, ZOOM_STEP);
}

static void zoom_out (GSimpleAction *action, GVariant *parameter, gpointer data) {
  fas_plot_view_zoom (FAS_PANEL (data)->plot, 1 / ZOOM_STEP);
}

static void fit (GSimpleAction *action, GVariant *parameter, gpointer data) {
  fas_plot_view_fit (FAS_PANEL (data)->plot);
}

static void reset_view (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasPanel *self = data;
  g_autoptr (FasView) plain = fas_view_new ();

  fas_edit_set_view (self->workspace->document, self->index, plain, NULL);
}

static void limits (GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_action_group_change_action_state (G_ACTION_GROUP (FAS_PANEL (data)->actions), "table",
                                      g_variant_new_boolean (FALSE));
  fas_plot_view_edit_limits (FAS_PANEL (data)->plot);
}

/* What needs the window goes to its action of the same name, with this panel's index. */
static void ask_window (GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autofree char *name = g_strconcat ("win.", g_action_get_name (G_ACTION (action)), NULL);

  gtk_widget_activate_action (data, name, "u", FAS_PANEL (data)->index);
}

static const GActionEntry entries[] = {
    {.name = "study", .parameter_type = "s", .state = "''", .change_state = choose_study},
    {.name = "table", .state = "false", .change_state = change_table},
    {.name = "explain", .state = "false", .change_state = change_explain},
    {.name = "motion", .state = "false", .change_state = change_motion},
    {.name = "maximise", .activate = maximise},
    {.name = "close", .activate = close_panel},
    {.name = "preset", .activate = preset},
    {.name = "default-curves", .activate = default_curves},
    {.name = "zoom-in", .activate = zoom_in},
    {.name = "zoom-out", .activate = zoom_out},
    {.name = "fit", .activate = fit},
    {.name = "reset-view", .activate = reset_view},
    {.name = "limits", .activate = limits},
    {.name = "export", .activate = ask_window},
    {.name = "copy-plot", .activate = ask_window},
    {.name = "copy-data", .activate = ask_window},
    {.name = "copy-command", .activate = ask_window},
    {.name = "add-overlay", .activate = ask_window},
};

/* Made when it is first opened: most panels never change their study. */
static void create_study_menu (GtkMenuButton *button, gpointer data) {
  const FasStudy *study;

  if (gtk_menu_button_get_menu_model (button) != NULL)
    return;
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) figures = g_menu_new ();
  for (guint i = 0; (study = fas_study (i)) != NULL; i++) {
    g_autofree char *heading = fas_study_heading (study);
    fas_menu_append (study->figure > 0 ? figures : menu, heading, "panel.study", study->name);
  }
  g_menu_append_submenu (menu, _ ("_Figures of the Paper"), G_MENU_MODEL (figures));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

void fas_panel_install_actions (FasPanel *self) {
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "panel", G_ACTION_GROUP (self->actions));
  gtk_menu_button_set_create_popup_func (self->chooser, create_study_menu, NULL, NULL);
  gtk_menu_button_set_menu_model (self->menu,
                                  G_MENU_MODEL (gtk_application_get_menu_by_id (
                                      GTK_APPLICATION (g_application_get_default ()), "panel_menu")));
}
