/* Opening an export as a scenario. */
#include "plot/export/export.h"
#include "plot/model/compose.h"
#include "scenario/scenario-file.h"
#include "study/result-csv.h"
#include "support/reference.h"
#include "support/result.h"

#include <string.h>

static FasScenario *open_bytes (GBytes *bytes, FasOrigin expected, GError **error) {
  g_autoptr (FasParams) base = fas_params_new ();
  FasOrigin origin;

  /* An export must not take anything from it. */
  fas_params_set (base, FAS_PARAM_DOPPLER, "7", NULL);
  FasScenario *scenario = fas_scenario_parse (bytes, "export", NULL, base, &origin, error);
  g_assert_cmpint (origin, ==, expected);
  return scenario;
}

static FasScenario *open_text (const char *text, FasOrigin expected, GError **error) {
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return open_bytes (bytes, expected, error);
}

static FasScenario *open_commands (const char *comments, GError **error) {
  g_autofree char *text = g_strdup_printf ("# FAS Explorer 1.0.0\n%s\nsnr_db,estimated\n0,0.5\n", comments);

  return open_text (text, FAS_ORIGIN_EXPORT, error);
}

static void assert_value (const FasParams *params, FasParam param, const char *expected) {
  g_assert_cmpstr (fas_params_text (params, param), ==, expected);
}

static void test_pictures_restore_their_parameters (void) {
  static const FasFormat formats[] = {FAS_FORMAT_SVG, FAS_FORMAT_PNG};
  g_autoptr (FasFigure) figure = fas_figure_new ();
  FasPlot *plot = fas_figure_add_plot (figure);

  fas_axis_set (&plot->x, "x", 0, 1, FALSE);
  fas_axis_set (&plot->y, "y", 0, 1, FALSE);
  figure->source = g_strdup ("fas outage --layout '0 0; 0.1 0' --size 0.3 --against delay=0:1:3");
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autoptr (GBytes) bytes = fas_export_bytes (&(FasPart){.figure = figure}, 1, formats[i], NULL, NULL);
    g_autoptr (FasScenario) scenario = open_bytes (bytes, FAS_ORIGIN_EXPORT, NULL);
    const FasScene *scene = scenario->current;

    assert_value (scene->params, FAS_PARAM_TOPOLOGY, "custom");
    assert_value (scene->params, FAS_PARAM_SIZE, "0.3");
    assert_value (scene->params, FAS_PARAM_DOPPLER, "100");
    g_assert_cmpuint (scene->view.panels->len, ==, 4);
    g_assert_cmpstr (((FasPanelView *)scene->view.panels->pdata[2])->against, ==, "delay=0:1:3");
  }
}

static void test_format_1_still_opens (void) {
  const char *path = g_test_get_filename (G_TEST_DIST, "files", "format-1", "result.csv", NULL);
  g_autoptr (FasParams) base = fas_params_new ();
  g_autoptr (FasScenario) scenario = fas_scenario_load (path, base, NULL, NULL);
  g_autoptr (FasOverlay) overlay = fas_overlay_load (path, fas_study_find ("outage"), NULL);

  assert_value (scenario->current->params, FAS_PARAM_PORTS, "5");
  assert_value (scenario->current->params, FAS_PARAM_SNR, "0:5:10");
  g_assert_cmpstr (((FasPanelView *)scenario->current->view.panels->pdata[2])->curves, ==,
                   "estimated,outdated_sim");
  g_assert_cmpuint (overlay->series->len, ==, 2);
}

static void test_further_lines_are_panels_and_pins (void) {
  g_autoptr (FasScenario) scenario = open_commands ("# fas geometry --ports 5\n"
                                                    "# pin 3: fas geometry --ports 3\n"
                                                    "# fas wer --ports 5 --code none --trials 10\n"
                                                    "# pin 2 Mine: fas wer --ports 4 --trials 64\n"
                                                    "# pin 3: fas wer --ports 3 --code 5,7",
                                                    NULL);
  const FasScene *scene = scenario->current;

  g_assert_cmpuint (scene->view.panels->len, ==, 2);
  assert_value (scene->params, FAS_PARAM_PORTS, "5");
  assert_value (scene->params, FAS_PARAM_CODE, "none");
  g_assert_cmpuint (scene->pins->len, ==, 2);
  const FasPin *mine = scene->pins->pdata[0], *described = scene->pins->pdata[1];
  g_assert_cmpstr (mine->label, ==, "Mine");
  assert_value (mine->params, FAS_PARAM_CODE, "none");
  assert_value (mine->params, FAS_PARAM_TRIALS, "10");
  g_assert_null (described->label);
  assert_value (described->params, FAS_PARAM_PORTS, "3");
  assert_value (described->params, FAS_PARAM_CODE, "5,7");
}

static const char awkward_label[] = "<b>R&D</b>,=1+1; \"50%\": fas\n端口, ";

