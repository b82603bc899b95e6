/* Finds the error events that are likely on a channel. The bound sums over all events and needs no list. But
 * these tell its importance sampler which ports to fade, and the likeliest gives the pairwise error
 * probability. */
#pragma once

#include "bounds/events/event-tilt.h"
#include "numeric/accuracy.h"

typedef struct FasEventSearch FasEventSearch;

/* Adds the lightest events to the empty list, and those on the fewest ports. `waterfall_snr` is that of
 * fas_union_waterfall_snr(). The list and the channel must outlive the search. */
FasEventSearch *fas_event_search_new (FasEvents *events, const FasScheme *scheme, const FasChannel *channel,
                                      double waterfall_snr, FasAccuracy accuracy, GCancellable *cancellable);
void fas_event_search_free (FasEventSearch *search);

/* Adds the events that are likely up to this SNR. Returns how many, from the start of the list, belong to it:
 * that does not depend on what else was asked. */
guint fas_event_search_up_to (FasEventSearch *search, double snr, GCancellable *cancellable);

/* FALSE if the search for the events on the fewest ports stopped short, so that the slope is not known. */
gboolean fas_event_search_knows_diversity (const FasEventSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEventSearch, fas_event_search_free)
