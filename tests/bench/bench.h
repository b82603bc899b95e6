/* The benchmark's frame. A part is a source file that defines fas_bench_NAME(), and a row in meson.build. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct FasBench FasBench;

typedef enum {
  FAS_BENCH_FASTER,   /* peer / ours is at least the target */
  FAS_BENCH_AT_MOST,  /* ours / peer is at most the target */
  FAS_BENCH_WITHIN,   /* ours is at most the target, in the same unit; a peer only informs */
  FAS_BENCH_AT_LEAST, /* the same, but at least */
} FasBenchGoal;

typedef struct {
  const char *work;
  double ours;           /* in seconds, unless there is a `unit` */
  const char *peer_name; /* NULL without a peer */
  double peer;           /* NAN if it could not be run */
  FasBenchGoal goal;
  double target;    /* 0 for a row that only informs */
  const char *unit; /* such as "MB"; NULL for seconds */
} FasBenchRow;

typedef void (*FasBenchWork) (gpointer data);

/* The process's CPU seconds for one call: the best of several rounds. */
double fas_bench_time (FasBenchWork work, gpointer data);

/* The same for two works in alternate rounds, so that both meet the same load on the machine. */
void fas_bench_time_pair (FasBenchWork ours, gpointer our_data, FasBenchWork peer, gpointer peer_data,
                          double *our_seconds, double *peer_seconds);

/* Runs tests/bench/SCRIPT on the system's Python, with one thread and tests/reference on its path, and
 * returns the number that it prints. NAN, with a message, if it fails. */
double fas_bench_python (const char *script, ...) G_GNUC_NULL_TERMINATED;

/* Runs a program that prints a key file. `tests` is the folder of tests that it was built from. If it fails
 * there is a message, and the key file is empty. */
GKeyFile *fas_bench_probe (const char *const *arguments, const char *tests);

/* NAN if it is missing. */
double fas_bench_figure (GKeyFile *figures, const char *group, const char *key);

/* Prints the row. */
void fas_bench_report (FasBench *bench, const FasBenchRow *row);

#define FAS_BENCH_PART(name, slow) void fas_bench_##name (FasBench *bench);
#include "bench/parts.h"
#undef FAS_BENCH_PART

G_END_DECLS
