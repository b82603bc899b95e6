/* Lays out a scheme for the kernels: the trellis as butterflies, and the cells in runs of one shape. */
#include "coding/link/plan.h"

#include "coding/scheme/constellation.h"
#include "coding/scheme/trellis.h"

G_STATIC_ASSERT (FAS_PLAN_MAX_LABELS == 1 << FAS_MAX_GENERATORS);
G_STATIC_ASSERT (FAS_PLAN_MAX_STATES == FAS_MAX_STATES);
G_STATIC_ASSERT (FAS_PLAN_MAX_PORTS == FAS_MAX_ROTATION_SIZE);
G_STATIC_ASSERT (FAS_PLAN_MAX_CELL_BITS == FAS_MAX_DEMAPPED_BITS);

/* A window of this many steps stays in the first cache. Longer words take longer ones, to save memory. */
#define SHORT_WINDOW 6
#define MOST_CHECKPOINTS 128
#define MOST_POINTS_IN_RUN 16384

static const FasLinkKernels *const kernel_sets[] = {FAS_KERNEL_COPIES (&fas_link_kernels)};

static void place_outputs (FasLinkPlan *plan) {
  const FasCode *code = &plan->scheme.code;
  guint steps = fas_scheme_steps (&plan->scheme), bit = 0;

  plan->output_slots = g_new (guint32, (gsize)steps * code->outputs);
  for (guint step = 0; step < steps; step++)
    for (guint i = 0; i < code->outputs; i++)
      plan->output_slots[step * code->outputs + i] =
          fas_trellis_sent (code, step) >> i & 1 ? plan->interleaver->slots[bit++] : plan->punctured_slot;
}

static FasTrellisPlan plan_trellis (const FasScheme *scheme, const guint32 *output_slots) {
  const FasCode *code = &scheme->code;
  guint butterflies = fas_trellis_states (code) / 2, steps = fas_scheme_steps (scheme), sorted = 0;
  FasTrellisPlan trellis = {
      .outputs = code->outputs,
      .memory = code->memory,
      .steps = steps,
      .slots = output_slots,
      .clip = (gint16)(G_MAXINT16 / (code->outputs * (2 * code->memory + 4))),
      .window = MAX (SHORT_WINDOW, steps / MOST_CHECKPOINTS),
      .oldest_label = fas_trellis_label (code, 1),
      .input_label = fas_trellis_label (code, fas_trellis_branch (code, 0, 1)),
  };

  /* Labels are linear in the state, so each that occurs is as common as 0. */
  for (guint j = 0; j < butterflies; j++) {
    trellis.labels[j] = fas_trellis_label (code, 2 * j);
    trellis.run += trellis.labels[j] == 0;
  }
  for (guint label = 0; label < 1U << code->outputs; label++)
    for (guint j = 0; j < butterflies; j++)
      if (trellis.labels[j] == label)
        trellis.by_label[sorted++] = j;
  return trellis;
}

static void scale_rotation (guint size, FasModulation modulation, float *scaled) {
  double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];

  fas_rotation_matrix (size, matrix);
  for (guint i = 0; i < size * size; i++)
    scaled[i] = (float)(matrix[i] * fas_constellation_half_distance (modulation));
}

/* Summed as the modulator sums, so that a strong port sees exactly the point that was sent. */
static float *list_points (const FasCell *cell, const float *rotation) {
  guint labels = 1U << cell->ports * cell->axis_bits;
  float *points = g_new0 (float, (gsize)labels * cell->ports);

  for (guint label = 0; label < labels; label++)
    for (guint i = 0; i < cell->ports; i++) {
      int level = fas_constellation_level (cell->axis_bits, label >> i * cell->axis_bits);

      for (guint k = 0; k < cell->ports; k++)
        points[label * cell->ports + k] += (float)level * rotation[i * cell->ports + k];
    }
  return points;
}

static FasCellRun start_run (FasLinkPlan *plan, const FasCell *cell) {
  const float *rotation = plan->rotations[cell->ports > 1];
  float **points =
      &plan->points[cell->ports > 1][cell->axis_bits < fas_modulation_axis_bits (plan->scheme.modulation, 0)];

  if (*points == NULL)
    *points = list_points (cell, rotation);
  return (FasCellRun){.first_port = cell->first_port,
                      .ports = cell->ports,
                      .axis_bits = cell->axis_bits,
                      .first_slot = cell->first_slot,
                      .first_sample = cell->first_sample,
                      .rotation = rotation,
                      .points = *points};
}

static void gather_runs (FasLinkPlan *plan) {
  const FasInterleaver *interleaver = plan->interleaver;
  FasCellRun *run = NULL;

  plan->runs = g_new (FasCellRun, interleaver->cell_count);
  plan->run_of_slot = g_new (guint, interleaver->slot_count);
  for (guint i = 0; i < interleaver->cell_count; i++) {
    const FasCell *cell = &interleaver->cells[i];
    guint bits = cell->ports * cell->axis_bits;

    if (run == NULL || run->first_port != cell->first_port || run->axis_bits != cell->axis_bits ||
        run->cells << bits >= MOST_POINTS_IN_RUN) {
      run = &plan->runs[plan->run_count++];
      *run = start_run (plan, cell);
    }
    run->cells++;
    for (guint bit = 0; bit < bits; bit++)
      plan->run_of_slot[cell->first_slot + bit] = plan->run_count - 1;
  }
}

FasLinkPlan *fas_link_plan_new (const FasScheme *scheme, FasCpu cpu) {
  FasLinkPlan *plan = g_new0 (FasLinkPlan, 1);

  plan->scheme = *scheme;
  plan->kernels = kernel_sets[cpu];
  plan->interleaver = fas_interleaver_new (scheme);
  plan->information_bits = fas_scheme_steps (scheme) - scheme->code.memory;
  plan->punctured_slot = plan->interleaver->slot_count;
  place_outputs (plan);
  plan->trellis = plan_trellis (scheme, plan->output_slots);
  scale_rotation (1, scheme->modulation, plan->rotations[FALSE]);
  scale_rotation (fas_scheme_block_size (scheme, 0), scheme->modulation, plan->rotations[TRUE]);
  gather_runs (plan);
  return plan;
}

void fas_link_plan_free (FasLinkPlan *plan) {
  for (guint i = 0; i < 4; i++)
    g_free (plan->points[i / 2][i % 2]);
  g_free (plan->run_of_slot);
  g_free (plan->runs);
  g_free (plan->output_slots);
  fas_interleaver_free (plan->interleaver);
  g_free (plan);
}

static bool is_cancelled (void *cancellable) {
  return g_cancellable_is_cancelled (cancellable);
}

FasHalt fas_halt_on (GCancellable *cancellable) {
  return (FasHalt){is_cancelled, cancellable};
}
