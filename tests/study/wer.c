/* The WER panel: its receivers, what its curves depend on, and what it says of them. */
#include "plot/model/describe.h"
#include "study/result-csv.h"
#include "support/reference.h"
#include "support/result.h"

#define SMALL "ports=5 length=96 code=5,7 snr=1,6 trials=64 sampling=plain "

static FasResult *run (const char *curves, const char *against, const char *assignments) {
  g_autoptr (FasParams) params = fas_params_new ();
  g_autofree char *all = g_strchomp (g_strconcat (SMALL, assignments, NULL));

  fas_params_assign (params, all);
  return fas_test_run_request (&(FasRequest){.study = fas_study_find ("wer"),
                                             .params = params,
                                             .curves = curves,
                                             .against = against,
                                             .may_substitute = TRUE});
}

static const FasPlot *plot_of (const FasResult *result) {
  return result->figure->plots->pdata[0];
}

static const FasSeries *series_of (const FasResult *result, const char *name) {
  for (guint s = 0; s < plot_of (result)->series->len; s++) {
    const FasSeries *series = plot_of (result)->series->pdata[s];
    if (g_strcmp0 (series->name, name) == 0)
      return series;
  }
  return NULL;
}

static void assert_same_points (const FasSeries *a, const FasSeries *b) {
  g_assert_cmpuint (a->points->len, ==, 2);
  for (guint i = 0; i < a->points->len; i++)
    g_assert_cmpfloat (fas_series_point (a, i)->y, ==, fas_series_point (b, i)->y);
}

static void test_a_receivers_curves_ignore_the_chosen_receiver (void) {
  static const char *const receivers[] = {"estimated", "outdated", "predicted"};
  static const char *const others[] = {"rotation=2x2", "receiver=estimated", "receiver=outdated"};

  for (guint i = 0; i < G_N_ELEMENTS (receivers); i++) {
    g_autofree char *line = g_strconcat (receivers[i], "_bound", NULL);
    g_autofree char *markers = g_strconcat (receivers[i], "_sim", NULL);
    g_autofree char *both = g_strjoin (",", line, markers, NULL);
    g_autofree char *chosen = g_strconcat ("horizon=30 predictor-length=1 receiver=", receivers[i], NULL);
    g_autofree char *other = g_strconcat ("horizon=30 predictor-length=1 ", others[i], NULL);
    g_autoptr (FasResult) expected = run ("bound,wer_sim", NULL, chosen);
    g_autoptr (FasResult) own = run (both, NULL, other);

    assert_same_points (series_of (own, line), series_of (expected, "bound"));
    assert_same_points (series_of (own, markers), series_of (expected, "wer_sim"));
    g_assert_cmpstr (series_of (own, line)->id, ==, series_of (own, markers)->id);
  }
}

/* A hundredth is a tenth of a pixel on nine decades. */
static void test_a_draft_is_near_the_full_line (void) {
  static const char *const cases[] = {"ports=1", "ports=10", "ports=60 size=3",
                                      "ports=20 nakagami=8 size=0.1"};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasParams) params = fas_params_new ();
    FasRequest request = {
        .study = fas_study_find ("wer"), .params = params, .curves = "estimated_bound,outdated_bound"};
    fas_params_assign (params, cases[i]);
    g_autoptr (FasResult) full = fas_test_run_request (&request);
    g_autoptr (FasCache) cache = fas_cache_new ();
    g_autoptr (FasJob) job = fas_job_new (&request, NULL, NULL);

    fas_job_equip (job, cache, NULL, NULL, NULL);
    g_assert_true (fas_job_compute (job, FAS_ACCURACY_DRAFT, NULL));
    for (guint t = 0; t < 2; t++) {
      const FasTrace *draft = fas_sweep_trace (fas_job_sweep (job, 0), t);
      const FasSeries *line = series_of (full, draft->curve->name);
      for (guint row = 0; row < line->points->len && fas_series_point (line, row)->y > FAS_PLOT_FLOOR; row++)
        fas_assert_close (draft->values[row], fas_series_point (line, row)->y, 0.01);
    }
  }
}

static void test_a_line_with_no_formula_is_simulated (void) {
  static const char *const cases[] = {"correlation=jakes", "pilot-snr=20", "horizon=auto"};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasResult) result = run ("predicted_bound", NULL, cases[i]);
    g_assert_null (series_of (result, "predicted_bound"));
    g_assert_nonnull (series_of (result, "predicted_sim"));
    g_assert_true (g_str_has_prefix (result->notice, "Simulated, since"));
  }
}

