#include "gui/driver.h"

#include "app/controls/control.h"
#include "app/launch.h"
#include "app/model/slider.h"

#include <string.h>

typedef struct {
  FasGui gui;
  FasGuiFunc body;
} Run;

static gboolean run_body (gpointer data) {
  Run *run = data;
  FasGui *gui = &run->gui;

  gui->window = fas_application_window (gui->application);
  gui->workspace = fas_application_workspace (gui->application);
  fas_wait_until (gtk_widget_get_width (GTK_WIDGET (fas_window_panels (gui->window))) > 0);
  run->body (gui);
  g_action_group_activate_action (G_ACTION_GROUP (gui->application), "quit", NULL);
  return G_SOURCE_REMOVE;
}

void fas_gui_launch (const char *arguments, FasGuiFunc body) {
  g_auto (GStrv) words = g_strsplit (arguments, " ", -1);
  g_auto (FasLaunch) launch = {0};
  g_autoptr (GError) error = NULL;
  g_autoptr (FasApplication) application = fas_application_new (&error);
  Run run = {{.application = application}, body};

  g_assert_no_error (error);
  g_assert_true (fas_launch_parse (&launch, (const char *const *)words, NULL));
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  if (launch.scenario != NULL)
    fas_application_show (application, launch.scenario, launch.path);
  g_idle_add (run_body, &run);
  g_assert_cmpint (g_application_run (G_APPLICATION (application), 0, NULL), ==, 0);
}

static void run_test (gconstpointer body) {
  fas_stage_forget ();
  fas_gui_launch ("--trials 64", (FasGuiFunc)body);
}

void fas_gui_add_test (const char *path, FasGuiFunc body) {
  g_test_add_data_func (path, (gconstpointer)body, run_test);
}

GPtrArray *fas_widgets_under (gpointer root) {
  GPtrArray *widgets = g_ptr_array_new ();

  g_ptr_array_add (widgets, root);
  for (guint i = 0; i < widgets->len; i++) {
    GtkWidget *widget = widgets->pdata[i];
    if (GTK_IS_EXPANDER (widget) && !gtk_expander_get_expanded (GTK_EXPANDER (widget)))
      g_ptr_array_add (widgets, gtk_expander_get_child (GTK_EXPANDER (widget)));
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      g_ptr_array_add (widgets, child);
  }
  return widgets;
}

static gboolean is_called (GtkWidget *widget, const char *name) {
  return g_str_equal (name, gtk_widget_get_name (widget)) ||
         g_strcmp0 (name, gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget))) == 0;
}

gpointer fas_find (gpointer root, GType type, const char *name) {
  g_autoptr (GPtrArray) widgets = fas_widgets_under (root);

  for (guint i = 0; i < widgets->len; i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE (widgets->pdata[i], type) &&
        (name == NULL || is_called (widgets->pdata[i], name)))
      return widgets->pdata[i];
  return NULL;
}

gpointer fas_find_controller (gpointer widget, GType type) {
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);
  for (guint i = 0;; i++) {
    g_autoptr (GObject) found = g_list_model_get_item (controllers, i);
    g_assert_nonnull (found);
    if (G_OBJECT_TYPE (found) == type)
      return found;
  }
}

gboolean fas_is_whole_in_window (gpointer widget) {
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (widget));
  graphene_rect_t bounds, whole;
  return gtk_widget_get_mapped (widget) && gtk_widget_compute_bounds (widget, window, &bounds) &&
         bounds.size.height > 0 &&
         graphene_rect_contains_rect (graphene_rect_init (&whole, 0, 0, (float)gtk_widget_get_width (window),
                                                          (float)gtk_widget_get_height (window)),
                                      &bounds);
}

static const char *text_of (GtkWidget *widget) {
  return GTK_IS_LABEL (widget)         ? gtk_label_get_text (GTK_LABEL (widget))
         : GTK_IS_INSCRIPTION (widget) ? gtk_inscription_get_text (GTK_INSCRIPTION (widget))
                                       : NULL;
}

gboolean fas_shows_text (gpointer root, const char *text) {
  g_autoptr (GPtrArray) widgets = fas_widgets_under (root);

  for (guint i = 0; i < widgets->len; i++)
    if (text_of (widgets->pdata[i]) != NULL && gtk_widget_get_mapped (widgets->pdata[i]) &&
        strstr (text_of (widgets->pdata[i]), text) != NULL)
      return TRUE;
  return FALSE;
}

void fas_activate (gpointer widget, const char *detailed_action) {
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  g_assert_true (g_action_parse_detailed_name (detailed_action, &name, &target, NULL));
  g_assert_true (gtk_widget_activate_action_variant (widget, name, target));
}

