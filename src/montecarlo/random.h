/* Counter-based random numbers: value i of a trial is a function of the seed, the stream, the trial and i,
 * whatever the thread, the batch or the instruction set.
 *
 * Values 4b to 4b + 3 come from Philox4x32-10 with the seed as key and (b, stream, trial) as counter. */
#pragma once

#include "numeric/cpu.h"

/* A call fills a multiple of this many lanes, one trial in each. */
#define FAS_RANDOM_LANES 16

/* Streams from here up belong to the fading, so that its users can number theirs from 0. */
#define FAS_STREAM_FADING 0x10000u

typedef struct {
  guint64 seed;
  guint32 stream;
} FasRandom;

/* Each fills out[count][lanes]: out[i][lane] is value start + i of trial first_trial + lane.
 * `start` is a multiple of 4. The array needs no alignment. */
typedef struct {
  void (*bits) (FasRandom random, guint64 first_trial, guint lanes, guint start, guint count, guint32 *out);

  /* Mean 0 and variance 1, by Box and Muller's method from the same bits. The radius takes 40 of them, so the
   * tails reach 7.5 standard deviations, and values near 0 keep their precision. */
  void (*gaussians) (FasRandom random, guint64 first_trial, guint lanes, guint start, guint count,
                     float *out);
} FasRandomKernels;

/* Every set gives the same numbers. Pass fas_cpu_chosen(), except to compare the sets. */
const FasRandomKernels *fas_random_kernels (FasCpu cpu);

/* One value of `bits`, in plain C: for a shuffle or other set-up. */
guint32 fas_random_word (FasRandom random, guint64 trial, guint index);
