/* The bits, spacing and Gray labels of each constellation. */
#include "coding/scheme/constellation.h"

#include <math.h>

static const guint axis_bits[][2] = {
    [FAS_MODULATION_BPSK] = {1, 0},  [FAS_MODULATION_QPSK] = {1, 1},  [FAS_MODULATION_8QAM] = {2, 1},
    [FAS_MODULATION_16QAM] = {2, 2}, [FAS_MODULATION_64QAM] = {3, 3},
};

guint fas_modulation_bits (FasModulation modulation) {
  return axis_bits[modulation][0] + axis_bits[modulation][1];
}

guint fas_modulation_axis_bits (FasModulation modulation, guint axis) {
  return axis_bits[modulation][axis];
}

/* M levels at the odd numbers have mean energy (M^2 - 1) / 3. */
double fas_constellation_half_distance (FasModulation modulation) {
  double energy = 0;

  for (guint axis = 0; axis < 2; axis++)
    energy += ((1U << 2 * axis_bits[modulation][axis]) - 1) / 3.0;
  return 1 / sqrt (energy);
}

/* s_0 (4 + s_1 (2 + s_2)) for three bits, with s_k = 1 - 2 bit_k. */
int fas_constellation_level (guint bits, guint label) {
  int level = 0;

  for (guint k = bits; k-- > 0;) {
    level += 1 << (bits - 1 - k);
    if (label >> k & 1)
      level = -level;
  }
  return level;
}
