/* Random moves in the real window, after which its curves are those of fas, and a quit in mid-computation,
 * after which no object is left. FAS_STRESS_MOVES and FAS_STRESS_SEED give a longer or another run; --verbose
 * lists the moves. */
#include "app/model/scene.h"
#include "gui/census.h"
#include "gui/stress-moves.h"
#include "study/command.h"
#include "study/result-csv.h"

#define USUAL_MOVES 400
#define USUAL_SEED 1
#define MOVES_IN_A_ROUND 5000
#define LAST_MOVES 12
#define FREEING_SECONDS 60

/* Neither grows with the moves. The menus are the sections of those that are loaded once. */
#define MENUS_THAT_GTK_KEEPS 13
#define OBJECTS_THAT_A_CACHE_KEEPS 5000

static guint number_in (const char *variable, guint usual) {
  g_autoptr (GError) error = NULL;
  guint64 number = usual;

  if (g_getenv (variable) != NULL)
    g_ascii_string_to_unsigned (g_getenv (variable), 10, 0, G_MAXUINT, &number, &error);
  g_assert_no_error (error);
  return (guint)number;
}

/* Most moves come faster than any answer. After some the hand rests, so that results of each stage arrive. */
static void let_time_pass (GRand *dice) {
  gint64 rest = g_rand_int_range (dice, 0, 150) == 0 ? g_rand_int_range (dice, 0, 200000) : 0;
  gint64 end = g_get_monotonic_time () + rest;

  if (g_rand_int_range (dice, 0, 3) == 0)
    g_main_context_iteration (NULL, FALSE);
  fas_wait_until (g_get_monotonic_time () >= end);
}

static void raise_flag (gboolean *flag) {
  *flag = TRUE;
}

/* GTK 4.8 moves the focus off a hidden widget after the next frame, and leaks that widget if another is
 * hidden first. No hand is so quick. */
static void let_focus_settle (FasGui *gui) {
  GtkWidget *focus = gtk_root_get_focus (GTK_ROOT (gui->window));
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (gui->window));
  gboolean painted = FALSE;
  if (focus == NULL || gtk_widget_get_mapped (focus))
    return;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (raise_flag), &painted);
  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  fas_wait_until (painted);
  g_signal_handler_disconnect (clock, handler);
}

/* The limits allow hours of work. These values end soon, and the last moves are a drag that starts
 * from them. */
static void end_on_quick_work (FasGui *gui, GRand *dice) {
  static const char *const values[][2] = {
      {"trials", "64"}, {"ports", "4"},    {"rows", "2"},          {"columns", "2"},     {"snr", "0:5:10"},
      {"users", "1"},   {"length", "256"}, {"modulation", "qpsk"}, {"rotation", "none"}, {"puncture", "none"},
  };

  fas_player_play (gui->workspace->player, FAS_PARAM_COUNT);
  fas_exporter_cancel_all (gui->workspace->exporter);
  fas_activate (gui->window, "win.clear-pins");
  if (fas_params_ports (fas_document_params (gui->workspace->document)) > 10)
    fas_activate (gui->window, "app.set(('topology', 'wheel'))");
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    gtk_widget_activate_action (GTK_WIDGET (gui->window), "app.set", "(ss)", values[i][0], values[i][1]);
  for (guint i = 0; i < LAST_MOVES; i++) {
    fas_gui_slide (gui, "size", g_rand_double_range (dice, 0.2, 3));
    fas_gui_slide (gui, "nakagami", g_rand_int_range (dice, 1, 4));
    let_time_pass (dice);
  }
}

/* The command comes from the result, so it would repeat a stale one just as well. */
static void assert_not_stale (const FasResult *result, const FasRequest *request) {
  g_autoptr (FasCommand) command = fas_command_parse_line (result->figure->source, NULL);
  g_auto (GStrv) curves = fas_request_curves (request);
  g_autofree char *wanted = g_strjoinv (",", curves);

  g_assert_true (fas_command_study (command, NULL) == request->study);
  g_assert_cmphex (fas_params_differences (result->params, request->params) & fas_request_uses (request), ==,
                   0);
  g_assert_cmpstr (command->options[FAS_OPTION_AGAINST], ==, request->against);
  if (command->options[FAS_OPTION_CURVES] != NULL)
    g_assert_cmpstr (command->options[FAS_OPTION_CURVES], ==, wanted);
}

/* Some are known only from the channel: the blocks of a model may hold too few ports for a rotation. */
static void assert_refusal_is_due (const FasResult *result, const FasRequest *request) {
  if (!fas_request_check (request, NULL, NULL))
    return;
  g_autofree char *command = fas_command_format (request, fas_request_uses (request), request->curves);
  g_autoptr (FasRun) run = fas_run_shell ("%s", command);
  g_test_message ("refused late: %s", result->error->message);
  g_assert_cmpint (run->status, ==, 2);
  fas_assert_contains (run->err, result->error->message);
}

