/* How one wrong bit would change the received samples. That gives the genie's demapper, and the factors
 * that importance sampling sums over the code's error events. */
#include "coding/kernels/butterflies.h"
#include "coding/kernels/cells.h"
#include "coding/kernels/set.h"

/* Of s, which is half the change that a wrong bit makes to the received samples. */
typedef struct {
  Floats energy;     /* |s|^2 */
  Floats projection; /* s . noise */
} Displacement;

/* The same for a step of d_min / 2 in one symbol of a cell. */
SPECIALISED Displacement unit_step (unsigned ports, const float *row, const FasReal *amplitudes,
                                    const FasReal *noise, unsigned lane) {
  Displacement unit = {0};

  for (unsigned k = 0; k < ports; k++) {
    Floats step = FLOATS_AT (amplitudes[k], lane) * row[k];

    unit.energy += step * step;
    if (noise != NULL)
      unit.projection += step * FLOATS_AT (noise[k], lane);
  }
  return unit;
}

/* Half the change of level. Gray bit k tells the side of a boundary, and the later bits the distance from it.
 */
SPECIALISED Floats error_steps (FasBitError kind, const FasBits *bits, unsigned axis_bits, unsigned k,
                                unsigned lane) {
  Floats steps = gray_level (bits + k + 1, axis_bits - 1 - k, lane) + (float)(1U << (axis_bits - 1 - k));
  FasBits downwards = ~(FasBits)0;

  if (kind == FAS_BIT_ERROR_NEAREST)
    steps = 0.5F * (steps + 1);
  for (unsigned i = 0; i <= k; i++)
    downwards ^= bits[i];
  return floats_signed (steps, downwards, lane);
}

SPECIALISED Displacement scale_step (Displacement unit, Floats steps) {
  return (Displacement){unit.energy * steps * steps, unit.projection * steps};
}

SPECIALISED void genie_cells (unsigned ports, unsigned axis_bits, const FasCellRun *run, const FasBits *bits,
                              const FasReal *noise, const FasReal *amplitudes, const FasReal *scale,
                              int16_t clip, FasSoft *soft) {
  for (unsigned cell = run->cells; cell > 0; cell--, noise += ports)
    for (unsigned i = 0; i < ports; i++, bits += axis_bits, soft += axis_bits)
      for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES) {
        Displacement unit = unit_step (ports, run->rotation + i * ports, amplitudes, noise, lane);

        for (unsigned k = 0; k < axis_bits; k++) {
          Displacement s = scale_step (unit, error_steps (FAS_BIT_ERROR_MIRROR, bits, axis_bits, k, lane));
          Floats for_truth = 2 * FLOATS_AT (*scale, lane) * (s.energy - s.projection);

          store_soft (&soft[k], lane, floats_signed (for_truth, bits[k], lane), clip);
        }
      }
}

void KERNEL (demap_genie) (const FasCellRun *run, const FasBits *bits, const FasReal *noise,
                           const FasReal *amplitudes, const FasReal *scale, int16_t clip, FasSoft *soft) {
  FOR_SHAPE (run, genie_cells, run, bits + run->first_slot, noise + run->first_sample,
             amplitudes + run->first_port, scale, clip, soft + run->first_slot);
}

/* e^x as 2^n e^r with |r| <= ln(2) / 2, to about 3e-6. It gives 0 below e^-80. */
static inline Floats floats_exp (Floats x) {
  Floats bounded = floats_min (floats_max (x, floats_of (-80)), floats_of (80));
  Floats shifted = bounded * 1.44269504F + ROUNDING_SHIFT;
  Floats r = bounded - (shifted - ROUNDING_SHIFT) * 0.693147181F;
  Floats series = 1 + r * (1 + r * (0.5F + r * (1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120)))));
  Ints power = ((Ints)shifted - (Ints)floats_of (ROUNDING_SHIFT) + 127) << 23;

  return (Floats)((Ints)(series * (Floats)power) & (x > -80));
}

SPECIALISED Floats error_factor (Displacement s, bool noisy) {
  return floats_exp (noisy ? s.projection - s.energy : -0.5F * s.energy);
}

