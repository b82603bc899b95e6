/* What release 1.0.0 wrote opens whole, and what it can read is still written for it. But for scenario.fas,
 * the files in format-1 are as that release made them. */
#include "params/conversion.h"
#include "scenario/scenario-file.h"
#include "study/result-csv.h"
#include "support/reference.h"
#include "support/result.h"

#include <string.h>

static FasScenario *parse (const char *text) {
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FasParams) defaults = fas_params_new ();
  FasScenario *scenario = fas_scenario_parse (bytes, "a", NULL, defaults, NULL, &error);

  g_assert_no_error (error);
  return scenario;
}

static const char *released (const char *name) {
  return g_test_get_filename (G_TEST_DIST, "files", "format-1", name, NULL);
}

static FasScenario *load (const char *name) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasParams) defaults = fas_params_new ();
  FasScenario *scenario = fas_scenario_load (released (name), defaults, NULL, &error);

  g_assert_no_error (error);
  return scenario;
}

/* These values, and the defaults for all others. */
static void assert_values (const FasParams *params, const char *assignments) {
  g_autoptr (FasParams) expected = fas_params_new ();

  fas_params_assign (expected, assignments);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    g_assert_cmpstr (fas_params_text (params, param), ==, fas_params_text (expected, param));
}

static void assert_written_as (const FasScenario *scenario, const char *expected) {
  g_autofree char *text = fas_scenario_to_text (scenario);

  g_assert_cmpstr (text, ==, expected);
}

static void test_released_scenario_is_saved_unchanged (void) {
  g_autoptr (FasScenario) scenario = load ("saved.fas");
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (released ("saved.fas"), &text, NULL, NULL));
  assert_written_as (scenario, text);
}

static void test_released_last_state_is_saved_unchanged (void) {
  g_autoptr (GKeyFile) state = g_key_file_new ();

  g_assert_true (g_key_file_load_from_file (state, released ("last-state.ini"), G_KEY_FILE_NONE, NULL));
  g_autofree char *text = g_key_file_get_string (state, "state", "scenario", NULL);
  g_autoptr (FasScenario) scenario = parse (text);
  assert_written_as (scenario, text);
}

