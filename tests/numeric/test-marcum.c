#include "numeric/marcum-curve.h"
#include "numeric/marcum.h"
#include "support/reference.h"

#include <gsl/gsl_sf_gamma.h>

#define MARCUM_TOLERANCE 1e-11
#define POINTS 16

/* An absolute error in a logarithm is a relative error in the value. */
#define assert_logs_agree(actual, expected)                                                                  \
  g_assert_cmpfloat_with_epsilon (actual, expected, MARCUM_TOLERANCE + 2e-14 * fabs (expected))

static double cdf (guint m, double gap, double u, double r) {
  return exp (fas_conditional_log_cdf (m, gap, u, r));
}

static double pdf (guint m, double gap, double u, double r) {
  return exp (fas_conditional_log_pdf (m, gap, u, r));
}

static void test_matches_bessel_series (void) {
  g_autoptr (FasReference) table = fas_reference_load ("marcum.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    guint m = (guint)fas_reference_number (table, row, "nakagami");
    double gap = fas_reference_number (table, row, "gap");
    double u = fas_reference_number (table, row, "u"), r = fas_reference_number (table, row, "r");
    double log_cdf = fas_reference_number (table, row, "log_cdf");
    double log_pdf = fas_reference_number (table, row, "log_pdf");

    g_test_message ("row %u", row);
    assert_logs_agree (fas_conditional_log_cdf (m, gap, u, r), log_cdf);
    assert_logs_agree (fas_conditional_log_pdf (m, gap, u, r), log_pdf);
  }
}

static void test_edge_arguments (void) {
  g_assert_cmpfloat (cdf (3, 0, 1, 2), ==, 1);
  g_assert_cmpfloat (cdf (3, 0, 2, 1), ==, 0);
  g_assert_cmpfloat (cdf (3, 0.5, 1, 0), ==, 0);
  g_assert_cmpfloat (cdf (3, 0.5, 1, INFINITY), ==, 1);
  g_assert_cmpfloat (pdf (1, 0.5, 1, 0), ==, 0);
  for (guint m = 1; m <= FAS_MAX_MARCUM_ORDER; m++) {
    fas_assert_close (cdf (m, 1e-300, 3, 3), 0.5, MARCUM_TOLERANCE);
    fas_assert_close (cdf (m, 1e-320, 3, 3), 0.5, MARCUM_TOLERANCE);
    g_assert_cmpfloat (cdf (m, 1e-320, 3, 4), ==, 1);
    g_assert_cmpfloat (cdf (m, 1e-320, 4, 3), ==, 0);
    g_assert_cmpfloat (cdf (m, 1e-320, 0, 3), ==, 1);
    g_assert_cmpfloat (cdf (m, 1e-100, 1e-30, 3), ==, 1);
    g_assert_cmpfloat (pdf (m, 1e-320, 0, 3), ==, 0);
  }
}

static void test_gap_of_one_is_plain_fading (void) {
  for (guint m = 1; m <= FAS_MAX_MARCUM_ORDER; m++)
    for (int step = -30; step <= 6; step++) {
      double r = pow (1.5, step);

      fas_assert_close (cdf (m, 1, 2, r), gsl_sf_gamma_inc_P (m, r * r), MARCUM_TOLERANCE);
      assert_logs_agree (fas_gain_log_cdf (m, r * r), log (gsl_sf_gamma_inc_P (m, r * r)));
      assert_logs_agree (fas_conditional_log_pdf (m, 1, 2, r), fas_amplitude_log_pdf (m, r));
    }
  fas_assert_close (fas_amplitude_log_pdf (1, 2), log (4) - 4, 1e-14);
}

static void check_kernels (guint m, double gap, double r, const double *u) {
  double offsets[POINTS], portable[2][POINTS], logs[2][POINTS], max_u = 0;
  FasMarcumCurve curve;

  for (guint i = 0; i < POINTS; i++) {
    offsets[i] = r - u[i];
    max_u = MAX (max_u, u[i]);
  }
  fas_marcum_curve_init (&curve, m, gap, r, max_u);
  fas_curve_kernels (FAS_CPU_SCALAR)->marcum (&curve, offsets, POINTS, portable[0], portable[1]);
  for (guint i = 0; i < POINTS; i++) {
    assert_logs_agree (portable[0][i], fas_conditional_log_cdf (m, gap, u[i], r));
    assert_logs_agree (portable[1][i], fas_conditional_log_pdf (m, gap, u[i], r));
  }
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    fas_curve_kernels (cpu)->marcum (&curve, offsets, POINTS, logs[0], logs[1]);
    g_assert_cmpmem (logs, sizeof logs, portable, sizeof portable);
    fas_curve_kernels (cpu)->marcum (&curve, offsets, POINTS, logs[1], NULL);
    g_assert_cmpmem (logs[1], sizeof logs[1], portable[0], sizeof portable[0]);
  }
}

static void test_kernels_match_plain_c (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 3000; trial++) {
    double gap = pow (10, g_rand_double_range (random, trial % 4 == 0 ? -24 : -3, 0));
    double r = pow (10, g_rand_double_range (random, -3, 1)), u[POINTS];

    for (guint i = 0; i < POINTS; i++)
      u[i] = fabs (r + sqrt (gap) * g_rand_double_range (random, -12, 25));
    check_kernels (1 + trial % FAS_MAX_MARCUM_ORDER, gap, r, u);
  }
}

static void test_exp_and_log_kernels (void) {
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++)
    for (int step = -1000; step < 1000; step++) {
      double x[FAS_CURVE_BATCH], powers[FAS_CURVE_BATCH], logs[FAS_CURVE_BATCH];

      for (guint i = 0; i < FAS_CURVE_BATCH; i++) {
        powers[i] = x[i] = 0.7 * step + 0.0871 * i;
        logs[i] = exp (x[i]);
      }
      powers[0] = -INFINITY;
      fas_curve_kernels (cpu)->exp (powers, FAS_CURVE_BATCH);
      fas_curve_kernels (cpu)->log (logs, FAS_CURVE_BATCH);
      g_assert_cmpfloat (powers[0], ==, 0);
      for (guint i = 1; i < FAS_CURVE_BATCH; i++) {
        fas_assert_close (powers[i], exp (x[i]), 1e-15);
        fas_assert_close (logs[i], log (exp (x[i])), 1e-15);
      }
    }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/marcum/matches-the-bessel-series", test_matches_bessel_series);
  g_test_add_func ("/marcum/edge-arguments-have-their-limits", test_edge_arguments);
  g_test_add_func ("/marcum/gap-of-one-is-plain-fading", test_gap_of_one_is_plain_fading);
  g_test_add_func ("/marcum/kernels-match-plain-c-and-each-other", test_kernels_match_plain_c);
  g_test_add_func ("/marcum/exp-and-log-kernels-match-libm", test_exp_and_log_kernels);
  return g_test_run ();
}
