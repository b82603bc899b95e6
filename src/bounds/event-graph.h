/* Every error event up to weight d_free + 8, as the paths of an acyclic graph. A node is a state of the
 * trellis at one step of the cycle, with the weight that is still to come. A punctured code has millions of
 * events, but a sum over them takes one pass over some thousands of nodes. */
#pragma once

#include "bounds/cycle.h"
#include "bounds/spectrum.h"

#include <gio/gio.h>

/* Two nodes have no edges: a path that reaches the first is no event, and every event ends at the second. */
#define FAS_NODE_NOWHERE 0
#define FAS_NODE_END 1

typedef struct {
  guint node;
  guint label; /* an index into `labels` */
} FasGraphEdge;

typedef struct {
  FasGraphEdge edges[2];
} FasGraphNode;

typedef struct {
  FasGraphEdge edge;
  guint level; /* the events that start here weigh d_free + level */
} FasGraphStart;

typedef struct {
  guint ports, cycle_steps;
  FasSpectrum spectrum; /* summed over the cycle */
  guint node_count, start_count, label_count;
  FasGraphNode *nodes; /* an edge leads to an earlier node */
  double *paths;       /* [node_count]: from there to the end */
  FasGraphStart *starts;
  FasOnes *labels;
} FasEventGraph;

/* NULL if cancelled. It has at most FAS_SPECTRUM_TERMS nodes for each state and step of the cycle. */
FasEventGraph *fas_event_graph_new (const FasCode *code, guint ports, GCancellable *cancellable);
void fas_event_graph_free (FasEventGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEventGraph, fas_event_graph_free)
