/* What keeps the word error rate live, beside release 1.0.0. The programs in tests/probes drive both alike.
 */
#include "bench/bench.h"

#include <math.h>
#include <stdio.h>
#include <sys/wait.h>

#define RELEASE "1.0.0"
#define RELEASE_COMMIT "b24f5207eeaaec6b7337004fc4ac43491d6fc1d3"
#define RELEASE_DIR FAS_BUILD_DIR "/tests/bench/release"

/* The status of build-release in a tarball or a shallow clone. */
#define NO_HISTORY 77

#define DRAFT_SECONDS 0.1

/* The versions take turns, so that a busy spell of a shared processor does not fall on one alone. */
#define TURNS 3

typedef struct {
  const char *probes, *tests; /* folders */
} Version;

static const Version ours = {FAS_BUILD_DIR "/tests/probes", FAS_BENCH_DIR "/.."};
static const Version release = {RELEASE_DIR "/build/tests/probes", RELEASE_DIR "/source/tests"};

/* Returns its exit status. */
static int build_release (void) {
  const char *arguments[] = {FAS_BENCH_DIR "/build-release",
                             RELEASE_COMMIT,
                             RELEASE_DIR,
                             FAS_BUILD_TYPE,
                             "probe-study",
                             FAS_BENCH_GUI ? "probe-window" : NULL,
                             NULL};
  int status;

  if (!g_spawn_sync (NULL, (char **)arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, NULL, NULL, &status, NULL))
    return 1;
  return WIFEXITED (status) ? WEXITSTATUS (status) : 1;
}

static double time_study (const Version *version, const char *work, const char *study, const char *values,
                          const char *curve) {
  g_autofree char *program = g_build_filename (version->probes, "probe-study", NULL);
  g_autoptr (GKeyFile) figures =
      fas_bench_probe ((const char *const[]){program, work, study, values, curve, NULL}, version->tests);

  return fas_bench_figure (figures, "probe", "seconds");
}

static GKeyFile *work_window (const Version *version, const char *work, const char *cores) {
  g_autofree char *program = g_build_filename (version->probes, "probe-window", NULL);

  return fas_bench_probe ((const char *const[]){program, work, cores, NULL}, version->tests);
}

static double time_window (const Version *version, const char *work) {
  g_autoptr (GKeyFile) figures = work_window (version, work, "one-core");

  return fas_bench_figure (figures, "probe", "seconds");
}

static void report (FasBench *bench, const char *work, double our_seconds, double release_seconds,
                    FasBenchGoal goal, double target) {
  fas_bench_report (bench, &(FasBenchRow){work, our_seconds, RELEASE, release_seconds, goal, target, NULL});
}

static void report_study (FasBench *bench, const char *title, const char *work, const char *study,
                          const char *values, const char *curve, FasBenchGoal goal, double target) {
  double our = NAN, released = NAN;

  for (guint turn = 0; turn < TURNS; turn++) {
    our = fmin (our, time_study (&ours, work, study, values, curve));
    released = fmin (released, time_study (&release, work, study, values, curve));
  }
  report (bench, title, our, released, goal, target);
}

/* Corners of the sliders, of the codes and of the models. */
static const char *const corners[] = {
    "ports=100 size=0.05 nakagami=1",
    "ports=100 size=0.05 nakagami=10",
    "ports=100 size=0.8 nakagami=2",
    "ports=100 size=5 nakagami=1",
    "ports=100 size=5 nakagami=10",
    "ports=100 size=0.2 nakagami=10 rate=8",
    "ports=100 size=0.05 nakagami=10 topology=circular",
    "ports=99 size=0.8 topology=wheel",
    "ports=2 size=0.05 nakagami=1",
    "ports=100 size=0.05 puncture=110,101",
    "ports=97 size=0.8 puncture=110,101",
    "ports=97 size=0.8 puncture=11,10",
    "ports=100 size=0.05 correlation=jakes",
    "ports=100 size=5 nakagami=10 correlation=jakes",
    "ports=97 size=5 correlation=jakes puncture=110,101",
    "ports=100 size=5 correlation=block",
    "ports=100 size=0.05 correlation=constant",
};

/* A line is timed at every corner where it exists, and the release at the slowest of those. */
static void report_slowest_draft (FasBench *bench, const char *study, const char *curve, const char *values) {
  const char *slowest = corners[0];
  double most = NAN;

  for (guint i = 0; i < G_N_ELEMENTS (corners); i++) {
    g_autofree char *all = g_strjoin (" ", corners[i], values, NULL);
    double seconds = time_study (&ours, "draft", study, all, curve);

    if (seconds > most || isnan (most)) {
      most = seconds;
      slowest = corners[i];
    }
  }

  g_autofree char *all = g_strjoin (" ", slowest, values, NULL);
  g_autofree char *title = g_strdup_printf ("Slowest draft of %s: %s", curve, all);
  report (bench, title, most, time_study (&release, "draft", study, all, curve), FAS_BENCH_WITHIN,
          DRAFT_SECONDS);
}

