#include "fading/field-kernel.h"
#include "fading/tilt.h"

static void add_usage (float *usage, guint lanes, const FasFloats *shares, guint levels) {
  for (guint level = 0; level < levels; level++)
    for (guint lane = 0; lane < FAS_WIDTH; lane++)
      usage[level * lanes + lane] += shares[level][lane];
}

FasFloats FAS_KERNEL (fas_field_tilted) (FasField *field, const FasTilt *tilt, FasInts plain, float *usage,
                                         guint lanes) {
  const FasChain *chain = field->chain;
  guint components = field->components, levels = tilt->levels;
  FasFloats log_ratio = {0};

  fas_field_bits (field, FAS_STREAM_PICKS, chain->sources, field->picks);
  fas_field_gaussians (field, 0, 0, chain->sources * components, field->sources);
  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    const FasTiltNode *own = &tilt->nodes[index];
    const float *log_factors = tilt->log_factors[own->group];
    FasFloats common[FAS_MAX_COMPONENTS], before[FAS_MAX_TILT_LEVELS], after[FAS_MAX_TILT_LEVELS];
    FasFloats *value = node->port != FAS_NO_PORT ? field->values + node->port * components : common;

    /* E[exp (-t y)] = u^m exp (-t u |centre|^2) */
    fas_node_centre (field, node, value);
    FasFloats steady = fas_power (value, components);
    for (guint l = 0; l < levels; l++)
      before[l] = (log_factors[l] + own->log_volumes[l]) - tilt->rates[l] * own->shrinkages[l] * steady;
    log_ratio += fas_normalise (before, levels);

    FasInts level = ~plain & fas_pick (before, levels, field->picks[index]);
    FasFloats u = fas_splat (1);
    for (guint l = 1; l < levels; l++)
      u = fas_select (level == (gint32)l, fas_splat (own->shrinkages[l]), u);
    fas_node_shrink (field, index, u, value);

    FasFloats gain = fas_power (value, components);
    for (guint l = 0; l < levels; l++)
      after[l] = log_factors[l] - tilt->rates[l] * gain;
    log_ratio -= fas_normalise (after, levels);

    if (usage != NULL) {
      add_usage (usage + (gsize)(2 * own->group) * levels * lanes, lanes, before, levels);
      add_usage (usage + (gsize)(2 * own->group + 1) * levels * lanes, lanes, after, levels);
    }
  }
  FAS_KERNEL (fas_field_finish) (field, chain->sources);
  return log_ratio;
}