static void test_released_exports_open_whole (void) {
#define OF_WINDOW "size=0.5 code=5,7 length=128 snr=0:5:10 trials=64 sampling=plain markers=some "
  static const struct {
    const char *name, *values, *pinned;
    guint panel;
    const char *curves;
  } exports[] = {
      {"spectrum.svg", "code=25,33,37 puncture=11,10,01", NULL, 0, "events"},
      {"wer.png", "ports=4 rotation=2x2 snr=0,10", NULL, 3, "bound"},
      {"wer.csv", OF_WINDOW "ports=4", OF_WINDOW "ports=2", 3, "wer_sim,bound,gaussian_outage"},
      {"window.csv", OF_WINDOW "horizon=10 ports=4 delay=2", OF_WINDOW "horizon=10 ports=2", 1,
       "probability,probability_sim"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (exports); i++) {
    g_autoptr (FasScenario) scenario = load (exports[i].name);
    const FasScene *scene = scenario->current;

    assert_values (scene->params, exports[i].values);
    g_assert_cmpstr (((FasPanelView *)scene->view.panels->pdata[exports[i].panel])->curves, ==,
                     exports[i].curves);
    g_assert_cmpuint (scene->pins->len, ==, exports[i].pinned != NULL);
    if (exports[i].pinned == NULL)
      continue;
    g_assert_cmpstr (scene->title, ==, "Four ports");
    g_assert_cmpstr (((FasPin *)scene->pins->pdata[0])->label, ==, "Two");
    assert_values (((FasPin *)scene->pins->pdata[0])->params, exports[i].pinned);
  }
}

static void assert_format (const char *typed, guint format) {
  g_autoptr (FasScenario) scenario = parse (typed);
  g_autofree char *text = fas_scenario_to_text (scenario);
  g_autofree char *line = g_strdup_printf ("\nformat = %u\n", format);
  g_autoptr (FasScenario) again = parse (text);

  g_test_message ("%s", typed);
  g_assert_nonnull (strstr (text, line));
  g_assert_true (fas_scenario_equal (again, scenario));
}

static void test_format_is_the_oldest_that_will_do (void) {
  static const char *const places[] = {"", "[pin]\n", "[scene]\n", "[scene]\n[scene]\n[pin]\n[pin]\n"};
  static const char *const later[] = {"port-order = spread", "horizon = longest", "block-correlation = 0.9",
                                      "block-threshold = 0.1"};
  static const char *const earlier[] = {"port-order = along", "horizon = auto", "block-correlation = 0,970",
                                        "block-threshold = 1"};

  for (guint place = 0; place < G_N_ELEMENTS (places); place++)
    for (guint i = 0; i < G_N_ELEMENTS (later); i++) {
      g_autofree char *second = g_strconcat (places[place], later[i], NULL);
      g_autofree char *first = g_strconcat (places[place], earlier[i], NULL);
      assert_format (second, 2);
      assert_format (first, 1);
    }
  assert_format ("format = 2\nports = 3", 1);
  assert_format ("port-order = spread\n[scene]\nport-order = along\n[pin]\nport-order = spread", 2);
  assert_format ("sliders = size, port-order", 2);
  assert_format ("[scene]\n[panel outage]\nagainst = Block_Threshold=0.1,1", 2);
  assert_format ("[panel outage]\nagainst = block=0.1,1\ncurves = outdated_sim", 1);
}

static void test_later_curves_need_format_2 (void) {
  static const char *const earlier[] = {"wer_sim",
                                        "genie_sim",
                                        "bound",
                                        "gaussian_outage",
                                        "bound_asymptote",
                                        "bound_paper",
                                        "bound_asymptote_paper",
                                        "pep",
                                        "pep_asymptote",
                                        NULL};
  const char *curve;

  for (guint i = 0; (curve = fas_study_curve (fas_study_find ("wer"), i, NULL)) != NULL; i++) {
    g_autofree char *typed = g_strconcat ("[scene]\n[panel wer]\ncurves = bound, ", curve, NULL);
    assert_format (typed, g_strv_contains (earlier, curve) ? 1 : 2);
  }
}

/* The pin's command is silent about the order because it is the default, and not because it is the scene's.
 */
static void test_a_pin_keeps_an_unwritten_default (void) {
  g_autoptr (FasResult) live = fas_test_result ("wer", "port-order=spread snr=0 trials=1");
  g_autoptr (FasResult) pinned = fas_test_result ("wer", "snr=0 trials=1");
  g_autoptr (FasResult) unrelated = fas_test_result ("spectrum", "code=5,7");
  g_autofree char *csv =
      fas_results_to_csv ((FasResult *[]){live, unrelated}, 2,
                          (FasPinnedResult[]){{1, NULL, pinned}, {2, NULL, unrelated}}, 2, NULL);
  g_autoptr (FasScenario) scenario = parse (csv);
  const FasPin *along = scenario->current->pins->pdata[0], *following = scenario->current->pins->pdata[1];

  g_assert_null (strstr (pinned->figure->source, "port-order"));
  g_assert_cmpstr (fas_params_text (scenario->current->params, FAS_PARAM_PORT_ORDER), ==, "spread");
  g_assert_cmpstr (fas_params_text (along->params, FAS_PARAM_PORT_ORDER), ==, "along");
  g_assert_cmpstr (fas_params_text (following->params, FAS_PARAM_PORT_ORDER), ==, "spread");
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/format/a-released-scenario-is-saved-unchanged",
                   test_released_scenario_is_saved_unchanged);
  g_test_add_func ("/format/a-released-last-state-is-saved-unchanged",
                   test_released_last_state_is_saved_unchanged);
  g_test_add_func ("/format/released-exports-open-whole", test_released_exports_open_whole);
  g_test_add_func ("/format/is-the-oldest-that-will-do", test_format_is_the_oldest_that_will_do);
  g_test_add_func ("/format/later-curves-need-format-2", test_later_curves_need_format_2);
  g_test_add_func ("/format/a-pin-keeps-an-unwritten-default", test_a_pin_keeps_an_unwritten_default);
  return g_test_run ();
}