static void assert_pin_restored (GBytes *export) {
  g_autoptr (FasScenario) scenario = open_bytes (export, FAS_ORIGIN_EXPORT, NULL);

  assert_value (scenario->current->params, FAS_PARAM_PORTS, "2");
  g_assert_cmpuint (scenario->current->pins->len, ==, 1);
  g_assert_cmpstr (((FasPin *)scenario->current->pins->pdata[0])->label, ==, awkward_label);
  assert_value (((FasPin *)scenario->current->pins->pdata[0])->params, FAS_PARAM_PORTS, "4");
}

static void test_pictures_restore_their_pins (void) {
  g_autoptr (FasResult) live = fas_test_result ("outage", "ports=2"),
                        pinned = fas_test_result ("outage", "ports=4");
  g_autoptr (FasFigure) figure = fas_figure_copy (live->figure);

  g_assert_true (fas_figure_add_pin (figure, pinned->figure, 1, awkward_label, NULL));
  g_assert_cmpstr (figure->source, ==, live->figure->source);
  for (FasFormat format = FAS_FORMAT_SVG; format <= FAS_FORMAT_PNG; format++) {
    g_autoptr (GBytes) bytes = fas_export_bytes (&(FasPart){.figure = figure}, 1, format, NULL, NULL);
    assert_pin_restored (bytes);
  }
}

/* The table of so many panels of one study at two ports, with a pin at four. It must open both ways. */
static char *pinned_table (const char *study, guint panels, guint overlaid_series) {
  g_autoptr (FasResult) live = fas_test_result (study, "ports=2"),
                        pinned = fas_test_result (study, "ports=4");
  char *csv = fas_results_to_csv ((FasResult *[]){live, live}, panels,
                                  &(FasPinnedResult){2, awkward_label, pinned}, 1, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (csv, strlen (csv));
  g_autoptr (FasOverlay) overlay = fas_overlay_parse (bytes, "a.csv", live->study, NULL);

  assert_pin_restored (bytes);
  g_assert_cmpuint (overlay->series->len, ==, overlaid_series);
  g_assert_null (strstr (csv, ",=1"));
  return csv;
}

static void test_tables_hold_their_pins (void) {
  g_autofree char *wide = pinned_table ("ports", 1, 1);
  g_autofree char *figure = pinned_table ("figure-4", 1, 2);
  g_autofree char *panels = pinned_table ("ports", 2, 1);

  g_assert_true (g_pattern_match_simple (
      "*\nport,probability,pin2_port,pin2_probability\n1,0.5,1,0.2*\n,,4,0.2*", wide));
  g_assert_nonnull (strstr (figure, "\npin2_paper_bound rotation=none,0.25,4,,\n"));
  g_assert_true (
      g_pattern_match_simple ("*\nports,probability,1,0.5,,\n*\nports,pin2_probability,4,0.2*", panels));
}

static void test_counts_of_an_interrupted_run_are_dropped (void) {
  g_autoptr (FasScenario) scenario = open_commands ("# fas wer --seed 3 --errors 0 --trials 64,128", NULL);

  assert_value (scenario->current->params, FAS_PARAM_SEED, "3");
  assert_value (scenario->current->params, FAS_PARAM_TRIALS, "auto");
  assert_value (scenario->current->params, FAS_PARAM_ERRORS, "auto");
}

static void test_bad_command_names_its_line (void) {
  g_autoptr (GError) error = NULL;

  g_assert_null (open_commands ("# fas geometry\n# fas outage --ports 0", &error));
  g_assert_true (g_str_has_prefix (error->message, "export, line 3: --ports 0: "));
}

static void test_other_files_are_told_apart (void) {
  g_autoptr (FasScenario) scenario =
      open_text ("# fas outage --scenario this\nsnr = 0,5,10", FAS_ORIGIN_SCENARIO, NULL);

  assert_value (scenario->current->params, FAS_PARAM_DOPPLER, "7");
  g_assert_null (open_text ("snr,ber\n0,0.5\n", FAS_ORIGIN_TABLE, NULL));
  g_assert_null (open_text ("ports;0\nsize;1\n", FAS_ORIGIN_SCENARIO, NULL));
  g_assert_null (open_text ("<svg xmlns=\"http://www.w3.org/2000/svg\"/>", FAS_ORIGIN_EXPORT, NULL));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/exports/pictures-restore-their-parameters", test_pictures_restore_their_parameters);
  g_test_add_func ("/exports/format-1-still-opens", test_format_1_still_opens);
  g_test_add_func ("/exports/further-lines-are-panels-and-pins", test_further_lines_are_panels_and_pins);
  g_test_add_func ("/exports/pictures-restore-their-pins", test_pictures_restore_their_pins);
  g_test_add_func ("/exports/tables-hold-their-pins", test_tables_hold_their_pins);
  g_test_add_func ("/exports/counts-of-an-interrupted-run-are-dropped",
                   test_counts_of_an_interrupted_run_are_dropped);
  g_test_add_func ("/exports/bad-command-names-its-line", test_bad_command_names_its_line);
  g_test_add_func ("/exports/other-files-are-told-apart", test_other_files_are_told_apart);
  return g_test_run ();
}
