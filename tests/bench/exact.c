/* Exact outage curves: the density, the predictor, and three curves over 41 SNRs at the defaults. */
#include "bench/bench.h"
#include "channel/channels.h"
#include "channel/predictor.h"
#include "selection/outage.h"

#define SNRS 41

typedef struct {
  guint ports;
  FasAccuracy accuracy;
} Work;

static void three_curves (gpointer data) {
  static const FasTiming timing = {100, 1, 0.1, 4, 1, INFINITY};
  const Work *work = data;
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, work->ports, 0.8, 2);
  g_autoptr (FasSelectionDensity) density =
      fas_selection_density_new (channel, work->accuracy, NULL, NULL, NULL);
  double error = fas_test_prediction_error (&timing, timing.horizon);
  double thresholds[SNRS], outages[SNRS], gaps[FAS_MAX_PORTS];

  for (guint snr_db = 0; snr_db < SNRS; snr_db++)
    thresholds[snr_db] = fas_outage_threshold (2, 2, snr_db);
  fas_outage_estimated (density, thresholds, SNRS, outages);
  fas_delay_gaps (channel->antenna, &timing, gaps);
  fas_outage_aged (density, gaps, thresholds, SNRS, outages, NULL);
  for (guint n = 0; n < work->ports; n++)
    gaps[n] = error;
  fas_outage_aged (density, gaps, thresholds, SNRS, outages, NULL);
}

static void report_draft (FasBench *bench, guint ports) {
  g_autofree char *name = g_strdup_printf ("Three outage curves in draft, N = %u", ports);

  fas_bench_report (bench,
                    &(FasBenchRow){.work = name,
                                   .ours = fas_bench_time (three_curves, &(Work){ports, FAS_ACCURACY_DRAFT}),
                                   .goal = FAS_BENCH_WITHIN});
}

void fas_bench_exact (FasBench *bench) {
  FasBenchRow speed = {.work = "Three outage curves, N = 10",
                       .peer_name = "SciPy oracle",
                       .goal = FAS_BENCH_FASTER,
                       .target = 1000};
  FasBenchRow growth = {
      .work = "Three outage curves, N = 300", .peer_name = "N = 30", .goal = FAS_BENCH_AT_MOST, .target = 12};

  speed.ours = fas_bench_time (three_curves, &(Work){10, FAS_ACCURACY_FULL});
  speed.peer = fas_bench_python ("exact_peer.py", NULL);
  fas_bench_report (bench, &speed);
  fas_bench_time_pair (three_curves, &(Work){300, FAS_ACCURACY_FULL}, three_curves,
                       &(Work){30, FAS_ACCURACY_FULL}, &growth.ours, &growth.peer);
  fas_bench_report (bench, &growth);
  report_draft (bench, 10);
  report_draft (bench, 30);
  report_draft (bench, 100);
}
