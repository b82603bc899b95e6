#include "channel/channels.h"
#include "channel/eigenvalues.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_sort_vector.h>

static const FasPosition with_twins[] = {{0, 0}, {0, 0}, {1, 0}, {1, 0}, {0.3, 0.4}, {1e-9, 0}};
static const FasAntennaShape shapes[] = {
    {.topology = FAS_TOPOLOGY_LINEAR, .ports = 1, .size = 1},
    {.topology = FAS_TOPOLOGY_WHEEL, .ports = 1, .size = 1},
    {.topology = FAS_TOPOLOGY_LINEAR, .ports = 60, .size = 0.01},
    {.topology = FAS_TOPOLOGY_LINEAR, .ports = 90, .size = 20},
    {.topology = FAS_TOPOLOGY_CIRCULAR, .ports = 40, .size = 2},
    {.topology = FAS_TOPOLOGY_WHEEL, .ports = 12, .size = 0.765479},
    {.topology = FAS_TOPOLOGY_PLANAR, .rows = 8, .columns = 9, .size = 3, .aspect = 0.7},
    {.topology = FAS_TOPOLOGY_CUSTOM, .ports = 6, .size = 0.5, .layout = with_twins},
};

static void check_factor (const char *model, double (*correlation) (double)) {
  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++) {
    g_autoptr (FasChannel) channel = fas_test_channel_of (shapes[i], model, 1);

    for (guint k = 0; k < channel->ports; k++)
      for (guint l = 0; l < k; l++)
        g_assert_cmpfloat_with_epsilon (
            fas_channel_correlation (channel, k, l),
            correlation (2 * G_PI * fas_antenna_separation (channel->antenna, k, l)), 1e-11);
  }
}

static void test_factors_give_the_correlation (void) {
  check_factor ("jakes", gsl_sf_bessel_J0);
  check_factor ("jakes-3d", gsl_sf_bessel_j0);
}

static void test_rank_follows_size (void) {
  g_autoptr (FasChannel) small = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 1000, 0.8, 1);
  g_autoptr (FasChannel) large = fas_test_channel ("jakes", FAS_TOPOLOGY_LINEAR, 1000, 20, 1);

  g_assert_cmpuint (small->rank, <=, 12);
  g_assert_cmpuint (large->rank, >, 2 * 20);
  g_assert_cmpuint (large->rank, <=, 64);
}

static void test_constant_correlation (void) {
  static const double cases[][2] = {
      {0.5, 0.676670}, {1, 0.309255}, {2, 0.157343}, {5, 0.063466}, {10, 0.031796}};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) line = fas_test_channel ("constant", FAS_TOPOLOGY_LINEAR, 7, cases[i][0], 1);

    g_assert_cmpfloat_with_epsilon (fas_channel_correlation (line, 2, 5), cases[i][1], 5e-7);
  }

  g_autoptr (FasChannel) close = fas_test_channel ("constant", FAS_TOPOLOGY_CIRCULAR, 3, 0.2, 1);
  g_autoptr (FasChannel) opposed = fas_test_channel ("constant", FAS_TOPOLOGY_CIRCULAR, 2, 0.6, 1);
  fas_assert_close (1 - close->block_gap, j0 (G_PI * 0.2 * sqrt (3)), 1e-14);
  g_assert_cmpfloat (opposed->block_gap, ==, 1);
}

static void test_block_sizes (void) {
  static const guint filled[] = {6, 5, 3, 3, 3}, sparse[] = {2, 2, 1, 1, 1};
  g_autoptr (FasChannel) all = fas_test_channel ("block", FAS_TOPOLOGY_LINEAR, 20, 2, 1);
  g_autoptr (FasChannel) some = fas_test_channel ("block", FAS_TOPOLOGY_LINEAR, 12, 4, 1);

  g_assert_cmpmem (all->block_sizes, all->blocks * sizeof (guint), filled, sizeof filled);
  g_assert_cmpmem (some->block_sizes, some->blocks * sizeof (guint), sparse, sizeof sparse);
  g_assert_cmpuint (some->ports, ==, 7);
  fas_assert_close (fas_channel_correlation (all, 0, 5), 0.97, 1e-15);
  g_assert_cmpfloat (fas_channel_correlation (all, 5, 6), ==, 0);
}

static void check_eigenvalues (const FasChannel *channel) {
  guint ports = channel->ports;
  g_autofree double *values = fas_channel_eigenvalues (channel, NULL);
  gsl_matrix *matrix = gsl_matrix_alloc (ports, ports);
  gsl_vector *expected = gsl_vector_alloc (ports);
  gsl_eigen_symm_workspace *workspace = gsl_eigen_symm_alloc (ports);

  for (guint k = 0; k < ports; k++)
    for (guint l = 0; l < ports; l++)
      gsl_matrix_set (matrix, k, l, fas_channel_correlation (channel, k, l));
  gsl_eigen_symm (matrix, expected, workspace);
  gsl_sort_vector (expected);
  for (guint i = 0; i < ports; i++)
    g_assert_cmpfloat_with_epsilon (values[i], gsl_vector_get (expected, ports - 1 - i), 1e-9);
  gsl_eigen_symm_free (workspace);
  gsl_vector_free (expected);
  gsl_matrix_free (matrix);
}

static void test_eigenvalues_match_gsl (void) {
  for (guint model = 0; fas_correlation_model (model) != NULL; model++)
    for (guint i = 0; i < G_N_ELEMENTS (shapes); i++) {
      g_autoptr (FasChannel) channel =
          fas_test_channel_of (shapes[i], fas_correlation_model (model)->name, 1);

      check_eigenvalues (channel);
    }
}

static void test_effective_ports (void) {
  g_assert_cmpuint (fas_effective_ports ((double[]){1, 1, 1, 1}, 4), ==, 4);
  g_assert_cmpuint (fas_effective_ports ((double[]){3, 0.97, 0.03, 0}, 4), ==, 2);
  g_assert_cmpuint (fas_effective_ports ((double[]){3, 0.95, 0.05, 0}, 4), ==, 3);
}

static void test_cancelled_build_gives_nothing (void) {
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FasChannel) reference = fas_test_channel ("reference", FAS_TOPOLOGY_CIRCULAR, 1000, 20, 1);

  g_cancellable_cancel (cancellable);
  for (guint model = 1; fas_correlation_model (model) != NULL; model++)
    g_assert_null (fas_channel_new (reference->antenna, fas_correlation_model (model), 1, cancellable));
  g_assert_null (fas_channel_eigenvalues (reference, cancellable));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/models/factors-give-the-correlation", test_factors_give_the_correlation);
  g_test_add_func ("/models/rank-follows-size-and-not-ports", test_rank_follows_size);
  g_test_add_func ("/models/constant-is-the-mean-correlation", test_constant_correlation);
  g_test_add_func ("/models/blocks-match-the-eigenvalues", test_block_sizes);
  g_test_add_func ("/models/eigenvalues-match-gsl", test_eigenvalues_match_gsl);
  g_test_add_func ("/models/effective-ports-carry-the-power", test_effective_ports);
  g_test_add_func ("/models/cancelled-build-gives-nothing", test_cancelled_build_gives_nothing);
  return g_test_run ();
}
