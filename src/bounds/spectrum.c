#include "bounds/spectrum.h"

#include "bounds/event-graph.h"

/* On one port the cycle is the period of the puncturing. */
FasSpectrum fas_spectrum (const FasCode *code) {
  g_autoptr (FasEventGraph) graph = fas_event_graph_new (code, 1, NULL);

  return graph->spectrum;
}
