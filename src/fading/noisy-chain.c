/* Adds the variance of the pilots' noise to each port of a chain. */
#include "fading/noisy-chain.h"

#include <math.h>

/* Outside this range of noise over signal, in amplitude, floats lose one of the two. */
#define LEAST_NOISE 1e-6
#define MOST_NOISE 1e3

/* Of each real component, in the units of the first innovation. */
static double noise_deviation (const FasPortHistory *port) {
  return port->noise / fabs (port->csi[0]) * G_SQRT2 / 2;
}

static gboolean can_take_noise (const FasChain *chain, const FasHistory *history) {
  guint index = 0;

  for (guint port = 0; port < chain->ports; port++) {
    double deviation = noise_deviation (&history->ports[port]);

    if (!(deviation > LEAST_NOISE && deviation < MOST_NOISE))
      return FALSE;
  }
  while (index < chain->length && chain->nodes[index].terms == 0)
    index += 1 + chain->nodes[index].children;
  return index == chain->length;
}

/* Given the sum of two Gaussians with variances a and b, the first has the mean a / (a + b) times the sum,
 * and the variance a b / (a + b). */
static void add_noisy_child (FasChain *noisy, guint parent, guint port, float weight, double deviation,
                             FasPortHistory *history) {
  double total = hypot (deviation, noise_deviation (history));
  double noise_share = pow (noise_deviation (history) / total, 2);

  noisy->weights[port] = weight;
  noisy->nodes[parent].children++;
  noisy->nodes[noisy->length++] = (FasNode){.port = port,
                                            .first = parent,
                                            .terms = 1,
                                            .weights = &noisy->weights[port],
                                            .deviation = (float)total,
                                            .noise = (float)(noise_share * total)};
  history->residual += 2 * pow (history->received[0] * deviation, 2) * noise_share;
  history->noise = 0;
}

/* A parent is never measured without noise, so its own port, and any in the same place, become children
 * too. */
static void add_noisy_parent (FasChain *noisy, const FasChain *chain, const FasNode *parent,
                              FasHistory *history) {
  guint index = noisy->length++;

  noisy->nodes[index] = (FasNode){.port = FAS_NO_PORT, .deviation = parent->deviation};
  for (guint port = 0; port < chain->ports; port++)
    if (chain->originals[port] == parent->port)
      add_noisy_child (noisy, index, port, parent->deviation, 0, &history->ports[port]);
  for (const FasNode *child = parent + 1; child <= parent + parent->children; child++)
    add_noisy_child (noisy, index, child->port, child->weights[0], child->deviation,
                     &history->ports[child->port]);
}

FasChain *fas_chain_take_noise (const FasChain *chain, FasHistory *history) {
  if (!can_take_noise (chain, history))
    return NULL;

  FasChain *noisy = g_new0 (FasChain, 1);
  noisy->ports = chain->ports;
  noisy->nakagami = chain->nakagami;
  noisy->nodes = g_new0 (FasNode, chain->length + chain->ports);
  noisy->weights = g_new0 (float, chain->ports);
  for (guint index = 0; index < chain->length; index += 1 + chain->nodes[index].children)
    add_noisy_parent (noisy, chain, &chain->nodes[index], history);
  noisy->sources = noisy->length;
  history->noisy = FALSE;
  return noisy;
}
