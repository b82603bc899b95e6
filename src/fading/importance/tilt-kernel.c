/* Draws a channel from the mixture of exponential tilts in tilt.h, and gives its weight. */
#include "fading/importance/tilt.h"
#include "fading/realisation-kernel.h"

/* Where the levels' shares are summed for the fit. `rows` is NULL if they are not wanted. */
typedef struct {
  float *rows;
  guint lanes;
} ShareSums;

enum {
  PRIOR,
  POSTERIOR
};

static void add_shares (ShareSums sums, const FasTilt *tilt, guint index, guint when,
                        const FasFloats *shares) {
  gsize first = (gsize)(2 * tilt->nodes[index].group + when) * tilt->levels;

  for (guint level = 0; sums.rows != NULL && level < tilt->levels; level++)
    for (guint lane = 0; lane < FAS_WIDTH; lane++)
      sums.rows[(first + level) * sums.lanes + lane] += shares[level][lane];
}

/* Returns ln sum_l exp (logs[l] - t_l y) at a node's gain y, and writes each level's share of that sum. */
static FasFloats posterior_shares (const FasRealisation *realisation, const FasTilt *tilt,
                                   const FasFloats *logs, const FasFloats *value, FasFloats *shares) {
  FasFloats gain = fas_power (value, realisation->components);

  for (guint l = 0; l < tilt->levels; l++)
    shares[l] = logs[l] - tilt->rates[l] * gain;
  return fas_normalise (shares, tilt->levels);
}

static void load_factors (const FasTilt *tilt, guint index, FasFloats *logs) {
  for (guint l = 0; l < tilt->levels; l++)
    logs[l] = fas_splat (tilt->log_factors[tilt->nodes[index].group][l]);
}

static FasFloats look_up (const float *table, guint count, FasInts index) {
  FasFloats value = fas_splat (table[0]);

  for (guint i = 1; i < count; i++)
    value = fas_select (index == (gint32)i, fas_splat (table[i]), value);
  return value;
}

/* Each node draws its level, and then its value, given the values before it. */
static FasFloats draw_in_turn (FasRealisation *realisation, const FasTilt *tilt, FasInts plain,
                               ShareSums sums) {
  const FasChain *chain = realisation->chain;
  FasFloats log_ratio = {0};

  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    const FasTiltNode *own = &tilt->nodes[index];
    FasFloats common[FAS_MAX_COMPONENTS], logs[FAS_MAX_TILT_LEVELS], shares[FAS_MAX_TILT_LEVELS];
    FasFloats *value =
        node->port != FAS_NO_PORT ? realisation->values + node->port * realisation->components : common;

    /* E[exp (-t y)] = u^m exp (-t u |centre|^2) */
    fas_node_centre (realisation, node, value);
    FasFloats specular = fas_power (value, realisation->components);
    load_factors (tilt, index, logs);
    for (guint l = 0; l < tilt->levels; l++)
      shares[l] = (logs[l] + own->log_means[l]) - tilt->rates[l] * own->shrinkages[l] * specular;
    log_ratio += fas_normalise (shares, tilt->levels);
    add_shares (sums, tilt, index, PRIOR, shares);

    FasInts level = ~plain & fas_pick (shares, tilt->levels, realisation->picks[index]);
    fas_node_shrink (realisation, index, look_up (own->shrinkages, tilt->levels, level), value);
    log_ratio -= posterior_shares (realisation, tilt, logs, value, shares);
    add_shares (sums, tilt, index, POSTERIOR, shares);
  }
  FAS_KERNEL (fas_realisation_finish) (realisation, chain->sources);
  return log_ratio;
}

/* A square root of the sources' covariance, under the levels taken so far. */
typedef FasFloats Root[FAS_MAX_JOINT_SOURCES][FAS_MAX_JOINT_SOURCES];

/* Adds the next source to the root, and writes how that node's value loads on the root's columns. */
static void extend_root (Root root, const FasNode *node, guint index, FasFloats *loads) {
  for (guint column = 0; column < index; column++) {
    loads[column] = root[index][column] = root[column][index] = fas_splat (0);
    for (guint row = 0; row < index; row++)
      loads[column] += node->weights[row] * root[row][column];
  }
  root[index][index] = fas_splat (1);
  loads[index] = fas_splat (node->deviation);
}

