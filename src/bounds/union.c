#include "bounds/union.h"

#include "coding/constellation.h"

FasUnion fas_union_of (const FasScheme *scheme) {
  FasSpectrum spectrum = fas_spectrum (&scheme->code);
  FasUnion bound = {.steps = fas_scheme_steps (scheme), .scale = 1, .distance = spectrum.free_distance};

  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    bound.per_step[level] = spectrum.events[level] / scheme->code.period;
  return bound;
}

double fas_union_snr_unit (const FasScheme *scheme) {
  double half = fas_constellation_half_distance (scheme->modulation);

  return 2 * half * half * fas_modulation_bits (scheme->modulation) * fas_code_rate (&scheme->code);
}

double fas_union_limit (const FasUnion *bound, double sum) {
  double per_step = bound->scale * sum;

  return per_step >= 1 ? 1 : -expm1 (bound->steps * log1p (-per_step));
}

static double unfaded_sum (const FasUnion *bound, double snr) {
  double sum = 0;

  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    sum += bound->per_step[level] * fas_q_of_root (snr * (bound->distance + level));
  return sum;
}

double fas_union_unfaded (const FasUnion *bound, double snr) {
  return fas_union_limit (bound, unfaded_sum (bound, snr));
}

double fas_union_edge (const FasUnion *bound) {
  double low = 1 / bound->distance, high = 200 / bound->distance;

  while (high > 1.001 * low) {
    double middle = sqrt (low * high);

    if (bound->steps * bound->scale * unfaded_sum (bound, middle) > 1)
      low = middle;
    else
      high = middle;
  }
  return high;
}