static void assert_ignores_what_it_does_not_use (const char *curve, const char *setting) {
  static const char *const moves[] = {"size=0.3",           "nakagami=3",        "delay=3",
                                      "predictor-length=2", "block=2",           "doppler=50",
                                      "rotation=1x2",       "length=128",        "port-order=spread",
                                      "iterations=2",       "correlation=block", "receiver=estimated"};
  g_autoptr (FasResult) before = run (curve, NULL, setting);
  g_autofree char *expected = fas_table_to_csv (before->table, "");

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++) {
    g_autoptr (FasParams) scratch = fas_params_new ();
    if (fas_params_assign (scratch, moves[i]) & before->uses)
      continue;
    g_autofree char *moved = g_strjoin (" ", setting, moves[i], NULL);
    g_autoptr (FasResult) after = run (curve, NULL, moved);
    g_autofree char *actual = fas_table_to_csv (after->table, "");
    g_test_message ("%s, %s", curve, moved);
    g_assert_cmpstr (actual, ==, expected);
  }
}

static void test_a_curve_declares_all_that_it_depends_on (void) {
  static const char *const curves[] = {"wer_sim",         "bound",           "gaussian_outage",
                                       "estimated_sim",   "estimated_bound", "outdated_bound",
                                       "predicted_bound", "predicted_sim"};
  static const char *const settings[] = {"horizon=longest", "receiver=outdated", "awgn=on"};

  for (guint c = 0; c < G_N_ELEMENTS (curves); c++)
    for (guint s = 0; s < G_N_ELEMENTS (settings); s++)
      if (!(g_str_equal (curves[c], "gaussian_outage") && g_str_equal (settings[s], "awgn=on")))
        assert_ignores_what_it_does_not_use (curves[c], settings[s]);
}

static void test_one_port_has_no_order_rotation_or_receiver (void) {
  const FasParamSet of_combining = FAS_BIT (PORT_ORDER) | FAS_BIT (ROTATION) | FAS_BIT (RECEIVER);
  g_autoptr (FasResult) combining = run ("bound", NULL, "");
  g_autoptr (FasResult) outdated = run ("outdated_bound,outdated_sim", NULL, "");

  g_assert_cmpuint (combining->uses & (of_combining | FAS_BIT (DELAY)), ==, of_combining);
  g_assert_cmpuint (outdated->uses & (of_combining | FAS_BIT (DELAY)), ==, FAS_BIT (DELAY));
}

static void test_a_bound_that_may_fail_is_called_an_approximation (void) {
  static const struct {
    const char *curves, *assignments, *name, *label;
  } cases[] = {
      {"bound", "", "bound", "Bound"},
      {"bound", "modulation=bpsk", "bound", "Bound"},
      {"bound", "rotation=2x2", "bound", "Approximation"},
      {"bound", "rotation=auto", "bound", "Approximation"},
      {"bound", "rotation=auto ports=1", "bound", "Bound"},
      {"bound", "rotation=2x2 receiver=outdated", "bound", "Bound"},
      {"bound", "modulation=16qam", "bound", "Approximation"},
      {"bound,outdated_bound", "rotation=2x2", "bound", "Combining (line: approximation)"},
      {"bound,outdated_bound", "rotation=2x2", "outdated_bound", "Outdated (line: bound)"},
      {"bound,outdated_bound", "modulation=8qam", "outdated_bound", "Outdated (line: approximation)"},
      {"bound,outdated_bound", "receiver=estimated", "bound", "Estimated (line: bound)"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasResult) result = run (cases[i].curves, NULL, cases[i].assignments);
    g_assert_cmpstr (series_of (result, cases[i].name)->label, ==, cases[i].label);
  }
}

/* With a code of rate 1/2, pairs give four ports their full diversity. */
static void test_the_chosen_rotation_is_reported (void) {
  g_autoptr (FasResult) chosen = run ("wer_sim", NULL, "ports=4 code=133,171 rotation=auto");
  g_autoptr (FasResult) named = run ("wer_sim", NULL, "ports=4 code=133,171 rotation=2x2");
  g_autoptr (FasResult) swept = run ("wer_sim", "ports=2,4", "snr=3 code=133,171 rotation=auto");
  g_autofree char *csv = fas_results_to_csv (&chosen, 1, NULL, 0, NULL);

  assert_same_points (series_of (chosen, "wer_sim"), series_of (named, "wer_sim"));
  g_assert_nonnull (strstr (csv, "\n# rotation auto: 2x2\n"));
  g_assert_nonnull (strstr (chosen->headline, "2x2"));
  g_assert_nonnull (strstr (chosen->figure->caption, "2x2"));
  g_assert_null (named->choice);
  g_assert_cmpstr (swept->choice, ==, "rotation auto: none; from ports 4: 2x2");
}

