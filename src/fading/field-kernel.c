#include "fading/field-kernel.h"

void FAS_KERNEL (fas_field_finish) (FasField *field, guint first) {
  const FasChain *chain = field->chain;
  gsize components = field->components;

  for (guint index = first; index < chain->length; index++) {
    const FasNode *node = &chain->nodes[index];

    if (node->port == FAS_NO_PORT)
      continue;

    FasFloats *value = field->values + node->port * components;
    fas_node_centre (field, node, value);
    for (gsize i = 0; index < chain->sources && i < components; i++)
      value[i] += node->deviation * field->sources[index * components + i];
  }
  for (guint port = 0; chain->has_twins && port < chain->ports; port++)
    memmove (field->values + port * components, field->values + chain->originals[port] * components,
             components * sizeof (FasFloats));
}

void FAS_KERNEL (fas_field_plain) (FasField *field, guint stream) {
  fas_field_gaussians (field, stream, 0, field->chain->sources * field->components, field->sources);
  FAS_KERNEL (fas_field_finish) (field, 0);
}
