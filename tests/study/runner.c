/* The runner: results follow the newest request, and nothing is left running. */
#include "study/live/runner.h"

#include "study/command.h"
#include "study/result-csv.h"
#include "support/reference.h"
#include "support/result.h"

#include <math.h>

typedef struct {
  FasRunner *runner;
  GHashTable *subscriptions; /* by name */
  FasParams *params;
  GPtrArray *results; /* all that were delivered to the subscription "panel" */
} Fixture;

static void deliver (gpointer data) {
  Fixture *fixture = data;

  if (fixture != NULL)
    g_ptr_array_add (fixture->results, fas_result_ref (fas_subscription_result (
                                           g_hash_table_lookup (fixture->subscriptions, "panel"))));
}

static FasSubscription *subscription (Fixture *fixture, const char *name) {
  if (!g_hash_table_contains (fixture->subscriptions, name))
    g_hash_table_insert (
        fixture->subscriptions, (gpointer)name,
        fas_subscription_new (fixture->runner, deliver, g_str_equal (name, "panel") ? fixture : NULL));
  return g_hash_table_lookup (fixture->subscriptions, name);
}

static void set_up (Fixture *fixture, gconstpointer unused) {
  fixture->runner = fas_runner_new ();
  fixture->subscriptions =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)fas_subscription_free);
  fixture->params = fas_params_new ();
  fixture->results = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_result_unref);
  fas_params_assign (fixture->params, "ports=4 snr=4,8 trials=200 sampling=plain");
}

/* The subscriptions keep the runner alive. */
static void tear_down (Fixture *fixture, gconstpointer unused) {
  fas_runner_unref (fixture->runner);
  g_hash_table_unref (fixture->subscriptions);
  fas_params_free (fixture->params);
  g_ptr_array_unref (fixture->results);
}

static FasRequest request_for (const Fixture *fixture, const char *study) {
  return (FasRequest){.study = fas_study_find (study), .params = fixture->params, FAS_LIVE_PLOT};
}

static gboolean submit (Fixture *fixture, const char *name, const char *study, const char *assignments) {
  FasRequest request = request_for (fixture, study);

  fas_params_assign (fixture->params, assignments);
  return fas_subscription_request (subscription (fixture, name), &request, FAS_URGENCY_INTERACTIVE);
}

static FasResult *await (Fixture *fixture, const char *name, FasStage stage) {
  while (!fas_subscription_reached (subscription (fixture, name), stage))
    g_main_context_iteration (NULL, TRUE);
  return fas_subscription_result (subscription (fixture, name));
}

/* The same request with no runner, on a cache of its own. */
static void assert_equals_direct_run (Fixture *fixture, const char *name, const char *study) {
  FasRequest request = request_for (fixture, study);
  FasResult *shown = await (fixture, name, FAS_STAGE_FINISHED);
  g_autoptr (FasResult) direct = fas_test_run_request (&request);
  g_autofree char *expected = fas_results_to_csv (&direct, 1, NULL, 0, NULL);
  g_autofree char *actual = fas_results_to_csv (&shown, 1, NULL, 0, NULL);
  g_assert_cmpstr (actual, ==, expected);
}

static void test_a_drag_is_followed_in_order (Fixture *fixture, gconstpointer unused) {
  for (guint step = 1; step <= 60; step++) {
    g_autofree char *size = g_strdup_printf ("size=%u.%02u", step / 50, 2 * (step % 50));
    g_assert_true (submit (fixture, "panel", "outage", size));
    g_assert_false (fas_subscription_reached (subscription (fixture, "panel"), FAS_STAGE_DRAFT));
    /* Now and then the slider is slower than a draft. */
    for (guint before = fixture->results->len; step % 10 == 0 && fixture->results->len == before;)
      g_main_context_iteration (NULL, TRUE);
  }
  assert_equals_direct_run (fixture, "panel", "outage");

  g_assert_cmpuint (fixture->results->len, >, 6);
  for (guint i = 1; i < fixture->results->len; i++) {
    const FasResult *earlier = fixture->results->pdata[i - 1], *later = fixture->results->pdata[i];
    double moved = fas_params_number (later->params, FAS_PARAM_SIZE) -
                   fas_params_number (earlier->params, FAS_PARAM_SIZE);
    g_assert_true (moved > 0 || (moved == 0 && later->stage >= earlier->stage));
  }
}

static void test_only_what_it_depends_on_recomputes_a_panel (Fixture *fixture, gconstpointer unused) {
  g_assert_true (submit (fixture, "panel", "wer", ""));
  g_assert_false (submit (fixture, "panel", "wer", "delay=2 rows=5"));
  await (fixture, "panel", FAS_STAGE_DRAFT);
  g_assert_false (submit (fixture, "panel", "wer", "predictor-length=2"));
  g_assert_true (submit (fixture, "panel", "wer", "receiver=outdated"));
  g_assert_true (submit (fixture, "panel", "wer", "delay=3"));
  g_assert_false (submit (fixture, "panel", "wer", "predictor-length=3"));
  assert_equals_direct_run (fixture, "panel", "wer");
}

