/* Times our code and the peers. */
#include "bench/bench.h"

#include <gio/gio.h>
#include <math.h>
#include <time.h>

#define ROUNDS 7
#define ROUND_SECONDS 0.05

static double cpu_seconds (void) {
  struct timespec now;

  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Reading the clock is a system call, so the calls between two readings double. */
static double time_round (FasBenchWork work, gpointer data) {
  double start = cpu_seconds (), elapsed;
  guint calls = 0;

  do {
    for (guint end = 2 * calls + 1; calls < end; calls++)
      work (data);
    elapsed = cpu_seconds () - start;
  } while (elapsed < ROUND_SECONDS);
  return elapsed / calls;
}

double fas_bench_time (FasBenchWork work, gpointer data) {
  double best = INFINITY;

  for (int round = 0; round < ROUNDS; round++)
    best = fmin (best, time_round (work, data));
  return best;
}

void fas_bench_time_pair (FasBenchWork ours, gpointer our_data, FasBenchWork peer, gpointer peer_data,
                          double *our_seconds, double *peer_seconds) {
  *our_seconds = *peer_seconds = INFINITY;
  for (int round = 0; round < ROUNDS; round++) {
    *our_seconds = fmin (*our_seconds, time_round (ours, our_data));
    *peer_seconds = fmin (*peer_seconds, time_round (peer, peer_data));
  }
}

static char *run_python (const char *const *arguments, GError **error) {
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  g_autoptr (GSubprocess) python = NULL;
  g_autofree char *output = NULL;

  g_subprocess_launcher_setenv (launcher, "PYTHONPATH", FAS_BENCH_DIR "/../reference", TRUE);
  g_subprocess_launcher_setenv (launcher, "PYTHONDONTWRITEBYTECODE", "1", TRUE);
  g_subprocess_launcher_setenv (launcher, "OMP_NUM_THREADS", "1", TRUE);
  g_subprocess_launcher_setenv (launcher, "OPENBLAS_NUM_THREADS", "1", TRUE);
  python = g_subprocess_launcher_spawnv (launcher, arguments, error);
  if (python == NULL || !g_subprocess_communicate_utf8 (python, NULL, NULL, &output, NULL, error) ||
      !g_subprocess_wait_check (python, NULL, error))
    return NULL;
  return g_steal_pointer (&output);
}

double fas_bench_python (const char *script, ...) {
  g_autofree char *path = g_build_filename (FAS_BENCH_DIR, script, NULL);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) arguments = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;
  char *end = NULL;
  double value = NAN;
  va_list rest;

  g_strv_builder_add_many (builder, "/usr/bin/python3", path, NULL);
  va_start (rest, script);
  for (const char *argument; (argument = va_arg (rest, const char *)) != NULL;)
    g_strv_builder_add (builder, argument);
  va_end (rest);
  arguments = g_strv_builder_end (builder);

  output = run_python ((const char *const *)arguments, &error);
  if (output != NULL)
    value = g_ascii_strtod (output, &end);
  if (end == output) {
    g_printerr ("%s: %s\n", script, error != NULL ? error->message : "printed no number");
    return NAN;
  }
  return value;
}

GKeyFile *fas_bench_probe (const char *const *arguments, const char *tests) {
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "G_TEST_SRCDIR", tests, TRUE);
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;
  GKeyFile *figures = g_key_file_new ();
  int status;

  if (!g_spawn_sync (NULL, (char **)arguments, environment, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL,
                     &status, &error) ||
      !g_spawn_check_wait_status (status, &error) ||
      !g_key_file_load_from_data (figures, output, -1, G_KEY_FILE_NONE, &error))
    g_printerr ("%s: %s\n", arguments[0], error->message);
  return figures;
}

double fas_bench_figure (GKeyFile *figures, const char *group, const char *key) {
  return g_key_file_has_key (figures, group, key, NULL) ? g_key_file_get_double (figures, group, key, NULL)
                                                        : NAN;
}
