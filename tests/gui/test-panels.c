/* What the panels can show, and what can be done in them. */
#include "app/canvas/table-view.h"
#include "app/controls/control.h"
#include "app/controls/param-picker.h"
#include "app/panels/curve-chooser.h"
#include "app/window/gallery.h"
#include "gui/driver.h"

static gboolean has_column (const FasResult *result, const char *name) {
  for (guint i = 0; i < fas_table_columns (result->table); i++)
    if (g_str_equal (fas_table_name (result->table, i), name))
      return TRUE;
  return FALSE;
}

static void any_panel_fills_the_window (FasGui *gui) {
  fas_activate (fas_gui_panel (gui, "ports"), "panel.maximise");
  g_assert_false (gtk_widget_get_mapped (GTK_WIDGET (fas_gui_panel (gui, "outage"))));
  fas_wait_until (gtk_widget_get_width (GTK_WIDGET (fas_gui_panel (gui, "ports"))) ==
                  gtk_widget_get_width (GTK_WIDGET (fas_window_panels (gui->window))));
  g_assert_true (fas_shows_text (fas_gui_control (gui, "delay", FAS_TYPE_CONTROL), "No plot in view"));

  /* The others catch up when they return. */
  fas_gui_type (gui, "ports", "3");
  fas_activate (gui->window, "win.panel::maximise");
  g_assert_cmpuint (fas_table_rows (fas_gui_result (gui, "geometry")->table), ==, 3);
}

static void any_panel_shows_any_study (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "wer");
  const FasStudy *study;

  fas_gui_type (gui, "ports", "4");
  fas_activate (panel, "panel.maximise");
  fas_activate (panel, "panel.explain");
  for (guint i = 0; (study = fas_study (i))->figure == 0; i++) {
    gtk_widget_activate_action (GTK_WIDGET (panel), "panel.study", "s", study->name);
    /* Of two partial drafts that arrive together, a panel shows only the first. */
    fas_wait_until (fas_panel_model_is_current (fas_panel_get_model (panel)));
    g_assert_true (fas_plot_view_get_figure (fas_panel_plot (panel)) ==
                   fas_panel_model_result (fas_panel_get_model (panel))->figure);
    g_assert_true (fas_shows_text (panel, study->explanation));
    g_assert_cmpint (gtk_widget_get_mapped (fas_gui_control (gui, "target", FAS_TYPE_CONTROL)), ==,
                     g_str_equal (study->name, "design"));
  }
}

static void explanation_needs_no_scrolling (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "outage");
  GtkAdjustment *scroll =
      gtk_scrolled_window_get_vadjustment (fas_find (panel, GTK_TYPE_SCROLLED_WINDOW, "explainer"));

  fas_activate (panel, "panel.explain");
  fas_wait_until (gtk_adjustment_get_upper (scroll) > 0 &&
                  gtk_adjustment_get_upper (scroll) == gtk_adjustment_get_page_size (scroll));
}

static void curves_and_x_axis_are_chosen (FasGui *gui) {
  GtkWidget *chooser = fas_find (fas_gui_panel (gui, "outage"), FAS_TYPE_CURVE_CHOOSER, NULL);

  gtk_popover_popup (GTK_POPOVER (chooser));
  gtk_check_button_set_active (fas_find (chooser, GTK_TYPE_CHECK_BUTTON, "independent"), TRUE);
  gtk_check_button_set_active (fas_find (chooser, GTK_TYPE_CHECK_BUTTON, "outdated"), FALSE);
  g_assert_true (has_column (fas_gui_result (gui, "outage"), "independent"));
  g_assert_false (has_column (fas_gui_result (gui, "outage"), "outdated"));

  fas_param_picker_set (fas_find (chooser, GTK_TYPE_DROP_DOWN, NULL), FAS_PARAM_USERS);
  g_assert_cmpstr (fas_table_name (fas_gui_result (gui, "outage")->table, 0), ==, "users");

  GtkEditable *range = fas_find (chooser, GTK_TYPE_ENTRY, NULL);
  gtk_editable_set_text (range, "0:1:3");
  g_signal_emit_by_name (range, "activate");
  g_assert_true (fas_shows_text (chooser, "from 1 to 64"));
  gtk_editable_set_text (range, "1,2,4");
  g_signal_emit_by_name (range, "activate");
  g_assert_cmpuint (fas_table_rows (fas_gui_result (gui, "outage")->table), ==, 3);

  fas_activate (chooser, "panel.default-curves");
  g_assert_cmpstr (fas_table_name (fas_gui_result (gui, "outage")->table, 0), ==, "snr_db");
}

