/* A real pointer and real keys, which the X server sends to the window. */
#include "app/panels/curve-chooser.h"
#include "gui/driver.h"

#include <string.h>

G_GNUC_PRINTF (1, 2) static void xdotool (const char *format, ...) {
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *words = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autoptr (FasRun) run = fas_run_shell ("xdotool %s", words);
  g_assert_cmpint (run->status, ==, 0);
}

/* With no window manager the window lies in the corner of the screen, and nobody gives it the keyboard. */
static void take_the_keyboard (FasGui *gui) {
  xdotool ("mousemove 0 0 search --sync --onlyvisible --name '^FAS Explorer$' windowfocus");
  fas_wait_until (gtk_window_is_active (GTK_WINDOW (gui->window)));
}

static void point_at (gpointer widget, FasSpot spot) {
  GtkNative *window = gtk_widget_get_native (widget);
  graphene_point_t at;
  double left, top;
  gtk_native_get_surface_transform (window, &left, &top);
  g_assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (window),
                                           &GRAPHENE_POINT_INIT ((float)spot.x, (float)spot.y), &at));
  xdotool ("mousemove %d %d", (int)(left + at.x), (int)(top + at.y));
}

static void point_along (GtkWidget *slider, double share) {
  point_at (slider, (FasSpot){share * gtk_widget_get_width (slider), gtk_widget_get_height (slider) / 2.0});
}

static gboolean has_value (FasGui *gui, const char *param, const char *value) {
  return g_str_equal (fas_gui_value (gui, param), value);
}

static void on_drawn (gpointer *drawn, gpointer figure) {
  *drawn = figure;
}

/* Once its final curves are on screen, and so have their places. */
static FasPlotView *settled_plot (FasGui *gui, const char *study) {
  FasPlotView *plot = fas_panel_plot (fas_gui_panel (gui, study));
  gpointer drawn = NULL;
  fas_gui_result (gui, study);
  g_autoptr (FasFigure) figure = fas_figure_copy (fas_plot_view_get_figure (plot));
  gulong handler = g_signal_connect_swapped (plot, "drawn", G_CALLBACK (on_drawn), &drawn);
  fas_plot_view_set_figure (plot, figure);
  fas_wait_until (drawn == figure);
  g_signal_handler_disconnect (plot, handler);
  return plot;
}

static gboolean reads (FasPlotView *plot, const char *part) {
  return fas_plot_view_get_readout (plot) != NULL && strstr (fas_plot_view_get_readout (plot), part) != NULL;
}

static const FasView *view_of (FasGui *gui, const char *study) {
  return fas_document_panel (gui->workspace->document, fas_panel_index (fas_gui_panel (gui, study)))->view;
}

static void drag_is_one_step_and_the_wheel_none (FasGui *gui) {
  GtkWidget *slider = fas_gui_control (gui, "ports", GTK_TYPE_SCALE);
  take_the_keyboard (gui);
  point_along (slider, 0.3);
  xdotool ("mousedown 1");
  fas_wait_until (!has_value (gui, "ports", "10"));
  point_along (slider, 1.1);
  fas_wait_until (has_value (gui, "ports", "100"));
  xdotool ("mouseup 1");
  point_along (slider, 0.3);
  xdotool ("click --repeat 3 5 key ctrl+z");
  fas_wait_until (has_value (gui, "ports", "10"));
  g_assert_false (fas_document_can_undo (gui->workspace->document));
}

static void clicker_steps_past_a_focused_slider (FasGui *gui) {
  take_the_keyboard (gui);
  gtk_widget_grab_focus (fas_gui_control (gui, "ports", GTK_TYPE_SCALE));
  xdotool ("key ctrl+k Right ctrl+k Right");
  fas_wait_until (has_value (gui, "ports", "12"));
  xdotool ("key Prior");
  fas_wait_until (has_value (gui, "ports", "10"));
  xdotool ("key F5 Next");
  fas_wait_until (has_value (gui, "ports", "11"));
  g_assert_true (gtk_widget_has_css_class (GTK_WIDGET (gui->window), "presenting"));
  xdotool ("key Escape");
  fas_wait_until (!gtk_widget_has_css_class (GTK_WIDGET (gui->window), "presenting"));
}