/* A value is its count over its trials, or else the table and the readout say that it is weighted. */
static void test_weighted_counts_say_so (void) {
  for (int weighted = FALSE; weighted <= TRUE; weighted++) {
    g_autoptr (FasResult) result =
        run ("wer_sim", NULL, weighted ? "snr=14 trials=256 sampling=importance" : "");
    const FasPlotPoint *point = fas_series_point (series_of (result, "wer_sim"), 0);
    g_autofree char *readout = fas_point_describe (plot_of (result), series_of (result, "wer_sim"), 0);

    g_assert_cmpuint (point->errors, >, 0);
    g_assert_cmpint (point->y == (double)point->errors / (double)point->trials, ==, !weighted);
    g_assert_cmpstr (fas_table_name (result->table, 6), ==, "weighted");
    g_assert_cmpstr (fas_table_cell (result->table, 0, 6), ==, weighted ? "1" : "0");
    g_assert_cmpint (strstr (readout, "weighted") != NULL, ==, weighted);
  }
}

/* The quick run takes one hard point of each curve, and the slow one all that are on the plot. */
static void test_default_stop_rules_give_every_point_an_interval (void) {
  static const struct {
    const char *study, *curve, *assignments, *quick, *slow;
  } cases[] = {
      {"wer", "wer_sim", "rotation=auto", "8", "0:2:12"},
      {"wer", "wer_sim", "rotation=1x8", "12", "0:2:12"},
      {"wer", "wer_sim", "modulation=16qam", "18", "0:2:18"},
      {"wer", "wer_sim", "ports=30", "12", "0:2:12"},
      {"wer", "wer_sim", "ports=30 port-order=spread rotation=auto", "10", "0:2:10"},
      {"wer", "wer_sim", "ports=100", "16", "0:2:16"},
      {"wer", "wer_sim", "ports=100 port-order=spread", "12", "0:2:12"},
      {"wer", "predicted_sim", "pilot-snr=20", "8", "0:2:8"},
      {"outage", "predicted_sim", "pilot-snr=20", "10", "0:2:10"},
      {"outage", "predicted_sim", "pilot-snr=20 horizon=auto", "16", "0:2:18"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasParams) params = fas_params_new ();
    g_autofree char *all =
        g_strconcat (cases[i].assignments, " snr=", g_test_slow () ? cases[i].slow : cases[i].quick, NULL);

    fas_params_assign (params, all);
    g_autoptr (FasResult) result = fas_test_run_request (
        &(FasRequest){.study = fas_study_find (cases[i].study), .params = params, .curves = cases[i].curve});
    const FasSeries *series = series_of (result, cases[i].curve);

    g_assert_cmpuint (series->points->len, >, 0);
    for (guint row = 0; row < series->points->len; row++) {
      const FasPlotPoint *point = fas_series_point (series, row);

      g_test_message ("%s %s, %g dB: %g", cases[i].study, cases[i].assignments, point->x, point->y);
      g_assert_true (0 < point->low && point->low <= point->y && point->y <= point->high);
    }
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/wer/a-receivers-curves-ignore-the-chosen-receiver",
                   test_a_receivers_curves_ignore_the_chosen_receiver);
  g_test_add_func ("/wer/a-draft-is-near-the-full-line", test_a_draft_is_near_the_full_line);
  g_test_add_func ("/wer/a-line-with-no-formula-is-simulated", test_a_line_with_no_formula_is_simulated);
  g_test_add_func ("/wer/a-curve-declares-all-that-it-depends-on",
                   test_a_curve_declares_all_that_it_depends_on);
  g_test_add_func ("/wer/one-port-has-no-order-rotation-or-receiver",
                   test_one_port_has_no_order_rotation_or_receiver);
  g_test_add_func ("/wer/a-bound-that-may-fail-is-called-an-approximation",
                   test_a_bound_that_may_fail_is_called_an_approximation);
  g_test_add_func ("/wer/the-chosen-rotation-is-reported", test_the_chosen_rotation_is_reported);
  g_test_add_func ("/wer/weighted-counts-say-so", test_weighted_counts_say_so);
  g_test_add_func ("/wer/default-stop-rules-give-every-point-an-interval",
                   test_default_stop_rules_give_every_point_an_interval);
  return g_test_run ();
}
