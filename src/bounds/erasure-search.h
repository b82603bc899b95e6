/* Looks for a codeword that lies wholly on a few ports. Losing those ports makes it equal to the zero word,
 * so this asks whether the rest of the generator matrix loses rank over GF(2), for all sets of ports
 * at once. */
#pragma once

#include "coding/scheme.h"

#include <gio/gio.h>

typedef struct {
  guint ports;    /* no codeword lies on fewer, in whole blocks */
  gboolean exact; /* one lies on just that many; FALSE if the search stopped short */
} FasFewestPorts;

/* Stops short once it has proved `enough` ports, after following `branches` branches, or if cancelled. */
FasFewestPorts fas_erasure_search (const FasScheme *scheme, guint enough, guint64 branches,
                                   GCancellable *cancellable);
