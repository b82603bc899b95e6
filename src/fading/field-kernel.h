/* One draw of every port's channel, with a trial in each lane. For kernel sources only. */
#pragma once

#include "fading/chain.h"
#include "fading/sampler-kernel.h"
#include "montecarlo/random-kernel.h"
#include "montecarlo/vector.h"

#define FAS_MAX_COMPONENTS (2 * FAS_MAX_NAKAGAMI)

/* The share of trials that a tilt leaves to the true law, which keeps every weight below its inverse. */
#define FAS_DEFENSIVE_SHARE (1.0F / 16)

/* Each user has this many streams: first one for each field of its history, then these. */
enum {
  FAS_STREAM_PILOT_NOISE = FAS_MAX_PREDICTOR_LENGTH,
  FAS_STREAM_AGEING,
  FAS_STREAM_PICKS,
  FAS_STREAM_DECISIONS,
  FAS_STREAMS_PER_USER,
};

typedef struct {
  const FasChain *chain;
  guint components; /* 2m real ones in a gain */
  guint64 seed, trial;
  FasFloats *sources, *candidates;
  FasWords *picks;
  float guidance;    /* see FasLadder */
  FasFloats *values; /* the result: [ports][components] */
} FasField;

void FAS_KERNEL (fas_field_plain) (FasField *field, guint stream);

/* Finishes a field whose sources are drawn: the ports from node `first` on, and the twins. */
void FAS_KERNEL (fas_field_finish) (FasField *field, guint first);

/* Draws so that |value + offset|^2 is below its ceiling at each source, and returns ln (weight).
 * offsets[ports][components] may be NULL. */
FasFloats FAS_KERNEL (fas_field_under) (FasField *field, const FasFloats *ceilings, const FasFloats *offsets);

/* Moves a source's unit Gaussians, which are drawn already, in the `wanted` lanes, so that its gain is below
 * a ceiling, and returns ln (weight). `room` is the ceiling less the centre's gain, over the squared
 * deviation, and is positive. */
FasFloats FAS_KERNEL (fas_node_along_line) (FasField *field, guint index, const FasFloats *centre,
                                            FasFloats room, FasInts wanted);

/* Draws from the tilt, or from the true law in the `plain` lanes, and returns ln (true law / tilt). Adds to
 * the usage of FasDraws, unless that is NULL. */
FasFloats FAS_KERNEL (fas_field_tilted) (FasField *field, const FasTilt *tilt, FasInts plain, float *usage,
                                         guint lanes);

FAS_INLINE void fas_field_gaussians (const FasField *field, guint stream, guint start, guint count,
                                     FasFloats *out) {
  FAS_KERNEL (fas_random)
      .gaussians ((FasRandom){field->seed, FAS_STREAM_FADING + stream}, field->trial, FAS_WIDTH, start, count,
                  (float *)out);
}

FAS_INLINE void fas_field_bits (const FasField *field, guint stream, guint count, FasWords *out) {
  FAS_KERNEL (fas_random)
      .bits ((FasRandom){field->seed, FAS_STREAM_FADING + stream}, field->trial, FAS_WIDTH, 0, count,
             (guint32 *)out);
}

FAS_INLINE FasFloats fas_power (const FasFloats *values, guint components) {
  FasFloats sum = {0};

  for (guint i = 0; i < components; i += 2)
    sum += values[i] * values[i] + values[i + 1] * values[i + 1];
  return sum;
}

FAS_INLINE void fas_node_centre (const FasField *field, const FasNode *node, FasFloats *centre) {
  gsize components = field->components;

  for (gsize i = 0; i < components; i += 2) {
    const FasFloats *source = field->sources + node->first * components + i;
    FasFloats real = {0}, imaginary = {0};

    for (guint k = 0; k < node->terms; k++, source += components) {
      real += node->weights[k] * source[0];
      imaginary += node->weights[k] * source[1];
    }
    centre[i] = real;
    centre[i + 1] = imaginary;
  }
}

/* Weighting a Gaussian by exp (-t gain) multiplies its centre and variance by u = 1 / (1 + t variance).
 * Turns a source's unit Gaussians, and its centre, into its value under that law. */
FAS_INLINE void fas_node_shrink (const FasField *field, guint index, FasFloats u, FasFloats *centre) {
  FasFloats *source = field->sources + index * field->components;
  float deviation = field->chain->nodes[index].deviation;
  FasFloats root = fas_sqrt (u), shift = (u - 1.0F) / deviation;

  for (guint i = 0; i < field->components; i++) {
    FasFloats own = root * source[i];

    source[i] = shift * centre[i] + own;
    centre[i] = u * centre[i] + deviation * own;
  }
}

/* The u, at most 1, that brings the mean gain u^2 steady + u diffuse down to `goal`. */
FAS_INLINE FasFloats fas_shrink_to (FasFloats steady, FasFloats diffuse, FasFloats goal) {
  return fas_min (2.0F * goal / (diffuse + fas_sqrt (diffuse * diffuse + 4.0F * steady * goal)),
                  fas_splat (1));
}

/* Turns logs[count] into shares that sum to 1, and returns the logarithm of what they summed to. */
FAS_INLINE FasFloats fas_normalise (FasFloats *logs, guint count) {
  FasFloats top = fas_splat (FAS_NEVER), sum = {0};

  for (guint i = 0; i < count; i++) {
    logs[i] = fas_max (logs[i], fas_splat (FAS_NEVER));
    top = fas_max (logs[i], top);
  }
  for (guint i = 0; i < count; i++) {
    logs[i] = fas_exp (logs[i] - top);
    sum += logs[i];
  }
  FasFloats scale = 1.0F / sum;
  for (guint i = 0; i < count; i++)
    logs[i] *= scale;
  return top + fas_log (sum);
}

/* An index drawn by those shares, and never one whose share is 0. */
FAS_INLINE FasInts fas_pick (const FasFloats *shares, guint count, FasWords bits) {
  FasFloats left = fas_uniform (bits);
  FasInts index = {0};

  for (guint i = 0; i < count; i++) {
    FasInts reached = (left > 0.0F) & (shares[i] > 0.0F);

    index = (reached & (gint32)i) | (~reached & index);
    left -= shares[i];
  }
  return index;
}

/* From ln (true law / proposal) to the same for their defensive mixture. */
FAS_INLINE FasFloats fas_defend (FasFloats log_ratio) {
  FasFloats terms[2] = {fas_log (fas_splat (FAS_DEFENSIVE_SHARE)),
                        fas_log (fas_splat (1 - FAS_DEFENSIVE_SHARE)) -
                            fas_max (log_ratio, fas_splat (FAS_NEVER))};

  return -fas_normalise (terms, 2);
}