static guint lit_port (FasPlotView *plot) {
  guint port;
  g_object_get (plot, "highlighted-port", &port, NULL);
  return port;
}

static void pointer_reads_and_lights (FasGui *gui) {
  fas_gui_type (gui, "snr", "0,2");
  FasPlotView *geometry = settled_plot (gui, "geometry"), *bars = settled_plot (gui, "ports"),
              *wer = settled_plot (gui, "wer");
  point_at (geometry, fas_frame_to_page (fas_plot_view_get_frame (geometry, 0), 0.8, 0));
  fas_wait_until (lit_port (bars) == 10);
  point_at (bars, fas_frame_to_page (fas_plot_view_get_frame (bars, 0), 3, 0.01));
  fas_wait_until (lit_port (geometry) == 3);

  g_autofree char *csv = fas_table_to_csv (fas_gui_result (gui, "wer")->table, "");
  g_autoptr (FasReference) table = fas_reference_parse (csv);
  g_autofree char *counts = g_strdup_printf ("%s in %s trials", fas_reference_text (table, 1, "errors"),
                                             fas_reference_text (table, 1, "frames"));
  double rate = g_ascii_strtod (fas_reference_text (table, 1, "wer_sim"), NULL);
  FasSpot marker = fas_frame_to_page (fas_plot_view_get_frame (wer, 0), 2, rate);
  point_at (wer, (FasSpot){marker.x - 1, marker.y + 1});
  fas_wait_until (reads (wer, "95%"));
  fas_assert_contains (fas_plot_view_get_readout (wer), counts);
}

static void pointer_hides_zooms_and_resets (FasGui *gui) {
  FasPlotView *plot = settled_plot (gui, "outage");
  FasBox frame = fas_plot_view_get_frame (plot, 0)->box;
  point_at (plot, (FasSpot){fas_box_centre (frame).x, frame.top / 2});
  xdotool ("click 1");
  fas_wait_until (fas_view_is_hidden (view_of (gui, "outage"), "outdated"));
  point_at (plot, fas_box_centre (frame));
  xdotool ("click --repeat 3 4");
  fas_wait_until (fas_view_has_limits (view_of (gui, "outage")));
  /* GTK times a double click by when it handles the presses, which on a busy machine can be far apart. */
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", 60000, NULL);
  xdotool ("click --repeat 2 --delay 20 1");
  fas_wait_until (!fas_view_has_limits (view_of (gui, "outage")));
  gtk_settings_reset_property (gtk_settings_get_default (), "gtk-double-click-time");
}

static gboolean focus_is_in (FasGui *gui, GType type) {
  GtkWidget *focus = gtk_root_get_focus (GTK_ROOT (gui->window));
  return focus != NULL && gtk_widget_get_ancestor (focus, type) != NULL;
}

static void keys_read_and_type_limits (FasGui *gui) {
  FasPlotView *plot = settled_plot (gui, "outage");
  take_the_keyboard (gui);
  xdotool ("key alt+3 Right");
  fas_wait_until (reads (plot, "Estimated"));
  xdotool ("key l");
  fas_wait_until (focus_is_in (gui, GTK_TYPE_POPOVER));
  xdotool ("key 0 Tab 1 2 comma 5 Tab 1 e minus 5 Return");
  fas_wait_until (fas_view_has_limits (view_of (gui, "outage")));
  g_assert_cmpfloat (fas_view_limits (view_of (gui, "outage"), 0).x_max, ==, 12.5);
  g_assert_cmpfloat (fas_view_limits (view_of (gui, "outage"), 0).y_min, ==, 1e-5);
  fas_wait_until (gtk_widget_is_focus (GTK_WIDGET (plot)));
  xdotool ("key ctrl+t alt+1");
  fas_wait_until (gtk_widget_is_focus (GTK_WIDGET (fas_panel_plot (fas_gui_panel (gui, "geometry")))));
  xdotool ("key alt+3");
  fas_wait_until (focus_is_in (gui, GTK_TYPE_COLUMN_VIEW));
}

