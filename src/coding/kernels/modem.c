/* The paper's channel y = z S G + w (Section IV-A), and its demapper. z holds a cell's symbols, S is the
 * rotation, and the diagonal G holds the ports' amplitudes.
 *
 * The demapper gives bit i the extrinsic value of that section in max-log form. With L_k the prior
 * log-likelihood ratio of bit k, and noise of variance 1,
 *
 *   cost (z) = |y - z S G|^2 / 2 + sum_k c_k L_k,
 *   extrinsic_i = min_{z: c_i = 1} cost - min_{z: c_i = 0} cost - L_i. */
#include "coding/kernels/cells.h"
#include "coding/kernels/set.h"

SPECIALISED void modulate_cells (unsigned ports, unsigned axis_bits, const FasCellRun *run,
                                 const FasBits *bits, const FasReal *amplitudes, FasReal *samples) {
  const float *rotation = run->rotation;

  for (unsigned cell = run->cells; cell > 0; cell--, bits += ports * axis_bits, samples += ports)
    UNROLLED
  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES) {
    Floats levels[FAS_PLAN_MAX_PORTS];

    for (unsigned i = 0; i < ports; i++)
      levels[i] = gray_level (bits + i * axis_bits, axis_bits, lane);
    for (unsigned k = 0; k < ports; k++) {
      Floats sent = levels[0] * rotation[k];

      for (unsigned i = 1; i < ports; i++)
        sent += levels[i] * rotation[i * ports + k];
      FLOATS_AT (samples[k], lane) += FLOATS_AT (amplitudes[k], lane) * sent;
    }
  }
}

void KERNEL (modulate) (const FasCellRun *run, const FasBits *bits, const FasReal *amplitudes,
                        FasReal *samples) {
  FOR_SHAPE (run, modulate_cells, run, bits + run->first_slot, amplitudes + run->first_port,
             samples + run->first_sample);
}

/* A bit that has its cell to itself has the log-likelihood ratio 2 a x y, whatever the priors: a is the
 * amplitude, x the level of a 0, and y the sample. */
static void demap_lone_bits (const FasCellRun *run, const FasReal *samples, const FasReal *amplitude,
                             const FasReal *scale, int16_t clip, FasSoft *soft) {
  Floats slopes[FAS_GROUP_WORDS / FLOAT_LANES];

  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES)
    slopes[lane / FLOAT_LANES] =
        FLOATS_AT (*amplitude, lane) * FLOATS_AT (*scale, lane) * (2 * run->points[0]);
  for (unsigned cell = 0, cells = run->cells; cell < cells; cell++)
    UNROLLED
  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES)
    store_soft (&soft[cell], lane, slopes[lane / FLOAT_LANES] * FLOATS_AT (samples[cell], lane), clip);
}

/* The cost of each label: half its squared distance, and the priors of its ones. The square is not expanded,
 * because the terms of a strong port would then swamp those of a faded one. */
SPECIALISED void fill_costs (unsigned ports, unsigned bits, const float *points, const FasReal *samples,
                             const FasReal *amplitudes, Floats half_scale, const Floats *priors,
                             unsigned lane, Floats *restrict costs) {
  costs[0] = floats_of (0);
  UNROLLED
  for (unsigned bit = 0; bit < bits; bit++)
    for (unsigned label = 0; label < 1U << bit; label++)
      costs[(1U << bit) + label] = costs[label] + priors[bit];
  _Pragma ("GCC unroll 4") for (unsigned label = 0; label < 1U << bits; label++) {
    Floats distance = {0};

    UNROLLED
    for (unsigned k = 0; k < ports; k++) {
      Floats error =
          FLOATS_AT (samples[k], lane) - FLOATS_AT (amplitudes[k], lane) * points[label * ports + k];

      distance = k == 0 ? error * error : distance + error * error;
    }
    costs[label] += half_scale * distance;
  }
}

/* The least cost with the top bit set, less the least with it clear. Then forgets that bit. */
SPECIALISED Floats fold_top_bit (unsigned bit, Floats *costs) {
  unsigned rest = 1U << bit;
  Floats zero = costs[0], one = costs[rest];

  costs[0] = floats_min (zero, one);
  for (unsigned label = 1; label < rest; label++) {
    zero = floats_min (zero, costs[label]);
    one = floats_min (one, costs[rest + label]);
    costs[label] = floats_min (costs[label], costs[rest + label]);
  }
  return one - zero;
}

SPECIALISED void demap_cells (unsigned ports, unsigned axis_bits, const FasCellRun *run,
                              const FasReal *samples, const FasReal *amplitudes, const FasReal *scale,
                              const FasSoft *priors, int16_t clip, FasReal *metrics, FasSoft *soft) {
  unsigned bits = ports * axis_bits;
  const float *points = run->points;

  for (unsigned cell = run->cells; cell > 0; cell--, samples += ports, priors += bits, soft += bits)
    for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES) {
      Floats known[FAS_PLAN_MAX_CELL_BITS], in_registers[4];
      Floats *costs = __builtin_constant_p (bits) && bits <= 2 ? in_registers : (Floats *)metrics;

      for (unsigned bit = 0; bit < bits; bit++)
        known[bit] = load_soft (&priors[bit], lane);
      fill_costs (ports, bits, points, samples, amplitudes, 0.5F * FLOATS_AT (*scale, lane), known, lane,
                  costs);
      UNROLLED
      for (unsigned bit = bits; bit-- > 0;)
        store_soft (&soft[bit], lane, fold_top_bit (bit, costs) - known[bit], clip);
    }
}

void KERNEL (demap) (const FasCellRun *run, const FasReal *samples, const FasReal *amplitudes,
                     const FasReal *scale, const FasSoft *priors, int16_t clip, FasReal *metrics,
                     FasSoft *soft) {
  samples += run->first_sample;
  amplitudes += run->first_port;
  soft += run->first_slot;
  if (run->ports * run->axis_bits == 1)
    demap_lone_bits (run, samples, amplitudes, scale, clip, soft);
  else
    FOR_SHAPE (run, demap_cells, run, samples, amplitudes, scale, priors + run->first_slot, clip, metrics,
               soft);
}
