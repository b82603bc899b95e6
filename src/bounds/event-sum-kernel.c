#include "bounds/event-sum.h"

typedef double Vector __attribute__ ((vector_size (sizeof (FasLanes)), may_alias));

void FAS_KERNEL (fas_event_sum) (const FasEventGraph *graph, const FasLanes *factors, FasLanes *scratch,
                                 FasLanes *sum) {
  Vector *after = (Vector *)scratch, *products = after + graph->node_count;
  const Vector zero = {0};
  const FasGraphNode *nodes = graph->nodes;
  Vector total = zero;

  for (guint label = 0; label < graph->label_count; label++) {
    products[label] = zero + 1;
    for (guint i = 0; i < graph->labels[label].count; i++)
      products[label] *= *(const Vector *)&factors[graph->labels[label].ports[i]];
  }

  after[FAS_NODE_NOWHERE] = zero;
  after[FAS_NODE_END] = zero + 1;
  for (guint node = FAS_NODE_END + 1, count = graph->node_count; node < count; node++) {
    const FasGraphEdge *edges = nodes[node].edges;

    after[node] =
        products[edges[0].label] * after[edges[0].node] + products[edges[1].label] * after[edges[1].node];
  }

  for (guint i = 0; i < graph->start_count; i++)
    total += products[graph->starts[i].edge.label] * after[graph->starts[i].edge.node];
  *(Vector *)sum = total;
}