static void report_drafts (FasBench *bench) {
  static const struct {
    const char *study, *curve, *values;
  } lines[] = {
      {"outage", "combining", NULL},
      {"wer", "gaussian_outage", NULL},
      {"wer", "bound", NULL},
      {"wer", "bound", "receiver=outdated"},
      {"wer", "bound", "receiver=predicted"},
      {"wer", "bound_asymptote", NULL},
      {"wer", "bound_paper", NULL},
      {"wer", "pep", NULL},
      {"wer", "pep_asymptote", NULL},
  };

  report_study (bench, "Draft of gaussian_outage, N = 100, W = 0.05", "draft", "wer", "ports=100 size=0.05",
                "gaussian_outage", FAS_BENCH_WITHIN, DRAFT_SECONDS);
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    report_slowest_draft (bench, lines[i].study, lines[i].curve, lines[i].values);
}

static void report_full_lines (FasBench *bench) {
  static const struct {
    const char *curve, *title, *values;
  } lines[] = {
      {"bound", "N = 100", "ports=100"},
      {"bound", "rate 3/4, N = 40", "ports=40 puncture=110,101"},
      {"bound", "jakes, N = 10", "correlation=jakes"},
      {"bound", "jakes, N = 100", "ports=100 correlation=jakes"},
      {"gaussian_outage", "N = 100", "ports=100"},
      {"gaussian_outage", "rate 3/4, N = 40", "ports=40 puncture=110,101"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++) {
    g_autofree char *title = g_strdup_printf ("%s in full at 49 SNRs, %s", lines[i].curve, lines[i].title);

    report_study (bench, title, "full", "wer", lines[i].values, lines[i].curve, FAS_BENCH_FASTER, 5);
  }
}

static void report_window_time (FasBench *bench, const char *title, const char *work, FasBenchGoal goal,
                                double target) {
  double our = NAN, released = NAN;

  for (guint turn = 0; turn < TURNS; turn++) {
    our = fmin (our, time_window (&ours, work));
    released = fmin (released, time_window (&release, work));
  }
  report (bench, title, our, released, goal, target);
}

static double redraw_percent (GKeyFile *drag) {
  return 100 * fas_bench_figure (drag, "probe", "wer") / fas_bench_figure (drag, "probe", "outage");
}

static void report_drag (FasBench *bench, const char *cores) {
  g_autoptr (GKeyFile) our = work_window (&ours, "drag", cores);
  g_autoptr (GKeyFile) released = work_window (&release, "drag", cores);
  g_autofree char *title = g_strdup_printf ("WER redraws over the outage's, W dragged at N = 100, %s", cores);

  fas_bench_report (bench, &(FasBenchRow){g_strdelimit (title, "-", ' '), redraw_percent (our), RELEASE,
                                          redraw_percent (released), FAS_BENCH_AT_LEAST, 50, "%"});
  fas_bench_report (bench, &(FasBenchRow){"  the outage's redraws", fas_bench_figure (our, "probe", "outage"),
                                          RELEASE, fas_bench_figure (released, "probe", "outage"),
                                          FAS_BENCH_AT_LEAST, 0, "times"});
  fas_bench_report (bench, &(FasBenchRow){"  peak memory", fas_bench_figure (our, "probe", "megabytes"),
                                          RELEASE, fas_bench_figure (released, "probe", "megabytes"),
                                          FAS_BENCH_WITHIN, 200, "MB"});
}

void fas_bench_live (FasBench *bench) {
  int status = build_release ();

  if (status == NO_HISTORY) {
    printf ("Skipped: the rows of the part live need release " RELEASE
            " from the git history, and this source tree has no such history.\n");
    return;
  }
  if (status != 0) {
    report (bench, "Building release " RELEASE, NAN, NAN, FAS_BENCH_FASTER, 1);
    return;
  }
  report_drafts (bench);
  report_full_lines (bench);
  report_study (bench, "Outage panel with pilots of 20 dB, until finished", "finish", "outage",
                "pilot-snr=20", NULL, FAS_BENCH_FASTER, 5);
  if (!FAS_BENCH_GUI) {
    printf ("Skipped: the window's rows of the part live need -Dgui=true.\n");
    return;
  }
  report_window_time (bench, "Draft of the WER panel's lines at the first launch", "launch", FAS_BENCH_WITHIN,
                      0.016);
  report_window_time (bench, "One move at N = 100, until idle", "move", FAS_BENCH_FASTER, 3);
  report_drag (bench, "one-core");
  report_drag (bench, "all-cores");
}
