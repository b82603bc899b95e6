/* Draws a channel whose ports all lie below their thresholds, by sequential importance sampling with
 * Rosenbluth's method.
 *
 * Proposal: each node in turn draws a few candidates from its Gaussian, tilted so that the mean gain is at
 * the threshold. It keeps one in proportion to its weight, which is the true density over the tilted one,
 * or 0 above the threshold. A port whose threshold is far from its centre needs no candidates: see
 * directional-sampler-kernel.c.
 *
 * Weight: the product, over the nodes, of the mean weight of their candidates. With one candidate, a
 * constant share of the trials would be lost at every port. */
#include "fading/realisation-kernel.h"

#define BISECTION_STEPS 8

/* A parent with more children looks ahead to this many of them, evenly spaced. */
#define LOOKAHEAD_CHILDREN 16

/* A strong parent leaves its children little chance to be below their thresholds, so its law looks ahead
 * to them. Given the parent's gain y, a child's amplitude, in units of its deviation, is taken as normal
 * about sqrt (coupling y + diffuse). */
typedef struct {
  guint count;
  float diffuse, scale; /* `scale` makes up for the children that are left out */
  float couplings[LOOKAHEAD_CHILDREN];
  FasFloats limits[LOOKAHEAD_CHILDREN]; /* the thresholds, as amplitudes */
  FasFloats edges[LOOKAHEAD_CHILDREN];  /* the cost's slope just past the limit: less for a low one */
} Lookahead;

static void look_ahead (const FasRealisation *realisation, const FasNode *parent, const FasFloats *thresholds,
                        Lookahead *ahead) {
  ahead->count = MIN (parent->children, LOOKAHEAD_CHILDREN);
  ahead->diffuse = (float)(realisation->components - 1);
  ahead->scale = realisation->lookahead * (float)parent->children / (float)MAX (ahead->count, 1);
  for (guint i = 0; i < ahead->count; i++) {
    const FasNode *child = parent + 1 + (2 * i + 1) * parent->children / (2 * ahead->count);
    float inverse = 1 / child->deviation, weight = child->weights[0] * inverse;
    FasFloats threshold = thresholds[child->port];

    ahead->couplings[i] = 2 * weight * weight;
    ahead->limits[i] = fas_sqrt (threshold) * inverse;
    ahead->edges[i] = 0.7F * threshold / (threshold + ahead->diffuse * child->deviation * child->deviation);
  }
}

/* Lin's approximation of the normal distribution function, below 0. */
FAS_INLINE FasFloats normal_tail (FasFloats excess) {
  return 0.5F * fas_exp (excess * (0.717F - 0.416F * excess));
}

/* Roughly -ln P(every child is below its threshold, given the parent's gain). It only steers the choice
 * among the candidates, and the weight undoes it. */
static FasFloats children_cost (const Lookahead *ahead, FasFloats gain) {
  FasFloats cost = {0};

  for (guint i = 0; i < ahead->count; i++) {
    FasFloats amplitude = fas_sqrt (ahead->couplings[i] * gain + ahead->diffuse);
    FasFloats excess = fas_max (amplitude - ahead->limits[i], fas_splat (-20)), tail = normal_tail (excess);

    cost += fas_select (excess > 0.0F, (float)G_LN2 + excess * (ahead->edges[i] + 0.46F * excess),
                        tail * (1.0F + 0.773F * tail));
  }
  return ahead->scale * cost;
}

/* Its derivative in ln (gain). */
static FasFloats children_slope (const Lookahead *ahead, FasFloats gain) {
  FasFloats slope = {0};

  for (guint i = 0; i < ahead->count; i++) {
    FasFloats specular = ahead->couplings[i] * gain, amplitude = fas_sqrt (specular + ahead->diffuse);
    FasFloats excess = fas_max (amplitude - ahead->limits[i], fas_splat (-20)), tail = normal_tail (excess);

    slope += specular / amplitude *
             fas_select (excess > 0.0F, ahead->edges[i] + 0.92F * excess,
                         tail * (1.0F + 1.546F * tail) * (0.717F - 0.832F * excess));
  }
  return 0.5F * ahead->scale * slope;
}

/* The shrinkage u that puts a parent's mean gain y at the peak of y^m exp (-y - cost (y)), by bisection. */
static FasFloats parent_shrinkage (const FasRealisation *realisation, const FasNode *parent,
                                   const Lookahead *ahead, FasFloats most) {
  float m = (float)realisation->chain->nakagami, steepest = 1;

  for (const FasNode *child = parent + 1; child <= parent + parent->children; child++)
    steepest += child->weights[0] * child->weights[0] / (child->deviation * child->deviation);

  FasFloats high = most, low = fas_min (high, fas_splat (1 / steepest));
  for (guint i = 0; i < BISECTION_STEPS; i++) {
    FasFloats middle = fas_sqrt (low * high), gain = m * middle;
    FasInts past_peak = children_slope (ahead, gain) + gain > m;

    low = fas_select (past_peak, low, middle);
    high = fas_select (past_peak, middle, high);
  }
  return high;
}

/* Stores the unit Gaussians of the kept candidate as the node's source in the `wanted` lanes, and returns
 * ln (weight). */
