/* Draws a channel whose ports all lie under their ceilings, by Rosenbluth's method. Each node in turn draws a
 * few candidates from a Gaussian shrunk toward the ceiling, keeps one in proportion to its weight, and
 * multiplies the trial's weight by their mean. Shrinking alone would lose a constant factor at every port.
 * A port with ample room under its ceiling needs no candidates: see line-kernel.c. */
#include "fading/field-kernel.h"

#define HUB_SEARCH_STEPS 8

/* A hub with more leaves is guided by this many, evenly spaced. */
#define GUIDING_LEAVES 16

/* The leaves that guide a hub, in units of each leaf's deviation. Given the hub's gain y, a leaf's amplitude
 * is taken as normal, about sqrt (pull y + diffuse). */
typedef struct {
  guint count;
  float diffuse, scale; /* `scale` makes up for the leaves that are left out */
  float pulls[GUIDING_LEAVES];
  FasFloats limits[GUIDING_LEAVES]; /* the roots of the ceilings */
  FasFloats edges[GUIDING_LEAVES];  /* a ceiling that is low beside the leaf's spread has no sharp edge */
} Guides;

static void choose_guides (const FasField *field, const FasNode *hub, const FasFloats *ceilings,
                           Guides *guides) {
  guides->count = MIN (hub->leaves, GUIDING_LEAVES);
  guides->diffuse = (float)(field->components - 1);
  guides->scale = field->guidance * (float)hub->leaves / (float)MAX (guides->count, 1);
  for (guint i = 0; i < guides->count; i++) {
    const FasNode *leaf = hub + 1 + (2 * i + 1) * hub->leaves / (2 * guides->count);
    float inverse = 1 / leaf->deviation, weight = leaf->weights[0] * inverse;
    FasFloats ceiling = ceilings[leaf->port];

    guides->pulls[i] = 2 * weight * weight;
    guides->limits[i] = fas_sqrt (ceiling) * inverse;
    guides->edges[i] = 0.7F * ceiling / (ceiling + guides->diffuse * leaf->deviation * leaf->deviation);
  }
}

/* Lin's approximation of the normal distribution function, below 0. */
FAS_INLINE FasFloats normal_tail (FasFloats excess) {
  return 0.5F * fas_exp (excess * (0.717F - 0.416F * excess));
}

/* Roughly -ln P(every leaf is under its ceiling | the hub's gain). It only guides the hub, and cancels from
 * the weight. */
static FasFloats leaves_cost (const Guides *guides, FasFloats gain) {
  FasFloats cost = {0};

  for (guint i = 0; i < guides->count; i++) {
    FasFloats amplitude = fas_sqrt (guides->pulls[i] * gain + guides->diffuse);
    FasFloats excess = fas_max (amplitude - guides->limits[i], fas_splat (-20)), tail = normal_tail (excess);

    cost += fas_select (excess > 0.0F, (float)G_LN2 + excess * (guides->edges[i] + 0.46F * excess),
                        tail * (1.0F + 0.773F * tail));
  }
  return guides->scale * cost;
}

/* Its derivative in ln (gain). */
static FasFloats leaves_slope (const Guides *guides, FasFloats gain) {
  FasFloats slope = {0};

  for (guint i = 0; i < guides->count; i++) {
    FasFloats steady = guides->pulls[i] * gain, amplitude = fas_sqrt (steady + guides->diffuse);
    FasFloats excess = fas_max (amplitude - guides->limits[i], fas_splat (-20)), tail = normal_tail (excess);

    slope += steady / amplitude *
             fas_select (excess > 0.0F, guides->edges[i] + 0.92F * excess,
                         tail * (1.0F + 1.546F * tail) * (0.717F - 0.832F * excess));
  }
  return 0.5F * guides->scale * slope;
}

/* The shrinkage that puts a hub's mean gain y at the peak of y^m exp (-y - cost (y)). */
static FasFloats hub_shrinkage (const FasField *field, const FasNode *hub, const Guides *guides,
                                FasFloats most) {
  float m = (float)field->chain->nakagami, steepest = 1;

  for (const FasNode *leaf = hub + 1; leaf <= hub + hub->leaves; leaf++)
    steepest += leaf->weights[0] * leaf->weights[0] / (leaf->deviation * leaf->deviation);

  FasFloats high = most, low = fas_min (high, fas_splat (1 / steepest));
  for (guint i = 0; i < HUB_SEARCH_STEPS; i++) {
    FasFloats middle = fas_sqrt (low * high), gain = m * middle;
    FasInts past_peak = leaves_slope (guides, gain) + gain > m;

    low = fas_select (past_peak, low, middle);
    high = fas_select (past_peak, middle, high);
  }
  return high;
}

/* Leaves the unit Gaussians of the kept candidate as the node's source in the `wanted` lanes, and returns ln
 * (weight). */
