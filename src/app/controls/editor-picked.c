/* Editors where a value is picked: a list, a switch, the buttons of the topology, and the layout's. */
#include "app/accessibility.h"
#include "app/controls/editor.h"
#include "app/model/edits.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

static void on_selected (FasControl *control) {
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (control->input));

  fas_control_submit (control, fas_param_choice (control->param, index, NULL), NULL);
}

static void build_choice (FasControl *control) {
  GtkStringList *labels = gtk_string_list_new (NULL);
  const char *label;

  for (guint i = 0; fas_param_choice (control->param, i, &label) != NULL; i++)
    gtk_string_list_append (labels, label);
  control->input = fas_drop_down_new (labels);
  fas_control_describe (control, control->input);
  g_signal_connect_swapped (control->input, "notify::selected", G_CALLBACK (on_selected), control);
  gtk_box_append (control->beside, control->input);
}

static void show_choice (FasControl *control, const FasParams *params) {
  gtk_drop_down_set_selected (GTK_DROP_DOWN (control->input),
                              (guint)fas_params_number (params, control->param));
}

static void on_switched (FasControl *control) {
  fas_control_submit (control, gtk_switch_get_active (GTK_SWITCH (control->input)) ? "on" : "off", NULL);
}

static void build_flag (FasControl *control) {
  control->input = gtk_switch_new ();
  fas_control_describe (control, control->input);
  g_signal_connect_swapped (control->input, "notify::active", G_CALLBACK (on_switched), control);
  gtk_box_append (control->beside, control->input);
}

static void show_flag (FasControl *control, const FasParams *params) {
  gtk_switch_set_active (GTK_SWITCH (control->input), fas_params_number (params, control->param) != 0);
}

static void on_topology_toggled (GtkToggleButton *button, FasControl *control) {
  const char *topology = gtk_widget_get_name (GTK_WIDGET (button));
  FasDocument *document = control->workspace->document;

  if (control->showing || !gtk_toggle_button_get_active (button))
    return;
  if (g_str_equal (topology, "custom") &&
      *fas_params_text (fas_document_params (document), FAS_PARAM_LAYOUT) == '\0')
    fas_edit_start_layout (document);
  else
    fas_control_submit (control, topology, NULL);
}

static GtkWidget *topology_button_new (const char *topology, const char *label) {
  g_autofree char *icon = g_strdup_printf ("fas-%s-symbolic", topology);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *button =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", topology, "child", content, "hexpand", TRUE, NULL);

  gtk_box_append (GTK_BOX (content), gtk_image_new_from_icon_name (icon));
  gtk_box_append (GTK_BOX (content),
                  g_object_new (GTK_TYPE_LABEL, "label", label, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  fas_widget_set_purpose (button, label);
  return button;
}

static void build_topology (FasControl *control) {
  GtkWidget *first = NULL;
  const char *topology, *label;

  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (control->name)), FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (control->below), "linked");
  gtk_widget_add_css_class (GTK_WIDGET (control->below), "topology");
  fas_control_describe (control, GTK_WIDGET (control));
  for (guint i = 0; (topology = fas_param_choice (control->param, i, &label)) != NULL; i++) {
    GtkWidget *button = topology_button_new (topology, label);
    gtk_toggle_button_set_group (GTK_TOGGLE_BUTTON (button), GTK_TOGGLE_BUTTON (first));
    first = first != NULL ? first : button;
    g_signal_connect (button, "toggled", G_CALLBACK (on_topology_toggled), control);
    gtk_box_append (control->below, button);
  }
}

static void show_topology (FasControl *control, const FasParams *params) {
  for (GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (control->below)); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    if (g_str_equal (gtk_widget_get_name (button), control->shown))
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), TRUE);
}

static void build_layout (FasControl *control) {
  static const struct {
    const char *icon, *purpose, *action;
  } buttons[] = {
      {"list-add-symbolic", N_ ("Add a Port"), "win.add-port"},
      {"list-remove-symbolic", N_ ("Remove the Last Port"), "win.remove-port"},
      {"document-open-symbolic", N_ ("Load Coordinates from a CSV File"), "win.load-layout"},
  };

  gtk_widget_add_css_class (GTK_WIDGET (control->beside), "linked");
  for (guint i = 0; i < G_N_ELEMENTS (buttons); i++)
    gtk_box_append (control->beside,
                    g_object_new (GTK_TYPE_BUTTON, "icon-name", buttons[i].icon, "tooltip-text",
                                  _ (buttons[i].purpose), "action-name", buttons[i].action, NULL));
}

static void show_layout (FasControl *control, const FasParams *params) {
  fas_control_set_hint (
      control, _ ("Drag a port to move it, double-click to add one, and right-click to remove one."));
}

const FasEditor fas_editor_choice = {build_choice, show_choice};
const FasEditor fas_editor_flag = {build_flag, show_flag};
const FasEditor fas_editor_topology = {build_topology, show_topology};
const FasEditor fas_editor_layout = {build_layout, show_layout};