/* A second user turns the line into a simulation, and the seed moves before a result has said that it counts.
 */
static void test_a_dependency_that_a_number_brings_is_followed (Fixture *fixture, gconstpointer unused) {
  FasRequest request = request_for (fixture, "outage");

  request.curves = "estimated";
  fas_subscription_request (subscription (fixture, "panel"), &request, FAS_URGENCY_INTERACTIVE);
  g_assert_false (await (fixture, "panel", FAS_STAGE_FINISHED)->uses & FAS_BIT (SEED));
  fas_params_assign (fixture->params, "users=2");
  fas_subscription_request (subscription (fixture, "panel"), &request, FAS_URGENCY_INTERACTIVE);
  fas_params_assign (fixture->params, "seed=5");
  fas_subscription_request (subscription (fixture, "panel"), &request, FAS_URGENCY_INTERACTIVE);
  g_assert_cmpstr (fas_params_text (await (fixture, "panel", FAS_STAGE_DRAFT)->params, FAS_PARAM_SEED), ==,
                   "5");
  g_assert_cmphex (fas_subscription_uses (subscription (fixture, "panel")), ==, fas_request_uses (&request));
}

static void test_a_run_returns_doubles_and_no_figure (Fixture *fixture, gconstpointer unused) {
  fas_params_assign (fixture->params, "ports=1 nakagami=1 rate=1 snr=0");
  g_autoptr (FasResult) result = fas_request_run (
      &(FasRequest){&fas_outage_study, fixture->params, .curves = "random"}, &(FasRunOptions){0});

  g_assert_null (result->figure);
  g_assert_cmpfloat_with_epsilon (fas_table_number (result->table, 0, 1), -expm1 (-1), 1e-14);
}

/* If a study forgot a parameter that it depends on, some move would leave its panel stale. */
static void test_no_panel_ends_on_a_stale_result (Fixture *fixture, gconstpointer unused) {
  static const char *const studies[] = {"geometry",  "ports",     "outage",   "wer",
                                        "predictor", "diversity", "capacity", "correlation"};
  static const char *const moves[] = {
      "size=0.3",
      "nakagami=1",
      "delay=2",
      "predictor-length=2",
      "doppler=50",
      "block=0.2",
      "horizon=5",
      "rate=1",
      "topology=wheel",
      "rotation=auto",
      "iterations=2",
      "length=128",
      "modulation=bpsk",
      "puncture=11,10",
      "puncture=none",
      "code=5,7",
      "receiver=predicted",
      "horizon=auto",
      "delay=1",
      "pilot-snr=20",
      "users=2",
      "correlation=block",
      "awgn=on",
      "topology=planar",
      "rows=1",
      "seed=3",
  };

  for (guint move = 0; move < G_N_ELEMENTS (moves); move++) {
    for (guint i = 0; i < G_N_ELEMENTS (studies); i++)
      submit (fixture, studies[i], studies[i], moves[move]);
    for (guint i = 0; i < G_N_ELEMENTS (studies); i++)
      assert_equals_direct_run (fixture, studies[i], studies[i]);
  }
}

static void test_a_refusal_names_its_parameter_and_passes (Fixture *fixture, gconstpointer unused) {
  submit (fixture, "panel", "wer", "ports=2 rotation=1x4");
  submit (fixture, "other", "outage", "");
  g_assert_cmpint (await (fixture, "panel", FAS_STAGE_FINISHED)->culprit, ==, FAS_PARAM_ROTATION);
  g_assert_no_error (await (fixture, "other", FAS_STAGE_FINISHED)->error);
  g_assert_true (submit (fixture, "panel", "wer", "ports=4"));
  g_assert_no_error (await (fixture, "panel", FAS_STAGE_FINISHED)->error);
}

/* Neither of the first two would end by itself. */
static void test_endless_work_gives_way (Fixture *fixture, gconstpointer unused) {
  submit (fixture, "panel", "wer", "trials=auto errors=0");
  submit (fixture, "other", "outage", "");
  await (fixture, "panel", FAS_STAGE_EXACT);
  submit (fixture, "other", "outage", "ports=1000 nakagami=20");
  submit (fixture, "panel", "wer", "ports=3 nakagami=1 trials=100");
  assert_equals_direct_run (fixture, "panel", "wer");

  g_hash_table_remove (fixture->subscriptions, "panel");
  g_assert_false (fas_subscription_reached (subscription (fixture, "panel"), FAS_STAGE_DRAFT));
}

