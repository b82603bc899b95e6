/* A growing list of error events, each by its weights on the antenna's ports. No two have the same ones. */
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

/* Its terms are in the order of their ports, and have positive weights. */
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

/* It holds until the next one is added. */
FasEvent fas_events_get (const FasEvents *events, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEvents, fas_events_free)
