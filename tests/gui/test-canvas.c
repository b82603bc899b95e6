/* The canvas widgets in a real window. Input goes to their event controllers, as GTK would send it. */
#include "app/canvas/plot-view.h"
#include "app/canvas/table-view.h"
#include "gui/driver.h"
#include "plot/model/describe.h"
#include "samples.h"

#include <math.h>

typedef struct {
  GtkWindow *window;
  FasPlotView *view;
  gpointer drawn;
  guint changes;
  GString *events;
  gboolean take_presses;
} Fixture;

static void on_drawn (Fixture *fixture, gpointer figure) {
  fixture->drawn = figure;
}

static void count (guint *counter) {
  ++*counter;
}

static gboolean on_input (Fixture *fixture, const FasPlotEvent *event) {
  static const char *const names[] = {"press", "drag", "release", "pick"};
  if (event->kind != FAS_PLOT_KEY)
    g_string_append_printf (fixture->events, "%s %.2f %.2f %u; ", names[event->kind], event->x, event->y,
                            event->port);
  return event->kind == FAS_PLOT_PRESS && fixture->take_presses;
}

/* Takes the figure over, and waits until it is on screen. */
static void show (Fixture *fixture, FasFigure *figure) {
  fixture->drawn = NULL;
  fas_plot_view_set_figure (fixture->view, figure);
  fas_wait_until (fixture->drawn == figure);
  fas_figure_unref (figure);
}

static void set_up (Fixture *fixture, gconstpointer data) {
  *fixture = (Fixture){GTK_WINDOW (gtk_window_new ()), g_object_new (FAS_TYPE_PLOT_VIEW, NULL),
                       .events = g_string_new (NULL)};
  g_signal_connect_swapped (fixture->view, "drawn", G_CALLBACK (on_drawn), fixture);
  g_signal_connect_swapped (fixture->view, "view-changed", G_CALLBACK (count), &fixture->changes);
  g_signal_connect_swapped (fixture->view, "input", G_CALLBACK (on_input), fixture);
  gtk_window_set_default_size (fixture->window, 470, 290);
  gtk_window_set_child (fixture->window, GTK_WIDGET (fixture->view));
  gtk_window_present (fixture->window);
  show (fixture, sample_curves (0));
}

static void tear_down (Fixture *fixture, gconstpointer data) {
  /* It goes with a drawing under way, and must still be freed. */
  g_object_add_weak_pointer (G_OBJECT (fixture->view), (gpointer *)&fixture->view);
  fas_plot_view_zoom (fixture->view, 2);
  gtk_window_destroy (fixture->window);
  fas_wait_until (!fixture->view);
  g_string_free (fixture->events, TRUE);
}

