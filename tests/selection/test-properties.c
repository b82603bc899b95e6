/* What must hold over the whole ranges. `-m slow` tries twenty times as many cases. */
#include "numeric/cpu.h"
#include "selection/asymptote.h"
#include "selection/capacity.h"
#include "selection/common.h"
#include "selection/series.h"

#include <sys/resource.h>

#define THRESHOLDS 40
#define SMALLEST_CHECKED 1e-250

/* Log-uniform, with each end of the range taken one time in ten. */
static double draw (GRand *random, double low, double high) {
  double share = g_rand_double_range (random, -0.125, 1.125);

  return share <= 0 ? low : share >= 1 ? high : low * pow (high / low, share);
}

static FasChannel *draw_channel (GRand *random) {
  static const char *const models[] = {"reference", "reference", "reference", "constant", "block"};
  FasPosition layout[FAS_MAX_PORTS] = {0};
  FasAntennaShape shape = {.topology = g_rand_int_range (random, 0, FAS_TOPOLOGY_CUSTOM + 1),
                           .layout = layout};

  shape.ports = (guint)draw (random, 1, shape.topology == FAS_TOPOLOGY_CUSTOM ? 60 : FAS_MAX_PORTS);
  shape.size = draw (random, 0.01, 20);
  shape.rows = (guint)draw (random, 1, MIN (shape.ports, 30));
  shape.columns = shape.ports / shape.rows;
  shape.aspect = draw (random, 0.1, 3);
  /* Ports at every scale around port 1, and on top of it. */
  for (guint n = 1; n < shape.ports; n++)
    layout[n].x = n % 7 == 3 ? 0 : draw (random, n % 5 == 2 ? 1e-30 : 1e-3, 1);

  const char *model = models[g_rand_int_range (random, 0, G_N_ELEMENTS (models))];
  return fas_test_channel_of (shape, model, (guint)draw (random, 1, 20));
}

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

static void check_channel (FasChannel *channel, GRand *random) {
  g_autoptr (FasSelectionDensity) density = full_density (channel);
  g_autoptr (FasSelectionDensity) draft =
      fas_selection_density_new (channel, FAS_ACCURACY_DRAFT, NULL, NULL, NULL);
  g_autofree double *none = even_gaps (channel, 0), *even = even_gaps (channel, draw (random, 1e-30, 1));
  g_autofree double *gaps = delay_gaps (channel, 5000, draw (random, 1e-9, 100));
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
  for (guint i = 0; i < THRESHOLDS; i++) {
    /* Theorem 1 against the integral of Proposition 2. */
    assert_agree (fresh[i], fas_outage_estimated_at (channel, FAS_ACCURACY_FULL, thresholds[i]),
                  FULL_TOLERANCE);
    assert_at_most (fas_outage_independent (m, channel->ports, thresholds[i]), fresh[i]);
    assert_at_most (fresh[i], predicted[i]);
    assert_at_most (predicted[i], fas_outage_random (m, thresholds[i]));
  }
}

static void test_whole_ranges (void) {
  for (guint seed = 0; seed < (g_test_slow () ? 1200 : 60); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (FasChannel) channel = draw_channel (random);

    g_test_message ("seed %u: %s, topology %d, N = %u, W = %g, m = %u", seed, channel->model->name,
                    channel->antenna->topology, channel->antenna->ports, channel->antenna->size,
                    channel->nakagami);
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
