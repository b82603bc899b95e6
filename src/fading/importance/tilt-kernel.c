#include "fading/field-kernel.h"
#include "fading/importance/tilt.h"

/* Where a trial's usage is added up, if it is wanted. */
typedef struct {
  float *rows;
  guint lanes;
} Usage;

enum {
  BEFORE,
  AFTER
};

static void add_usage (Usage usage, const FasTilt *tilt, guint index, guint when, const FasFloats *shares) {
  gsize first = (gsize)(2 * tilt->nodes[index].group + when) * tilt->levels;

  for (guint level = 0; usage.rows != NULL && level < tilt->levels; level++)
    for (guint lane = 0; lane < FAS_WIDTH; lane++)
      usage.rows[(first + level) * usage.lanes + lane] += shares[level][lane];
}

/* ln sum_l exp (logs[l] - t_l y) at a node's value, and each level's share of the sum. */
static FasFloats explain (const FasField *field, const FasTilt *tilt, const FasFloats *logs,
                          const FasFloats *value, FasFloats *shares) {
  FasFloats gain = fas_power (value, field->components);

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

/* Each node takes its level, and then its value, given the values before it. */
static FasFloats draw_in_turn (FasField *field, const FasTilt *tilt, FasInts plain, Usage usage) {
  const FasChain *chain = field->chain;
  FasFloats log_ratio = {0};

  for (guint index = 0; index < chain->sources; index++) {
    const FasNode *node = &chain->nodes[index];
    const FasTiltNode *own = &tilt->nodes[index];
    FasFloats common[FAS_MAX_COMPONENTS], logs[FAS_MAX_TILT_LEVELS], shares[FAS_MAX_TILT_LEVELS];
    FasFloats *value = node->port != FAS_NO_PORT ? field->values + node->port * field->components : common;

    /* E[exp (-t y)] = u^m exp (-t u |centre|^2) */
    fas_node_centre (field, node, value);
    FasFloats steady = fas_power (value, field->components);
    load_factors (tilt, index, logs);
    for (guint l = 0; l < tilt->levels; l++)
      shares[l] = (logs[l] + own->log_volumes[l]) - tilt->rates[l] * own->shrinkages[l] * steady;
    log_ratio += fas_normalise (shares, tilt->levels);
    add_usage (usage, tilt, index, BEFORE, shares);

    FasInts level = ~plain & fas_pick (shares, tilt->levels, field->picks[index]);
    fas_node_shrink (field, index, look_up (own->shrinkages, tilt->levels, level), value);
    log_ratio -= explain (field, tilt, logs, value, shares);
    add_usage (usage, tilt, index, AFTER, shares);
  }
  FAS_KERNEL (fas_field_finish) (field, chain->sources);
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

/* Potter's update, which multiplies the root by `factor` along `loads`. */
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

static void apply_root (FasField *field, Root root, FasInts plain) {
  guint size = field->chain->sources;

  for (guint i = 0; i < field->components; i++) {
    FasFloats *sources = field->sources + i, mixed[FAS_MAX_JOINT_SOURCES];

    for (guint row = 0; row < size; row++) {
      mixed[row] = fas_splat (0);
      for (guint column = 0; column < size; column++)
        mixed[row] += root[row][column] * sources[column * field->components];
    }
    for (guint row = 0; row < size; row++)
      sources[row * field->components] = fas_select (plain, sources[row * field->components], mixed[row]);
  }
}

/* Each node takes level l in proportion to a_l alone, and all values are drawn at the end. A late node of a
 * factor has almost no variance of its own, and can fade only if it may still move the earlier ones.
 * A plain lane takes the levels that explain its values, so that its weight is of the same kind. */
static FasFloats draw_jointly (FasField *field, const FasTilt *tilt, FasInts plain, Usage usage) {
  const FasChain *chain = field->chain;
  FasFloats log_ratio = {0}, loads[FAS_MAX_JOINT_SOURCES], shares[FAS_MAX_TILT_LEVELS];
  FasFloats logs[FAS_MAX_JOINT_SOURCES]
                [FAS_MAX_TILT_LEVELS]; /* ln (a_l / E[exp (-t_l y) | earlier levels]) */
  Root root;

  FAS_KERNEL (fas_field_finish) (field, 0);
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
    add_usage (usage, tilt, index, BEFORE, shares);

    FasInts level = ~plain & fas_pick (shares, tilt->levels, field->picks[index]);
    explain (field, tilt, logs[index], field->values + node->port * field->components, shares);
    level |= plain & fas_pick (shares, tilt->levels, field->picks[index]);
    shrink_root (root, index + 1, loads, power,
                 1.0F / fas_sqrt (1.0F + 2.0F * look_up (tilt->rates, tilt->levels, level) * power));
  }
  apply_root (field, root, plain);
  FAS_KERNEL (fas_field_finish) (field, 0);
  for (guint index = 0; index < chain->sources; index++) {
    log_ratio -= explain (field, tilt, logs[index],
                          field->values + chain->nodes[index].port * field->components, shares);
    add_usage (usage, tilt, index, AFTER, shares);
  }
  return log_ratio;
}

FasFloats FAS_KERNEL (fas_field_tilted) (FasField *field, const FasTilt *tilt, FasInts plain, float *usage,
                                         guint lanes) {
  fas_field_bits (field, FAS_STREAM_PICKS, field->chain->sources, field->picks);
  fas_field_gaussians (field, 0, 0, field->chain->sources * field->components, field->sources);
  return (tilt->joint ? draw_jointly : draw_in_turn) (field, tilt, plain, (Usage){usage, lanes});
}
