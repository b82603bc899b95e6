/* What must hold over the whole ranges. */
#include "channel/ranges.h"
#include "numeric/cpu.h"
#include "selection/asymptote.h"
#include "selection/capacity.h"
#include "selection/common.h"
#include "selection/series.h"

#include <sys/resource.h>

#define THRESHOLDS 40
#define SMALLEST_CHECKED 1e-250

static void assert_at_most (double low, double high) {
  g_assert_cmpfloat (low, <=, high * (1 + FULL_TOLERANCE) + SMALLEST_CHECKED);
}

static void assert_agree (double actual, double expected, double tolerance) {
  g_assert_cmpfloat_with_epsilon (actual, expected, tolerance * MAX (expected, SMALLEST_CHECKED));
}

static void check_curve (const FasSelectionDensity *density, const FasSelectionDensity *draft,
                         const double *gaps, const double *thresholds, double *outages) {
  double rough[THRESHOLDS];

  g_assert_true (fas_outage_aged (density, gaps, thresholds, THRESHOLDS, outages, NULL));
  g_assert_true (fas_outage_aged (draft, gaps, thresholds, THRESHOLDS, rough, NULL));
  g_assert_cmpfloat (outages[0], ==, 1);
  for (guint i = 1; i < THRESHOLDS; i++) {
    g_assert_cmpfloat (outages[i], >=, 0);
    g_assert_cmpfloat (outages[i], <=, outages[i - 1]);
    assert_agree (rough[i], outages[i], DRAFT_TOLERANCE);
  }
  g_assert_true (isfinite (fas_asymptote_aged (draft, gaps).log10_coefficient));
}

static void check_probabilities (const FasSelectionDensity *density, const FasSelectionDensity *draft,
                                 guint ports) {
  double probabilities[FAS_MAX_PORTS], rough[FAS_MAX_PORTS], sum = 0;

  fas_port_probabilities (density, probabilities);
  fas_port_probabilities (draft, rough);
  for (guint n = 0; n < ports; n++) {
    g_assert_true (probabilities[n] >= 0 && probabilities[n] <= 1);
    assert_agree (rough[n], probabilities[n], DRAFT_TOLERANCE);
    sum += probabilities[n];
  }
  fas_assert_close (sum, 1, 1e-10);
}

/* Where Proposition 1 gives a value at all. */
static void check_series (const FasChannel *channel, const double *thresholds, const double *outages) {
  double sums[THRESHOLDS];

  g_assert_true (fas_outage_series (channel, thresholds, THRESHOLDS, sums, NULL));
  for (guint i = 0; i < THRESHOLDS; i++)
    if (!isnan (sums[i])) {
      g_assert_true (sums[i] >= 0 && sums[i] <= 1);
      assert_agree (sums[i], outages[i], FULL_TOLERANCE);
    }
}

