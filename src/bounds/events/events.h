/* A growing list of error events. An error event is a path that leaves the sent word's path through the
 * trellis and joins it again. Only its weights w_n matter here: how many of its ones fall on each port. No
 * two in the list have the same weights. */
#pragma once

#include "bounds/events/mixing.h"

/* An error event as a path in the trellis. */
typedef struct {
  guint start, steps;                /* it leaves state 0 at this step of the first cycle */
  guint16 ones[FAS_MAX_BOUND_PORTS]; /* on each of the link's ports */
} FasEventPath;

typedef struct {
  guint port;
  double weight; /* on a rotated block, each one is spread over the ports as S_ik^2 */
} FasEventTerm;

/* An event by its weights above 0, in the order of their ports. `support` is how many there are. */
typedef struct {
  const FasEventTerm *terms;
  guint support;
} FasEvent;

/* The event with these weights[ports], kept in terms[ports]. */
FasEvent fas_event_of_weights (const double *weights, guint ports, FasEventTerm *terms);

typedef struct FasEvents FasEvents;

FasEvents *fas_events_new (const FasScheme *scheme);
void fas_events_free (FasEvents *events);

/* Adds the path, and the same path begun any whole number of puncturing periods later, wherever it fits in
 * the word. FALSE if none of them was new. */
gboolean fas_events_add_path (FasEvents *events, const FasEventPath *path);

/* Adds a copy of an event that need not be a path. */
void fas_events_add (FasEvents *events, FasEvent event);

guint fas_events_count (const FasEvents *events);

/* The result is valid until the next event is added. */
FasEvent fas_events_get (const FasEvents *events, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEvents, fas_events_free)
