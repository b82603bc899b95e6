#include "numeric/error.h"
#include "scenario/scenario-file.h"
#include "support/reference.h"

#include <glib/gstdio.h>
#include <string.h>

static FasScenario *parse (const char *text, GError **error) {
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FasParams) defaults = fas_params_new ();

  return fas_scenario_parse (bytes, "a.fas", NULL, defaults, NULL, error);
}

static FasScenario *load (const char *path) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasParams) defaults = fas_params_new ();
  FasScenario *scenario = fas_scenario_load (path, defaults, NULL, &error);

  g_assert_no_error (error);
  return scenario;
}

static FasScenario *load_format_1 (void) {
  return load (g_test_get_filename (G_TEST_DIST, "files", "format-1", "scenario.fas", NULL));
}

static void assert_reads_back (const FasScenario *scenario, const FasParams *base) {
  g_autoptr (GError) error = NULL;
  g_autofree char *text = fas_scenario_to_text (scenario);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FasScenario) back = fas_scenario_parse (bytes, "a.fas", NULL, base, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (fas_scenario_equal (back, scenario));
}

static void test_reads_as_people_type (void) {
  static const char *const files[] = {
      "ports = 12\nsize = 0.5\nsnr = 0,5",
      "\xef\xbb\xbf[Scenario]\r\nPORTS=12\r\n\r\n  Size  =  0,5  \r\nSNR = 0, 5\r\n",
      "ports: 12\rsize: .5\rsnr: 0,5\r",
      "# one\n; two\n// three\nports = 12 # twelve\nsize = 0.5; half\nsnr = 0,5 ; dB\n",
      "ports = \"12\"\nsize = “0,5” # quoted\nsnr = '0,5'\n",
      "ports;12;;\nsize;0,5;;\n;;;\nsnr;\"0,5\";;\n",
      "\"ports\",\"12\"\nsize,0.5,,\nsnr,\"0,5\"\n",
      "ports\t12\nsize\t=\t0,5\nsnr\t0,5\t\n",
      "\"ports = 12\",\n\"size = 0,5\",\n\"snr = 0,5\",\n",
      "--ports=12\n[ FAS Explorer ]\nsize\u00a0=\u00a00.5\nversion = 1\nsnr=0,5\n",
  };
  g_autoptr (FasScenario) clean = parse (files[0], NULL);

  g_assert_cmpstr (fas_params_text (clean->current->params, FAS_PARAM_PORTS), ==, "12");
  g_assert_cmpstr (fas_params_text (clean->current->params, FAS_PARAM_SIZE), ==, "0.5");
  g_assert_cmpstr (fas_params_text (clean->current->params, FAS_PARAM_SNR), ==, "0,5");
  for (guint i = 1; i < G_N_ELEMENTS (files); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (FasScenario) scenario = parse (files[i], &error);

    g_assert_no_error (error);
    g_assert_true (fas_scenario_equal (scenario, clean));
  }
}

static void test_titles_stay_text (void) {
  static const char *const cases[][2] = {
      {"Lecture 3: small antennas\nports = 2", "Lecture 3: small antennas"},
      {"Outage at N = 12\nby the lab\n[scenario]\nports = 2", "Outage at N = 12"},
      {"Above\n[scenario]\ntitle = Inside", "Inside"},
      {"title = Lecture #3; part 1 # a comment", "Lecture #3; part 1"},
      {"title = \"Big\" antennas", "\"Big\" antennas"},
      {"title = Gr\xf6\xdf"
       "e",
       "Größe"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasScenario) scenario = parse (cases[i][0], NULL);

    g_assert_nonnull (scenario);
    g_assert_cmpstr (scenario->current->title, ==, cases[i][1]);
  }
}

