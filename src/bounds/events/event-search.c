/* Three searches for likely error events: those of the least Hamming weight, those on the fewest ports, and a
 * local search.
 *
 * On correlated ports the likeliest event may be of neither of the first two kinds, since it may lie on many
 * ports that fade together. The local search tilts the fading toward an event, takes the mean gains, and lets
 * Viterbi's algorithm find the nearest event for those gains. The new event is at least as likely as the old:
 * log E[exp(-s sum_n w_n h_n)] is convex in w, and its gradient is -s times the mean gains. */
#include "bounds/events/event-search.h"

#include "bounds/distance/erasure-search.h"
#include "bounds/distance/key-table.h"
#include "bounds/distance/path-costs.h"
#include "bounds/events/light-events.h"

#include <math.h>

/* The local searches are repeated in each decade of SNR above the waterfall. They start from the PARENTS
 * likeliest events so far, and each makes at most MOST_MOVES moves. */
#define DECADES 11
#define PARENTS 16
#define MOST_MOVES 4
/* An event is kept if, for m = 1, it is within this many nepers of the likeliest. */
#define MARGIN 5.0
/* The first move's gains are raised at random by up to this share, so that near ties are not always settled
 * the same way. */
#define JITTER 1.0
#define LEAST_COST 1e-14
/* The cost of a one outside the ports to which an event is confined. */
#define FORBIDDING_COST 1e6
/* See share_for_factor(). */
#define CHEAP_WEIGHT 5.0
#define LEAST_SHARE 0.05

typedef struct {
  guint light_per_step, most_light; /* light events for each step of the cycle, and in all */
  guint port_sets, wider;           /* sets of ports; and how many ports above the fewest they may have */
  guint64 branches;                 /* of the search for them */
  guint restarts;                   /* local searches in each decade */
  double nodes;                     /* trellis nodes that Viterbi's algorithm may visit in one stage */
} SearchLimits;

static const SearchLimits search_limits[] = {
    [FAS_ACCURACY_DRAFT] = {36, 2048, 64, 0, 1000000, 12, 4e5},
    [FAS_ACCURACY_FULL] = {256, 12288, 512, 1, 40000000, 96, 8e6},
};

struct FasEventSearch {
  FasEvents *events;
  FasMixing mixing;
  FasPathCosts *paths;
  FasEventTilt *tilt;
  SearchLimits limits;
  guint word_steps, nakagami;
  double waterfall_snr;

  FasKeyTable *port_sets;
  guint port_set_count;
  gboolean knows_diversity;

