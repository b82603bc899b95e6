/* The sliders and entries, and the panels that follow them. */
#include "app/controls/control.h"
#include "gui/driver.h"

#include <locale.h>

static const char *const main_sliders[] = {"size", "ports", "nakagami", "delay", "predictor-length"};
static const char *const usual_panels[] = {"geometry", "ports", "outage", "wer"};

static void assert_all_in_view (FasGui *gui) {
  for (guint i = 0; i < G_N_ELEMENTS (main_sliders); i++)
    g_assert_true (fas_is_whole_in_window (fas_gui_control (gui, main_sliders[i], GTK_TYPE_SCALE)));
  for (guint i = 0; i < G_N_ELEMENTS (usual_panels); i++)
    g_assert_true (fas_is_whole_in_window (fas_gui_panel (gui, usual_panels[i])));
  g_assert_true (fas_is_whole_in_window (fas_gui_control (gui, "topology", FAS_TYPE_CONTROL)));
}

static void first_launch_shows_all (FasGui *gui) {
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (gui->window)), <=, 720);
  g_assert_cmpstr (fas_gui_value (gui, "horizon"), ==, "longest");
  assert_all_in_view (gui);
  fas_wait_until (
      fas_shows_text (fas_gui_control (gui, "predictor-length", FAS_TYPE_CONTROL), "Prediction error"));
}

static void fits_800_by_600 (FasGui *gui) {
  gtk_window_set_default_size (GTK_WINDOW (gui->window), 800, 600);
  fas_wait_until (gtk_widget_get_width (GTK_WIDGET (gui->window)) <= 800);
  assert_all_in_view (gui);
  /* The header has icons in place of words cut short. */
  fas_wait_until (!fas_shows_text (fas_find (gui->window, ADW_TYPE_HEADER_BAR, NULL), "Export"));
}

static char *numbers (FasGui *gui, const char *study) {
  return fas_table_to_aligned (fas_gui_result (gui, study)->table);
}

static void sliders_move_their_panels (FasGui *gui) {
  static const struct {
    const char *param;
    double value;
    gboolean moves[G_N_ELEMENTS (usual_panels)];
  } moves[] = {
      {"size", 0.3, {TRUE, TRUE, TRUE, TRUE}},
      {"ports", 4, {TRUE, TRUE, TRUE, TRUE}},
      {"nakagami", 1, {FALSE, TRUE, TRUE, TRUE}},
      {"delay", 3, {TRUE, FALSE, TRUE, TRUE}},
      {"predictor-length", 1, {FALSE, FALSE, TRUE, TRUE}},
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++) {
    g_autoptr (GPtrArray) before = g_ptr_array_new_with_free_func (g_free);
    for (guint k = 0; k < G_N_ELEMENTS (usual_panels); k++)
      g_ptr_array_add (before, numbers (gui, usual_panels[k]));
    fas_gui_slide (gui, moves[i].param, moves[i].value);
    g_assert_cmpfloat (
        g_ascii_strtod (gtk_editable_get_text (fas_gui_control (gui, moves[i].param, GTK_TYPE_ENTRY)), NULL),
        ==, moves[i].value);
    for (guint k = 0; k < G_N_ELEMENTS (usual_panels); k++) {
      g_autofree char *after = numbers (gui, usual_panels[k]);
      g_assert_cmpint (!g_str_equal (after, before->pdata[k]), ==, moves[i].moves[k]);
    }
  }
}

static void drag_ends_on_the_numbers_of_fas (FasGui *gui) {
  for (int ports = 40; ports >= 7; ports--) {
    fas_gui_slide (gui, "ports", ports);
    g_main_context_iteration (NULL, FALSE);
  }
  g_autofree char *csv = fas_table_to_csv (fas_gui_result (gui, "ports")->table, "");
  g_autoptr (FasReference) shown = fas_reference_parse (csv);
  g_autoptr (FasReference) expected = fas_run_table ("ports --ports 7");
  g_assert_cmpuint (fas_reference_rows (shown), ==, 7);
  for (guint row = 0; row < 7; row++)
    g_assert_cmpstr (fas_reference_text (shown, row, "probability"), ==,
                     fas_reference_text (expected, row, "probability"));
}

static void bad_value_is_refused_beside_its_control (FasGui *gui) {
  GtkWidget *control = fas_gui_control (gui, "ports", FAS_TYPE_CONTROL);

  fas_gui_type (gui, "ports", "0");
  g_assert_true (fas_shows_text (control, "from 1 to 1000"));
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
  fas_gui_type (gui, "ports", "10");
  g_assert_false (fas_shows_text (control, "from 1 to 1000"));

  /* The entry takes more than the slider spans. */
  fas_gui_type (gui, "size", "12");
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "12");
}

static void conflict_stops_only_its_panel (FasGui *gui) {
  fas_gui_type (gui, "ports", "2");
  fas_gui_type (gui, "rotation", "1x4");
  const GError *error = fas_gui_result (gui, "wer")->error;
  g_assert_nonnull (error);
  g_autofree char *message = g_strdup (error->message);
  g_assert_true (fas_shows_text (fas_gui_panel (gui, "wer"), message));
  g_assert_true (fas_shows_text (fas_gui_control (gui, "rotation", FAS_TYPE_CONTROL), message));
  g_assert_no_error (fas_gui_result (gui, "outage")->error);

  fas_gui_type (gui, "ports", "4");
  g_assert_no_error (fas_gui_result (gui, "wer")->error);
  g_assert_false (fas_shows_text (gui->window, message));
}

