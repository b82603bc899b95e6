/* On correlated ports the likeliest event may be neither light nor narrow: it may lie on many ports that fade
 * together. Such events are found by descent. log E[exp(-s sum_n w_n h_n)] is convex in w, and its gradient
 * is -s times the mean gains under the tilt. So the event that Viterbi's algorithm finds for those gains is
 * at least as likely as the one that they came from. */
#include "bounds/events/event-search.h"

#include "bounds/distance/erasure-search.h"
#include "bounds/distance/key-table.h"
#include "bounds/distance/path-costs.h"
#include "bounds/events/light-events.h"

#include <math.h>

/* The descents are repeated in each decade of SNR above the edge, from the likeliest events so far. */
#define DECADES 11
#define PARENTS 16
#define MOST_MOVES 4
/* An event is kept if, for m = 1, it is within this many nepers of the likeliest. */
#define MARGIN 5.0
/* Of a first move's gains, in nepers, so that it does not always settle a near tie the same way. */
#define JITTER 1.0
#define LEAST_COST 1e-14
/* Of a one outside the ports to which an event is confined. */
#define FORBIDDING_COST 1e6
#define CHEAP_WEIGHT 5.0
#define LEAST_SHARE 0.05

typedef struct {
  guint light_per_step, most_light; /* light events for each step of the cycle, and in all */
  guint narrow_sets, wider;         /* sets of ports; and how many ports above the fewest they may have */
  guint64 branches;                 /* of the search for them */
  guint descents;                   /* in each decade */
  double places;                    /* states times steps, of all the Viterbi passes in one stage */
} Effort;

static const Effort efforts[] = {
    [FAS_ACCURACY_DRAFT] = {36, 2048, 64, 0, 1000000, 12, 4e5},
    [FAS_ACCURACY_FULL] = {256, 12288, 512, 1, 40000000, 96, 8e6},
};

struct FasEventSearch {
  FasEvents *events;
  FasMixing mixing;
  FasPathCosts *paths;
  FasEventTilt *tilt;
  Effort effort;
  guint word_steps, nakagami;
  double edge;

  FasKeyTable *narrow_sets;
  guint narrow_count;
  gboolean has_narrowest;

  guint decades, counts[DECADES]; /* those searched, and the length of the list after each */
  guint64 drawn;                  /* pseudo-random numbers */
  double places_left;
};

static double next_uniform (FasEventSearch *search) {
  return fas_key_uniform (search->drawn++);
}

/* The event of least cost, for costs[link's ports]. FALSE if it is longer than the word. */
static gboolean cheapest_path (FasEventSearch *search, const double *costs, FasEventPath *path) {
  FasPathCosts *paths = search->paths;
  guint branch = fas_trellis_branch (&paths->code, 0, 1);

  fas_path_costs_set (paths, costs);
  /* The pass goes once round the cycle, and on for the length of an event. */
  search->places_left -= (paths->cycle->steps + 6.0 * paths->code.memory) * fas_trellis_states (&paths->code);
  *path = (FasEventPath){.start = fas_path_costs_best_start (paths, NULL)};
  for (guint phase = path->start; path->steps++ < search->word_steps;) {
    FasOnes ones = fas_cycle_ones (paths->cycle, phase, branch);
    guint state = fas_trellis_next_state (branch), by_one = fas_trellis_branch (&paths->code, state, 1);

    for (guint i = 0; i < ones.count; i++)
      path->ones[ones.ports[i]]++;
    if (state == 0)
      return TRUE;
    phase = fas_cycle_next (paths->cycle, phase);
    branch = fas_path_costs_through (paths, phase, by_one) < fas_path_costs_through (paths, phase, state)
                 ? by_one
                 : state;
  }
  return FALSE;
}

/* The search meets each set of ports with whichever event comes first, so add the lightest on it too. */
static gboolean add_narrow (guint start, guint steps, const guint16 *ones, gpointer data) {
  FasEventSearch *search = data;
  FasEventPath path = {start, steps, {0}};
  double costs[FAS_MAX_BOUND_PORTS];
  guint64 key = 0;

  for (guint port = 0; port < search->mixing.ports; port++) {
    path.ones[port] = ones[port];
    costs[port] = ones[port] > 0 ? 1 : FORBIDDING_COST;
    key += ones[port] > 0 ? fas_key_of (port) : 0;
  }
  if ((*fas_key_table_slot (search->narrow_sets, key))++ > 0 || !fas_events_add_path (search->events, &path))
    return TRUE;
  if (search->places_left > 0 && cheapest_path (search, costs, &path))
    fas_events_add_path (search->events, &path);
  return ++search->narrow_count < search->effort.narrow_sets &&
         fas_events_count (search->events) < 2 * search->effort.most_light;
}

