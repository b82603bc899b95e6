/* Scenario files, dropped files, and what returns at the next launch. */
#include "app/model/opening.h"
#include "gui/driver.h"

static void saved_scenario_opens_equal (FasGui *gui) {
  FasDocument *document = gui->workspace->document;

  fas_activate (gui->window, "win.pin");
  fas_gui_type (gui, "ports", "4");
  fas_activate (gui->window, "win.add-scene");
  fas_activate (gui->window, "win.save");
  fas_choose_path ("lecture");
  fas_wait_until (!fas_document_is_modified (document));
  g_assert_true (g_file_test ("lecture.fas", G_FILE_TEST_EXISTS));
  g_autoptr (FasScenario) saved = fas_document_copy_scenario (document);
  fas_assert_contains (gtk_window_get_title (GTK_WINDOW (gui->window)), "lecture.fas");

  fas_activate (gui->window, "win.new");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
  g_auto (GStrv) recent = g_settings_get_strv (gui->workspace->settings, "recent-files");
  gtk_widget_activate_action (GTK_WIDGET (gui->window), "win.open-uri", "s", recent[0]);
  fas_wait_until (fas_document_path (document) != NULL);
  g_assert_true (fas_scenario_equal (saved, fas_document_scenario (document)));
}

static void changes_are_not_dropped_unasked (FasGui *gui) {
  fas_write_text ("first.fas", "ports = 3\ntrials = 64\ntitle = <b>R&D</b>\nnote = a < b\n");
  fas_write_text ("second.fas", "ports = 5\ntrials = 64\n");
  fas_activate (gui->window, "win.open");
  fas_choose_path ("first.fas");
  fas_wait_until (fas_shows_text (gui->window, "<b>R&D</b>"));

  fas_gui_type (gui, "size", "2");
  gtk_window_close (GTK_WINDOW (gui->window));
  fas_answer ("close");
  fas_gui_open (gui, "second.fas");
  fas_answer ("close");
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "2");

  fas_gui_open (gui, "second.fas");
  fas_answer ("save");
  fas_wait_until (g_str_equal (fas_gui_value (gui, "ports"), "5"));
  g_autofree char *first = fas_read_text ("first.fas");
  fas_assert_contains (first, "size = 2");

  fas_gui_type (gui, "size", "3");
  fas_activate (gui->window, "win.new");
  fas_answer ("discard");
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "0.8");
}

static void open_own_file (FasGui *gui, const char *path) {
  fas_write_text (path, "ports = 3\ntrials = 64\n");
  fas_gui_open (gui, path);
  fas_wait_until (fas_document_path (gui->workspace->document) != NULL);
}

static gboolean file_holds (const char *path, const char *part) {
  g_autofree char *text = fas_read_text (path);
  return strstr (text, part) != NULL;
}

static gboolean has_recent_files (FasGui *gui) {
  g_auto (GStrv) recent = g_settings_get_strv (gui->workspace->settings, "recent-files");
  return recent[0] != NULL;
}

/* The main loop does not turn between the lines, so each save is still under way at the next. */
static void change_during_a_save (FasGui *gui) {
  FasDocument *document = gui->workspace->document;
  open_own_file (gui, "own.fas");
  fas_gui_type (gui, "size", "2");
  fas_activate (gui->window, "win.save");
  fas_gui_type (gui, "size", "3");
  fas_activate (gui->window, "win.undo");
  fas_wait_until (!fas_document_is_modified (document));
  fas_activate (gui->window, "win.redo");
  g_assert_true (fas_document_is_modified (document));
  g_assert_true (file_holds ("own.fas", "size = 2"));

  g_settings_reset (gui->workspace->settings, "recent-files");
  fas_activate (gui->window, "win.save");
  fas_document_replace (document, fas_scenario_new_opening (), NULL, FALSE);
  fas_wait_until (has_recent_files (gui));
  g_assert_null (fas_document_path (document));

  open_own_file (gui, "last.fas");
  fas_gui_type (gui, "size", "4");
  fas_activate (gui->window, "win.save");
}

static void test_saves_outlast_changes_and_quitting (void) {
  fas_stage_forget ();
  fas_gui_launch ("--trials 64", change_during_a_save);
  g_assert_true (file_holds ("own.fas", "size = 3"));
  g_assert_true (file_holds ("last.fas", "size = 4"));
}

