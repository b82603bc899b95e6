/* A channel of any structure as a sequence of conditional laws: given the nodes before it, each node is a
 * Gaussian about a known centre. A proposal can then bend the ports one at a time, whatever the model.
 *
 * Each real component of a node is sum_k weights[k] e[first + k] + deviation e[own], with unit
 * Gaussians e. */
#pragma once

#include "channel/channel.h"

#define FAS_NO_PORT G_MAXUINT

typedef struct {
  guint port; /* FAS_NO_PORT for the common part of a block */
  guint first, terms;
  const float *weights;
  float deviation; /* 0 past the chain's sources */
  float noise;     /* the part of the deviation that is put down to the pilots' noise: see noisy-chain.h */
  guint leaves;    /* a hub: this many nodes follow that depend on it alone */
} FasNode;

typedef struct {
  guint ports, nakagami;
  guint length;
  guint sources; /* the first nodes, which have randomness of their own; the rest follow from them */
  FasNode *nodes;
  float *weights;
  guint *originals; /* [ports]: the port that each coincides with, or itself. Only originals have nodes */
  gboolean has_twins;
} FasChain;

/* NULL if cancelled. It has at most `blocks + ports` nodes. */
FasChain *fas_chain_new (const FasChannel *channel, GCancellable *cancellable);
void fas_chain_free (FasChain *chain);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasChain, fas_chain_free)
