/* The random numbers of one trial and stream, one after another and in doubles, for code that is plain rather
 * than fast. A copy of the struct repeats them. */
#pragma once

#include "montecarlo/random.h"

#include <complex.h>
#include <math.h>

typedef struct FasVariates {
  FasRandom random;
  guint64 trial;
  guint used;
} FasVariates;

/* Uniform on (0, 1). */
static inline double fas_variates_uniform (FasVariates *self) {
  return (fas_random_word (self->random, self->trial, self->used++) + 0.5) * 0x1p-32;
}

/* CN(0, 1): its power is exponential and its phase uniform. */
static inline double complex fas_variates_gaussian (FasVariates *self) {
  double amplitude = sqrt (-log (fas_variates_uniform (self)));

  return amplitude * cexp (2 * G_PI * I * fas_variates_uniform (self));
}