static void failed_save_keeps_the_work (FasGui *gui) {
  open_own_file (gui, "gone/own.fas");
  g_assert_cmpint (remove ("gone/own.fas") | remove ("gone"), ==, 0);
  fas_gui_type (gui, "size", "2");
  fas_activate (gui->window, "win.new");
  fas_answer ("save");
  fas_wait_until (fas_find_window (ADW_TYPE_MESSAGE_DIALOG) != NULL);
  fas_assert_contains (adw_message_dialog_get_body (fas_find_window (ADW_TYPE_MESSAGE_DIALOG)), "own.fas");
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "2");
  g_assert_true (fas_document_is_modified (gui->workspace->document));
}

static void bad_file_changes_nothing (FasGui *gui) {
  fas_write_text ("bad.fas", "ports = 3\nsize = 99\n");
  fas_gui_open (gui, "bad.fas");
  fas_wait_until (fas_find_window (ADW_TYPE_MESSAGE_DIALOG) != NULL);
  fas_assert_contains (adw_message_dialog_get_body (fas_find_window (ADW_TYPE_MESSAGE_DIALOG)),
                       "bad.fas, line 2");
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "10");
}

static void drop_on (FasGui *gui, const char *study, const char *path) {
  g_auto (GValue) file = G_VALUE_INIT;
  gboolean accepted = FALSE;
  graphene_rect_t bounds;

  g_value_take_object (g_value_init (&file, G_TYPE_FILE), g_file_new_for_path (path));
  g_assert_true (
      gtk_widget_compute_bounds (GTK_WIDGET (fas_gui_panel (gui, study)), GTK_WIDGET (gui->window), &bounds));
  g_signal_emit_by_name (fas_find_controller (gui->window, GTK_TYPE_DROP_TARGET), "drop", &file,
                         bounds.origin.x + 50.0, bounds.origin.y + 50.0, &accepted);
  g_assert_true (accepted);
}

static void dropped_files_find_their_place (FasGui *gui) {
  guint own = fas_gui_plot (gui, "wer")->series->len;

  fas_write_text ("measured.csv", "snr;mine\r\n0;0,5\r\n5;0,01\r\n");
  drop_on (gui, "wer", "measured.csv");
  fas_wait_until (fas_gui_plot (gui, "wer")->series->len == own + 1);
  const FasSeries *overlay = fas_gui_plot (gui, "wer")->series->pdata[own];
  g_assert_cmpfloat (g_array_index (overlay->points, FasPlotPoint, 1).y, ==, 0.01);
  fas_activate (gui->window, "win.remove-overlay(uint32 0)");
  g_assert_cmpuint (fas_gui_plot (gui, "wer")->series->len, ==, own);

  fas_write_text ("layout.csv", "x,y\n0,0\n0.3,0.4\n");
  drop_on (gui, "geometry", "layout.csv");
  fas_wait_until (g_str_equal (fas_gui_value (gui, "topology"), "custom"));
  g_assert_cmpstr (fas_gui_value (gui, "size"), ==, "0.5");

  fas_gui_export (gui, "outage", "custom.svg");
  fas_activate (gui->window, "win.reset");
  drop_on (gui, "outage", "custom.svg");
  fas_answer ("discard");
  g_assert_cmpstr (fas_gui_value (gui, "layout"), ==, "0 0; 0.3 0.4");
  g_assert_null (fas_document_path (gui->workspace->document));
}

static void leave_work_and_a_question (FasGui *gui) {
  fas_activate (gui->window, "win.pin");
  fas_activate (gui->window, "win.add-scene");
  fas_gui_type (gui, "ports", "7");
  fas_activate (gui->window, "win.add-scene");
  fas_activate (gui->window, "app.style::dark");
  fas_activate (gui->window, "win.new");
  g_assert_nonnull (fas_find_window (ADW_TYPE_MESSAGE_DIALOG));
}

