/* Simulated port selection: against NumPy, on two threads against one, and how soon rare outages
 * are known. */
#include "bench/bench.h"
#include "fading/common.h"
#include "selection/outage.h"

#define RATE 2
#define SNR_DB 4
#define TRIALS 1000000
#define WALL_ROUNDS 9

typedef struct {
  FasReception reception;
  FasSampling sampling;
  FasStopRule rule;
  guint threads;
  double first_db; /* of `points` SNRs, 2 dB apart */
  guint points;
} Work;

static void simulate (gpointer data) {
  const Work *work = data;
  g_autofree double *snrs = g_new (double, work->points);

  for (guint i = 0; i < work->points; i++)
    snrs[i] = from_db (work->first_db + 2 * i);
  fas_campaign_free (
      run_all (fas_outage_experiments_new (&work->reception, RATE, snrs, work->points, work->sampling, NULL),
               work->rule, work->threads));
}

static double wall_seconds (Work work, guint threads) {
  gint64 start = g_get_monotonic_time ();

  work.threads = threads;
  simulate (&work);
  return (double)(g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

static void bench_trials (FasBench *bench) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, 10, 0.8, 2);
  Work work = {reception_of (channel, ESTIMATED), FAS_SAMPLING_PLAIN, {.trials = TRIALS}, 1, SNR_DB, 1};
  double threshold = fas_outage_threshold (2, RATE, SNR_DB), one = INFINITY, two = INFINITY;
  char texts[2][G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_dtostr (texts[0], sizeof texts[0], threshold);
  g_ascii_dtostr (texts[1], sizeof texts[1], fas_outage_estimated_at (channel, FAS_ACCURACY_FULL, threshold));
  fas_bench_report (bench, &(FasBenchRow){.work = "Port selection trial, N = 10, m = 2",
                                          .ours = fas_bench_time (simulate, &work) / TRIALS,
                                          .peer_name = "NumPy",
                                          .peer = fas_bench_python ("selection_peer.py", "10", "0.8", "2",
                                                                    texts[0], texts[1], NULL),
                                          .target = 10});

  work.rule.trials = 4 * TRIALS;
  for (guint round = 0; round < WALL_ROUNDS; round++) {
    one = fmin (one, wall_seconds (work, 1));
    two = fmin (two, wall_seconds (work, 2));
  }
  fas_bench_report (bench, &(FasBenchRow){.work = "Four million such trials on two threads",
                                          .ours = two,
                                          .peer_name = "one thread",
                                          .peer = one,
                                          .target = 1.8});
}

static void bench_precision (FasBench *bench) {
  static const struct {
    const char *name, *model;
    guint ports, kind, points;
    double first_db, target;
  } cases[] = {
      {"Outdated outage of 1e-12 to 10%, N = 5", "reference", 5, OUTDATED, 1, 47, 0},
      {"Outdated outage of 3e-8 to 10%, N = 30", "reference", 30, OUTDATED, 1, 10, 0},
      {"Jakes outage at 11 SNRs to 10%, N = 100", "jakes", 100, ESTIMATED, 11, 0, 0.5},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel (cases[i].model, FAS_TOPOLOGY_LINEAR, cases[i].ports, 0.8, 2);
    Work work = {reception_of (channel, cases[i].kind),
                 FAS_SAMPLING_AUTO,
                 {.precision = 0.1},
                 1,
                 cases[i].first_db,
                 cases[i].points};

    fas_bench_report (bench, &(FasBenchRow){.work = cases[i].name,
                                            .ours = fas_bench_time (simulate, &work),
                                            .goal = FAS_BENCH_WITHIN,
                                            .target = cases[i].target});
  }
}

void fas_bench_selection (FasBench *bench) {
  bench_trials (bench);
  bench_precision (bench);
}
