/* The window under a drag. It runs in programs of its own, so that the peers add nothing to its memory. */
#include "bench/bench.h"

#define MOST_STALL_SECONDS 0.016
#define MOST_MEGABYTES 200

/* Memory swings by a few percent with the work in hand. */
#define MOST_GROWTH 1.05

static GKeyFile *run_probe (const char *name) {
  g_autofree char *program = g_build_filename (FAS_BUILD_DIR, "tests", "bench", name, NULL);

  return fas_bench_probe ((const char *const[]){program, NULL}, FAS_BENCH_DIR "/..");
}

static void report (FasBench *bench, const char *work, double seconds, double target) {
  fas_bench_report (
      bench, &(FasBenchRow){.work = work, .ours = seconds, .goal = FAS_BENCH_WITHIN, .target = target});
}

void fas_bench_window (FasBench *bench) {
  static const struct {
    const char *ports;
    double target;
  } drags[] = {{"10", 0.016}, {"30", 0.050}, {"100", 0.150}};
  g_autoptr (GKeyFile) figures = run_probe ("window-latency");

  for (guint i = 0; i < G_N_ELEMENTS (drags); i++) {
    const char *ports = drags[i].ports;
    g_autofree char *work = g_strdup_printf ("Slider to outage on screen, N = %s, 95th percentile", ports);

    report (bench, work, fas_bench_figure (figures, ports, "painted"), drags[i].target);
    report (bench, "  until the curves are computed", fas_bench_figure (figures, ports, "computed"), 0);
    report (bench, "  until their picture is ready for the next frame",
            fas_bench_figure (figures, ports, "drawn"), 0);
  }
  report (bench, "Slider to its own knob on screen, 95th percentile",
          fas_bench_figure (figures, "10", "knob"), 0);
  report (bench, "GTK's layout and software painting of a frame, median",
          fas_bench_figure (figures, "10", "frame"), 0);
  report (bench, "Longest stall in a drag, with simulation running",
          fas_bench_figure (figures, "simulating", "stall"), MOST_STALL_SECONDS);
  report (bench, "  the most processor time in one turn of the main loop",
          fas_bench_figure (figures, "simulating", "work"), 0);
  report (bench, "  the longest stall in the drag at N = 100", fas_bench_figure (figures, "100", "stall"), 0);
}

void fas_bench_memory (FasBench *bench) {
  g_autoptr (GKeyFile) figures = run_probe ("window-memory");

  fas_bench_report (bench, &(FasBenchRow){.work = "Peak memory of the window in ten minutes of dragging",
                                          .ours = fas_bench_figure (figures, "megabytes", "peak"),
                                          .goal = FAS_BENCH_WITHIN,
                                          .target = MOST_MEGABYTES,
                                          .unit = "MB"});
  fas_bench_report (bench, &(FasBenchRow){.work = "Its mean in minutes 9 and 10",
                                          .ours = fas_bench_figure (figures, "megabytes", "late"),
                                          .peer_name = "in 3 and 4",
                                          .peer = fas_bench_figure (figures, "megabytes", "early"),
                                          .goal = FAS_BENCH_AT_MOST,
                                          .target = MOST_GROWTH,
                                          .unit = "MB"});
}