static void closed_panel_passes_the_keys_on (FasGui *gui) {
  fas_activate (gui->window, "win.focus-panel(uint32 3)");
  fas_activate (fas_gui_panel (gui, "wer"), "panel.close");
  g_assert_true (gtk_widget_is_focus (GTK_WIDGET (fas_panel_plot (fas_gui_panel (gui, "outage")))));
}

/* Every widget that the pointer can use, but for the window's own buttons, which have keys of their own. */
static gboolean takes_input (GtkWidget *widget) {
  return (GTK_IS_BUTTON (widget) || GTK_IS_TEXT (widget) || GTK_IS_SCALE (widget) || GTK_IS_SWITCH (widget) ||
          GTK_IS_EXPANDER (widget) || FAS_IS_PLOT_VIEW (widget)) &&
         gtk_widget_get_mapped (widget) && gtk_widget_is_sensitive (widget) &&
         gtk_widget_get_ancestor (widget, GTK_TYPE_WINDOW_CONTROLS) == NULL;
}

static void on_focus_moved (GtkWindow *window, GParamSpec *spec, GPtrArray *visited) {
  g_ptr_array_add (visited, gtk_window_get_focus (window));
}

static void tab_reaches_every_control (FasGui *gui) {
  g_autoptr (GPtrArray) visited = g_ptr_array_new ();
  g_autoptr (GPtrArray) widgets = fas_widgets_under (gui->window);
  guint controls = 0;
  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_EXPANDER (widgets->pdata[i]))
      gtk_expander_set_expanded (widgets->pdata[i], TRUE);
  for (guint i = 0; i < widgets->len; i++)
    controls += takes_input (widgets->pdata[i]);
  g_assert_cmpuint (controls, >, 50);
  take_the_keyboard (gui);
  fas_wait_until (gtk_widget_get_height (fas_gui_control (gui, "seed", GTK_TYPE_ENTRY)) > 0);

  gulong handler =
      g_signal_connect (gui->window, "notify::focus-widget", G_CALLBACK (on_focus_moved), visited);
  xdotool ("key --repeat %u --delay 5 Tab key ctrl+k", 2 * controls);
  fas_wait_until (fas_document_scenario (gui->workspace->document)->scenes->len == 1);
  g_signal_handler_disconnect (gui->window, handler);
  for (guint i = 0; i < widgets->len; i++) {
    GtkWidget *widget = widgets->pdata[i];
    if (takes_input (widget) && gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW) != NULL &&
        !g_ptr_array_find (visited, widget, NULL))
      g_error ("Tab passes over the %s “%s”", G_OBJECT_TYPE_NAME (widget), gtk_widget_get_name (widget));
  }
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/a-drag-is-one-step-and-the-wheel-none", drag_is_one_step_and_the_wheel_none);
  fas_gui_add_test ("/gui/a-clicker-steps-past-a-focused-slider", clicker_steps_past_a_focused_slider);
  fas_gui_add_test ("/gui/the-pointer-reads-markers-and-lights-ports", pointer_reads_and_lights);
  fas_gui_add_test ("/gui/the-pointer-hides-zooms-and-resets", pointer_hides_zooms_and_resets);
  fas_gui_add_test ("/gui/the-keys-read-and-type-limits", keys_read_and_type_limits);
  fas_gui_add_test ("/gui/a-closed-panel-passes-the-keys-on", closed_panel_passes_the_keys_on);
  fas_gui_add_test ("/gui/tab-reaches-every-control", tab_reaches_every_control);
  return g_test_run ();
}
