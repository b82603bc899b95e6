/* Builds the chain of conditional laws for each structure of channel. */
#include "fading/chain.h"

#include <math.h>

/* A variance below this is rounding. */
#define NO_VARIANCE 1e-15

#define SAME_PLACE 1e-12

/* A complex gain of unit variance has this deviation in each real component. */
#define COMPONENT (G_SQRT2 / 2)

static void add_coincident (FasChain *chain, guint port, guint original) {
  chain->originals[port] = original;
  chain->has_coincident = TRUE;
}

static guint add_parent (FasChain *chain, guint port) {
  chain->nodes[chain->length] = (FasNode){.port = port, .deviation = (float)COMPONENT};
  return chain->length++;
}

static void add_child (FasChain *chain, guint parent, guint port, double rho, double gap) {
  if (gap == 0) {
    add_coincident (chain, port, chain->nodes[parent].port);
    return;
  }
  chain->weights[port] = (float)(rho * COMPONENT);
  chain->nodes[parent].children++;
  chain->nodes[chain->length++] = (FasNode){.port = port,
                                            .first = parent,
                                            .terms = 1,
                                            .weights = &chain->weights[port],
                                            .deviation = (float)(sqrt (fmax (gap, NO_VARIANCE)) * COMPONENT)};
}

static void build_reference (FasChain *chain, const FasChannel *channel, GCancellable *cancellable) {
  guint parent = add_parent (chain, 0);

  for (guint port = 1; port < channel->ports; port++)
    add_child (chain, parent, port, channel->rho[port], channel->gaps[port]);
  chain->sources = chain->length;
}

static void build_blocks (FasChain *chain, const FasChannel *channel, GCancellable *cancellable) {
  for (guint block = 0, port = 0; block < channel->blocks; block++) {
    guint end = port + channel->block_sizes[block];
    gboolean parent_is_port = channel->block_sizes[block] == 1 || channel->block_gap == 0;
    guint parent = add_parent (chain, parent_is_port ? port++ : FAS_NO_PORT);

    for (; port < end; port++)
      add_child (chain, parent, port, sqrt (1 - channel->block_gap), channel->block_gap);
  }
  chain->sources = chain->length;
}

static double dot (const double *a, const double *b, guint count) {
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

static void add_distinct_ports (FasChain *chain, const FasChannel *channel) {
  for (guint port = 0; port < channel->ports; port++) {
    guint first = 0;

    while (first < port && fas_antenna_separation (channel->antenna, first, port) > SAME_PLACE)
      first++;
    if (first < port)
      add_coincident (chain, port, chain->originals[first]);
    else
      chain->nodes[chain->length++] =
          (FasNode){.port = port, .weights = chain->weights + (gsize)port * channel->rank};
  }
}

/* Pivoted Gram-Schmidt on the factor's rows: the next node is the port with the most variance left. */
static void build_factor (FasChain *chain, const FasChannel *channel, GCancellable *cancellable) {
  gsize rank = channel->rank;
  g_autofree double *rows = g_memdup2 (channel->factor, channel->ports * rank * sizeof *rows);
  double variance = dot (rows, rows, rank);
  guint pivot = 0;

  add_distinct_ports (chain, channel);
  while (chain->sources < rank && variance > NO_VARIANCE && !g_cancellable_is_cancelled (cancellable)) {
    FasNode source = chain->nodes[pivot];
    const double *axis = rows + source.port * rank;
    double length = sqrt (variance);

    source.deviation = (float)(length * COMPONENT);
    chain->nodes[pivot] = chain->nodes[chain->sources];
    chain->nodes[chain->sources++] = source;
    variance = 0;
    for (guint i = chain->sources; i < chain->length; i++) {
      FasNode *node = &chain->nodes[i];
      double *row = rows + node->port * rank;
      double along = dot (row, axis, rank) / length, share = along / length, left = 0;

      chain->weights[node->port * rank + node->terms++] =
          fabs (along) > NO_VARIANCE ? (float)(along * COMPONENT) : 0;
      for (gsize k = 0; k < rank; k++) {
        row[k] -= share * axis[k];
        left += row[k] * row[k];
      }
      if (left > variance) {
        variance = left;
        pivot = i;
      }
    }
  }
}

FasChain *fas_chain_new (const FasChannel *channel, GCancellable *cancellable) {
  static void (*const builders[]) (FasChain *, const FasChannel *, GCancellable *) = {
      [FAS_STRUCTURE_REFERENCE] = build_reference,
      [FAS_STRUCTURE_BLOCKS] = build_blocks,
      [FAS_STRUCTURE_FACTOR] = build_factor,
  };
  g_autoptr (FasChain) chain = g_new0 (FasChain, 1);

  chain->ports = channel->ports;
  chain->nakagami = channel->nakagami;
  chain->nodes = g_new0 (FasNode, channel->blocks + channel->ports);
  chain->weights = g_new0 (float, (gsize)channel->ports *MAX (channel->rank, 1));
  chain->originals = g_new (guint, channel->ports);
  for (guint port = 0; port < channel->ports; port++)
    chain->originals[port] = port;
  builders[channel->model->structure](chain, channel, cancellable);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&chain);
}

void fas_chain_free (FasChain *chain) {
  g_free (chain->nodes);
  g_free (chain->weights);
  g_free (chain->originals);
  g_free (chain);
}
