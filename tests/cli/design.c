/* A design's answer against a plain scan of the same curve. */
#include "support/fas.h"

/* The first row of a sweep that meets the target, or else the one with the least outage. */
static guint scan (const FasReference *sweep, const char *curve, double target) {
  guint best = 0;

  for (guint row = 0; row < fas_reference_rows (sweep); row++) {
    if (fas_reference_number (sweep, row, curve) <= target)
      return row;
    best = fas_reference_number (sweep, row, curve) < fas_reference_number (sweep, best, curve) ? row : best;
  }
  return best;
}

static void test_the_answer_is_the_least_that_meets_the_target (void) {
  static const struct {
    const char *options, *find, *column, *range, *curve;
    double target, step;
  } cases[] = {
      {"--snr 5", "ports", "ports", "1:1:40", "estimated", 1e-4, 0},
      {"--snr 10 --size 0.5", "ports", "ports", "1:1:12", "outdated", 1e-4, 0},
      /* Met only in a narrow dip at the first zero of J0, and then not for half a wavelength. */
      {"--snr 12 --topology wheel --ports 4", "size", "size", "0.7:0.0005:0.8", "estimated", 9.766e-6,
       0.0005},
      {"--snr 10 --horizon 10", "predictor-length", "predictor_length", "1:1:16", "predicted", 3e-8, 0},
      {"", "snr", "snr_db", "8:0.01:10", "outdated", 1e-4, 0.01},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasReference) design =
        fas_run_table ("design %s --find %s --curves %s --target %g", cases[i].options, cases[i].find,
                       cases[i].curve, cases[i].target);
    g_autoptr (FasReference) sweep = fas_run_table ("outage %s --against %s=%s --curves %s", cases[i].options,
                                                    cases[i].find, cases[i].range, cases[i].curve);
    guint row = scan (sweep, cases[i].curve, cases[i].target);
    double answer = fas_reference_number (design, 0, cases[i].column),
           scanned = fas_reference_number (sweep, row, cases[i].column);

    g_assert_cmpuint (row, >, 0);
    g_assert_cmpstr (fas_reference_text (design, 0, "reached"), ==, "1");
    g_assert_cmpfloat (fas_reference_number (design, 0, cases[i].curve), <=, cases[i].target);
    g_assert_cmpfloat (answer, <=, scanned);
    g_assert_cmpfloat (answer, >=, scanned - cases[i].step);
  }
}

/* No antenna beats independent ports, and a wheel at a zero of J0 is one. */
static void test_an_unreachable_target_gives_the_best (void) {
  g_autoptr (FasRun) run = fas_run ("design --topology wheel --ports 3 --snr 8 --find size --target 1e-9");
  g_autoptr (FasReference) design = fas_reference_parse (run->out);
  g_autoptr (FasReference) limit = fas_run_table ("outage --ports 3 --snr 8 --curves independent");

  g_assert_cmpint (run->status, ==, 0);
  g_assert_nonnull (strstr (run->err, "No value of size reaches"));
  g_assert_cmpstr (fas_reference_text (design, 0, "reached"), ==, "0");
  fas_assert_close (fas_reference_number (design, 0, "estimated"),
                    fas_reference_number (limit, 0, "independent"), 1e-6);
}

/* Two ports have the same law under Jakes and under the paper's model. A 3% error in the outage, at its
 * slope of about 3, is 0.04 dB; four such errors and the search's step of 0.05 dB make 0.2. */
static void test_a_simulated_design_agrees_with_the_exact (void) {
  g_autoptr (FasReference) exact = fas_run_table ("design --ports 2 --find snr --target 0.01");
  g_autoptr (FasReference) simulated =
      fas_run_table ("design --ports 2 --find snr --target 0.01 --correlation jakes");

  g_assert_cmpfloat_with_epsilon (fas_reference_number (simulated, 0, "snr_db"),
                                  fas_reference_number (exact, 0, "snr_db"), 0.2);
}

static void test_the_map_holds_the_outage_of_each_antenna (void) {
  g_autoptr (FasReference) map = fas_run_table ("map --snr 7");

  for (guint row = 7; row < fas_reference_rows (map); row += 211) {
    g_autoptr (FasReference) single =
        fas_run_table ("outage --snr 7 --size %s --ports %s", fas_reference_text (map, row, "size"),
                       fas_reference_text (map, row, "ports"));
    fas_assert_close (fas_reference_number (map, row, "estimated"),
                      fas_reference_number (single, 0, "estimated"), 1e-6);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/design/the-answer-is-the-least-that-meets-the-target",
                   test_the_answer_is_the_least_that_meets_the_target);
  g_test_add_func ("/design/an-unreachable-target-gives-the-best", test_an_unreachable_target_gives_the_best);
  g_test_add_func ("/design/a-simulated-design-agrees-with-the-exact",
                   test_a_simulated_design_agrees_with_the_exact);
  g_test_add_func ("/design/the-map-holds-the-outage-of-each-antenna",
                   test_the_map_holds_the_outage_of_each_antenna);
  return g_test_run ();
}
