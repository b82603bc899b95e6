/* Runs the parts that are named, or all but the slow, and prints one table. Fails if a target is missed. */
#include "bench/bench.h"
#include "numeric/cpu.h"

#include <math.h>
#include <stdio.h>

/* The table is Markdown, so that docs/performance.md can take it as it is. */
#define ROW_FORMAT "| %-64s | %9s | %-22s | %6s | %9s | %-6s |\n"

struct FasBench {
  guint missed;
};

static const struct {
  const char *name;
  void (*run) (FasBench *bench);
  gboolean slow; /* runs only when it is named */
} parts[] = {
#define FAS_BENCH_PART(name, slow) {#name, fas_bench_##name, slow},
#include "bench/parts.h"
#undef FAS_BENCH_PART
    {0},
};

static char *format_quantity (double value, const char *unit) {
  if (isnan (value))
    return g_strdup ("not run");
  if (unit != NULL)
    return g_strdup_printf ("%.4g %s", value, unit);
  if (value >= 1)
    return g_strdup_printf ("%.3g s", value);
  if (value >= 1e-3)
    return g_strdup_printf ("%.3g ms", 1e3 * value);
  return value >= 1e-6 ? g_strdup_printf ("%.3g us", 1e6 * value) : g_strdup_printf ("%.3g ns", 1e9 * value);
}

/* Of a row with a limit of its own, it is how many times better we are. */
static double ratio_of (const FasBenchRow *row) {
  if (row->peer_name == NULL)
    return NAN;
  return row->goal == FAS_BENCH_FASTER || row->goal == FAS_BENCH_WITHIN ? row->peer / row->ours
                                                                        : row->ours / row->peer;
}

void fas_bench_report (FasBench *bench, const FasBenchRow *row) {
  gboolean more = row->goal == FAS_BENCH_FASTER || row->goal == FAS_BENCH_AT_LEAST;
  gboolean alone = row->goal == FAS_BENCH_WITHIN || row->goal == FAS_BENCH_AT_LEAST;
  double ratio = ratio_of (row), score = alone ? row->ours : ratio;
  gboolean judged = row->target > 0, met = more ? score >= row->target : score <= row->target;
  g_autofree char *ours = format_quantity (row->ours, row->unit);
  g_autofree char *peer_value = format_quantity (row->peer, row->unit);
  g_autofree char *peer =
      row->peer_name != NULL ? g_strjoin (" ", row->peer_name, peer_value, NULL) : g_strdup ("");
  g_autofree char *ratio_text = g_strdup_printf ("%.*f", ratio < 100 ? 2 : 0, ratio);
  g_autofree char *limit =
      alone ? format_quantity (row->target, row->unit) : g_strdup_printf ("%g", row->target);
  g_autofree char *target = g_strconcat (more ? ">= " : "<= ", limit, NULL);

  printf (ROW_FORMAT, row->work, ours, peer, isfinite (ratio) ? ratio_text : "", judged ? target : "",
          !judged ? ""
          : met   ? "met"
                  : "MISSED");
  fflush (stdout);
  bench->missed += judged && !met;
}

static gboolean is_part (const char *name) {
  for (guint i = 0; parts[i].name != NULL; i++)
    if (g_str_equal (name, parts[i].name))
      return TRUE;
  return FALSE;
}

static int print_usage (void) {
  g_printerr ("Usage: fas-bench [PART...]\nParts:");
  for (guint i = 0; parts[i].name != NULL; i++)
    g_printerr (" %s", parts[i].name);
  g_printerr ("\n");
  return 2;
}

int main (int argc, char **argv) {
  g_autoptr (GError) error = NULL;
  FasBench bench = {0};

  if (!fas_numeric_init (&error)) {
    g_printerr ("%s\n", error->message);
    return 2;
  }
  for (int i = 1; i < argc; i++)
    if (!is_part (argv[i]))
      return print_usage ();

  printf ("Kernels: %s\n\n", fas_cpu_name (fas_cpu_chosen ()));
  printf (ROW_FORMAT, "Work", "Ours", "Peer", "Ratio", "Target", "");
  printf (ROW_FORMAT, "---", "---", "---", "---", "---", "---");
  for (guint i = 0; parts[i].name != NULL; i++)
    if (argc == 1 ? !parts[i].slow : g_strv_contains ((const char *const *)argv + 1, parts[i].name))
      parts[i].run (&bench);
  return bench.missed > 0;
}