/* Bit k is also wrong past the other end of its run of 2^(axis_bits - k) levels, if there is a level
 * there. */
SPECIALISED Floats far_factor (Displacement unit, Floats near, const FasBits *bits, unsigned axis_bits,
                               unsigned k, unsigned lane, bool noisy) {
  Floats side = floats_max (floats_min (near, floats_of (1)), floats_of (-1));
  Floats far = near - side * (float)((1U << (axis_bits - k)) + 1);
  Floats level = gray_level (bits, axis_bits, lane) + 2 * far;

  return (Floats)((Ints)error_factor (scale_step (unit, far), noisy) &
                  (level * level < (float)(1U << 2 * axis_bits)));
}

SPECIALISED void factor_cells (unsigned ports, unsigned axis_bits, const FasCellRun *run, FasBitError kind,
                               const FasBits *bits, const FasReal *noise, const FasReal *amplitudes,
                               FasReal *factors) {
  for (unsigned cell = 0; cell < run->cells; cell++) {
    const FasReal *own_noise = noise != NULL ? noise + run->first_sample + cell * ports : NULL;

    for (unsigned i = 0; i < ports; i++, bits += axis_bits, factors += axis_bits)
      for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES) {
        Displacement unit = unit_step (ports, run->rotation + i * ports, amplitudes, own_noise, lane);

        for (unsigned k = 0; k < axis_bits; k++) {
          Floats steps = error_steps (kind, bits, axis_bits, k, lane);

          FLOATS_AT (factors[k], lane) = error_factor (scale_step (unit, steps), noise != NULL);
          if (kind == FAS_BIT_ERROR_NEAREST && k > 0)
            FLOATS_AT (factors[k], lane) += far_factor (unit, steps, bits, axis_bits, k, lane, noise != NULL);
        }
      }
  }
}

void KERNEL (error_factors) (const FasCellRun *run, FasBitError kind, const FasBits *bits,
                             const FasReal *noise, const FasReal *amplitudes, FasReal *factors) {
  FOR_SHAPE (run, factor_cells, run, kind, bits + run->first_slot, noise, amplitudes + run->first_port,
             factors + run->first_slot);
}

SPECIALISED void sum_butterflies (const FasTrellisPlan *plan, unsigned run, const Floats *products,
                                  unsigned lane, const FasReal *restrict after, FasReal *restrict before) {
  unsigned half = (1U << plan->memory) / 2;

  for (size_t first = 0; first < half; first += run) {
    ButterflyLabels labels = butterfly_labels (plan, plan->by_label[first]);
    Floats low_even = products[labels.low_even], low_odd = products[labels.low_odd];
    Floats high_even = products[labels.high_even], high_odd = products[labels.high_odd];

    UNROLLED
    for (size_t i = 0; i < run; i++) {
      size_t j = plan->by_label[first + i];
      Floats low = FLOATS_AT (after[j], lane), high = FLOATS_AT (after[j + half], lane);

      FLOATS_AT (before[2 * j], lane) = low_even * low + high_even * high;
      FLOATS_AT (before[2 * j + 1], lane) = low_odd * low + high_odd * high;
    }
  }
}

void KERNEL (sum_events) (const FasTrellisPlan *plan, unsigned step, const FasReal *factors,
                          const FasReal *after, FasReal *before, FasReal *starting) {
  const uint32_t *slots = plan->slots + (size_t)step * plan->outputs;

  for (unsigned lane = 0; lane < FAS_GROUP_WORDS; lane += FLOAT_LANES) {
    Floats products[FAS_PLAN_MAX_LABELS];

    products[0] = floats_of (1);
    for (unsigned output = 0; output < plan->outputs; output++) {
      Floats factor = FLOATS_AT (factors[slots[output]], lane);

      for (unsigned label = 0, known = 1U << output; label < known; label++)
        products[known + label] = products[label] * factor;
    }
    FOR_RUN (plan, sum_butterflies, products, lane, after, before);
    FLOATS_AT (*starting, lane) =
        products[plan->input_label] * FLOATS_AT (after[(1U << plan->memory) / 2], lane);
    FLOATS_AT (before[0], lane) = floats_of (1);
  }
}