static gboolean press_key (Fixture *fixture, guint key, GdkModifierType modifiers) {
  gboolean taken;
  g_signal_emit_by_name (fas_find_controller (fixture->view, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed",
                         key, 0, modifiers, &taken);
  return taken;
}

static FasSpot page_spot (Fixture *fixture, double x, double y) {
  return fas_frame_to_page (fas_plot_view_get_frame (fixture->view, 0), x, y);
}

static void drag (Fixture *fixture, FasSpot from, FasSpot to) {
  gpointer gesture = fas_find_controller (fixture->view, GTK_TYPE_GESTURE_DRAG);
  g_signal_emit_by_name (fas_find_controller (fixture->view, GTK_TYPE_GESTURE_CLICK), "pressed", 1, from.x,
                         from.y);
  g_signal_emit_by_name (gesture, "drag-update", to.x - from.x, to.y - from.y);
  g_signal_emit_by_name (gesture, "drag-end", to.x - from.x, to.y - from.y);
}

static FasLimits limits_of (Fixture *fixture) {
  return fas_view_limits (fas_plot_view_get_view (fixture->view), 0);
}

static void test_a_burst_ends_on_the_newest_figure (Fixture *fixture, gconstpointer data) {
  for (int i = 0; i < 50; i++) {
    g_autoptr (FasFigure) figure = sample_curves (0.1 * i);
    fas_plot_view_set_figure (fixture->view, figure);
  }
  show (fixture, sample_bars (7));
  g_assert_cmpfloat_with_epsilon (fas_plot_view_get_frame (fixture->view, 0)->x.max, 7.6, 1e-12);
  gtk_test_accessible_assert_property (fixture->view, GTK_ACCESSIBLE_PROPERTY_LABEL, "Sample");
  g_autofree char *summary = fas_figure_summary (fixture->drawn, NULL);
  gtk_test_accessible_assert_property (fixture->view, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary);
}

static void test_keys_read_and_hide (Fixture *fixture, gconstpointer data) {
  press_key (fixture, GDK_KEY_End, 0);
  press_key (fixture, GDK_KEY_Down, 0);
  g_assert_true (g_pattern_match_simple ("<b>Outdated</b>*: 30\n*: 6.29*<sup>−6</sup>",
                                         fas_plot_view_get_readout (fixture->view)));
  press_key (fixture, GDK_KEY_h, 0);
  g_assert_true (fas_view_is_hidden (fas_plot_view_get_view (fixture->view), "outdated"));
  fas_wait_until (strstr (fas_plot_view_get_readout (fixture->view), "Predicted"));
  press_key (fixture, GDK_KEY_H, GDK_SHIFT_MASK);
  g_assert_false (fas_view_is_hidden (fas_plot_view_get_view (fixture->view), "outdated"));
  g_assert_cmpuint (fixture->changes, ==, 2);
  g_assert_true (press_key (fixture, GDK_KEY_Escape, 0));
  g_assert_null (fas_plot_view_get_readout (fixture->view));
  g_assert_false (press_key (fixture, GDK_KEY_Escape, 0) || press_key (fixture, GDK_KEY_f, GDK_CONTROL_MASK));
}

static void test_zoom_pan_and_reset (Fixture *fixture, gconstpointer data) {
  drag (fixture, page_spot (fixture, 20, 1e-1), page_spot (fixture, 10, 1e-3));
  g_assert_cmpfloat_with_epsilon (limits_of (fixture).x_min, 0, 1e-9);
  g_assert_cmpfloat_with_epsilon (limits_of (fixture).y_max, 100, 1e-7);
  fas_plot_view_zoom (fixture->view, 2);
  fas_plot_view_zoom (fixture->view, 2);
  g_assert_cmpfloat_with_epsilon (limits_of (fixture).x_min, 15, 1e-9);
  fas_wait_until (fas_plot_view_get_frame (fixture->view, 0)->x.min > 14);
  press_key (fixture, GDK_KEY_0, 0);
  press_key (fixture, GDK_KEY_Right, GDK_SHIFT_MASK);
  g_assert_cmpfloat_with_epsilon (limits_of (fixture).x_min, -6, 1e-9);
  g_assert_true (isnan (limits_of (fixture).y_min));
}

static void test_a_click_on_the_legend_hides (Fixture *fixture, gconstpointer data) {
  FasBox frame = fas_plot_view_get_frame (fixture->view, 0)->box;
  FasSpot entry = {frame.left + 0.2 * fas_box_width (frame), frame.top / 2};
  drag (fixture, entry, entry);
  g_assert_true (fas_view_is_hidden (fas_plot_view_get_view (fixture->view), "estimated"));
  g_assert_cmpstr (fixture->events->str, ==, "");
}

static void test_typed_limits_are_checked (Fixture *fixture, gconstpointer data) {
  press_key (fixture, GDK_KEY_l, 0);
  gpointer entry = fas_find (fixture->view, GTK_TYPE_ENTRY, "y_min"),
           problem = fas_find (fixture->view, GTK_TYPE_LABEL, "problem");
  const char *refused[] = {"0", "soon", "2"};
  for (guint i = 0; i < G_N_ELEMENTS (refused); i++) {
    gtk_editable_set_text (entry, refused[i]);
    g_signal_emit_by_name (entry, "activate");
    g_assert_nonnull (strstr (gtk_label_get_text (problem), refused[i]));
    g_assert_cmpuint (fixture->changes, ==, 0);
  }
  gtk_editable_set_text (entry, " 0,001");
  g_signal_emit_by_name (entry, "activate");
  g_assert_cmpfloat (limits_of (fixture).y_min, ==, 0.001);
}

static void test_ports_are_lit_and_dragged (Fixture *fixture, gconstpointer data) {
  show (fixture, sample_nodes (5, FALSE));
  FasSpot port = page_spot (fixture, 0.2, 0);
  guint lit;
  g_signal_emit_by_name (fas_find_controller (fixture->view, GTK_TYPE_EVENT_CONTROLLER_MOTION), "motion",
                         port.x, port.y);
  g_object_get (fixture->view, "highlighted-port", &lit, NULL);
  g_assert_cmpuint (lit, ==, 4);
  fixture->take_presses = TRUE;
  drag (fixture, page_spot (fixture, 0.2, 0.001), page_spot (fixture, 0.3, 0.15));
  g_assert_cmpstr (fixture->events->str, ==, "press 0.20 0.00 4; drag 0.30 0.15 4; release 0.30 0.15 4; ");
  g_assert_cmpuint (fixture->changes, ==, 0);
}

static void test_a_click_picks_a_cell (Fixture *fixture, gconstpointer data) {
  show (fixture, sample_map (30));
  drag (fixture, page_spot (fixture, 0.83, 11.7), page_spot (fixture, 0.83, 11.7));
  g_assert_cmpstr (fixture->events->str, ==, "press 0.83 11.70 0; pick 0.80 12.00 0; ");
}

static FasTable *table_of (const char *name, double first, guint rows) {
  FasTable *table = fas_table_new ();
  fas_table_add_column (table, name);
  for (guint i = 0; i < rows; i++)
    fas_table_add_number (table, first + i);
  return table;
}

static void test_the_table_follows_its_data (void) {
  GtkWidget *window = gtk_window_new (), *view = g_object_new (FAS_TYPE_TABLE_VIEW, NULL);
  gtk_window_set_child (GTK_WINDOW (window), view);
  gtk_window_present (GTK_WINDOW (window));
  g_autoptr (FasTable) first = table_of ("a", 0.5, 1000);
  g_autoptr (FasTable) second = table_of ("a", 0.25, 2);
  fas_table_view_set_table (FAS_TABLE_VIEW (view), first);
  fas_wait_until (fas_shows_text (view, "2.5"));
  fas_table_view_set_table (FAS_TABLE_VIEW (view), second);
  fas_wait_until (fas_shows_text (view, "1.25") && !fas_shows_text (view, "2.5"));
  gtk_window_destroy (GTK_WINDOW (window));
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  adw_init ();
#define ADD(path, test) g_test_add ("/canvas/" path, Fixture, NULL, set_up, test, tear_down)
  g_test_add_func ("/canvas/the-table-follows-its-data", test_the_table_follows_its_data);
  ADD ("a-burst-ends-on-the-newest-figure", test_a_burst_ends_on_the_newest_figure);
  ADD ("keys-read-and-hide", test_keys_read_and_hide);
  ADD ("zoom-pan-and-reset", test_zoom_pan_and_reset);
  ADD ("a-click-on-the-legend-hides", test_a_click_on_the_legend_hides);
  ADD ("typed-limits-are-checked", test_typed_limits_are_checked);
  ADD ("ports-are-lit-and-dragged", test_ports_are_lit_and_dragged);
  ADD ("a-click-picks-a-cell", test_a_click_picks_a_cell);
  return g_test_run ();
}
