/* Error events by their weight on each port. */
#pragma once

#include "bounds/event-graph.h"

typedef struct {
  guint port;
  double weight; /* on a rotated block, each one is spread over the ports as S_ik^2 */
} FasEventTerm;

typedef struct {
  double per_step; /* how many such events start at one step, on average */
  guint level;     /* its weight is d_free + level */
  guint first_term, support;
} FasEvent;

typedef struct {
  guint count;
  FasEvent *events;    /* never empty */
  FasEventTerm *terms; /* an event's are in the order of their ports */
} FasEvents;

static inline const FasEventTerm *fas_event_terms (const FasEvents *events, guint index) {
  return &events->terms[events->events[index].first_term];
}

/* Lists a weight in full if it has at most `quota` events, and otherwise an even sample of about that many,
 * each standing for those left out. The events on the fewest ports rule at high SNR, so they are all kept, as
 * far as 32 times `quota` branches reach. NULL if cancelled. */
FasEvents *fas_events_new (const FasEventGraph *graph, const FasScheme *scheme, guint quota,
                           GCancellable *cancellable);

/* The one event with these weights[ports], all positive. */
FasEvents *fas_events_new_single (const double *weights, guint ports, double per_step);

void fas_events_free (FasEvents *events);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEvents, fas_events_free)
