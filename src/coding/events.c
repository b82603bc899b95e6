#include "coding/events.h"

#include "coding/trellis.h"

typedef struct {
  const FasCode *code;
  guint weight; /* of the events that are sought */
  FasEvent path, *events;
  guint found, count;
} Search;

/* A code that is not catastrophic gains weight on every loop, so the search ends. */
static void follow (Search *search, guint branch, guint step, guint bit, guint weight) {
  const FasCode *code = search->code;
  guint label = fas_trellis_label (code, branch), sent = fas_trellis_sent (code, step);
  guint state = fas_trellis_next_state (branch);

  if (search->found == search->count || weight + __builtin_popcount (label & sent) > search->weight)
    return;
  for (guint output = 0; output < code->outputs; output++) {
    if ((label & sent) >> output & 1)
      search->path.ones[weight++] = bit;
    bit += sent >> output & 1;
  }
  search->path.weight = weight;
  if (state == 0 && weight == search->weight)
    search->events[search->found++] = search->path;
  for (guint input = 0; state != 0 && input < 2; input++)
    follow (search, fas_trellis_branch (code, state, input), step + 1, bit, weight);
}

guint fas_lightest_events (const FasCode *code, guint step, guint count, FasEvent *events) {
  Search search = {.code = code, .events = events, .count = count};

  for (search.weight = 1; search.weight <= FAS_MAX_EVENT_WEIGHT; search.weight++)
    follow (&search, fas_trellis_branch (code, 0, 1), step, 0, 0);
  return search.found;
}
