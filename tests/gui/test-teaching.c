/* Presentation, scenes, lessons, pins, sweeping sliders and the moving channel. */
#include "app/controls/control.h"
#include "app/model/edits.h"
#include "app/model/selection-animation.h"
#include "app/panels/motion-bar.h"
#include "gui/driver.h"

static void presentation_shows_chosen_sliders (FasGui *gui) {
  GtkWidget *sidebar = fas_find (gui->window, GTK_TYPE_SCROLLED_WINDOW, "sidebar");
  gboolean large;

  gtk_check_button_set_active (fas_find (gui->window, GTK_TYPE_CHECK_BUTTON, "doppler"), TRUE);
  fas_activate (gui->window, "win.present");
  GtkWidget *row = fas_find (gui->window, GTK_TYPE_SCROLLED_WINDOW, "row");
  g_assert_false (gtk_widget_get_mapped (sidebar));
  g_assert_true (gtk_widget_get_mapped (fas_find (row, FAS_TYPE_CONTROL, "doppler")));
  g_assert_false (gtk_widget_get_mapped (fas_find (row, FAS_TYPE_CONTROL, "rate")));
  g_object_get (fas_panel_plot (fas_gui_panel (gui, "outage")), "presentation", &large, NULL);
  g_assert_true (large);

  gtk_range_set_value (fas_find (fas_find (row, FAS_TYPE_CONTROL, "ports"), GTK_TYPE_SCALE, NULL), 6);
  fas_activate (gui->window, "win.leave");
  g_assert_true (gtk_widget_get_mapped (sidebar));
  g_assert_cmpstr (gtk_editable_get_text (fas_gui_control (gui, "ports", GTK_TYPE_ENTRY)), ==, "6");
}

static void scenes_are_kept_and_stepped (FasGui *gui) {
  fas_activate (gui->window, "win.add-scene");
  fas_gui_type (gui, "ports", "3");
  fas_activate (fas_gui_panel (gui, "ports"), "panel.maximise");
  fas_activate (gui->window, "win.add-scene");
  g_assert_true (fas_shows_text (gui->window, "2 / 2"));

  for (guint i = 0; i < 2; i++)
    fas_activate (gui->window, "win.previous-scene");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
  g_assert_true (gtk_widget_get_mapped (GTK_WIDGET (fas_gui_panel (gui, "wer"))));
  for (guint i = 0; i < 2; i++)
    fas_activate (gui->window, "win.next-scene");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "3");
  g_assert_false (gtk_widget_get_mapped (GTK_WIDGET (fas_gui_panel (gui, "wer"))));

  fas_activate (gui->window, "win.raise-scene(uint32 1)");
  g_assert_true (fas_shows_text (gui->window, "1 / 2"));
  fas_activate (gui->window, "win.remove-scene(uint32 0)");
  fas_activate (gui->window, "win.next-scene");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
}

static void lessons_run_to_their_ends (FasGui *gui) {
  g_auto (GStrv) names = g_resources_enumerate_children ("/org/fasexplorer/FasExplorer/lessons", 0, NULL);
  FasDocument *document = gui->workspace->document;

  g_assert_cmpuint (g_strv_length (names), >=, 6);
  for (guint i = 0; names[i] != NULL; i++) {
    gtk_widget_activate_action (GTK_WIDGET (gui->window), "win.open-lesson", "s", names[i]);
    fas_assert_contains (gtk_window_get_title (GTK_WINDOW (gui->window)),
                         fas_document_scene (document)->title);
    g_assert_true (fas_shows_text (gui->window, fas_document_scene (document)->note));
    for (int scene = 0; scene < (int)fas_document_scenario (document)->scenes->len; scene++) {
      fas_activate (gui->window, "win.next-scene");
      g_assert_true (fas_shows_text (
          gui->window, ((FasScene *)fas_document_scenario (document)->scenes->pdata[scene])->title));
    }
    /* Stepping is no work that could be lost, so the next lesson opens with no question. */
    g_assert_false (fas_document_is_modified (document));
  }
}

