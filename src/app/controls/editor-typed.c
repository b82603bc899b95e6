/* The editor with an entry, for numbers and texts. It may have suggestions, and for a number a slider. */
#include "app/accessibility.h"
#include "app/controls/editor.h"
#include "app/model/slider.h"
#include "text/number.h"

#include <glib/gi18n.h>

#define PAGE_STEPS 5

static void submit_typed (FasControl *control) {
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (control->input)));

  if (control->typed)
    fas_control_submit (control, text, NULL);
}

static void on_typed (FasControl *control) {
  control->typed = TRUE;
}

static gboolean on_escape (GtkWidget *entry, GVariant *arguments, gpointer data) {
  FasControl *control = data;

  if (!control->typed && control->refusal == NULL)
    return FALSE;
  fas_control_revert (control);
  return TRUE;
}

static void build_entry (FasControl *control, int width) {
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_shortcut_controller_new ();
  g_autofree char *allowed = fas_param_allowed (control->param);

  control->input = g_object_new (GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "xalign",
                                 1.0, "tooltip-text", allowed, NULL);
  fas_control_describe (control, control->input);
  g_signal_connect_swapped (control->input, "changed", G_CALLBACK (on_typed), control);
  g_signal_connect_swapped (control->input, "activate", G_CALLBACK (submit_typed), control);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (submit_typed), control);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_callback_action_new (on_escape, control, NULL)));
  gtk_widget_add_controller (control->input, focus);
  gtk_widget_add_controller (control->input, keys);
  gtk_box_append (control->beside, control->input);
}

static double slider_value (FasControl *control) {
  return fas_slider_value (control->param, gtk_range_get_value (GTK_RANGE (control->slider)));
}

static void on_slid (FasControl *control) {
  fas_control_submit (control, fas_number_exact (slider_value (control)).text, control);
}

static void on_play_clicked (FasControl *control) {
  FasPlayer *player = control->workspace->player;

  fas_player_play (player, fas_player_playing (player) == control->param ? FAS_PARAM_COUNT : control->param);
}

static void show_playing (FasControl *control) {
  gboolean playing = fas_player_playing (control->workspace->player) == control->param;
  g_autofree char *purpose = g_strdup_printf (playing ? _ ("Stop Sweeping “%s”") : _ ("Sweep “%s”"),
                                              _ (fas_param_info (control->param)->label));

  gtk_button_set_icon_name (GTK_BUTTON (control->play),
                            playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  fas_widget_set_purpose (control->play, purpose);
}

/* The wheel then reaches the sidebar, and scrolls that. */
static void ignore_scrolling (GtkWidget *slider) {
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (slider);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
    g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
      gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
  }
}

static void build_slider (FasControl *control) {
  FasSliderSpan span = fas_slider_span (control->param);

  control->play = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (control->play, "circular");
  g_signal_connect_swapped (control->play, "clicked", G_CALLBACK (on_play_clicked), control);
  g_signal_connect_object (control->workspace->player, "changed", G_CALLBACK (show_playing), control,
                           G_CONNECT_SWAPPED);
  show_playing (control);

  control->slider =
      gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, gtk_adjustment_new (span.first, span.first, span.last,
                                                                     span.step, PAGE_STEPS * span.step, 0));
  gtk_range_set_round_digits (GTK_RANGE (control->slider),
                              fas_param_info (control->param)->kind == FAS_KIND_WHOLE ? 0 : -1);
  gtk_widget_set_hexpand (control->slider, TRUE);
  ignore_scrolling (control->slider);
  fas_control_describe (control, control->slider);
  g_signal_connect_swapped (control->slider, "value-changed", G_CALLBACK (on_slid), control);
  gtk_box_append (control->below, control->slider);
  gtk_box_append (control->below, control->play);
}

static GtkWidget *suggestions_new (FasParam param) {
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autofree char *purpose = g_strdup_printf (_ ("Suggestions for “%s”"), _ (fas_param_info (param)->label));
  const char *value, *label;

  for (guint i = 0; (value = fas_param_choice (param, i, &label)) != NULL; i++) {
    g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);
    g_menu_item_set_action_and_target (item, "app.set", "(ss)", fas_param_info (param)->name, value);
    g_menu_append_item (menu, item);
  }
  return g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", menu, "tooltip-text", purpose, NULL);
}

static void build (FasControl *control) {
  gboolean is_text = fas_param_info (control->param)->kind == FAS_KIND_TEXT;

  build_entry (control, is_text ? 10 : (FAS_MAIN_PARAMS & FAS_PARAM_BIT (control->param)) != 0 ? 6 : 7);
  if (fas_param_choice (control->param, 0, NULL) != NULL) {
    gtk_widget_add_css_class (GTK_WIDGET (control->beside), "linked");
    gtk_box_append (control->beside, suggestions_new (control->param));
  }
  if (fas_param_has_slider (control->param))
    build_slider (control);
}

static void show (FasControl *control, const FasParams *params) {
  double value = control->param == FAS_PARAM_PORTS ? fas_params_ports (params)
                                                   : fas_params_number (params, control->param);

  if (g_strcmp0 (gtk_editable_get_text (GTK_EDITABLE (control->input)), control->shown) != 0)
    gtk_editable_set_text (GTK_EDITABLE (control->input), control->shown);
  if (control->slider == NULL)
    return;
  /* A slider that already rounds to this value stays put, so that it does not jump during a drag. */
  if (slider_value (control) != value)
    gtk_range_set_value (GTK_RANGE (control->slider), fas_slider_position (control->param, value));
  gtk_accessible_update_property (GTK_ACCESSIBLE (control->slider), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                  control->shown, -1);
}

const FasEditor fas_editor_entry = {build, show};
