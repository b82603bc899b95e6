/* A depth-first search of the trellis for the events of one Hamming weight after another. A path is dropped
 * as soon as its cheapest ending would be too heavy. */
#include "bounds/events/light-events.h"

#include <math.h>

/* On few ports most paths repeat the weights of another, so the list may never fill. */
#define PATHS_PER_EVENT 2
#define MOST_BRANCHES 1000000

typedef struct {
  FasEvents *events;
  const FasPathCosts *weights;
  guint word_steps, quota;
  double limit, next_limit; /* the weight that is being listed, and the least above it that was seen */
  gint64 paths_left, branches_left;
  FasEventPath path;
} Listing;

static gboolean is_full (const Listing *listing) {
  guint count = fas_events_count (listing->events);

  return count >= listing->quota || (count > 0 && (listing->paths_left <= 0 || listing->branches_left <= 0));
}

/* Follows `path`, which has `weight` so far, along a branch and on to every end that is within the limit. */
static void extend_path (Listing *listing, guint branch, double weight) {
  const FasPathCosts *weights = listing->weights;
  FasEventPath *path = &listing->path;
  guint step = path->start + path->steps, phase = step % weights->cycle->steps;
  guint state = fas_trellis_next_state (branch);
  double least = weight + fas_path_costs_through (weights, phase, branch);

  /* A state needs as many steps to return as it has bits up to its highest one. */
  if (step + g_bit_storage (branch) > listing->word_steps)
    return;
  if (least > listing->limit) {
    listing->next_limit = MIN (listing->next_limit, least);
    return;
  }
  if (is_full (listing))
    return;

  FasOnes ones = fas_cycle_ones (weights->cycle, phase, branch);
  listing->branches_left--;
  path->steps++;
  for (guint i = 0; i < ones.count; i++)
    path->ones[ones.ports[i]]++;
  if (state != 0) {
    extend_path (listing, fas_trellis_branch (&weights->code, state, 0), weight + ones.count);
    extend_path (listing, fas_trellis_branch (&weights->code, state, 1), weight + ones.count);
  } else if (least == listing->limit) {
    fas_events_add_path (listing->events, path);
    listing->paths_left--;
  }
  for (guint i = 0; i < ones.count; i++)
    path->ones[ones.ports[i]]--;
  path->steps--;
}

void fas_events_add_lightest (FasEvents *events, const FasPathCosts *weights, guint word_steps, guint quota) {
  Listing listing = {
      .events = events,
      .weights = weights,
      .word_steps = word_steps,
      .quota = quota,
      .paths_left = (gint64)PATHS_PER_EVENT * quota * weights->code.period / weights->cycle->steps,
      .branches_left = MOST_BRANCHES,
  };

  for (; isfinite (listing.limit) && !is_full (&listing); listing.limit = listing.next_limit) {
    listing.next_limit = INFINITY;
    for (listing.path.start = 0; listing.path.start < weights->code.period; listing.path.start++)
      extend_path (&listing, fas_trellis_branch (&weights->code, 0, 1), 0);
  }
}
