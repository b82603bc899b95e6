/* Sorts the ports' gaps into bins, and chooses the nodes at which each bin is computed. The work then follows
 * the range of the gaps, and not their number. */
#include "selection/conditional-ports.h"

#include "numeric/piecewise.h"

#include <math.h>

/* Gives kinds [first, first + count) their nodes: a kind that is alone is its own node, and several share
 * Chebyshev nodes in log gap. */
static void add_bin (FasConditionalPorts *ports, const FasGapNode *kinds, guint first, guint count) {
  guint nodes = count > 1 ? ports->resolution->bin_nodes : 1;
  FasGapNode *node = &ports->nodes[ports->node_count];
  double top = kinds[first].gap, half = log (top / kinds[first + count - 1].gap) / 2;

  for (guint i = 0; i < nodes; i++)
    node[i].gap = top * exp (half * (fas_chebyshev_node (nodes, i) - 1));
  for (guint k = first; k < first + count; k++) {
    double *shares = g_new (double, nodes);

    fas_chebyshev_shares (nodes, half > 0 ? 1 + log (kinds[k].gap / top) / half : 0, shares);
    for (guint i = 0; i < nodes; i++)
      node[i].weight += kinds[k].weight * shares[i];
    ports->kinds[k] = (FasKindShares){ports->node_count, nodes, shares};
  }
  ports->node_count += nodes;
}

FasConditionalPorts *fas_conditional_ports_new (const FasGapNode *kinds, guint count, guint nakagami,
                                                const FasResolution *resolution) {
  FasConditionalPorts *ports = g_new (FasConditionalPorts, 1);
  /* The larger m, the faster a port's cdf changes with its gap, so the bins are narrower. */
  double bin_ratio = exp (-resolution->bin_width / cbrt (nakagami));

  *ports = (FasConditionalPorts){.nakagami = nakagami,
                                 .resolution = resolution,
                                 .kind_count = count,
                                 .kinds = g_new0 (FasKindShares, count),
                                 .nodes = g_new0 (FasGapNode, count)};
  for (guint first = 0, in_bin; first < count; first += in_bin) {
    in_bin = 1;
    while (first + in_bin < count && kinds[first + in_bin].gap >= bin_ratio * kinds[first].gap)
      in_bin++;
    if (in_bin <= resolution->bin_nodes)
      in_bin = 1;
    add_bin (ports, kinds, first, in_bin);
  }
  return ports;
}

void fas_conditional_ports_free (FasConditionalPorts *ports) {
  for (guint k = 0; k < ports->kind_count; k++)
    g_free (ports->kinds[k].shares);
  g_free (ports->kinds);
  g_free (ports->nodes);
  g_free (ports);
}