static void idle_control_hides_or_says_why (FasGui *gui) {
  g_assert_false (gtk_widget_get_mapped (fas_gui_control (gui, "rows", FAS_TYPE_CONTROL)));
  gtk_toggle_button_set_active (fas_find (gui->window, GTK_TYPE_TOGGLE_BUTTON, "planar"), TRUE);
  g_assert_true (gtk_widget_get_mapped (fas_gui_control (gui, "rows", FAS_TYPE_CONTROL)));
  g_assert_false (gtk_widget_is_sensitive (fas_gui_control (gui, "ports", GTK_TYPE_SCALE)));
  g_assert_true (fas_shows_text (fas_gui_control (gui, "ports", FAS_TYPE_CONTROL), "rows and columns"));
  g_assert_cmpstr (gtk_editable_get_text (fas_gui_control (gui, "ports", GTK_TYPE_ENTRY)), ==, "9");
}

static gboolean has_control (FasGui *gui, const char *param) {
  return gtk_widget_get_visible (fas_gui_control (gui, param, FAS_TYPE_CONTROL));
}

static void optional_controls_show_when_used (FasGui *gui) {
  g_assert_false (has_control (gui, "block-threshold"));
  g_assert_true (has_control (gui, "port-order"));
  fas_document_set (gui->workspace->document, FAS_PARAM_CORRELATION, "block", NULL, NULL);
  g_assert_true (has_control (gui, "block-threshold") && has_control (gui, "block-correlation"));
  fas_document_set (gui->workspace->document, FAS_PARAM_AWGN, "on", NULL, NULL);
  g_assert_false (has_control (gui, "port-order"));
}

static void undo_and_reset (FasGui *gui) {
  for (int ports = 11; ports <= 20; ports++)
    fas_gui_slide (gui, "ports", ports);
  fas_gui_type (gui, "delay", "2");
  fas_activate (gui->window, "win.undo");
  g_assert_cmpstr (fas_gui_value (gui, "delay"), ==, "1");
  fas_activate (gui->window, "win.undo");
  g_assert_cmpfloat (gtk_range_get_value (fas_gui_control (gui, "ports", GTK_TYPE_SCALE)), ==, 10);
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (gui->window), "undo"));
  fas_activate (gui->window, "win.redo");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "20");

  fas_activate (gui->window, "win.reset");
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_assert_cmpuint (fas_params_differences (defaults, fas_document_params (gui->workspace->document)), ==, 0);
}

/* A warning would end the test. */
static void shortcuts_and_about_open (FasGui *gui) {
  fas_activate (gui->window, "win.show-help-overlay");
  GtkWindow *shortcuts = fas_find_window (GTK_TYPE_SHORTCUTS_WINDOW);
  fas_wait_until (fas_shows_text (shortcuts, "Save as"));
  gtk_window_close (shortcuts);
  fas_activate (gui->window, "app.about");
  GtkWindow *about = fas_find_window (ADW_TYPE_ABOUT_WINDOW);
  fas_wait_until (fas_shows_text (about, "FAS Explorer"));
  gtk_window_close (about);
}

static void german_entries (FasGui *gui) {
  g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");
  fas_gui_type (gui, "size", "0,4");
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "0.4");
  fas_gui_type (gui, "size", "0.6");
  fas_gui_slide (gui, "delay", 1.5);
  fas_gui_export (gui, "geometry", "german.csv");
  g_autofree char *csv = fas_read_text ("german.csv");
  g_autoptr (FasReference) table = fas_reference_parse (csv);
  fas_assert_contains (csv, "--delay 1.5");
  g_assert_cmpstr (fas_reference_text (table, 9, "distance"), ==, "0.6");
}

static void test_german_locale (void) {
  G_GNUC_UNUSED g_autoptr (FasRun) compiled =
      fas_run_shell ("mkdir locales && localedef -i de_DE -f ISO-8859-1 locales/de_DE");
  g_autofree char *folder = g_canonicalize_filename ("locales", NULL);

  g_setenv ("LOCPATH", folder, TRUE);
  if (setlocale (LC_NUMERIC, "de_DE") == NULL) {
    g_test_skip ("localedef or the German locale's source is missing");
  } else {
    fas_stage_forget ();
    fas_gui_launch ("--trials 64", german_entries);
  }
  g_unsetenv ("LOCPATH");
  setlocale (LC_NUMERIC, "C");
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/first-launch-shows-five-sliders-and-four-panels", first_launch_shows_all);
  fas_gui_add_test ("/gui/all-of-it-fits-800-by-600", fits_800_by_600);
  fas_gui_add_test ("/gui/each-slider-moves-the-panels-that-depend-on-it", sliders_move_their_panels);
  fas_gui_add_test ("/gui/a-drag-ends-on-the-numbers-of-fas", drag_ends_on_the_numbers_of_fas);
  fas_gui_add_test ("/gui/a-bad-value-is-refused-beside-its-control",
                    bad_value_is_refused_beside_its_control);
  fas_gui_add_test ("/gui/a-conflict-stops-only-its-own-panel", conflict_stops_only_its_panel);
  fas_gui_add_test ("/gui/a-control-without-effect-hides-or-says-why", idle_control_hides_or_says_why);
  fas_gui_add_test ("/gui/an-optional-control-shows-while-a-plot-uses-it", optional_controls_show_when_used);
  fas_gui_add_test ("/gui/a-drag-is-one-step-to-undo", undo_and_reset);
  fas_gui_add_test ("/gui/the-shortcuts-and-about-open", shortcuts_and_about_open);
  g_test_add_func ("/gui/german-entries-take-both-and-files-get-points", test_german_locale);
  return g_test_run ();
}
