/* Walks the graph depth first. An event is kept with a chance that depends on its weight and falls as it
 * touches more blocks, and a path is dropped as soon as fewer than one of its endings would be kept. */
#include "bounds/events.h"

#include "bounds/key-table.h"
#include "bounds/mixing.h"

#include <math.h>

#define BRANCHES_PER_QUOTA 32
/* Each block past the limit divides the chance by 2^this. */
#define THINNING_BITS 3
/* At this limit even 2^53 events on one block are all dropped. */
#define LOWEST_LIMIT (-18)
#define CHANCE_CLASSES 64

typedef struct {
  const FasEventGraph *graph;
  FasMixing mixing;
  guint *block_of_port, *ones_on_port, *ones_on_block;
  int limit;                               /* events on at most this many blocks are all kept */
  double least_chance[FAS_SPECTRUM_TERMS]; /* of each level */
  double credit[CHANCE_CLASSES];           /* by blocks touched: drops paths evenly and not at random */
  guint level, blocks;                     /* of the path in hand */
  guint64 key;
  gint64 branches;
  FasKeyTable *numbers; /* 1 + the index of the event with this key; NULL in a trial walk */
  GArray *events, *terms;
} Walk;

static double weight_on_port (const Walk *walk, guint port) {
  if (port >= walk->mixing.ports)
    return walk->ones_on_port[port];

  guint k = port % walk->mixing.size;
  double weight = 0;

  for (guint i = 0; i < walk->mixing.size; i++)
    weight += walk->ones_on_port[port - k + i] * walk->mixing.shares[i][k];
  return weight;
}

static void keep_event (Walk *walk, double chance) {
  guint *number = fas_key_table_slot (walk->numbers, walk->key);

  if (*number == 0) {
    FasEvent event = {.level = walk->level, .first_term = walk->terms->len};
    FasEventTerm *terms =
        (FasEventTerm *)g_array_set_size (walk->terms, event.first_term + walk->graph->ports)->data;

    for (guint port = 0; port < walk->graph->ports; port++)
      if (walk->ones_on_block[walk->block_of_port[port]] > 0)
        terms[event.first_term + event.support++] = (FasEventTerm){port, weight_on_port (walk, port)};
    g_array_set_size (walk->terms, event.first_term + event.support);
    g_array_append_val (walk->events, event);
    *number = walk->events->len;
  }
  g_array_index (walk->events, FasEvent, *number - 1).per_step += 1 / (chance * walk->graph->cycle_steps);
}

/* The chance that the walk reaches this node by the path in hand. */
static double chance_at (const Walk *walk, guint node) {
  int bits = THINNING_BITS * ((int)walk->blocks - walk->limit);
  double of_event = bits <= 0 ? 1 : bits < 64 ? 1 / (double)(G_GUINT64_CONSTANT (1) << bits) : 0;
  double expected = MAX (of_event, walk->least_chance[walk->level]) * walk->graph->paths[node];

  return MIN (expected, 1);
}

static gboolean survives (Walk *walk, double chance) {
  double *credit = &walk->credit[walk->blocks % CHANCE_CLASSES];

  *credit += chance;
  if (*credit < 0.5)
    return FALSE;
  *credit -= 1;
  return TRUE;
}

static void follow (Walk *walk, FasGraphEdge edge, double chance_before) {
  if (edge.node == FAS_NODE_NOWHERE || walk->branches-- <= 0)
    return;

  const FasOnes *ones = &walk->graph->labels[edge.label];
  guint blocks = walk->blocks;
  guint64 key = walk->key;

  for (guint i = 0; i < ones->count; i++) {
    walk->ones_on_port[ones->ports[i]]++;
    walk->blocks += walk->ones_on_block[walk->block_of_port[ones->ports[i]]]++ == 0;
    walk->key += fas_key_of (ones->ports[i]);
  }

  double chance = chance_at (walk, edge.node);
  if (chance == chance_before || survives (walk, chance / chance_before)) {
    if (edge.node != FAS_NODE_END) {
      follow (walk, walk->graph->nodes[edge.node].edges[0], chance);
      follow (walk, walk->graph->nodes[edge.node].edges[1], chance);
    } else if (walk->numbers != NULL) {
      keep_event (walk, chance);
    }
  }

  for (guint i = 0; i < ones->count; i++) {
    walk->ones_on_port[ones->ports[i]]--;
    walk->ones_on_block[walk->block_of_port[ones->ports[i]]]--;
  }
  walk->blocks = blocks;
  walk->key = key;
}

/* FALSE if it ran out of branches, or was cancelled. */
static gboolean walk_graph (Walk *walk, gint64 branches, GCancellable *cancellable) {
  walk->branches = branches;
  for (guint i = 0; i < walk->graph->start_count; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    walk->level = walk->graph->starts[i].level;
    follow (walk, walk->graph->starts[i].edge, 1);
  }
  return walk->branches > 0;
}

static int widest_affordable_limit (Walk *walk, guint blocks, gint64 branches, GCancellable *cancellable) {
  for (walk->limit = LOWEST_LIMIT; walk->limit <= (int)blocks; walk->limit++)
    if (!walk_graph (walk, branches, cancellable))
      break;
  return walk->limit - 1;
}

FasEvents *fas_events_new (const FasEventGraph *graph, const FasScheme *scheme, guint quota,
                           GCancellable *cancellable) {
  g_autofree guint *block_of_port = g_new (guint, graph->ports);
  g_autofree guint *ones_on_port = g_new0 (guint, graph->ports);
  g_autofree guint *ones_on_block = g_new0 (guint, graph->ports);
  g_autoptr (FasKeyTable) numbers = fas_key_table_new ();
  g_autoptr (FasEvents) events = g_new (FasEvents, 1);
  Walk walk = {
      .graph = graph,
      .mixing = fas_mixing (scheme->rotation),
      .block_of_port = block_of_port,
      .ones_on_port = ones_on_port,
      .ones_on_block = ones_on_block,
      .events = g_array_new (FALSE, FALSE, sizeof (FasEvent)),
      .terms = g_array_new (FALSE, FALSE, sizeof (FasEventTerm)),
  };

  for (guint port = 0; port < graph->ports; port++)
    block_of_port[port] = fas_scheme_block_of_port (scheme, port);
  walk.limit = widest_affordable_limit (&walk, fas_scheme_blocks (scheme), (gint64)BRANCHES_PER_QUOTA * quota,
                                        cancellable);
  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    walk.least_chance[level] = quota / fmax (graph->spectrum.events[level], 1);
  walk.numbers = numbers;

  gboolean finished = walk_graph (&walk, G_MAXINT64, cancellable);
  events->count = walk.events->len;
  events->events = (FasEvent *)g_array_free (walk.events, FALSE);
  events->terms = (FasEventTerm *)g_array_free (walk.terms, FALSE);
  return finished ? g_steal_pointer (&events) : NULL;
}

FasEvents *fas_events_new_single (const double *weights, guint ports, double per_step) {
  FasEvents *events = g_new (FasEvents, 1);

  *events = (FasEvents){1, g_new (FasEvent, 1), g_new (FasEventTerm, ports)};
  events->events[0] = (FasEvent){.per_step = per_step, .support = ports};
  for (guint port = 0; port < ports; port++)
    events->terms[port] = (FasEventTerm){port, weights[port]};
  return events;
}

void fas_events_free (FasEvents *events) {
  g_free (events->events);
  g_free (events->terms);
  g_free (events);
}
