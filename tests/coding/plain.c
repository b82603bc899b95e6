#include "coding/plain.h"

#include <math.h>

/* Levels from the top down carry the reflected binary code, its top bit first. */
static double level_of (FasModulation modulation, guint axis_bits, guint label) {
  static const double energies[] = {1, 2, 6, 10, 42};
  guint gray = 0, index = 0;

  for (guint k = 0; k < axis_bits; k++)
    gray = gray << 1 | (label >> k & 1);
  while ((index ^ index >> 1) != gray)
    index++;
  return ((1 << axis_bits) - 1 - 2.0 * index) / sqrt (energies[modulation]);
}

static void received_point (const FasPlainLink *link, const FasCell *cell, const double *rotation,
                            guint label, double *point) {
  for (guint k = 0; k < cell->ports; k++)
    point[k] = 0;
  for (guint i = 0; i < cell->ports; i++) {
    double level = level_of (link->scheme->modulation, cell->axis_bits, label >> i * cell->axis_bits);

    for (guint k = 0; k < cell->ports; k++)
      point[k] += level * rotation[i * cell->ports + k] * link->amplitudes[cell->first_port + k];
  }
}

static guint label_of (const FasPlainLink *link, const FasCell *cell, const guint8 *sent) {
  guint label = 0;

  for (guint k = 0; k < cell->ports * cell->axis_bits; k++)
    label |= (guint)sent[link->interleaver->bits[cell->first_slot + k]] << k;
  return label;
}

/* Writes the bits that this content of the register sends at this step, and returns their number. */
static guint outputs_of (const FasCode *code, guint step, guint contents, guint8 *bits) {
  guint count = 0;

  for (guint i = 0; i < code->outputs; i++)
    if (code->sent[step % code->period] >> i & 1)
      bits[count++] = __builtin_popcount (contents & code->generators[i]) % 2;
  return count;
}

void fas_plain_encode (const FasScheme *scheme, const guint8 *information, guint8 *sent) {
  guint steps = fas_scheme_steps (scheme), memory = scheme->code.memory, contents = 0;

  for (guint step = 0; step < steps; step++) {
    contents = contents >> 1 | (step + memory < steps ? information[step] : 0U) << memory;
    sent += outputs_of (&scheme->code, step, contents, sent);
  }
}

void fas_plain_modulate (const FasPlainLink *link, const guint8 *sent, double *samples) {
  for (guint c = 0; c < link->interleaver->cell_count; c++) {
    const FasCell *cell = &link->interleaver->cells[c];
    double rotation[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE], point[FAS_MAX_ROTATION_SIZE];

    fas_rotation_matrix (cell->ports, rotation);
    received_point (link, cell, rotation, label_of (link, cell, sent), point);
    for (guint k = 0; k < cell->ports; k++)
      samples[cell->first_sample + k] += point[k];
  }
}

static void demap_cell (const FasPlainLink *link, const FasCell *cell, const double *samples,
                        const double *priors, const guint8 *told, double *ratios) {
  const guint *bits = link->interleaver->bits + cell->first_slot;
  guint count = cell->ports * cell->axis_bits, truth = told != NULL ? label_of (link, cell, told) : 0;
  double rotation[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE], best[FAS_MAX_DEMAPPED_BITS][2];

  fas_rotation_matrix (cell->ports, rotation);
  for (guint k = 0; k < count; k++)
    best[k][0] = best[k][1] = -INFINITY;
  for (guint label = 0; label < 1U << count; label++) {
    double point[FAS_MAX_ROTATION_SIZE], metric = 0;

    received_point (link, cell, rotation, label, point);
    for (guint k = 0; k < cell->ports; k++)
      metric -= pow (samples[cell->first_sample + k] - point[k], 2) / 2;
    for (guint k = 0; k < count; k++)
      metric -= (label >> k & 1) * priors[bits[k]];
    for (guint k = 0; k < count; k++)
      if (told == NULL || ((label ^ truth) & ~(1U << k)) == 0)
        best[k][label >> k & 1] = MAX (best[k][label >> k & 1], metric);
  }
  for (guint k = 0; k < count; k++)
    ratios[bits[k]] = best[k][0] - best[k][1] - priors[bits[k]];
}

void fas_plain_demap (const FasPlainLink *link, const double *samples, const double *priors,
                      const guint8 *told, double *ratios) {
  for (guint c = 0; c < link->interleaver->cell_count; c++)
    demap_cell (link, &link->interleaver->cells[c], samples, priors, told, ratios);
}

static double branch_metric (const guint8 *bits, guint count, const double *ratios) {
  double metric = 0;

  for (guint i = 0; i < count; i++)
    metric -= bits[i] * ratios[i];
  return metric;
}

/* The metrics of each state at each step, all out of reach but state 0 at one step. */
static double *new_metrics (guint steps, guint states, guint known_step) {
  double *metrics = g_new0 (double, (steps + 1) * states);

  for (guint i = 0; i < (steps + 1) * states; i++)
    metrics[i] = i == known_step * states ? 0 : -INFINITY;
  return metrics;
}

/* A bit that every word has as 0 gets a large ratio, not an infinite one. */
#define SURE 1e9

void fas_plain_decode (const FasScheme *scheme, const double *ratios, double *extrinsic,
                       double *information) {
  const FasCode *code = &scheme->code;
  guint steps = fas_scheme_steps (scheme), states = 1U << code->memory, first = 0, count = 0;
  g_autofree double *forward = new_metrics (steps, states, 0), *backward = new_metrics (steps, states, steps);
  guint8 bits[FAS_MAX_GENERATORS + 1] = {0};

  for (guint step = 0; step < steps; step++, first += count)
    for (guint contents = 0; contents < 2 * states; contents++) {
      double *to = &forward[(step + 1) * states + contents / 2];

      count = outputs_of (code, step, contents, bits);
      *to = fmax (*to,
                  forward[step * states + contents % states] + branch_metric (bits, count, ratios + first));
    }
  for (guint step = steps; step-- > 0;) {
    double best[FAS_MAX_GENERATORS + 1][2];

    count = outputs_of (code, step, 0, bits);
    first -= count;
    for (guint i = 0; i <= count; i++)
      best[i][0] = best[i][1] = -INFINITY;
    for (guint contents = 0; contents < 2 * states; contents++) {
      guint from = step * states + contents % states;
      double onwards = backward[(step + 1) * states + contents / 2];

      outputs_of (code, step, contents, bits);
      bits[count] = contents / states;
      onwards += branch_metric (bits, count, ratios + first);
      backward[from] = MAX (backward[from], onwards);
      for (guint i = 0; i <= count; i++)
        best[i][bits[i]] = MAX (best[i][bits[i]], forward[from] + onwards);
    }
    for (guint i = 0; i < count; i++)
      extrinsic[first + i] = MIN (best[i][0] - best[i][1] - ratios[first + i], SURE);
    information[step] = best[count][0] - best[count][1];
  }
}
