/* Draws a realisation of the channel from its true law. */
#include "fading/realisation-kernel.h"

void FAS_KERNEL (fas_realisation_finish) (FasRealisation *realisation, guint first) {
  const FasChain *chain = realisation->chain;
  gsize components = realisation->components;

  for (guint index = first; index < chain->length; index++) {
    const FasNode *node = &chain->nodes[index];

    if (node->port == FAS_NO_PORT)
      continue;

    FasFloats *value = realisation->values + node->port * components;
    fas_node_centre (realisation, node, value);
    for (gsize i = 0; index < chain->sources && i < components; i++)
      value[i] += node->deviation * realisation->sources[index * components + i];
  }
  for (guint port = 0; chain->has_coincident && port < chain->ports; port++)
    memmove (realisation->values + port * components,
             realisation->values + chain->originals[port] * components, components * sizeof (FasFloats));
}

void FAS_KERNEL (fas_realisation_plain) (FasRealisation *realisation, guint stream) {
  fas_realisation_gaussians (realisation, stream, 0, realisation->chain->sources * realisation->components,
                             realisation->sources);
  FAS_KERNEL (fas_realisation_finish) (realisation, 0);
}
