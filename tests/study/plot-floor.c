/* On screen nothing is simulated below the plot's floor, and fas still gives every point. */
#include "support/reference.h"
#include "support/result.h"

#include <string.h>

/* The Jakes model has no line. At m = 4 this outage passes 1e-9 in the middle of the plot. */
#define NO_LINE "correlation=jakes ports=4 nakagami=4 trials=2000"

static FasResult *run (const char *study, const char *curves, const char *assignments, gboolean live) {
  g_autoptr (FasParams) params = fas_params_new ();
  FasRequest plain = {.study = fas_study_find (study), .params = params, .curves = curves},
             plot = {plain.study, params, curves, FAS_LIVE_PLOT};

  fas_params_assign (params, assignments);
  return fas_test_run_request (live ? &plot : &plain);
}

static const FasSeries *markers_of (const FasResult *result) {
  const FasPlot *plot = result->figure->plots->pdata[0];

  g_assert_cmpint (((const FasSeries *)plot->series->pdata[0])->kind, ==, FAS_SERIES_MARKERS);
  return plot->series->pdata[0];
}

static guint count_below_the_floor (const FasSeries *markers) {
  guint count = 0;

  for (guint i = 0; i < markers->points->len; i++)
    count += fas_series_point (markers, i)->y < FAS_PLOT_FLOOR;
  return count;
}

static void assert_starts_alike (const FasSeries *part, const FasSeries *whole) {
  for (guint i = 0; i < part->points->len; i++) {
    g_assert_cmpfloat (fas_series_point (part, i)->x, ==, fas_series_point (whole, i)->x);
    g_assert_cmpfloat (fas_series_point (part, i)->y, ==, fas_series_point (whole, i)->y);
  }
}

static void assert_ends_at_the_floor (const char *study, const char *curve, const char *assignments) {
  g_autofree char *some = g_strconcat (assignments, " markers=some", NULL);
  g_autoptr (FasResult) shown = run (study, curve, some, TRUE);
  g_autoptr (FasResult) printed = run (study, curve, some, FALSE);
  guint below = count_below_the_floor (markers_of (shown));

  g_assert_cmpuint (count_below_the_floor (markers_of (printed)), >, 5);
  g_assert_true (below >= 1 && below <= 3);
  assert_starts_alike (markers_of (shown), markers_of (printed));
}

static void test_outage_ends_at_the_floor (void) {
  assert_ends_at_the_floor ("outage", "estimated_sim", NO_LINE);
}

static void test_word_error_rate_ends_at_the_floor (void) {
  assert_ends_at_the_floor ("wer", "wer_sim", "ports=4 nakagami=8 length=64 code=5,7 trials=1000");
}

static void test_points_that_are_asked_for_are_kept (void) {
  g_autoptr (FasResult) listed = run ("outage", "estimated_sim", NO_LINE " snr=20,24,28", TRUE);
  g_autoptr (FasResult) all = run ("outage", "estimated_sim", NO_LINE " markers=all", TRUE);

  g_assert_cmpuint (count_below_the_floor (markers_of (listed)), ==, 3);
  g_assert_cmpuint (count_below_the_floor (markers_of (all)), >, 5);
}

static void test_the_command_of_the_result_lists_its_counts (void) {
  g_autoptr (FasResult) shown = run ("outage", "estimated_sim", NO_LINE, TRUE);
  g_autoptr (GString) counts = g_string_new ("--trials 2000");

  for (guint i = 1; i < 33; i++)
    g_string_append (counts, i < markers_of (shown)->points->len ? ",2000" : ",0");
  g_assert_nonnull (strstr (shown->figure->source, counts->str));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/plot-floor/outage-ends-at-the-floor", test_outage_ends_at_the_floor);
  g_test_add_func ("/plot-floor/word-error-rate-ends-at-the-floor", test_word_error_rate_ends_at_the_floor);
  g_test_add_func ("/plot-floor/points-that-are-asked-for-are-kept", test_points_that_are_asked_for_are_kept);
  g_test_add_func ("/plot-floor/the-command-of-the-result-lists-its-counts",
                   test_the_command_of_the_result_lists_its_counts);
  return g_test_run ();
}