static const FasSeries *first_line (const FasPlot *plot, gboolean ghost) {
  for (guint i = 0; i < plot->series->len; i++) {
    const FasSeries *series = plot->series->pdata[i];
    if (series->ghost == ghost && series->kind == FAS_SERIES_LINE && series->points->len > 0)
      return series;
  }
  g_assert_not_reached ();
}

static double first_value (const FasPlot *plot, gboolean ghost) {
  return g_array_index (first_line (plot, ghost)->points, FasPlotPoint, 0).y;
}

static void pins_freeze_the_curves (FasGui *gui) {
  fas_gui_type (gui, "snr", "5,10");
  double pinned = first_value (fas_gui_plot (gui, "outage"), FALSE);

  fas_activate (gui->window, "win.pin");
  fas_gui_slide (gui, "ports", 3);
  g_assert_cmpfloat (first_value (fas_gui_plot (gui, "outage"), TRUE), ==, pinned);
  g_assert_cmpfloat (first_value (fas_gui_plot (gui, "outage"), FALSE), >, pinned);

  fas_gui_export (gui, "outage", "pinned.svg");
  fas_activate (gui->window, "win.pin");
  fas_gui_slide (gui, "ports", 5);
  fas_activate (gui->window, "win.remove-pin(uint32 0)");
  g_assert_cmpfloat (first_value (fas_gui_plot (gui, "outage"), TRUE), >, pinned);

  fas_activate (gui->window, "win.clear-pins");
  fas_gui_slide (gui, "ports", 3);
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), ==, 0);
  fas_gui_export (gui, "outage", "plain.svg");
  g_autofree char *with = fas_read_text ("pinned.svg");
  g_autofree char *without = fas_read_text ("plain.svg");
  g_assert_cmpuint (strlen (with), >, strlen (without));
}

static void pins_go_into_data_and_return (FasGui *gui) {
  fas_gui_type (gui, "snr", "5,10");
  fas_activate (gui->window, "win.pin");
  fas_edit_rename_pin (gui->workspace->document, 0, "=1+1 <b>");
  fas_gui_type (gui, "ports", "3");
  fas_gui_export (gui, "outage", "pinned.csv");
  g_autofree char *csv = fas_read_text ("pinned.csv");
  g_autoptr (FasReference) table = fas_reference_parse (csv);
  g_autoptr (FasReference) ten = fas_run_table ("outage --snr 5,10");
  g_autoptr (FasReference) three = fas_run_table ("outage --snr 5,10 --ports 3");
  g_assert_cmpstr (fas_reference_text (table, 1, "pin1_outdated"), ==,
                   fas_reference_text (ten, 1, "outdated"));
  g_assert_cmpstr (fas_reference_text (table, 1, "outdated"), ==, fas_reference_text (three, 1, "outdated"));

  fas_activate (gui->window, "win.clear-pins");
  fas_gui_open (gui, "pinned.csv");
  fas_answer ("discard");
  const GPtrArray *pins = fas_document_scene (gui->workspace->document)->pins;
  g_assert_cmpuint (pins->len, ==, 1);
  g_assert_cmpstr (((FasPin *)pins->pdata[0])->label, ==, "=1+1 <b>");
  g_assert_cmpuint (fas_params_ports (((FasPin *)pins->pdata[0])->params), ==, 10);
}

static void only_moved_curves_get_ghosts (FasGui *gui) {
  fas_edit_set_curves (gui->workspace->document, 2, "estimated,outdated", NULL);
  fas_activate (gui->window, "win.pin");
  /* One of the ghosts is the pin's entry in the legend. */
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), ==, 3);
  fas_gui_type (gui, "delay", "3");
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), ==, 2);
  fas_assert_contains (first_line (fas_gui_plot (gui, "outage"), TRUE)->label, "<i>τ</i><sub>e</sub>");
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "geometry")), ==, 0);
  fas_gui_type (gui, "size", "0.5");
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), ==, 3);
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "geometry")), >, 0);
}

