#include "selection/capacity.h"
#include "selection/common.h"

#include <gsl/gsl_sf_expint.h>
#include <gsl/gsl_sf_psi.h>

#define SNRS 6

static const double snrs_db[SNRS] = {-30, -5, 0, 17, 50, 100};

/* exp(1 / snr) E1(1 / snr) / log 2. */
static double rayleigh_capacity (double snr) {
  return gsl_sf_expint_E1_scaled (1 / snr) / G_LN2;
}

static void test_closed_forms (void) {
  for (guint i = 0; i < SNRS; i++) {
    double snr = pow (10, snrs_db[i] / 10), one = rayleigh_capacity (snr);

    fas_assert_close (fas_capacity_independent (1, 1, snrs_db[i]), one, FULL_TOLERANCE);
    fas_assert_close (fas_capacity_independent (1, 2, snrs_db[i]), 2 * one - rayleigh_capacity (snr / 2),
                      FULL_TOLERANCE);
    fas_assert_close (fas_capacity_mrc (1, 2, snrs_db[i]), 1 / G_LN2 + (1 - 1 / snr) * one, FULL_TOLERANCE);
  }
  /* At high SNR, log2 (SNR / m) and the mean log2 of a gamma variable. */
  fas_assert_close (fas_capacity_mrc (20, 4, 100), (log (1e10 / 20) + gsl_sf_psi_int (80)) / G_LN2,
                    FULL_TOLERANCE);
}

static void test_ageing_spans_the_limits (void) {
  g_autoptr (FasChannel) channel =
      fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, 8, 2.404825557695773 / G_PI, 2);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autoptr (FasSelectionDensity) draft =
      fas_selection_density_new (channel, FAS_ACCURACY_DRAFT, NULL, NULL, NULL);
  g_autofree double *total = even_gaps (channel, 1), *some = delay_gaps (channel, 100, 0.3);
  double fresh[SNRS], blind[SNRS], outdated[SNRS], rough[SNRS];

  fas_capacity_estimated (density, snrs_db, SNRS, fresh);
  g_assert_true (fas_capacity_aged (density, total, snrs_db, SNRS, blind, NULL));
  g_assert_true (fas_capacity_aged (density, some, snrs_db, SNRS, outdated, NULL));
  g_assert_true (fas_capacity_aged (draft, some, snrs_db, SNRS, rough, NULL));
  for (guint i = 0; i < SNRS; i++) {
    fas_assert_close (fresh[i], fas_capacity_independent (2, 8, snrs_db[i]), FULL_TOLERANCE);
    fas_assert_close (blind[i], fas_capacity_independent (2, 1, snrs_db[i]), FULL_TOLERANCE);
    fas_assert_close (rough[i], outdated[i], DRAFT_TOLERANCE);
    g_assert_true (blind[i] < outdated[i] && outdated[i] < fresh[i]);
  }
}

/* At vanishing SNR capacity is the mean gain, and ageing draws that toward m in proportion to the gap. */
static void test_mean_gain_ages_linearly (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 200, 0.8, 20);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autofree double *gaps = even_gaps (channel, 0.3);
  double snr_db = -120, fresh, stale;

  fas_capacity_estimated (density, &snr_db, 1, &fresh);
  g_assert_true (fas_capacity_aged (density, gaps, &snr_db, 1, &stale, NULL));
  fas_assert_close (stale, 0.7 * fresh + 0.3 * 1e-12 / G_LN2, FULL_TOLERANCE);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/capacity/matches-closed-forms", test_closed_forms);
  g_test_add_func ("/capacity/ageing-spans-the-best-port-to-a-blind-one", test_ageing_spans_the_limits);
  g_test_add_func ("/capacity/mean-gain-ages-linearly", test_mean_gain_ages_linearly);
  return g_test_run ();
}