static void figure_opens_live (FasGui *gui) {
  fas_gui_type (gui, "nakagami", "5");
  fas_activate (gui->window, "win.gallery");
  GtkWidget *card = fas_find (fas_find_window (FAS_TYPE_GALLERY), GTK_TYPE_FLOW_BOX_CHILD, "figure-2");
  g_assert_true (fas_shows_text (card, fas_study_find ("figure-2")->summary));
  fas_wait_until (fas_plot_view_get_figure (fas_find (card, FAS_TYPE_PLOT_VIEW, NULL)) != NULL);
  gtk_widget_activate (card);

  g_assert_null (fas_find_window (FAS_TYPE_GALLERY));
  g_assert_cmpstr (fas_gui_value (gui, "nakagami"), ==, "2");
  g_assert_true (fas_shows_text (fas_gui_control (gui, "size", FAS_TYPE_CONTROL), "Swept"));
  g_assert_false (gtk_widget_is_sensitive (fas_gui_control (gui, "size", GTK_TYPE_SCALE)));

  guint rows = fas_table_rows (fas_gui_result (gui, "figure-2")->table);
  fas_gui_slide (gui, "ports", 5);
  g_assert_cmpuint (fas_table_rows (fas_gui_result (gui, "figure-2")->table), <, rows);
  fas_activate (fas_gui_panel (gui, "figure-2"), "panel.preset");
  g_assert_cmpuint (fas_table_rows (fas_gui_result (gui, "figure-2")->table), ==, rows);
  fas_activate (fas_gui_panel (gui, "figure-2"), "panel.maximise");
  g_assert_nonnull (fas_gui_panel (gui, "wer"));
}

static void notice_opens_the_comparison (FasGui *gui) {
  gboolean handled;

  fas_gui_type (gui, "ports", "30");
  const FasResult *result = fas_gui_result (gui, "outage");
  g_assert_true (result->see_also == fas_study_find ("models"));
  g_assert_true (fas_shows_text (fas_gui_panel (gui, "outage"), result->notice));
  g_signal_emit_by_name (fas_find (fas_gui_panel (gui, "outage"), GTK_TYPE_LABEL, "notice"), "activate-link",
                         "models", &handled);
  g_assert_nonnull (fas_gui_panel (gui, "models"));
}

static void view_is_part_of_the_document (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "outage");
  guint port;

  fas_wait_until (fas_plot_view_get_frame (fas_panel_plot (panel), 0) != NULL);
  fas_activate (panel, "panel.zoom-in");
  g_assert_true (
      fas_view_has_limits (fas_document_panel (gui->workspace->document, fas_panel_index (panel))->view));
  fas_activate (gui->window, "win.undo");
  g_assert_false (fas_view_has_limits (fas_plot_view_get_view (fas_panel_plot (panel))));

  g_object_set (fas_panel_plot (fas_gui_panel (gui, "geometry")), "highlighted-port", 4, NULL);
  g_object_get (fas_panel_plot (fas_gui_panel (gui, "ports")), "highlighted-port", &port, NULL);
  g_assert_cmpuint (port, ==, 4);

  g_autofree char *cell = g_strdup (fas_table_cell (fas_gui_result (gui, "outage")->table, 0, 1));
  fas_activate (panel, "panel.table");
  fas_wait_until (fas_shows_text (fas_find (panel, FAS_TYPE_TABLE_VIEW, NULL), cell));
}

/* GTK cannot place a popover that points off the screen, and its complaint would end the test. */
static void limits_open_for_a_plot_out_of_view (FasGui *gui) {
  FasPanelGrid *grid = fas_window_panels (gui->window);
  FasPanel *panel;
  for (guint i = 4; i < FAS_MOST_PANELS; i++) {
    fas_activate (gui->window, "win.add-panel");
    fas_activate (fas_panel_grid_panel (grid, i), "panel.study::geometry");
  }
  for (guint i = 0; (panel = fas_panel_grid_panel (grid, i)) != NULL; i++)
    gtk_widget_set_size_request (GTK_WIDGET (panel), -1, 400);
  FasPlotView *plot = fas_panel_plot (fas_panel_grid_panel (grid, FAS_MOST_PANELS - 1));
  fas_wait_until (fas_plot_view_get_frame (plot, 0) != NULL);
  g_assert_false (fas_is_whole_in_window (plot));
  fas_activate (plot, "panel.limits");
  fas_wait_until (fas_shows_text (plot, "Apply"));
}