/* The order of the outages, reversed. */
static void check_capacity (const FasChannel *channel, const FasSelectionDensity *density,
                            const double *even) {
  static const double snrs_db[] = {-30, 0, 30, 100};
  double fresh[G_N_ELEMENTS (snrs_db)], predicted[G_N_ELEMENTS (snrs_db)];

  fas_capacity_estimated (density, snrs_db, G_N_ELEMENTS (snrs_db), fresh);
  g_assert_true (fas_capacity_aged (density, even, snrs_db, G_N_ELEMENTS (snrs_db), predicted, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (snrs_db); i++) {
    g_assert_cmpfloat (predicted[i], >, i > 0 ? predicted[i - 1] : 0);
    assert_at_most (fas_capacity_independent (channel->nakagami, 1, snrs_db[i]), predicted[i]);
    assert_at_most (predicted[i], fresh[i]);
    assert_at_most (fresh[i], fas_capacity_independent (channel->nakagami, channel->ports, snrs_db[i]));
  }
}

static void check_channel (FasChannel *channel, GRand *random) {
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autoptr (FasSelectionDensity) draft =
      fas_selection_density_new (channel, FAS_ACCURACY_DRAFT, NULL, NULL, NULL);
  g_autofree double *none = even_gaps (channel, 0),
                    *even = even_gaps (channel, fas_test_draw (random, 1e-30, 1));
  g_autofree double *gaps = delay_gaps (channel, 5000, fas_test_draw (random, 1e-9, 100));
  double thresholds[THRESHOLDS], fresh[THRESHOLDS], outdated[THRESHOLDS], predicted[THRESHOLDS];
  guint m = channel->nakagami;

  /* From the largest threshold in range to the smallest, closest where the curves turn. */
  thresholds[0] = fas_outage_threshold (m, 20, -30);
  for (guint i = 1; i < THRESHOLDS; i++)
    thresholds[i] = 100 * pow (fas_outage_threshold (1, 0.01, 100) / 100, pow (i / (THRESHOLDS - 1.0), 2));

  check_probabilities (density, draft, channel->antenna->ports);
  check_curve (density, draft, none, thresholds, fresh);
  check_curve (density, draft, gaps, thresholds, outdated);
  check_curve (density, draft, even, thresholds, predicted);
  check_series (channel, thresholds, fresh);
  check_capacity (channel, density, even);
  for (guint i = 0; i < THRESHOLDS; i++) {
    /* Theorem 1 against the integral of Proposition 2. */
    assert_agree (fresh[i], fas_outage_estimated_at (channel, FAS_ACCURACY_FULL, thresholds[i]),
                  FULL_TOLERANCE);
    assert_at_most (fas_outage_independent (m, channel->ports, thresholds[i]), fresh[i]);
    assert_at_most (fresh[i], predicted[i]);
    assert_at_most (predicted[i], fas_outage_random (m, thresholds[i]));
    /* The aged ports are still Gaussian, and the one in use is no better than their best. */
    assert_at_most (fas_outage_independent (m, channel->ports, thresholds[i]), outdated[i]);
  }
}

static void test_whole_ranges (void) {
  static const char *const models[] = {"reference", "reference", "reference", "constant", "block"};

  for (guint seed = 0; seed < fas_test_cases (60); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (FasChannel) channel =
        fas_test_draw_channel (random, models[seed % G_N_ELEMENTS (models)], FAS_MAX_PORTS);

    check_channel (channel, random);
  }
}

static double thread_seconds (void) {
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
  GCancellable *cancellable;
  double cancel_at, fraction, cancelled_seconds;
} Watcher;

static void watch (double fraction, gpointer data) {
  Watcher *watcher = data;

  g_assert_true (fraction > watcher->fraction && fraction <= 1);
  watcher->fraction = fraction;
  if (fraction >= watcher->cancel_at && !g_cancellable_is_cancelled (watcher->cancellable)) {
    g_cancellable_cancel (watcher->cancellable);
    watcher->cancelled_seconds = thread_seconds ();
  }
}

static void test_limits (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 1000, 0.8, 20);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autofree double *gaps = delay_gaps (channel, 100, 1);
  Watcher patient = {.cancel_at = 2}, impatient = {cancellable, 0.8, 0, 0};
  double x = 1, result;
  struct rusage usage;

  g_autoptr (FasSelectionDensity) density =
      fas_selection_density_new (channel, FAS_ACCURACY_FULL, watch, &patient, NULL);
  g_assert_cmpfloat (patient.fraction, ==, 1);
  getrusage (RUSAGE_SELF, &usage);
  g_assert_cmpint (usage.ru_maxrss, <, 1 << 20);

  g_assert_null (fas_selection_density_new (channel, FAS_ACCURACY_FULL, watch, &impatient, cancellable));
  g_assert_false (fas_outage_aged (density, gaps, &x, 1, &result, cancellable));
  g_assert_false (fas_capacity_aged (density, gaps, &x, 1, &result, cancellable));
  g_assert_false (fas_outage_series (channel, &x, 1, &result, cancellable));
  g_assert_true (isnan (fas_outage_aged_at (channel, FAS_ACCURACY_FULL, gaps, x, cancellable)));
  g_assert_cmpfloat (thread_seconds () - impatient.cancelled_seconds, <, 0.1);
}

static char *exact_digits (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 40, 0.5, 3);
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autofree double *gaps = delay_gaps (channel, 100, 1);

  return g_strdup_printf ("%a/%a/%a", estimated (density, 2), aged (density, gaps, 2),
                          aged (density, gaps, 0.01));
}

static void test_same_bits_on_every_cpu (void) {
  g_autofree char *digits = exact_digits ();

  if (g_test_subprocess ()) {
    g_print ("%s", digits);
    return;
  }
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    g_setenv ("FAS_CPU", fas_cpu_name (cpu), TRUE);
    g_test_trap_subprocess (NULL, 0, 0);
    g_test_trap_assert_passed ();
    g_test_trap_assert_stdout (digits);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/selection/largest-antenna-reports-progress-fits-and-cancels", test_limits);
  g_test_add_func ("/selection/laws-hold-over-the-whole-ranges", test_whole_ranges);
  g_test_add_func ("/selection/same-bits-on-every-cpu", test_same_bits_on_every_cpu);
  return g_test_run ();
}
