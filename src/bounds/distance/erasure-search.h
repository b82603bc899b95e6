/* Looks for a codeword that lies wholly on a few ports. Losing those ports makes it equal to the zero word,
 * so this asks whether the rest of the generator matrix loses rank over GF(2), for all sets of ports
 * at once. */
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

/* Is told of an event that leaves state 0 at the step `start`, with its ones[ports]. FALSE if that is enough.
 */
typedef gboolean FasNarrowVisit (guint start, guint steps, const guint16 *ones, gpointer data);

/* The same search, which goes on to visit events on each set of the fewest ports, and then, briefly, on those
 * with `wider` more. It leaves out sets of all the ports, and may leave out an event that is another, begun
 * some periods of the puncturing later. */
FasFewestPorts fas_erasure_list (const FasScheme *scheme, guint wider, guint64 branches,
                                 FasNarrowVisit *visit, gpointer data, GCancellable *cancellable);
