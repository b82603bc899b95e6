/* Presentation mode, and the bar that steps through the scenes. */
#include "app/model/edits.h"
#include "app/widgets.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

static void show_scene (FasWindow *self) {
  const FasScenario *scenario = fas_document_scenario (self->document);
  int index = fas_document_scene_index (self->document);
  guint count = scenario->scenes->len;
  const FasScene *scene = index != FAS_NO_SCENE ? scenario->scenes->pdata[index] : scenario->current;
  g_autofree char *number = index != FAS_NO_SCENE
                                ? g_strdup_printf ("%d / %u", index + 1, count)
                                : g_strdup_printf (ngettext ("%u scene", "%u scenes", count), count);

  g_autofree char *unnamed =
      index != FAS_NO_SCENE ? g_strdup_printf (_ ("Scene %u"), (guint)index + 1) : g_strdup ("");

  gtk_label_set_text (self->scene_title, scene->title != NULL ? scene->title : unnamed);
  fas_label_show_text (self->scene_note, scene->note);
  gtk_label_set_text (self->scene_number, number);
  gtk_widget_set_visible (self->scene_steps, count > 0);
  gtk_widget_set_visible (self->scene_bar, self->presenting || count > 0 || scene->note != NULL);

  /* At either end the keys do nothing. Were the actions disabled, they would move the slider with
   * the focus. */
  fas_action_enable (G_ACTION_MAP (self), "previous-scene", self->presenting || count > 0);
  fas_action_enable (G_ACTION_MAP (self), "next-scene", self->presenting || count > 0);
}

static void step (FasWindow *self, int steps) {
  int index = fas_document_scene_index (self->document) + steps;

  fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  if (index >= 0)
    fas_edit_show_scene (self->document, (guint)index);
}

static void previous_scene (GSimpleAction *action, GVariant *parameter, gpointer data) {
  step (data, -1);
}

static void next_scene (GSimpleAction *action, GVariant *parameter, gpointer data) {
  step (data, 1);
}

static void add_scene (GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr (GError) error = NULL;

  if (!fas_edit_add_scene (FAS_WINDOW (data)->document, &error))
    fas_toasts_complain (FAS_WINDOW (data)->toasts, error->message);
}

static void show_mode (FasWindow *self) {
  g_autoptr (GVariant) sidebar = g_action_group_get_action_state (G_ACTION_GROUP (self), "sidebar");

  if (self->presenting && self->row == NULL) {
    self->row = fas_control_list_new_row (self->workspace);
    adw_bin_set_child (self->row_place, GTK_WIDGET (self->row));
  }
  gtk_widget_set_visible (self->header, !self->presenting);
  gtk_widget_set_visible (self->side, !self->presenting && g_variant_get_boolean (sidebar));
  gtk_widget_set_visible (GTK_WIDGET (self->row_place), self->presenting && g_variant_get_boolean (sidebar));
  gtk_widget_set_visible (self->leave, self->presenting);
  fas_widget_set_css_class (GTK_WIDGET (self), "presenting", self->presenting);
  fas_panel_grid_set_presenting (self->panels, self->presenting);
  fas_action_enable (G_ACTION_MAP (self), "leave", self->presenting);
  show_scene (self);
}

static void change_sidebar (GSimpleAction *action, GVariant *shown, gpointer data) {
  g_simple_action_set_state (action, shown);
  show_mode (data);
}

static void present (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasWindow *self = data;
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self));

  self->presenting = !self->presenting;
  if (self->presenting) {
    self->inhibition = gtk_application_inhibit (application, GTK_WINDOW (self), GTK_APPLICATION_INHIBIT_IDLE,
                                                _ ("Presenting"));
    gtk_window_fullscreen (GTK_WINDOW (self));
  } else {
    if (self->inhibition != 0)
      gtk_application_uninhibit (application, self->inhibition);
    gtk_window_unfullscreen (GTK_WINDOW (self));
  }
  fas_action_show_state (G_ACTION_MAP (self), "sidebar", g_variant_new_boolean (TRUE));
  show_mode (self);
  /* Left to GTK, the focus would land on the button that steps back. */
  fas_panel_grab_focus (fas_panel_grid_active (self->panels));
}

void fas_window_install_lecture (FasWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "present", .activate = present},
      {.name = "leave", .activate = present},
      {.name = "sidebar", .state = "true", .change_state = change_sidebar},
      {.name = "previous-scene", .activate = previous_scene},
      {.name = "next-scene", .activate = next_scene},
      {.name = "add-scene", .activate = add_scene},
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (show_scene), self, G_CONNECT_SWAPPED);
  show_mode (self);
}
