/* The lessons open, and what their notes say is so. Scenes are numbered from 1. */
#include "scenario/scenario-file.h"

#include "params/conversion.h"
#include "support/reference.h"
#include "support/result.h"
#include "text/number.h"

static const char *const lessons[] = {"1-size",       "2-topology",       "3-delay",
                                      "4-prediction", "5-code-diversity", "6-rotation"};

enum {
  SIZE,
  TOPOLOGY,
  DELAY,
  PREDICTION,
  CODE_DIVERSITY,
  ROTATION,
};

static FasScenario *open_lesson (guint lesson) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autofree char *name = g_strconcat (lessons[lesson], ".fas", NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "data", "lessons", name, NULL);
  FasScenario *scenario = fas_scenario_load (path, defaults, NULL, &error);

  g_assert_no_error (error);
  return scenario;
}

/* The last value in a column of the scene's result, after `changes` such as "snr=10". */
static double measure (guint lesson, guint scene, const char *study, const char *column,
                       const char *changes) {
  g_autoptr (FasScenario) scenario = open_lesson (lesson);
  FasParams *params = ((FasScene *)scenario->scenes->pdata[scene - 1])->params;

  if (changes)
    fas_params_assign (params, changes);

  FasRequest request = {.study = fas_study_find (study), .params = params, .curves = column, .threads = 1};
  g_autoptr (FasResult) result = fas_test_run_request (&request);
  const FasTable *table = result->table;
  double value = NAN;
  for (guint i = 0; i < fas_table_columns (table); i++)
    if (g_str_equal (fas_table_name (table, i), column))
      fas_number_parse (fas_table_cell (table, fas_table_rows (table) - 1, i), &value);
  g_assert_false (isnan (value));
  return value;
}

static double outage (guint lesson, guint scene, const char *curve, const char *changes) {
  return measure (lesson, scene, "outage", curve, changes);
}

static void check_scene (const FasScene *scene) {
  g_assert_nonnull (scene->title);
  g_assert_nonnull (scene->note);
  for (guint i = 0; i < scene->view.panels->len; i++)
    for (guint pin = 0; pin <= scene->pins->len; pin++) {
      g_autoptr (GError) error = NULL;
      const FasPanelView *panel = scene->view.panels->pdata[i];
      const FasParams *params =
          pin < scene->pins->len ? ((FasPin *)scene->pins->pdata[pin])->params : scene->params;

      fas_request_check (&(FasRequest){panel->study, params, panel->curves, panel->against, FAS_LIVE_PLOT},
                         NULL, &error);
      g_assert_no_error (error);
    }
}

static void test_every_panel_can_be_shown (void) {
  for (guint lesson = 0; lesson < G_N_ELEMENTS (lessons); lesson++) {
    g_autoptr (FasScenario) scenario = open_lesson (lesson);

    check_scene (scenario->current);
    for (guint i = 0; i < scenario->scenes->len; i++)
      check_scene (scenario->scenes->pdata[i]);
  }
}

static void test_size_brings_the_gain_early (void) {
  g_assert_cmpfloat (outage (SIZE, 1, "estimated", "snr=10"), >, outage (SIZE, 1, "random", "snr=10") / 3);
  g_assert_cmpfloat (outage (SIZE, 2, "estimated", "snr=15"), <,
                     outage (SIZE, 1, "estimated", "snr=15") / 100);
  g_assert_cmpfloat (outage (SIZE, 4, "estimated", NULL), <, 2 * outage (SIZE, 4, "independent", NULL));
}

static void test_topologies_rank_as_told (void) {
  double line = outage (TOPOLOGY, 1, "estimated", "snr=10");
  double outdated_line = outage (TOPOLOGY, 5, "outdated", "snr=20");

  g_assert_cmpfloat (outage (TOPOLOGY, 2, "estimated", "snr=10"), <, line);
  g_assert_cmpfloat (outage (TOPOLOGY, 3, "estimated", "snr=10"), >, line);
  fas_assert_close (outage (TOPOLOGY, 4, "estimated", "snr=10"),
                    outage (TOPOLOGY, 4, "independent", "snr=10"), 1e-6);
  g_assert_cmpfloat (outage (TOPOLOGY, 5, "outdated", "snr=20 topology=circular"), >, outdated_line);
  g_assert_cmpfloat (outage (TOPOLOGY, 5, "outdated", "snr=20 topology=wheel"), >, outdated_line);
}

static void test_delay_costs_the_slope (void) {
  fas_assert_close (outage (DELAY, 1, "outdated", "snr=10"), outage (DELAY, 1, "estimated", "snr=10"), 1e-6);
  fas_assert_close (outage (DELAY, 4, "outdated", "snr=10"), outage (DELAY, 2, "outdated", "snr=10"), 1e-6);
  g_assert_cmpfloat (outage (DELAY, 3, "outdated", "snr=10"), >, outage (DELAY, 3, "random", "snr=10") / 3);
  g_assert_cmpfloat (outage (DELAY, 5, "outdated", NULL), >, 1e3 * outage (DELAY, 5, "outdated", "delay=0"));
}

static void test_prediction_restores_the_estimate (void) {
  g_assert_cmpfloat (outage (PREDICTION, 1, "predicted", "snr=15"), >,
                     outage (PREDICTION, 1, "outdated", "snr=15"));
  fas_assert_close (measure (PREDICTION, 1, "predictor", "prediction_error", NULL),
                    30 * measure (PREDICTION, 2, "predictor", "prediction_error", NULL), 0.15);
  g_assert_cmpfloat (outage (PREDICTION, 3, "predicted", "snr=12"), <,
                     1.1 * outage (PREDICTION, 3, "estimated", "snr=12"));
  g_assert_cmpfloat (outage (PREDICTION, 4, "predicted", "snr=12"), >,
                     100 * outage (PREDICTION, 4, "estimated", "snr=12"));
}

static void test_diversities_are_as_told (void) {
  static const double told[][5] = {[CODE_DIVERSITY] = {1, 3, 4, 2, 5}, [ROTATION] = {3, 3, 4, 4, 4}};

  for (guint lesson = CODE_DIVERSITY; lesson <= ROTATION; lesson++)
    for (guint i = 0; i < G_N_ELEMENTS (told[lesson]); i++)
      g_assert_cmpfloat (measure (lesson, i + 1, "diversity", "achieved", NULL), ==, told[lesson][i]);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/lessons/every-panel-can-be-shown", test_every_panel_can_be_shown);
  g_test_add_func ("/lessons/size-brings-the-gain-early", test_size_brings_the_gain_early);
  g_test_add_func ("/lessons/topologies-rank-as-told", test_topologies_rank_as_told);
  g_test_add_func ("/lessons/delay-costs-the-slope", test_delay_costs_the_slope);
  g_test_add_func ("/lessons/prediction-restores-the-estimate", test_prediction_restores_the_estimate);
  g_test_add_func ("/lessons/diversities-are-as-told", test_diversities_are_as_told);
  return g_test_run ();
}