static void find_the_work (FasGui *gui) {
  g_assert_true (fas_shows_text (gui->window, "2 / 2"));
  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "7");
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), >, 0);
  g_assert_true (fas_document_is_modified (gui->workspace->document));
  g_assert_true (adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static void find_the_work_set_aside (FasGui *gui) {
  g_auto (GStrv) recent = g_settings_get_strv (gui->workspace->settings, "recent-files");

  g_assert_cmpstr (fas_gui_value (gui, "ports"), ==, "2");
  gtk_widget_activate_action (GTK_WIDGET (gui->window), "win.open-uri", "s", recent[0]);
  fas_wait_until (g_str_equal (fas_gui_value (gui, "ports"), "7"));
}

static void test_last_state_returns (void) {
  fas_stage_forget ();
  fas_gui_launch ("--trials 64", leave_work_and_a_question);
  fas_gui_launch ("", find_the_work);
  fas_gui_launch ("--trials 64 --ports 2", find_the_work_set_aside);
}

static void find_the_released_state (FasGui *gui) {
  g_assert_cmpstr (fas_gui_value (gui, "nakagami"), ==, "3");
  g_assert_cmpstr (fas_gui_value (gui, "horizon"), ==, "10");
  g_assert_cmpstr (fas_gui_value (gui, "port-order"), ==, "along");
  g_assert_cmpuint (fas_count_ghosts (fas_gui_plot (gui, "outage")), >, 0);
}

static void test_released_last_state_returns (void) {
  g_autofree char *state = fas_stage_state_path ();
  g_autofree char *text =
      fas_read_text (g_test_get_filename (G_TEST_DIST, "files", "format-1", "last-state.ini", NULL));

  fas_stage_forget ();
  fas_write_text (state, text);
  fas_gui_launch ("", find_the_released_state);
}

static void closing_asks_if_the_state_cannot_be_kept (FasGui *gui) {
  g_autofree char *state = fas_stage_state_path ();

  fas_stage_forget ();
  g_assert_cmpint (g_mkdir_with_parents (state, 0700), ==, 0);
  fas_gui_type (gui, "ports", "7");
  gtk_window_close (GTK_WINDOW (gui->window));
  fas_answer ("close");
  g_assert_cmpint (remove (state), ==, 0);
}

static void find_defaults_and_a_notice (FasGui *gui) {
  fas_wait_until (fas_shows_text (gui->window, "damaged"));
  g_assert_cmpstr (fas_gui_value (gui, "horizon"), ==, "longest");
  g_assert_cmpint (g_settings_get_int (gui->workspace->settings, "export-dpi"), ==, 300);
}

static void find_no_notice (FasGui *gui) {
  g_assert_null (fas_find (gui->window, GTK_TYPE_LABEL, "toast"));
}

static void test_damaged_settings (void) {
  g_autofree char *settings = fas_stage_settings_path ();
  g_autofree char *state = fas_stage_state_path ();
  const char *const damages[][2] = {
      {settings, "\xff\xfe not a key file"},
      {settings, "[settings]\nexport-dpi=-5\nstyle=7\n"},
      {state, "[state]\nscenario=ports = 0\n"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (damages); i++) {
    fas_stage_forget ();
    fas_write_text (damages[i][0], damages[i][1]);
    fas_gui_launch ("", find_defaults_and_a_notice);
    fas_gui_launch ("", find_no_notice);
  }
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/a-saved-scenario-opens-equal-from-the-recent-files", saved_scenario_opens_equal);
  fas_gui_add_test ("/gui/changes-are-never-dropped-without-asking", changes_are_not_dropped_unasked);
  g_test_add_func ("/gui/a-save-outlasts-changes-and-quitting", test_saves_outlast_changes_and_quitting);
  fas_gui_add_test ("/gui/a-failed-save-keeps-the-work", failed_save_keeps_the_work);
  fas_gui_add_test ("/gui/a-bad-file-names-its-line-and-changes-nothing", bad_file_changes_nothing);
  fas_gui_add_test ("/gui/dropped-files-become-overlay-layout-or-scenario", dropped_files_find_their_place);
  fas_gui_add_test ("/gui/closing-asks-if-the-state-cannot-be-kept",
                    closing_asks_if_the_state_cannot_be_kept);
  g_test_add_func ("/gui/the-last-state-returns-and-is-never-lost", test_last_state_returns);
  g_test_add_func ("/gui/the-last-state-of-release-1.0.0-returns", test_released_last_state_returns);
  g_test_add_func ("/gui/damaged-settings-fall-back-with-one-notice", test_damaged_settings);
  return g_test_run ();
}
