/* A random experiment whose trials can be run in any order, on any thread or machine. */
#pragma once

#include "montecarlo/tally.h"

#include <gio/gio.h>

typedef enum {
  FAS_SAMPLING_AUTO, /* importance sampling where the event is rare, judged from parameters and seed alone */
  FAS_SAMPLING_PLAIN,
  FAS_SAMPLING_IMPORTANCE,
} FasSampling;

typedef struct FasExperiment FasExperiment;

/* The first member of a concrete experiment. What trial i adds to an outcome depends on the parameters, the
 * seed and i alone: not on the batch that holds it, the other outcomes, or the instruction set. */
struct FasExperiment {
  guint outcomes; /* tallies that one trial feeds, such as one for each SNR */
  guint batch;    /* trials in one call of run(): a few ms of work, the same on every machine */

  /* Optional slow set-up, such as fitting a proposal. Called once, on a worker. May return early if
   * cancelled, and no trial then counts. */
  void (*prepare) (FasExperiment *self, GCancellable *cancellable);

  /* The bytes of working memory that run() needs for one thread, aligned to 64. May be 0. */
  gsize scratch_size;

  /* Runs trials [first, first + count), count <= batch, into zeroed tallies[outcomes]: it sets their kind,
   * trials and events. Outcomes that are not `wanted` may be skipped. May return early if cancelled, and the
   * tallies are then dropped. Called from many threads at once. */
  void (*run) (const FasExperiment *self, guint64 first, guint count, const gboolean *wanted, void *scratch,
               FasTally *tallies, GCancellable *cancellable);

  void (*free) (FasExperiment *self);
};
