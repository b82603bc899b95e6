/* The distance spectrum of a code, counted on its trellis. */
#pragma once

#include "coding/scheme/scheme.h"

/* The weights d_free to d_free + 8. */
#define FAS_SPECTRUM_TERMS 9

typedef struct {
  guint free_distance;
  /* Error events of weight free_distance + i. A punctured code's are summed over the steps of one period.
   * Whole numbers, exact below 2^53. */
  double events[FAS_SPECTRUM_TERMS];
} FasSpectrum;

/* Takes a few milliseconds at most. The code must not be catastrophic. */
FasSpectrum fas_spectrum (const FasCode *code);
