#include "numeric/jakes.h"
#include "numeric/piecewise.h"
#include "numeric/quadrature.h"
#include "support/reference.h"

static void test_jakes_gap (void) {
  g_assert_cmpfloat (fas_jakes_gap (0), ==, 0);
  fas_assert_close (fas_jakes_gap (1e-100), 2 * G_PI * G_PI * 1e-200, 1e-15);
  fas_assert_close (fas_jakes_gap (0.01), 1.97246028e-03, 1e-8);
  fas_assert_close (fas_jakes_gap (2.404825557695773 / (2 * G_PI)), 1, 1e-15);
  for (int step = 10; step < 100; step++)
    fas_assert_close (fas_jakes_gap (step / 200.0), 1 - pow (j0 (G_PI * step / 100), 2), 1e-13);
}

static void test_gauss_rules_are_exact (void) {
  for (guint order = 1; order <= FAS_MAX_GAUSS_ORDER; order++) {
    double nodes[FAS_MAX_GAUSS_ORDER], weights[FAS_MAX_GAUSS_ORDER], sum = 0;

    fas_gauss_panel (fas_gauss_rule (order), 1, 3, nodes, weights);
    for (guint i = 0; i < order; i++)
      sum += weights[i] * pow (nodes[i], 2 * order - 1);
    fas_assert_close (sum, (pow (3, 2 * order) - 1) / (2 * order), 1e-13);
  }
}

static double sample_wave_and_step (double x, double *values, gpointer data) {
  values[0] = sin (x);
  values[1] = tanh (8 * x);
  return x < *(double *)data;
}

static void test_fit_meets_its_tolerance (void) {
  double give_up_at = INFINITY;
  FasPiecewiseTask task = {2, 20, -5, 7, 4, 1e-10, sample_wave_and_step, &give_up_at};
  g_autoptr (FasPiecewise) fit = fas_piecewise_fit (&task);

  for (int step = -500; step <= 700; step++) {
    double x = step / 100.0, expected[2], value;

    sample_wave_and_step (x, expected, &give_up_at);
    for (guint row = 0; row < 2; row++) {
      fas_piecewise_values (fit, fas_piecewise_panel (fit, x), row, &x, 1, &value);
      g_assert_cmpfloat_with_epsilon (value, expected[row], task.tolerance);
    }
  }
  give_up_at = 1;
  g_assert_null (fas_piecewise_fit (&task));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/jakes/small-gaps-keep-their-digits", test_jakes_gap);
  g_test_add_func ("/quadrature/rules-are-exact-for-polynomials", test_gauss_rules_are_exact);
  g_test_add_func ("/piecewise/fit-meets-its-tolerance", test_fit_meets_its_tolerance);
  return g_test_run ();
}