static void ports_are_moved_added_and_removed (FasGui *gui) {
  fas_gui_type (gui, "ports", "3");
  g_assert_true (
      fas_gui_input (gui, "geometry",
                     (FasPlotEvent){.kind = FAS_PLOT_PRESS, .x = 0.4, .port = 2, .button = 1, .presses = 1}));
  fas_gui_input (gui, "geometry", (FasPlotEvent){.kind = FAS_PLOT_DRAG, .x = 0.4, .y = 0.1, .port = 2});
  fas_gui_input (gui, "geometry", (FasPlotEvent){.kind = FAS_PLOT_DRAG, .x = 0.4, .y = 0.3, .port = 2});
  g_assert_cmpstr (fas_gui_value (gui, "topology"), ==, "custom");
  g_assert_cmpstr (fas_table_cell (fas_gui_result (gui, "geometry")->table, 1, 3), ==, "0.5");

  fas_gui_input (gui, "geometry",
                 (FasPlotEvent){.kind = FAS_PLOT_PRESS, .x = 0.2, .y = -0.2, .button = 1, .presses = 2});
  g_assert_cmpuint (fas_table_rows (fas_gui_result (gui, "ports")->table), ==, 4);
  fas_gui_input (gui, "geometry", (FasPlotEvent){.kind = FAS_PLOT_KEY, .port = 1, .keyval = GDK_KEY_Delete});
  g_assert_cmpstr (fas_gui_value (gui, "layout"), ==, "0.4 0.3; 0.8 0; 0.2 -0.2");

  fas_gui_input (
      gui, "geometry",
      (FasPlotEvent){.kind = FAS_PLOT_KEY, .port = 2, .keyval = GDK_KEY_Up, .modifiers = GDK_CONTROL_MASK});
  g_autoptr (FasAntenna) antenna = fas_params_antenna (fas_document_params (gui->workspace->document));
  g_assert_cmpfloat (antenna->positions[1].y, >, 0);
  for (guint i = 0; i < 4; i++)
    fas_activate (gui->window, "win.undo");
  g_assert_cmpstr (fas_gui_value (gui, "topology"), ==, "linear");
}

static void map_sets_the_sliders (FasGui *gui) {
  fas_activate (fas_gui_panel (gui, "wer"), "panel.study::map");
  fas_gui_input (gui, "map", (FasPlotEvent){.kind = FAS_PLOT_PICK, .x = 0.1 * 3, .y = 7});
  g_assert_cmpstr (gtk_editable_get_text (fas_gui_control (gui, "size", GTK_TYPE_ENTRY)), ==, "0.3");
  g_assert_cmpfloat (gtk_range_get_value (fas_gui_control (gui, "ports", GTK_TYPE_SCALE)), ==, 7);
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/any-panel-fills-the-window", any_panel_fills_the_window);
  fas_gui_add_test ("/gui/any-panel-shows-and-explains-any-study", any_panel_shows_any_study);
  fas_gui_add_test ("/gui/an-explanation-needs-no-scrolling", explanation_needs_no_scrolling);
  fas_gui_add_test ("/gui/curves-and-x-axis-are-chosen", curves_and_x_axis_are_chosen);
  fas_gui_add_test ("/gui/a-figure-opens-live-with-the-papers-values", figure_opens_live);
  fas_gui_add_test ("/gui/the-notice-opens-the-comparison-of-models", notice_opens_the_comparison);
  fas_gui_add_test ("/gui/zoom-highlight-and-table", view_is_part_of_the_document);
  fas_gui_add_test ("/gui/limits-open-for-a-plot-out-of-view", limits_open_for_a_plot_out_of_view);
  fas_gui_add_test ("/gui/ports-are-moved-added-and-removed", ports_are_moved_added_and_removed);
  fas_gui_add_test ("/gui/a-click-on-the-map-sets-the-sliders", map_sets_the_sliders);
  return g_test_run ();
}