static void test_names_line_and_cause (void) {
  static const char *const cases[][2] = {
      {"# nothing", "a.fas: the file has no lines such as*"},
      {"hello", "a.fas, line 1: “hello” is not of the form key = value"},
      {"size = 1\r\rports = 0", "a.fas, line 3: ports 0: must be*"},
      {"size = nan", "a.fas, line 1: size nan: must be*"},
      {"ports =", "a.fas, line 1: ports*must be*"},
      {"doppler = 1,000", "a.fas, line 1: *could mean 1 or 1000*"},
      {"ports = 1\nPorts = 2", "a.fas, line 2: ports is repeated; it was set on line 1"},
      {"ports = 1\n[pin]\n[scenario]\nports = 2", "a.fas, line 4: ports is repeated*"},
      {"prots = 1\nsize = 1", "a.fas, line 1: prots: no such key; did you mean ports?"},
      {"prots: 1\n[scenario]", "a.fas, line 1: prots: no such key*"},
      {"colour = red\n[scenario]", "a.fas, line 1: colour: no such key*"},
      {"topology wheel\nsize = 1", "a.fas, line 1: “topology wheel” is not of the form*"},
      {"[scenes]", "a.fas, line 1: [scenes]: no such section*"},
      {"[panel outage]\nports = 2", "a.fas, line 2: ports belongs under [scenario], not under [panel]"},
      {"{ new syntax }\nunknown = 1\nformat = 3", "a.fas, line 3: format 3 is newer*"},
      {"panels = outage, nothing", "a.fas, line 1: panel nothing: must be one of*"},
      {"panels = wer, wer\n[panel wer]", "a.fas, line 2: there are several wer panels*"},
      {"[panel wer]\n[panel 4]", "a.fas, line 2: this panel already has a section"},
      {"[panel wer]\ncurves = estimated", "a.fas, line 2: curves estimated: must be one of*"},
      {"[panel outage]\nagainst = ports=1:0:3", "a.fas, line 2: against ports=1:0:3: the step*"},
      {"[overlay]\npanel = wer", "a.fas, line 1: an overlay needs*"},
      {"[overlay]\npanel = wer\nrow = x,y\n\nrow = 1,two",
       "a.fas, line 5: “two” in column 2 is not a number"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (parse (cases[i][0], &error));
    g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
    if (!g_pattern_match_simple (cases[i][1], error->message))
      g_test_fail_printf ("“%s” is not “%s”", error->message, cases[i][1]);
  }
}

static void test_format_1_still_opens (void) {
  g_autoptr (FasScenario) scenario = load_format_1 ();
  const FasScene *top = scenario->current, *scene = scenario->scenes->pdata[0];
  const FasPanelView *panel = top->view.panels->pdata[2];
  const FasPin *pin = top->pins->pdata[0], *scene_pin = scene->pins->pdata[0];
  const FasOverlay *overlay = scenario->overlays->pdata[0];
  const FasOverlaySeries *series = overlay->series->pdata[1];

  g_assert_cmpstr (top->title, ==, "<b>R&D</b>");
  g_assert_cmpstr (top->note, ==, "Two lines,\nand a \"quotation\"");
  g_assert_cmpstr (fas_params_text (top->params, FAS_PARAM_TOPOLOGY), ==, "wheel");
  g_assert_cmpuint (fas_params_ports (top->params), ==, 12);
  g_assert_cmpint (top->view.maximised, ==, 2);
  g_assert_cmpuint (top->view.sliders, ==, FAS_PARAM_BIT (FAS_PARAM_SIZE) | FAS_PARAM_BIT (FAS_PARAM_PORTS));
  g_assert_cmpstr (panel->curves, ==, "estimated,random");
  g_assert_cmpstr (panel->against, ==, "ports=1:1:30");
  g_assert_true (fas_view_is_hidden (panel->view, "random"));
  g_assert_cmpfloat (fas_view_limits (panel->view, 0).y_min, ==, 1e-6);
  g_assert_cmpstr (pin->label, ==, "=1+1");
  g_assert_cmpuint (fas_params_differences (pin->params, top->params), ==, FAS_PARAM_BIT (FAS_PARAM_PORTS));
  g_assert_cmpuint (fas_params_differences (scene->params, top->params), ==, FAS_PARAM_BIT (FAS_PARAM_SIZE));
  g_assert_cmpfloat (fas_params_number (scene_pin->params, FAS_PARAM_SIZE), ==, 0.2);
  g_assert_cmpuint (scene->view.panels->len, ==, 1);
  g_assert_cmpuint (scene->view.sliders, ==, top->view.sliders);
  g_assert_cmpstr (series->name, ==, "field, wet");
  g_assert_cmpfloat (g_array_index (series->points, FasOverlayPoint, 0).y, ==, 0.01);
}

static void test_saved_text_reads_back_on_any_base (void) {
  g_autoptr (FasScenario) full = load_format_1 ();
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autoptr (FasScenario) plain = fas_scenario_new (defaults);

  assert_reads_back (full, defaults);
  assert_reads_back (plain, full->current->params);
  g_ptr_array_add (plain->scenes, fas_scene_copy (full->current));
  g_ptr_array_add (full->scenes, fas_scene_new (defaults));
  assert_reads_back (plain, defaults);
  assert_reads_back (full, defaults);
}

static void test_any_title_reads_back (void) {
  static const char *const pieces[] = {"\"", "'", "\\", "n", "#", ";", " ", "\t",
                                       "\n", ",", "=",  "“", "”", "1", "["};
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  g_autoptr (FasParams) defaults = fas_params_new ();

  for (int i = 0; i < 1000; i++) {
    g_autoptr (FasScenario) scenario = fas_scenario_new (defaults);
    GString *title = g_string_new (NULL);

    for (int length = g_rand_int_range (random, 1, 7); length > 0; length--)
      g_string_append (title, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
    scenario->current->title = g_string_free (title, FALSE);
    assert_reads_back (scenario, defaults);
  }
}

static void test_copy_is_equal_until_changed (void) {
  g_autoptr (FasScenario) scenario = load_format_1 ();
  g_autoptr (FasScenario) copy = fas_scenario_copy (scenario);
  FasPanelView *panel = ((FasScene *)copy->scenes->pdata[0])->view.panels->pdata[0];

  g_assert_true (fas_scenario_equal (copy, scenario));
  fas_view_set_hidden (panel->view, "bound", TRUE);
  g_assert_false (fas_scenario_equal (copy, scenario));
}

static void test_a_repeated_layout_is_read_once (void) {
  g_autoptr (FasScenario) scenario =
      parse ("[pin]\nlayout = 0 0; 0.3 0.4\nsize = 2\n[pin]\nlayout = 0 0; 0.3 0.4\nnakagami = 5\n", NULL);
  const FasParams *first = ((FasPin *)scenario->current->pins->pdata[0])->params;
  const FasParams *second = ((FasPin *)scenario->current->pins->pdata[1])->params;

  g_assert_true (fas_params_text (first, FAS_PARAM_LAYOUT) == fas_params_text (second, FAS_PARAM_LAYOUT));
  g_assert_cmpuint (fas_params_differences (first, second), ==,
                    FAS_PARAM_BIT (FAS_PARAM_SIZE) | FAS_PARAM_BIT (FAS_PARAM_NAKAGAMI));
  g_assert_cmpstr (fas_params_text (second, FAS_PARAM_SIZE), ==, "0.5");
}

static void test_named_files_lie_beside_it (void) {
  static const char *const files[][2] = {
      {"a.fas", "layout = my ports.csv\n[overlay]\npanel = wer\nfile = .\\lab.csv\n"},
      {"my ports.csv", "x;y\n0;0\n0,3;0,4\n"},
      {"lab.csv", "snr,wer\n0,0.5\n"},
  };
  g_autofree char *folder = g_dir_make_tmp ("fas-test-XXXXXX", NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < G_N_ELEMENTS (files); i++) {
    g_ptr_array_add (paths, g_build_filename (folder, files[i][0], NULL));
    g_assert_true (g_file_set_contents (paths->pdata[i], files[i][1], -1, NULL));
  }
  g_autoptr (FasScenario) typed = load (paths->pdata[0]);
  g_assert_cmpstr (fas_params_text (typed->current->params, FAS_PARAM_LAYOUT), ==, "0 0; 0.3 0.4");
  g_assert_cmpuint (typed->overlays->len, ==, 1);

  /* Once saved, it needs them no more. */
  g_assert_true (fas_scenario_save (typed, paths->pdata[0], NULL));
  g_assert_no_errno (g_remove (paths->pdata[1]));
  g_assert_no_errno (g_remove (paths->pdata[2]));
  g_autoptr (FasScenario) saved = load (paths->pdata[0]);
  g_assert_true (fas_scenario_equal (saved, typed));
  g_assert_no_errno (g_remove (paths->pdata[0]));
  g_assert_no_errno (g_rmdir (folder));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/scenario/reads-as-people-type", test_reads_as_people_type);
  g_test_add_func ("/scenario/titles-stay-text", test_titles_stay_text);
  g_test_add_func ("/scenario/names-line-and-cause", test_names_line_and_cause);
  g_test_add_func ("/scenario/format-1-still-opens", test_format_1_still_opens);
  g_test_add_func ("/scenario/saved-text-reads-back-on-any-base", test_saved_text_reads_back_on_any_base);
  g_test_add_func ("/scenario/any-title-reads-back", test_any_title_reads_back);
  g_test_add_func ("/scenario/copy-is-equal-until-changed", test_copy_is_equal_until_changed);
  g_test_add_func ("/scenario/a-repeated-layout-is-read-once", test_a_repeated_layout_is_read_once);
  g_test_add_func ("/scenario/named-files-lie-beside-it", test_named_files_lie_beside_it);
  return g_test_run ();
}
