#include "fading/noisy-chain.h"

#include <math.h>

/* Outside this range of noise over signal, in amplitude, floats lose one of the two. */
#define LEAST_NOISE 1e-6
#define MOST_NOISE 1e3

/* Of each real component. */
static double noise_deviation (const FasPortHistory *port) {
  return port->noise / fabs (port->seen[0]) * G_SQRT2 / 2;
}

static gboolean can_take_noise (const FasChain *chain, const FasHistory *history) {
  guint index = 0;

  for (guint port = 0; port < chain->ports; port++) {
    double deviation = noise_deviation (&history->ports[port]);

    if (!(deviation > LEAST_NOISE && deviation < MOST_NOISE))
      return FALSE;
  }
  while (index < chain->length && chain->nodes[index].terms == 0)
    index += 1 + chain->nodes[index].leaves;
  return index == chain->length;
}

/* Of the sum of two Gaussians with variances a and b, the first is a / (a + b) times the sum, plus a part of
 * variance a b / (a + b) that is not seen. */
static void add_noisy_leaf (FasChain *noisy, guint hub, guint port, float weight, double deviation,
                            FasPortHistory *history) {
  double total = hypot (deviation, noise_deviation (history));
  double noise_share = pow (noise_deviation (history) / total, 2);

  noisy->weights[port] = weight;
  noisy->nodes[hub].leaves++;
  noisy->nodes[noisy->length++] = (FasNode){.port = port,
                                            .first = hub,
                                            .terms = 1,
                                            .weights = &noisy->weights[port],
                                            .deviation = (float)total,
                                            .noise = (float)(noise_share * total)};
  history->spread += 2 * pow (history->later[0] * deviation, 2) * noise_share;
  history->noise = 0;
}

/* A hub is never seen without noise, so its own port and that port's twins become leaves too. */
static void add_noisy_hub (FasChain *noisy, const FasChain *chain, const FasNode *hub, FasHistory *history) {
  guint index = noisy->length++;

  noisy->nodes[index] = (FasNode){.port = FAS_NO_PORT, .deviation = hub->deviation};
  for (guint port = 0; port < chain->ports; port++)
    if (chain->originals[port] == hub->port)
      add_noisy_leaf (noisy, index, port, hub->deviation, 0, &history->ports[port]);
  for (const FasNode *leaf = hub + 1; leaf <= hub + hub->leaves; leaf++)
    add_noisy_leaf (noisy, index, leaf->port, leaf->weights[0], leaf->deviation, &history->ports[leaf->port]);
}

FasChain *fas_chain_take_noise (const FasChain *chain, FasHistory *history) {
  if (!can_take_noise (chain, history))
    return NULL;

  FasChain *noisy = g_new0 (FasChain, 1);
  noisy->ports = chain->ports;
  noisy->nakagami = chain->nakagami;
  noisy->nodes = g_new0 (FasNode, chain->length + chain->ports);
  noisy->weights = g_new0 (float, chain->ports);
  for (guint index = 0; index < chain->length; index += 1 + chain->nodes[index].leaves)
    add_noisy_hub (noisy, chain, &chain->nodes[index], history);
  noisy->sources = noisy->length;
  history->noisy = FALSE;
  return noisy;
}