/* Returns whether there were numbers to compare, and not a refusal. */
static gboolean assert_panel_equals_fas (FasGui *gui, FasPanel *panel) {
  FasDocument *document = gui->workspace->document;
  FasPanelModel *model = fas_panel_get_model (panel);

  fas_wait_until (fas_panel_model_reached (model, FAS_STAGE_FINISHED));
  FasRequest request = fas_panel_view_request (fas_document_panel (document, fas_panel_index (panel)),
                                               fas_document_params (document));
  FasResult *result = fas_panel_model_result (model);
  if (result->error != NULL) {
    assert_refusal_is_due (result, &request);
    return FALSE;
  }
  g_assert_true (fas_request_check (&request, NULL, NULL));

  assert_not_stale (result, &request);
  g_assert_true (fas_plot_view_get_figure (fas_panel_plot (panel)) == fas_panel_model_figure (model));
  g_autoptr (FasRun) run = fas_run_shell ("%s", result->figure->source);
  g_autofree char *shown = fas_results_to_csv (&result, 1, NULL, 0, NULL);
  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpstr (shown, ==, run->out);
  return TRUE;
}

static guint assert_panels_equal_fas (FasGui *gui) {
  guint compared = 0;
  FasPanel *panel;

  for (guint i = 0; (panel = fas_panel_grid_panel (fas_window_panels (gui->window), i)) != NULL; i++)
    if (fas_panel_get_model (panel) != NULL)
      compared += assert_panel_equals_fas (gui, panel);
  return compared;
}

/* Whatever the moves left in view is compared, and then the usual four, of which some are never refused. */
static void play_round (FasGui *gui, GRand *dice, guint moves) {
  for (guint i = 0; i < moves; i++) {
    fas_stress_move (gui, dice);
    let_focus_settle (gui);
    /* A file that arrives meanwhile can hide a widget too. */
    let_time_pass (dice);
    let_focus_settle (gui);
  }
  end_on_quick_work (gui, dice);
  guint compared = assert_panels_equal_fas (gui);
  fas_activate (gui->window, "win.usual-panels");
  compared += assert_panels_equal_fas (gui);
  g_assert_cmpuint (compared, >, 0);
  g_test_message ("After %u more moves, %u panels equal fas", moves, compared);
}

/* The launch quits when this returns. */
static void start_endless_work (FasGui *gui) {
  fas_activate (gui->window, "win.reset");
  fas_gui_type (gui, "errors", "0");
  fas_gui_type (gui, "trials", "1e12");
  FasPanelModel *wer = fas_panel_get_model (fas_gui_panel (gui, "wer"));
  fas_wait_until (fas_panel_model_reached (wer, FAS_STAGE_EXACT));
  fas_gui_type (gui, "delay", "2");
  g_assert_false (fas_panel_model_reached (wer, FAS_STAGE_FINISHED));
  g_assert_false (fas_panel_model_is_current (fas_panel_get_model (fas_gui_panel (gui, "outage"))));
}

static void random_moves (FasGui *gui) {
  g_autoptr (GRand) dice = g_rand_new_with_seed (number_in ("FAS_STRESS_SEED", USUAL_SEED));
  guint left = number_in ("FAS_STRESS_MOVES", USUAL_MOVES);

  for (; left > MOVES_IN_A_ROUND; left -= MOVES_IN_A_ROUND)
    play_round (gui, dice, MOVES_IN_A_ROUND);
  play_round (gui, dice, left);
  start_endless_work (gui);
}

static gboolean all_is_freed (void) {
  g_autofree char *ours = fas_census ("Fas", 0);
  return *ours == '\0';
}

static void test_random_moves (void) {
  fas_gui_launch ("--trials 64", random_moves);
  /* A plot lasts until the picture that was being drawn for it arrives. */
  gint64 end = g_get_monotonic_time () + FREEING_SECONDS * G_TIME_SPAN_SECOND;
  fas_wait_until (all_is_freed () || g_get_monotonic_time () > end);
  g_autofree char *ours = fas_census ("Fas", 0);
  g_autofree char *menus = fas_census ("GMenu", MENUS_THAT_GTK_KEEPS);
  g_autofree char *many = fas_census ("", OBJECTS_THAT_A_CACHE_KEEPS);
  g_assert_cmpstr (ours, ==, "");
  g_assert_cmpstr (menus, ==, "");
  g_assert_cmpstr (many, ==, "");
}

int main (int argc, char **argv) {
  fas_census_start ();
  fas_stage_init (&argc, &argv);
  gtk_settings_reset_property (gtk_settings_get_default (), "gtk-enable-animations");
  g_test_add_func ("/gui/random-moves-end-on-the-curves-of-fas", test_random_moves);
  return g_test_run ();
}
