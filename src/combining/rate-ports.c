/* Merges ports of similar gaps, so that fewer integrals are needed.
 *
 * Given the common part, the logarithm of the Laplace transform of the summed rates is sum_n f(log gap_n),
 * where f is smooth and its derivatives are of the order of m. By Taylor's theorem that sum barely changes if
 * a run of similar gaps gives way to two kinds with the same first moments of log gap. The mean is kept
 * exactly, and with it det Sigma and the asymptote. */
#include "combining/rate-ports.h"

#include "channel/groups.h"
#include "numeric/order.h"

#include <math.h>

/* The widest run, in log gap, for which the first terms of Taylor's series tell the error. */
#define WIDEST_RUN 2.0
/* Ports of a run that spreads less than this, in log gap, are equal. */
#define LEAST_DEVIATION 1e-7

typedef struct {
  guint count;
  double start;     /* the least log gap */
  double powers[5]; /* the sums of (log gap - start)^k */
} GapRun;

typedef struct {
  FasPortKind low, high; /* `high` has no copies if the ports are equal */
  double error;          /* of sum_n f, where the derivatives of f are 1 */
} MergedRun;

static void extend (GapRun *run, double log_gap) {
  double power = 1;

  run->count++;
  for (guint k = 0; k < G_N_ELEMENTS (run->powers); k++) {
    run->powers[k] += power;
    power *= log_gap - run->start;
  }
}

/* Replaces a run by two gaps. Two values with the shares p and q = 1 - p have the skewness (p - q) / sqrt(p
 * q), and the kurtosis 1 + skewness^2. With whole numbers of ports they match the run's mean and variance,
 * and come close to its skewness. */
static MergedRun merge (const GapRun *run) {
  double n = run->count, mean = run->powers[1] / n, square = run->powers[2] / n, cube = run->powers[3] / n;
  double variance = square - mean * mean;

  if (variance < LEAST_DEVIATION * LEAST_DEVIATION)
    return (MergedRun){.low = {exp (run->start + mean), run->count}};

  double deviation = sqrt (variance), third = cube - mean * (3 * square - 2 * mean * mean);
  double fourth = run->powers[4] / n - mean * (4 * cube - mean * (6 * square - 3 * mean * mean));
  double skewness = third / (variance * deviation);
  double low = CLAMP (round (n / 2 * (1 + skewness / sqrt (4 + skewness * skewness))), 1, n - 1);
  double odds = sqrt (low / (n - low)), kept_skewness = odds - 1 / odds;

  return (MergedRun){
      .low = {exp (run->start + mean - deviation / odds), (guint)low},
      .high = {exp (run->start + mean + deviation * odds), run->count - (guint)low},
      .error = n * (fabs (third - kept_skewness * variance * deviation) / 6 +
                    fabs (fourth - (1 + kept_skewness * kept_skewness) * variance * variance) / 24),
  };
}

/* Merges as many of the first of the rising log gaps as the tolerance allows. */
static MergedRun merge_longest_run (const double *log_gaps, guint count, double tolerance) {
  GapRun run = {.start = log_gaps[0]};
  MergedRun longest = {.low = {exp (run.start), 1}};

  while (run.count < count && log_gaps[run.count] - run.start <= WIDEST_RUN) {
    extend (&run, log_gaps[run.count]);

    MergedRun merger = merge (&run);
    if (merger.error <= tolerance && merger.high.gap <= 1)
      longest = merger;
  }
  return longest;
}

static void add_kind (GArray *kinds, FasPortKind kind) {
  if (kind.copies > 0)
    g_array_append_val (kinds, kind);
}

static GArray *port_kinds (const FasGroupedPort *ports, guint count, double tolerance) {
  GArray *kinds = g_array_new (FALSE, FALSE, sizeof (FasPortKind));
  g_autofree double *log_gaps = g_new (double, count);
  guint apart = 0;

  for (guint n = 0; n < count; n++)
    if (ports[n].gap > 0)
      log_gaps[apart++] = log (fmin (ports[n].gap, 1));
  qsort (log_gaps, apart, sizeof *log_gaps, fas_rising);
  add_kind (kinds, (FasPortKind){0, count - apart});
  for (guint first = 0; first < apart;) {
    MergedRun merger = merge_longest_run (log_gaps + first, apart - first, tolerance);

    add_kind (kinds, merger.low);
    add_kind (kinds, merger.high);
    first += merger.low.copies + merger.high.copies;
  }
  return kinds;
}

static void clear_group (gpointer group) {
  g_array_unref (((FasGroupKind *)group)->kinds);
}

/* Blocks of one size are alike, and a reference structure has only one group. */
GArray *fas_group_kinds (const FasChannel *channel, double tolerance) {
  FasGroupedPort ports[FAS_MAX_PORTS];
  GArray *groups = g_array_new (FALSE, FALSE, sizeof (FasGroupKind));

  fas_group_ports (channel, ports);
  g_array_set_clear_func (groups, clear_group);
  for (guint first = 0, size, previous_size = 0; first < channel->ports;
       first += size, previous_size = size) {
    for (size = 1; first + size < channel->ports && ports[first + size].group == ports[first].group;)
      size++;
    if (size == previous_size) {
      g_array_index (groups, FasGroupKind, groups->len - 1).copies++;
    } else {
      FasGroupKind group = {1, port_kinds (ports + first, size, tolerance / channel->nakagami)};
      g_array_append_val (groups, group);
    }
  }
  return groups;
}