gpointer fas_find_window (GType type) {
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++) {
    g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
    if (G_TYPE_CHECK_INSTANCE_TYPE (window, type) && gtk_widget_get_visible (window))
      return window;
  }
  return NULL;
}

void fas_answer (const char *response) {
  fas_wait_until (fas_find_window (ADW_TYPE_MESSAGE_DIALOG) != NULL);
  g_autoptr (AdwMessageDialog) dialog = g_object_ref (fas_find_window (ADW_TYPE_MESSAGE_DIALOG));
  adw_message_dialog_response (dialog, response);
  gtk_window_destroy (GTK_WINDOW (dialog));
}

G_GNUC_BEGIN_IGNORE_DEPRECATIONS

static gboolean has_chosen (GtkFileChooser *chooser, GFile *file) {
  g_autoptr (GFile) chosen = gtk_file_chooser_get_file (chooser);

  return chosen != NULL && g_file_equal (chosen, file);
}

void fas_choose_path (const char *path) {
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *whole = g_file_get_path (file);

  fas_wait_until (fas_find_window (GTK_TYPE_FILE_CHOOSER_DIALOG) != NULL);
  GtkFileChooser *chooser = fas_find_window (GTK_TYPE_FILE_CHOOSER_DIALOG);
  /* A whole path holds whichever folder the chooser is still loading. */
  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (chooser, whole);
  else
    gtk_file_chooser_set_file (chooser, file, NULL);
  fas_wait_until (has_chosen (chooser, file));
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  fas_wait_until (fas_find_window (GTK_TYPE_FILE_CHOOSER_DIALOG) == NULL);
}

G_GNUC_END_IGNORE_DEPRECATIONS

static FasParam param_named (const char *name) {
  FasParam param;

  g_assert_true (fas_param_find (name, &param, NULL));
  return param;
}

gpointer fas_gui_control (FasGui *gui, const char *param, GType type) {
  GtkWidget *sidebar = fas_find (gui->window, GTK_TYPE_SCROLLED_WINDOW, "sidebar");

  return fas_find (fas_find (sidebar, FAS_TYPE_CONTROL, param), type, NULL);
}

void fas_gui_type (FasGui *gui, const char *param, const char *text) {
  GtkEditable *entry = fas_gui_control (gui, param, GTK_TYPE_ENTRY);

  gtk_editable_set_text (entry, text);
  g_signal_emit_by_name (entry, "activate");
}

void fas_gui_slide (FasGui *gui, const char *param, double value) {
  gtk_range_set_value (fas_gui_control (gui, param, GTK_TYPE_SCALE),
                       fas_slider_position (param_named (param), value));
}

const char *fas_gui_value (FasGui *gui, const char *param) {
  return fas_params_text (fas_document_params (gui->workspace->document), param_named (param));
}

FasPanel *fas_gui_panel (FasGui *gui, const char *study) {
  return fas_find (gui->window, FAS_TYPE_PANEL, study);
}

FasResult *fas_gui_result (FasGui *gui, const char *study) {
  FasPanelModel *model = fas_panel_get_model (fas_gui_panel (gui, study));

  fas_wait_until (fas_panel_model_reached (model, FAS_STAGE_FINISHED));
  return fas_panel_model_result (model);
}

const FasPlot *fas_gui_plot (FasGui *gui, const char *study) {
  g_assert_no_error (fas_gui_result (gui, study)->error);
  return fas_plot_view_get_figure (fas_panel_plot (fas_gui_panel (gui, study)))->plots->pdata[0];
}

guint fas_count_ghosts (const FasPlot *plot) {
  guint count = 0;

  for (guint i = 0; i < plot->series->len; i++)
    count += ((FasSeries *)plot->series->pdata[i])->ghost;
  return count;
}

gboolean fas_gui_input (FasGui *gui, const char *study, FasPlotEvent event) {
  FasPlotView *plot = fas_panel_plot (fas_gui_panel (gui, study));
  gboolean taken = FALSE;

  fas_wait_until ((event.frame = fas_plot_view_get_frame (plot, 0)) != NULL);
  g_signal_emit_by_name (plot, "input", &event, &taken);
  return taken;
}

void fas_gui_open (FasGui *gui, const char *path) {
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);

  gtk_widget_activate_action (GTK_WIDGET (gui->window), "win.open-uri", "s", uri);
}

void fas_gui_export (FasGui *gui, const char *panel, const char *path) {
  gtk_widget_activate_action (GTK_WIDGET (gui->window), "app.export", "(ss)", panel, path);
  fas_wait_until (!fas_exporter_is_busy (gui->workspace->exporter));
}