/* Potter's square-root update of a covariance: multiplies the root by `factor` in the direction of
 * `loads`. */
static void shrink_root (Root root, guint size, const FasFloats *loads, FasFloats power, FasFloats factor) {
  for (guint row = 0; row < size; row++) {
    FasFloats along = {0};

    for (guint column = 0; column < size; column++)
      along += root[row][column] * loads[column];
    along *= (1.0F - factor) / power;
    for (guint column = 0; column < size; column++)
      root[row][column] -= along * loads[column];
  }
}

static void apply_root (FasRealisation *realisation, Root root, FasInts plain) {
  guint size = realisation->chain->sources;

  for (guint i = 0; i < realisation->components; i++) {
    FasFloats *sources = realisation->sources + i, mixed[FAS_MAX_JOINT_SOURCES];

    for (guint row = 0; row < size; row++) {
      mixed[row] = fas_splat (0);
      for (guint column = 0; column < size; column++)
        mixed[row] += root[row][column] * sources[column * realisation->components];
    }
    for (guint row = 0; row < size; row++)
      sources[row * realisation->components] =
          fas_select (plain, sources[row * realisation->components], mixed[row]);
  }
}

/* Each node draws level l in proportion to a_l alone, and all the values are drawn at the end, from the
 * Gaussian law that those levels give. A late node of a factor has almost no variance of its own, and can
 * fade only if it may still move the earlier ones. A lane that draws from the true law takes its levels
 * from their posterior, so that the same formula gives its weight. */
static FasFloats draw_jointly (FasRealisation *realisation, const FasTilt *tilt, FasInts plain,
                               ShareSums sums) {
  const FasChain *chain = realisation->chain;
  FasFloats log_ratio = {0}, loads[FAS_MAX_JOINT_SOURCES], shares[FAS_MAX_TILT_LEVELS];
  FasFloats logs[FAS_MAX_JOINT_SOURCES]
                [FAS_MAX_TILT_LEVELS]; /* ln (a_l / E[exp (-t_l y) | earlier levels]) */
  Root root;

  FAS_KERNEL (fas_realisation_finish) (realisation, 0);
  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    FasFloats power = {0};

    extend_root (root, node, index, loads);
    for (guint column = 0; column <= index; column++)
      power += loads[column] * loads[column];
    load_factors (tilt, index, shares);
    for (guint l = 0; l < tilt->levels; l++)
      logs[index][l] = shares[l] + (float)chain->nakagami * fas_log1p (2 * tilt->rates[l] * power);
    log_ratio += fas_normalise (shares, tilt->levels);
    add_shares (sums, tilt, index, PRIOR, shares);

    FasInts level = ~plain & fas_pick (shares, tilt->levels, realisation->picks[index]);
    posterior_shares (realisation, tilt, logs[index],
                      realisation->values + node->port * realisation->components, shares);
    level |= plain & fas_pick (shares, tilt->levels, realisation->picks[index]);
    shrink_root (root, index + 1, loads, power,
                 1.0F / fas_sqrt (1.0F + 2.0F * look_up (tilt->rates, tilt->levels, level) * power));
  }
  apply_root (realisation, root, plain);
  FAS_KERNEL (fas_realisation_finish) (realisation, 0);
  for (guint index = 0; index < chain->sources; index++) {
    log_ratio -=
        posterior_shares (realisation, tilt, logs[index],
                          realisation->values + chain->nodes[index].port * realisation->components, shares);
    add_shares (sums, tilt, index, POSTERIOR, shares);
  }
  return log_ratio;
}

FasFloats FAS_KERNEL (fas_realisation_tilted) (FasRealisation *realisation, const FasTilt *tilt,
                                               FasInts plain, float *sums, guint lanes) {
  fas_realisation_bits (realisation, FAS_STREAM_PICKS, realisation->chain->sources, realisation->picks);
  fas_realisation_gaussians (realisation, 0, 0, realisation->chain->sources * realisation->components,
                             realisation->sources);
  return (tilt->joint ? draw_jointly : draw_in_turn) (realisation, tilt, plain, (ShareSums){sums, lanes});
}