/* Under a factor each event costs a determinant, whose size is about its weight. */
static double share_for_factor (const FasPathCosts *weights) {
  double free_distance;

  fas_path_costs_best_start (weights, &free_distance);
  return CLAMP (CHEAP_WEIGHT * CHEAP_WEIGHT / (free_distance * free_distance), LEAST_SHARE, 1);
}

FasEventSearch *fas_event_search_new (FasEvents *events, const FasScheme *scheme, const FasChannel *channel,
                                      double edge, FasAccuracy accuracy, GCancellable *cancellable) {
  FasEventSearch *search = g_new (FasEventSearch, 1);
  Effort effort = efforts[accuracy];

  *search = (FasEventSearch){
      .events = events,
      .mixing = fas_mixing (scheme),
      .paths = fas_path_costs_new (&scheme->code, scheme->ports),
      .tilt = fas_event_tilt_new (channel),
      .effort = effort,
      .word_steps = fas_scheme_steps (scheme),
      .nakagami = channel->nakagami,
      .edge = edge,
      .narrow_sets = fas_key_table_new (),
      .places_left = effort.places,
  };
  if (channel->model->structure == FAS_STRUCTURE_FACTOR)
    search->effort.most_light = (guint)(effort.most_light * share_for_factor (search->paths));
  fas_events_add_lightest (
      events, scheme, MIN (effort.light_per_step * search->paths->cycle->steps, search->effort.most_light));
  search->has_narrowest =
      fas_erasure_list (scheme, effort.wider, effort.branches, add_narrow, search, cancellable).exact;
  return search;
}

void fas_event_search_free (FasEventSearch *search) {
  fas_path_costs_free (search->paths);
  fas_event_tilt_free (search->tilt);
  fas_key_table_free (search->narrow_sets);
  g_free (search);
}

/* The event that is cheapest for the mean gains under the tilt in hand, each jittered by so many nepers. */
static gboolean move (FasEventSearch *search, double jitter, FasEventPath *path) {
  double gains[FAS_MAX_BOUND_PORTS], costs[FAS_MAX_BOUND_PORTS];

  fas_event_tilt_means (search->tilt, gains);
  for (guint port = 0; port < search->mixing.ports; port++)
    gains[port] = fmax (gains[port], LEAST_COST) * (1 + jitter * next_uniform (search));
  fas_mixing_see (&search->mixing, gains, 1, costs);
  return cheapest_path (search, costs, path);
}

/* Starts from a random part of the parent's fade, which lets the other ports go. Keeps each event on the way
 * whose log mean is above `least`. */
static void descend (FasEventSearch *search, FasEvent parent, double s, double least) {
  FasEventTerm terms[FAS_MAX_BOUND_PORTS];
  double kept = sqrt (next_uniform (search)), previous = -INFINITY;
  FasEvent event = {terms, 0};
  FasEventPath path;

  for (guint i = 0; i < parent.support; i++)
    if (next_uniform (search) < kept)
      terms[event.support++] = parent.terms[i];
  fas_event_tilt_toward (search->tilt, event, s);
  for (guint moves = 0; moves < MOST_MOVES && move (search, moves == 0 ? JITTER : 0, &path); moves++) {
    double weights[FAS_MAX_BOUND_PORTS];

    fas_mixing_spread (&search->mixing, path.ones, weights);

    double log_mean =
        fas_event_tilt_toward (search->tilt, fas_event_of_weights (weights, search->mixing.ports, terms), s);
    if (log_mean <= previous || (log_mean > least && !fas_events_add_path (search->events, &path)))
      return;
    previous = log_mean;
  }
}

static void search_decade (FasEventSearch *search, double s, GCancellable *cancellable) {
  guint parents[PARENTS], count = fas_events_count (search->events);
  double best = fas_event_tilt_rank (search->tilt, search->events, count, s, parents, PARENTS);

  search->places_left = search->effort.places;
  for (guint i = 0; i < search->effort.descents && search->places_left > 0; i++) {
    if (g_cancellable_is_cancelled (cancellable) ||
        fas_events_count (search->events) > count + search->effort.most_light / 4)
      return;
    descend (search, fas_events_get (search->events, parents[i % MIN (count, PARENTS)]), s,
             best - MARGIN * search->nakagami);
  }
}

guint fas_event_search_reach (FasEventSearch *search, double snr, GCancellable *cancellable) {
  guint decade = (guint)CLAMP (log10 (snr / search->edge), 0, DECADES - 1);

  for (; search->decades <= decade; search->decades++) {
    search_decade (search, search->edge * exp10 (search->decades), cancellable);
    search->counts[search->decades] = fas_events_count (search->events);
  }
  return search->counts[decade];
}

gboolean fas_event_search_has_narrowest (const FasEventSearch *search) {
  return search->has_narrowest;
}