  guint decades, counts[DECADES]; /* those searched, and the length of the list after each */
  guint64 drawn;                  /* pseudo-random numbers */
  double nodes_left;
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
  search->nodes_left -= (paths->cycle->steps + 6.0 * paths->code.memory) * fas_trellis_states (&paths->code);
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

/* Adds an event on few ports. The erasure search reports whichever event it meets first on a set of ports, so
 * the lightest one on that set is added too. */
static gboolean add_on_few_ports (guint start, guint steps, const guint16 *ones, gpointer data) {
  FasEventSearch *search = data;
  FasEventPath path = {start, steps, {0}};
  double costs[FAS_MAX_BOUND_PORTS];
  guint64 key = 0;

  for (guint port = 0; port < search->mixing.ports; port++) {
    path.ones[port] = ones[port];
    costs[port] = ones[port] > 0 ? 1 : FORBIDDING_COST;
    key += ones[port] > 0 ? fas_key_of (port) : 0;
  }
  if ((*fas_key_table_slot (search->port_sets, key))++ > 0 || !fas_events_add_path (search->events, &path))
    return TRUE;
  if (search->nodes_left > 0 && cheapest_path (search, costs, &path))
    fas_events_add_path (search->events, &path);
  return ++search->port_set_count < search->limits.port_sets &&
         fas_events_count (search->events) < 2 * search->limits.most_light;
}

/* The share of the light events that is listed under the factor structure. There each event costs a
 * determinant, whose size is about its weight. */
static double share_for_factor (const FasPathCosts *weights) {
  double free_distance;

  fas_path_costs_best_start (weights, &free_distance);
  return CLAMP (CHEAP_WEIGHT * CHEAP_WEIGHT / (free_distance * free_distance), LEAST_SHARE, 1);
}

FasEventSearch *fas_event_search_new (FasEvents *events, const FasScheme *scheme, const FasChannel *channel,
                                      double waterfall_snr, FasAccuracy accuracy, GCancellable *cancellable) {
  FasEventSearch *search = g_new (FasEventSearch, 1);
  SearchLimits limits = search_limits[accuracy];

  *search = (FasEventSearch){
      .events = events,
      .mixing = fas_mixing (scheme),
      .paths = fas_path_costs_new (&scheme->code, scheme->ports),
      .tilt = fas_event_tilt_new (channel),
      .limits = limits,
      .word_steps = fas_scheme_steps (scheme),
      .nakagami = channel->nakagami,
      .waterfall_snr = waterfall_snr,
      .port_sets = fas_key_table_new (),
      .nodes_left = limits.nodes,
  };
  if (channel->model->structure == FAS_STRUCTURE_FACTOR)
    search->limits.most_light = (guint)(limits.most_light * share_for_factor (search->paths));
  fas_events_add_lightest (
      events, search->paths, search->word_steps,
      MIN (limits.light_per_step * search->paths->cycle->steps, search->limits.most_light));
  search->knows_diversity =
      fas_erasure_list (scheme, limits.wider, limits.branches, add_on_few_ports, search, cancellable).exact;
  return search;
}

void fas_event_search_free (FasEventSearch *search) {
  fas_path_costs_free (search->paths);
  g_free (search->tilt);
  fas_key_table_free (search->port_sets);
  g_free (search);
}

/* One move: the event nearest to the sent word for the mean gains under the present tilt, each raised at
 * random by up to the share `jitter`. */
static gboolean move (FasEventSearch *search, double jitter, FasEventPath *path) {
  double gains[FAS_MAX_BOUND_PORTS], costs[FAS_MAX_BOUND_PORTS];

  search->tilt->means (search->tilt, gains);
  for (guint port = 0; port < search->mixing.ports; port++)
    gains[port] = fmax (gains[port], LEAST_COST) * (1 + jitter * next_uniform (search));
  fas_mixing_apply (&search->mixing, gains, 1, costs);
  return cheapest_path (search, costs, path);
}

/* One local search. It starts by fading a random subset of the parent's ports, so that it can leave the
 * others. Every event on the way whose log mean is above `least` is added to the list. */
static void local_search (FasEventSearch *search, FasEvent parent, double s, double least) {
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

    fas_mixing_transpose (&search->mixing, path.ones, weights);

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

  search->nodes_left = search->limits.nodes;
  for (guint i = 0; i < search->limits.restarts && search->nodes_left > 0; i++) {
    if (g_cancellable_is_cancelled (cancellable) ||
        fas_events_count (search->events) > count + search->limits.most_light / 4)
      return;
    local_search (search, fas_events_get (search->events, parents[i % MIN (count, PARENTS)]), s,
                  best - MARGIN * search->nakagami);
  }
}

guint fas_event_search_up_to (FasEventSearch *search, double snr, GCancellable *cancellable) {
  guint decade = (guint)CLAMP (log10 (snr / search->waterfall_snr), 0, DECADES - 1);

  for (; search->decades <= decade; search->decades++) {
    search_decade (search, search->waterfall_snr * exp10 (search->decades), cancellable);
    search->counts[search->decades] = fas_events_count (search->events);
  }
  return search->counts[decade];
}

gboolean fas_event_search_knows_diversity (const FasEventSearch *search) {
  return search->knows_diversity;
}