static void play_sweeps_until_touched (FasGui *gui) {
  GtkWidget *play = gtk_widget_get_next_sibling (fas_gui_control (gui, "ports", GTK_TYPE_SCALE));

  g_signal_emit_by_name (play, "clicked");
  fas_wait_until (gtk_range_get_value (fas_gui_control (gui, "ports", GTK_TYPE_SCALE)) > 12);
  fas_gui_type (gui, "ports", "4");
  g_assert_cmpint (fas_player_playing (gui->workspace->player), ==, FAS_PARAM_COUNT);
  for (guint i = 0; i < 2; i++)
    fas_activate (gui->window, "win.undo");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
}

static void moving_channel_is_stepped (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "geometry");
  FasMotionBar *bar = fas_find (panel, FAS_TYPE_MOTION_BAR, NULL);

  GtkWidget *predictor = fas_gui_control (gui, "predictor-length", FAS_TYPE_CONTROL);

  fas_activate (panel, "panel.maximise");
  g_assert_true (fas_shows_text (predictor, "No plot in view"));
  fas_activate (panel, "panel.motion");
  g_assert_false (fas_shows_text (predictor, "No plot in view"));
  fas_motion_bar_toggle_pause (bar);
  fas_wait_until (fas_shows_text (bar, "The ports fade"));
  for (const char *const *narration =
           (const char *const[]){"is the best now", "The liquid reaches", "On arrival", NULL};
       *narration != NULL; narration++) {
    fas_gui_input (gui, "geometry", (FasPlotEvent){.kind = FAS_PLOT_KEY, .keyval = GDK_KEY_period});
    g_assert_true (fas_shows_text (bar, *narration));
  }
}

static FasMoment after_arrivals (const char *delay, guint arrivals) {
  g_autoptr (FasParams) params = fas_params_new ();

  g_assert_true (fas_params_set (params, FAS_PARAM_HORIZON, "10", NULL));
  g_assert_true (fas_params_set (params, FAS_PARAM_DELAY, delay, NULL));
  g_autoptr (FasSelectionAnimation) animation = fas_selection_animation_new (params, NULL);
  while (fas_selection_animation_moment (animation)->arrivals < arrivals)
    fas_selection_animation_step (animation);
  return *fas_selection_animation_moment (animation);
}

static void test_predictor_picks_better (void) {
  FasMoment instant = after_arrivals ("0", 200), slow = after_arrivals ("3", 200);

  g_assert_cmpuint (instant.chosen_wins, ==, 200);

  /* The difference of two counts of 200 has a standard deviation of at most 10. */
  g_assert_cmpuint (slow.predicted_wins, >, slow.chosen_wins + 30);
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/a-presentation-shows-only-the-chosen-sliders", presentation_shows_chosen_sliders);
  fas_gui_add_test ("/gui/scenes-are-kept-and-stepped-through", scenes_are_kept_and_stepped);
  fas_gui_add_test ("/gui/every-lesson-runs-to-its-end", lessons_run_to_their_ends);
  fas_gui_add_test ("/gui/pins-freeze-the-curves-and-go-into-exports", pins_freeze_the_curves);
  fas_gui_add_test ("/gui/pins-go-into-the-data-and-return-with-it", pins_go_into_data_and_return);
  fas_gui_add_test ("/gui/only-what-has-moved-gets-a-ghost", only_moved_curves_get_ghosts);
  fas_gui_add_test ("/gui/a-slider-plays-until-it-is-touched", play_sweeps_until_touched);
  fas_gui_add_test ("/gui/the-moving-channel-is-paused-and-stepped", moving_channel_is_stepped);
  g_test_add_func ("/gui/on-the-moving-channel-the-predictor-picks-better", test_predictor_picks_better);
  return g_test_run ();
}
