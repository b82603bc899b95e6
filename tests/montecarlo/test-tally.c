#include "montecarlo/tally.h"
#include "support/reference.h"

#include <float.h>
#include <gsl/gsl_cdf.h>

static FasEstimate counted (guint64 events, guint64 trials) {
  return fas_tally_estimate (&(FasTally){.trials = trials, .events = events});
}

static FasTally repeated (FasTallyKind kind, double weight, guint events, guint trials) {
  FasTally tally = {.kind = kind, .trials = trials};

  for (guint i = 0; i < events; i++)
    fas_tally_add (&tally, weight);
  return tally;
}

static void test_no_event_gives_an_upper_limit (void) {
  const guint64 trials[] = {1, 10, 1000, G_GUINT64_CONSTANT (1) << 60};

  for (guint i = 0; i < G_N_ELEMENTS (trials); i++) {
    FasEstimate none = counted (0, trials[i]), all = counted (trials[i], trials[i]);

    g_assert_true (none.supported && none.value == 0 && none.low == 0 && all.high == 1);
    fas_assert_close (none.high, -expm1 (log (0.025) / (double)trials[i]), 1e-9);
    fas_assert_close (all.low, pow (0.025, 1 / (double)trials[i]), 1e-9);
  }
  g_assert_true (isnan (counted (0, 0).value));
}

static void test_each_limit_leaves_its_tail (void) {
  const guint cases[][2] = {{1, 2},       {1, 1000},   {3, 10},       {99, 198},
                            {99, 100000}, {997, 1000}, {100, 100000}, {150, 300}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    guint events = cases[i][0], trials = cases[i][1];
    FasEstimate estimate = counted (events, trials);
    double tolerance = MIN (events, trials - events) < 100 ? 1e-8 : 0.01;

    fas_assert_close (estimate.low, gsl_cdf_beta_Pinv (0.025, events, trials - events + 1), tolerance);
    fas_assert_close (estimate.high, gsl_cdf_beta_Pinv (0.975, events + 1, trials - events), tolerance);
  }
}

static void test_weights_work_at_every_scale (void) {
  const double weights[] = {1e-305, 1e-170, 1e-12, 1, 1e200, DBL_MAX};

  for (guint i = 0; i < G_N_ELEMENTS (weights); i++) {
    FasTally tally = repeated (weights[i] <= 1 ? FAS_TALLY_WEIGHTED : FAS_TALLY_MEAN, weights[i], 100, 400);
    FasEstimate estimate = fas_tally_estimate (&tally);

    fas_assert_close (estimate.value, weights[i] / 4, 1e-14);
    fas_assert_close (estimate.value / estimate.low, exp (1.959964 * sqrt (3.0 / 399)), 1e-6);
  }
}

static void test_order_changes_no_digit (void) {
  g_autoptr (GRand) generator = g_rand_new_with_seed (1);
  FasTally whole = {.kind = FAS_TALLY_MEAN, .trials = 3000}, merged = {0}, parts[3];

  for (guint part = 0; part < 3; part++)
    parts[part] = (FasTally){.kind = FAS_TALLY_MEAN, .trials = 1000};
  for (guint i = 0; i < 3000; i++) {
    double value =
        i == 0 ? DBL_TRUE_MIN : ldexp (g_rand_double (generator), g_rand_int_range (generator, -1074, 1024));

    fas_tally_add (&whole, value);
    fas_tally_add (&parts[i % 3], value);
  }
  for (guint part = 3; part-- > 0;) {
    g_autofree char *text = fas_tally_to_text (&parts[part]);
    FasTally read;

    g_assert_null (strpbrk (text, ", \"';"));
    g_assert_true (fas_tally_from_text (&read, text));
    fas_tally_merge (&merged, &read);
  }

  g_autofree char *expected = fas_tally_to_text (&whole);
  g_autofree char *actual = fas_tally_to_text (&merged);
  g_assert_cmpstr (actual, ==, expected);
}

static void test_poor_weights_are_marked (void) {
  FasTally few = repeated (FAS_TALLY_WEIGHTED, 1e-9, 10, 1000),
           none = repeated (FAS_TALLY_WEIGHTED, 1, 0, 1000);
  FasTally lopsided = repeated (FAS_TALLY_WEIGHTED, 1e-9, 10000, 100000);

  g_assert_true (fas_tally_estimate (&lopsided).supported);
  fas_tally_add (&lopsided, 3e-6);
  g_assert_false (fas_tally_estimate (&lopsided).supported);
  g_assert_false (fas_tally_estimate (&none).supported);
  g_assert_true (isnan (fas_tally_estimate (&few).high));
  fas_assert_close (fas_tally_estimate (&few).value, 1e-11, 1e-14);
}

static void test_the_upper_limit_allows_for_unseen_weights (void) {
  FasTally tally = repeated (FAS_TALLY_WEIGHTED, 1e-9, 10000, 100000);

  fas_tally_add (&tally, 2e-7);
  /* With the heavy weight three times, the sum is 10600 and the sum of squares 130000, in units of the
   * others. */
  fas_assert_close (fas_tally_estimate (&tally).high,
                    1.06e-10 * exp (1.959964 * sqrt (130000 / pow (10600, 2) - 1e-5)), 1e-6);
}

static void test_damaged_text_is_refused (void) {
  const char *const texts[] = {"",
                               ":",
                               "c",
                               "x:1:0",
                               "c:1",
                               "c:1:2",
                               "c:-1:0",
                               "c:1:0:0",
                               "c:99999999999999999999:0",
                               "w:1:1",
                               "w:1:1:nan:0:0",
                               "w:1:1:1:0:0",
                               "w:1:0:0::0",
                               "w:1:0:0:35.1:0",
                               "w:1:0:0:3.1.zz:0"};
  FasTally tally = {0};

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_false (fas_tally_from_text (&tally, texts[i]));
  g_assert_true (fas_tally_from_text (&tally, "w:5:0:0:0:0"));
  g_assert_true (fas_tally_from_text (&tally, "c:5:2"));
  g_assert_cmpfloat (fas_tally_estimate (&tally).value, ==, 0.4);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/tally/no-event-gives-an-upper-limit", test_no_event_gives_an_upper_limit);
  g_test_add_func ("/tally/each-limit-leaves-its-tail", test_each_limit_leaves_its_tail);
  g_test_add_func ("/tally/weights-work-at-every-scale", test_weights_work_at_every_scale);
  g_test_add_func ("/tally/order-changes-no-digit", test_order_changes_no_digit);
  g_test_add_func ("/tally/poor-weights-are-marked", test_poor_weights_are_marked);
  g_test_add_func ("/tally/the-upper-limit-allows-for-unseen-weights",
                   test_the_upper_limit_allows_for_unseen_weights);
  g_test_add_func ("/tally/damaged-text-is-refused", test_damaged_text_is_refused);
  return g_test_run ();
}
