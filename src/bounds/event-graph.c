#include "bounds/event-graph.h"

#define UNREACHED (G_MAXUINT / 2)
#define NODES_BETWEEN_POLLS 4096

typedef struct {
  const FasCode *code;
  const FasCycle *cycle;
  guint states;
  guint *to_zero;  /* [period][states]: the least weight on the way back to state 0 */
  guint *node_at;  /* [cycle steps][states][terms]: 1 + the node, or 0 before it is built */
  guint *label_at; /* [ports][2^outputs]: likewise */
  GArray *nodes, *paths, *starts, *labels;
  GCancellable *cancellable;
  gboolean cancelled;
} Builder;

static guint branch_weight (const Builder *builder, guint phase, guint branch) {
  return __builtin_popcount (builder->cycle->sent_bits[phase][branch]);
}

static guint *to_zero (const Builder *builder, guint phase, guint state) {
  return &builder->to_zero[phase % builder->code->period * builder->states + state];
}

static guint lightest_through (const Builder *builder, guint phase, guint state, guint input) {
  guint branch = fas_trellis_branch (builder->code, state, input);

  return branch_weight (builder, phase, branch) +
         *to_zero (builder, phase + 1, fas_trellis_next_state (branch));
}

/* Fills `to_zero` by Bellman and Ford's method, and returns d_free. */
static guint find_lightest_paths (Builder *builder) {
  guint period = builder->code->period, free_distance = UNREACHED;

  for (guint i = 0; i < period * builder->states; i++)
    builder->to_zero[i] = i % builder->states == 0 ? 0 : UNREACHED;
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (guint phase = period; phase-- > 0;)
      for (guint state = 1; state < builder->states; state++) {
        guint by_zero = lightest_through (builder, phase, state, 0);
        guint weight = MIN (by_zero, lightest_through (builder, phase, state, 1));

        if (weight < *to_zero (builder, phase, state)) {
          *to_zero (builder, phase, state) = weight;
          changed = TRUE;
        }
      }
  }
  for (guint phase = 0; phase < period; phase++)
    free_distance = MIN (free_distance, lightest_through (builder, phase, 0, 1));
  return free_distance;
}

static guint label_of (Builder *builder, guint phase, guint branch) {
  const FasCycle *cycle = builder->cycle;
  guint *label =
      &builder
           ->label_at[cycle->first_port[phase] << builder->code->outputs | cycle->sent_bits[phase][branch]];

  if (*label == 0) {
    FasOnes ones = fas_cycle_ones (cycle, phase, branch);

    g_array_append_val (builder->labels, ones);
    *label = builder->labels->len;
  }
  return *label - 1;
}

static guint add_node (Builder *builder, FasGraphNode node, double paths) {
  g_array_append_val (builder->nodes, node);
  g_array_append_val (builder->paths, paths);
  if (builder->nodes->len % NODES_BETWEEN_POLLS == 0)
    builder->cancelled = g_cancellable_is_cancelled (builder->cancellable);
  return builder->nodes->len - 1;
}

static double paths_after (const Builder *builder, FasGraphEdge edge) {
  return g_array_index (builder->paths, double, edge.node);
}

static guint node_of (Builder *builder, guint phase, guint state, guint weight);

/* The edge of an input, with `weight` to come from before it. */
static FasGraphEdge edge_of (Builder *builder, guint phase, guint state, guint input, guint weight) {
  guint branch = fas_trellis_branch (builder->code, state, input);

  if (lightest_through (builder, phase, state, input) > weight)
    return (FasGraphEdge){FAS_NODE_NOWHERE, 0};

  guint node = node_of (builder, fas_cycle_next (builder->cycle, phase), fas_trellis_next_state (branch),
                        weight - branch_weight (builder, phase, branch));
  return (FasGraphEdge){node, label_of (builder, phase, branch)};
}

/* The recursion ends because only a catastrophic code has a loop of no weight. */
static guint node_of (Builder *builder, guint phase, guint state, guint weight) {
  if (state == 0 || builder->cancelled)
    return weight == 0 ? FAS_NODE_END : FAS_NODE_NOWHERE;

  guint slack = weight - *to_zero (builder, phase, state);
  guint *known = &builder->node_at[(phase * builder->states + state) * FAS_SPECTRUM_TERMS + slack];

  if (*known == 0) {
    FasGraphNode node;

    for (guint input = 0; input < 2; input++)
      node.edges[input] = edge_of (builder, phase, state, input, weight);

    double paths = paths_after (builder, node.edges[0]) + paths_after (builder, node.edges[1]);
    *known = 1 + (paths > 0 ? add_node (builder, node, paths) : FAS_NODE_NOWHERE);
  }
  return *known - 1;
}

static FasSpectrum add_starts (Builder *builder) {
  FasSpectrum spectrum = {.free_distance = find_lightest_paths (builder)};

  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    for (guint phase = 0; phase < builder->cycle->steps; phase++) {
      FasGraphStart start = {edge_of (builder, phase, 0, 1, spectrum.free_distance + level), level};

      if (start.edge.node != FAS_NODE_NOWHERE)
        g_array_append_val (builder->starts, start);
      spectrum.events[level] += paths_after (builder, start.edge);
    }
  return spectrum;
}

FasEventGraph *fas_event_graph_new (const FasCode *code, guint ports, GCancellable *cancellable) {
  g_autoptr (FasCycle) cycle = fas_cycle_new (code, ports);
  gsize states = fas_trellis_states (code);
  g_autofree guint *lightest = g_new0 (guint, states * code->period);
  g_autofree guint *node_at = g_new0 (guint, states * cycle->steps * FAS_SPECTRUM_TERMS);
  g_autofree guint *label_at = g_new0 (guint, (gsize)ports << code->outputs);
  Builder builder = {
      .code = code,
      .cycle = cycle,
      .states = states,
      .to_zero = lightest,
      .node_at = node_at,
      .label_at = label_at,
      .nodes = g_array_new (FALSE, FALSE, sizeof (FasGraphNode)),
      .paths = g_array_new (FALSE, FALSE, sizeof (double)),
      .starts = g_array_new (FALSE, FALSE, sizeof (FasGraphStart)),
      .labels = g_array_new (FALSE, FALSE, sizeof (FasOnes)),
      .cancellable = cancellable,
  };
  g_autoptr (FasEventGraph) graph = g_new (FasEventGraph, 1);

  add_node (&builder, (FasGraphNode){0}, 0);
  add_node (&builder, (FasGraphNode){0}, 1);
  graph->ports = ports;
  graph->cycle_steps = cycle->steps;
  graph->spectrum = add_starts (&builder);
  graph->node_count = builder.nodes->len;
  graph->start_count = builder.starts->len;
  graph->label_count = builder.labels->len;
  graph->nodes = (FasGraphNode *)g_array_free (builder.nodes, FALSE);
  graph->paths = (double *)g_array_free (builder.paths, FALSE);
  graph->starts = (FasGraphStart *)g_array_free (builder.starts, FALSE);
  graph->labels = (FasOnes *)g_array_free (builder.labels, FALSE);
  return builder.cancelled ? NULL : g_steal_pointer (&graph);
}

void fas_event_graph_free (FasEventGraph *graph) {
  g_free (graph->nodes);
  g_free (graph->paths);
  g_free (graph->starts);
  g_free (graph->labels);
  g_free (graph);
}