static FasFloats keep_candidate (FasField *field, guint index, const Guides *guides, FasFloats ceiling,
                                 const FasFloats *centre, FasFloats u, FasInts wanted) {
  const FasNode *node = &field->chain->nodes[index];
  guint components = field->components, count = fas_candidates (field->chain->sources);
  FasFloats steady = fas_power (centre, components), root = fas_sqrt (u),
            shift = (u - 1.0F) / node->deviation;
  FasFloats level = (float)field->chain->nakagami * fas_log (u) - 0.5F * shift * (shift * steady);
  FasFloats shares[FAS_MAX_CANDIDATES], costs[FAS_MAX_CANDIDATES];

  fas_field_gaussians (field, 0, index * FAS_MAX_CANDIDATES * components, count * components,
                       field->candidates);
  for (guint k = 0; k < count; k++) {
    const FasFloats *candidate = field->candidates + k * components;
    FasFloats power = fas_power (candidate, components), along = {0};

    for (guint i = 0; i < components; i++)
      along += candidate[i] * centre[i];
    along *= root;

    FasFloats gain = u * (u * steady + node->deviation * (2.0F * along + node->deviation * power));
    costs[k] = leaves_cost (guides, fas_max (gain, fas_splat (0)));
    shares[k] = fas_select (gain < ceiling, level - shift * along + 0.5F * (1.0F - u) * power - costs[k],
                            fas_splat (FAS_NEVER));
  }

  FasFloats log_weight = fas_normalise (shares, count) - fas_log (fas_splat ((float)count));
  FasInts kept = fas_pick (shares, count, field->picks[index]);
  FasFloats *source = field->sources + index * components;
  for (guint k = 0; k < count; k++) {
    FasInts here = wanted & (kept == (gint32)k);

    log_weight += fas_select (here, costs[k], fas_splat (0));
    for (guint i = 0; i < components; i++)
      source[i] = fas_select (here, field->candidates[k * components + i], source[i]);
  }
  return log_weight;
}

/* About the 16% quantile of the power of 2m unit Gaussians, by Wilson and Hilferty's cube. */
static float ample_room (guint nakagami) {
  float m = (float)nakagami, root = 1 - 1 / (9 * m) - 1 / (3 * __builtin_sqrtf (m));

  return 2 * m * root * root * root;
}

/* Leaves the node's unit Gaussians as its source and their shrinkage in `u`, and returns ln (weight). A lane
 * takes its method by its own values, so the width of the vectors changes no result. */
static FasFloats draw_node (FasField *field, guint index, const FasFloats *ceilings, FasFloats ceiling,
                            const FasFloats *centre, FasFloats *u) {
  const FasNode *node = &field->chain->nodes[index];
  float variance = node->deviation * node->deviation;
  FasFloats steady = fas_power (centre, field->components), log_weight = {0};
  FasFloats room = fas_min (ceiling - steady, fas_splat (1e12F)) * (1 / variance);
  FasInts ample = node->leaves == 0 ? room > ample_room (field->chain->nakagami) : (FasInts){0};

  *u = fas_splat (1);
  if (fas_any (~ample)) {
    FasFloats shrinkage = fas_shrink_to (steady, fas_splat ((float)field->components * variance), ceiling);
    Guides guides;

    choose_guides (field, node, ceilings, &guides);
    if (node->leaves > 0)
      shrinkage = hub_shrinkage (field, node, &guides, shrinkage);
    log_weight = keep_candidate (field, index, &guides, ceiling, centre, shrinkage, ~ample);
    *u = fas_select (ample, *u, shrinkage);
  }
  if (!fas_any (ample))
    return log_weight;
  return fas_select (ample, FAS_KERNEL (fas_node_along_line) (field, index, centre, room, ample), log_weight);
}

FasFloats FAS_KERNEL (fas_field_under) (FasField *field, const FasFloats *ceilings,
                                        const FasFloats *offsets) {
  const FasChain *chain = field->chain;
  guint components = field->components;
  FasFloats log_weight = {0};

  fas_field_bits (field, FAS_STREAM_PICKS, chain->sources, field->picks);
  /* The Gaussians of the lines follow all candidates in their stream. One call is much quicker than many. */
  fas_field_gaussians (field, 0, chain->sources * FAS_MAX_CANDIDATES * components,
                       chain->sources * components, field->sources);
  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    gboolean is_port = node->port != FAS_NO_PORT, is_offset = is_port && offsets != NULL;
    FasFloats ceiling = is_port ? ceilings[node->port] : fas_splat (-FAS_NEVER);
    FasFloats common[FAS_MAX_COMPONENTS], u;
    FasFloats *value = is_port ? field->values + node->port * components : common;

    fas_node_centre (field, node, value);
    for (guint i = 0; is_offset && i < components; i++)
      value[i] += offsets[node->port * components + i];

    log_weight += draw_node (field, index, ceilings, ceiling, value, &u);

    /* A trial that has failed goes on under the true law, which keeps its numbers in range. */
    fas_node_shrink (field, index, fas_select (log_weight > -1e4F, u, fas_splat (1)), value);
    log_weight = fas_select (log_weight > -1e4F, log_weight, fas_splat (FAS_NEVER));
    for (guint i = 0; is_offset && i < components; i++)
      value[i] -= offsets[node->port * components + i];
  }
  FAS_KERNEL (fas_field_finish) (field, chain->sources);
  return log_weight;
}
