/* The window under a drag. It runs in programs of its own, so that the peers add nothing to its memory. */
#include "bench/bench.h"

#include <math.h>

#define MOST_STALL_SECONDS 0.016
#define MOST_MEGABYTES 200

/* Memory swings by a few percent with the work in hand. */
#define MOST_GROWTH 1.05

/* The program prints a key file. Whatever is missing from it counts as not run. */
static GKeyFile *run_probe (const char *name) {
  g_autofree char *program = g_build_filename (FAS_BUILD_DIR, "tests", "bench", name, NULL);
  g_auto (GStrv) environment =
      g_environ_setenv (g_get_environ (), "G_TEST_SRCDIR", FAS_BENCH_DIR "/..", TRUE);
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;
  GKeyFile *figures = g_key_file_new ();
  int status;

  if (!g_spawn_sync (NULL, (char *[]){program, NULL}, environment, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL,
                     &status, &error) ||
      !g_spawn_check_wait_status (status, &error) ||
      !g_key_file_load_from_data (figures, output, -1, G_KEY_FILE_NONE, &error))
    g_printerr ("%s: %s\n", name, error->message);
  return figures;
}

static double figure (GKeyFile *figures, const char *group, const char *key) {
  return g_key_file_has_key (figures, group, key, NULL) ? g_key_file_get_double (figures, group, key, NULL)
                                                        : NAN;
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

    report (bench, work, figure (figures, ports, "painted"), drags[i].target);
    report (bench, "  until the curves are computed", figure (figures, ports, "computed"), 0);
    report (bench, "  until their picture is ready for the next frame", figure (figures, ports, "drawn"), 0);
  }
  report (bench, "Slider to its own knob on screen, 95th percentile", figure (figures, "10", "knob"), 0);
  report (bench, "GTK's layout and software painting of a frame, median", figure (figures, "10", "frame"), 0);
  report (bench, "Longest stall in a drag, with simulation running", figure (figures, "simulating", "stall"),
          MOST_STALL_SECONDS);
  report (bench, "  the most processor time in one turn of the main loop",
          figure (figures, "simulating", "work"), 0);
  report (bench, "  the longest stall in the drag at N = 100", figure (figures, "100", "stall"), 0);
}

void fas_bench_memory (FasBench *bench) {
  g_autoptr (GKeyFile) figures = run_probe ("window-memory");

  fas_bench_report (bench, &(FasBenchRow){.work = "Peak memory of the window in ten minutes of dragging",
                                          .ours = figure (figures, "megabytes", "peak"),
                                          .goal = FAS_BENCH_WITHIN,
                                          .target = MOST_MEGABYTES,
                                          .unit = "MB"});
  fas_bench_report (bench, &(FasBenchRow){.work = "Its mean in minutes 9 and 10",
                                          .ours = figure (figures, "megabytes", "late"),
                                          .peer_name = "in 3 and 4",
                                          .peer = figure (figures, "megabytes", "early"),
                                          .goal = FAS_BENCH_AT_MOST,
                                          .target = MOST_GROWTH,
                                          .unit = "MB"});
}