static FasFloats keep_candidate (FasRealisation *realisation, guint index, const Lookahead *ahead,
                                 FasFloats threshold, const FasFloats *centre, FasFloats u, FasInts wanted) {
  const FasNode *node = &realisation->chain->nodes[index];
  guint components = realisation->components, count = fas_candidates (realisation->chain->sources);
  FasFloats specular = fas_power (centre, components), root = fas_sqrt (u),
            shift = (u - 1.0F) / node->deviation;
  FasFloats level = (float)realisation->chain->nakagami * fas_log (u) - 0.5F * shift * (shift * specular);
  FasFloats shares[FAS_MAX_CANDIDATES], costs[FAS_MAX_CANDIDATES];

  fas_realisation_gaussians (realisation, 0, index * FAS_MAX_CANDIDATES * components, count * components,
                             realisation->candidates);
  for (guint k = 0; k < count; k++) {
    const FasFloats *candidate = realisation->candidates + k * components;
    FasFloats power = fas_power (candidate, components), along = {0};

    for (guint i = 0; i < components; i++)
      along += candidate[i] * centre[i];
    along *= root;

    FasFloats gain = u * (u * specular + node->deviation * (2.0F * along + node->deviation * power));
    costs[k] = children_cost (ahead, fas_max (gain, fas_splat (0)));
    shares[k] = fas_select (gain < threshold, level - shift * along + 0.5F * (1.0F - u) * power - costs[k],
                            fas_splat (FAS_NEVER));
  }

  FasFloats log_weight = fas_normalise (shares, count) - fas_log (fas_splat ((float)count));
  FasInts kept = fas_pick (shares, count, realisation->picks[index]);
  FasFloats *source = realisation->sources + index * components;
  for (guint k = 0; k < count; k++) {
    FasInts here = wanted & (kept == (gint32)k);

    log_weight += fas_select (here, costs[k], fas_splat (0));
    for (guint i = 0; i < components; i++)
      source[i] = fas_select (here, realisation->candidates[k * components + i], source[i]);
  }
  return log_weight;
}

/* The margin from which directional sampling is the better method: about the 16% quantile of the power of
 * 2m unit Gaussians, by Wilson and Hilferty's approximation. */
static float wide_margin (guint nakagami) {
  float m = (float)nakagami, root = 1 - 1 / (9 * m) - 1 / (3 * __builtin_sqrtf (m));

  return 2 * m * root * root * root;
}

/* Stores the node's unit Gaussians as its source and their shrinkage in `u`, and returns ln (weight). Each
 * lane chooses between the two methods by its own values, so the width of the vectors changes no result. */
static FasFloats draw_node (FasRealisation *realisation, guint index, const FasFloats *thresholds,
                            FasFloats threshold, const FasFloats *centre, FasFloats *u) {
  const FasNode *node = &realisation->chain->nodes[index];
  float variance = node->deviation * node->deviation;
  FasFloats specular = fas_power (centre, realisation->components), log_weight = {0};
  FasFloats margin = fas_min (threshold - specular, fas_splat (1e12F)) * (1 / variance);
  FasInts is_wide = node->children == 0 ? margin > wide_margin (realisation->chain->nakagami) : (FasInts){0};

  *u = fas_splat (1);
  if (fas_any (~is_wide)) {
    FasFloats shrinkage =
        fas_shrink_to (specular, fas_splat ((float)realisation->components * variance), threshold);
    Lookahead ahead;

    look_ahead (realisation, node, thresholds, &ahead);
    if (node->children > 0)
      shrinkage = parent_shrinkage (realisation, node, &ahead, shrinkage);
    log_weight = keep_candidate (realisation, index, &ahead, threshold, centre, shrinkage, ~is_wide);
    *u = fas_select (is_wide, *u, shrinkage);
  }
  if (!fas_any (is_wide))
    return log_weight;
  return fas_select (is_wide, FAS_KERNEL (fas_node_along_line) (realisation, index, centre, margin, is_wide),
                     log_weight);
}

FasFloats FAS_KERNEL (fas_realisation_truncated) (FasRealisation *realisation, const FasFloats *thresholds,
                                                  const FasFloats *offsets) {
  const FasChain *chain = realisation->chain;
  guint components = realisation->components;
  FasFloats log_weight = {0};

  fas_realisation_bits (realisation, FAS_STREAM_PICKS, chain->sources, realisation->picks);
  /* The Gaussians for directional sampling follow all the candidates in their stream. One call is much
   * quicker than many. */
  fas_realisation_gaussians (realisation, 0, chain->sources * FAS_MAX_CANDIDATES * components,
                             chain->sources * components, realisation->sources);
  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    gboolean is_port = node->port != FAS_NO_PORT, is_offset = is_port && offsets != NULL;
    FasFloats threshold = is_port ? thresholds[node->port] : fas_splat (-FAS_NEVER);
    FasFloats common[FAS_MAX_COMPONENTS], u;
    FasFloats *value = is_port ? realisation->values + node->port * components : common;

    fas_node_centre (realisation, node, value);
    for (guint i = 0; is_offset && i < components; i++)
      value[i] += offsets[node->port * components + i];

    log_weight += draw_node (realisation, index, thresholds, threshold, value, &u);

    /* A trial whose weight has fallen to 0 goes on under the true law, which keeps its numbers in range. */
    fas_node_shrink (realisation, index, fas_select (log_weight > -1e4F, u, fas_splat (1)), value);
    log_weight = fas_select (log_weight > -1e4F, log_weight, fas_splat (FAS_NEVER));
    for (guint i = 0; is_offset && i < components; i++)
      value[i] -= offsets[node->port * components + i];
  }
  FAS_KERNEL (fas_realisation_finish) (realisation, chain->sources);
  return log_weight;
}