static void test_a_result_in_mid_run_has_the_counts_in_its_command (Fixture *fixture, gconstpointer unused) {
  const FasResult *result;

  submit (fixture, "panel", "wer", "trials=auto errors=0 snr=2");
  while (
      g_str_equal (fas_table_cell ((result = await (fixture, "panel", FAS_STAGE_EXACT))->table, 0, 5), "0"))
    g_main_context_iteration (NULL, TRUE);

  g_autofree char *trials = g_strdup_printf ("--trials %s ", fas_table_cell (result->table, 0, 5));
  g_assert_cmpstr (fas_table_name (result->table, 5), ==, "frames");
  g_assert_nonnull (strstr (result->figure->source, trials));
}

/* A pin or a frame of a sweep simulates less than a command would by default. */
static void test_the_command_of_a_pin_repeats_it (Fixture *fixture, gconstpointer unused) {
  FasRequest request = request_for (fixture, "outage");

  fas_params_assign (fixture->params, "trials=auto correlation=jakes");
  request.simulation = FAS_SIMULATE_MINIMALLY;
  g_autoptr (FasResult) pinned = fas_test_run_request (&request);
  g_autoptr (FasCommand) command = fas_command_parse_line (pinned->figure->source, NULL);

  request = (FasRequest){.study = request.study, .params = request.params};
  g_assert_true (fas_command_apply (command, fixture->params, NULL) &&
                 fas_command_fill_request (command, &request, NULL));
  g_autoptr (FasResult) repeated = fas_test_run_request (&request);
  g_autofree char *expected = fas_table_to_csv (pinned->table, "");
  g_autofree char *actual = fas_table_to_csv (repeated->table, "");
  g_assert_cmpstr (actual, ==, expected);
}

/* The window lets a costly point stop at a wider interval than a command would. */
static void test_the_command_of_the_wer_panel_repeats_it (Fixture *fixture, gconstpointer unused) {
  FasRequest request = request_for (fixture, "wer");

  fas_params_assign (fixture->params, "trials=auto snr=2,9");
  g_autoptr (FasResult) shown = fas_test_run_request (&request);
  g_autoptr (FasReference) table = NULL;
  g_autoptr (FasCommand) command = fas_command_parse_line (shown->figure->source, NULL);

  request = (FasRequest){.study = request.study, .params = request.params};
  g_assert_true (fas_command_apply (command, fixture->params, NULL) &&
                 fas_command_fill_request (command, &request, NULL));
  g_autoptr (FasResult) repeated = fas_test_run_request (&request);
  g_autofree char *expected = fas_table_to_csv (shown->table, "");
  g_autofree char *actual = fas_table_to_csv (repeated->table, "");
  g_assert_cmpstr (actual, ==, expected);

  table = fas_reference_parse (expected);
  for (guint row = 0; row < 2; row++) {
    double reach =
        fas_reference_number (table, row, "wer_sim_high") / fas_reference_number (table, row, "wer_sim") - 1;
    g_assert_cmpfloat (reach, <=, row == 0 ? 0.1 : 0.25);
    g_assert_cmpfloat (reach, >, row == 0 ? 0 : 0.1);
  }
}

static void test_the_outage_panel_warns_where_jakes_is_far (Fixture *fixture, gconstpointer unused) {
  submit (fixture, "panel", "outage", "ports=30");
  g_assert_true (await (fixture, "panel", FAS_STAGE_DRAFT)->see_also == fas_study_find ("models"));
  /* Two ports have the same law under both models. */
  submit (fixture, "panel", "outage", "ports=2");
  g_assert_null (await (fixture, "panel", FAS_STAGE_DRAFT)->notice);
}

int main (int argc, char **argv) {
  static const struct {
    const char *path;
    void (*test) (Fixture *fixture, gconstpointer unused);
  } tests[] = {
      {"/runner/a-drag-is-followed-in-order", test_a_drag_is_followed_in_order},
      {"/runner/only-what-it-depends-on-recomputes-a-panel", test_only_what_it_depends_on_recomputes_a_panel},
      {"/runner/a-dependency-that-a-number-brings-is-followed",
       test_a_dependency_that_a_number_brings_is_followed},
      {"/runner/a-run-returns-doubles-and-no-figure", test_a_run_returns_doubles_and_no_figure},
      {"/runner/no-panel-ends-on-a-stale-result", test_no_panel_ends_on_a_stale_result},
      {"/runner/a-refusal-names-its-parameter-and-passes", test_a_refusal_names_its_parameter_and_passes},
      {"/runner/endless-work-gives-way", test_endless_work_gives_way},
      {"/runner/a-result-in-mid-run-has-the-counts-in-its-command",
       test_a_result_in_mid_run_has_the_counts_in_its_command},
      {"/runner/the-command-of-a-pin-repeats-it", test_the_command_of_a_pin_repeats_it},
      {"/runner/the-command-of-the-wer-panel-repeats-it", test_the_command_of_the_wer_panel_repeats_it},
      {"/runner/the-outage-panel-warns-where-jakes-is-far", test_the_outage_panel_warns_where_jakes_is_far},
  };

  fas_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
  return g_test_run ();
}
