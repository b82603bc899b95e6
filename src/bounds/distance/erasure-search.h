/* Finds the diversity that a code achieves, as the fewest ports that hold all the ones of some codeword.
 * Erasing those ports makes it equal to the zero word: the rest of the generator matrix loses rank over
 * GF(2). */
#pragma once

#include "coding/scheme/scheme.h"

#include <gio/gio.h>

typedef struct {
  guint ports;    /* no codeword lies on fewer, in whole blocks */
  gboolean exact; /* one lies on just that many; FALSE if the search stopped short */
} FasFewestPorts;

/* Stops short once it has proved `enough` ports, after following `branches` branches, or if cancelled. */
FasFewestPorts fas_erasure_search (const FasScheme *scheme, guint enough, guint64 branches,
                                   GCancellable *cancellable);

/* Called for an error event that leaves state 0 at the step `start`, and has ones[n] ones on port n. Returns
 * FALSE to end the search. */
typedef gboolean FasEventVisitor (guint start, guint steps, const guint16 *ones, gpointer data);

/* The same search, which goes on to visit events on each set of the fewest ports, and then, briefly, those on
 * up to `wider` more ports. It leaves out events on all the ports, and may leave out one that only repeats
 * another some periods of the puncturing later. */
FasFewestPorts fas_erasure_list (const FasScheme *scheme, guint wider, guint64 branches,
                                 FasEventVisitor *visit, gpointer data, GCancellable *cancellable);
