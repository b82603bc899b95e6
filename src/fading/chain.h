/* A channel of any structure as a sequence of conditional laws, which is a Cholesky factor of its
 * covariance: given the nodes before it, each node is Gaussian about a known centre. An importance sampler
 * can then change the law of one port at a time, whatever the model.
 *
 * Each real component of a node is sum_k weights[k] e[first + k] + deviation e[own], with unit Gaussians
 * e. In the paper's model port 1 is the parent of all the others. In a block model each block's common
 * part is a parent. */
#pragma once

#include "channel/channel.h"

#define FAS_NO_PORT G_MAXUINT

typedef struct {
  guint port; /* FAS_NO_PORT for the common part of a block */
  guint first, terms;
  const float *weights;
  float deviation; /* 0 past the chain's sources */
  float noise;     /* the part of the deviation that is put down to the pilots' noise: see noisy-chain.h */
  guint children;  /* of a parent: this many nodes follow that depend on it alone */
} FasNode;

typedef struct {
  guint ports, nakagami;
  guint length;
  guint sources; /* the first nodes, which have Gaussians e of their own; the rest follow from them */
  FasNode *nodes;
  float *weights;
  guint *originals; /* [ports]: the port that each coincides with, or itself. Only originals have nodes */
  gboolean has_coincident;
} FasChain;

/* NULL if cancelled. It has at most `blocks + ports` nodes. */
FasChain *fas_chain_new (const FasChannel *channel, GCancellable *cancellable);
void fas_chain_free (FasChain *chain);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasChain, fas_chain_free)
