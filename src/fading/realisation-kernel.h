/* One realisation of every port's channel, with a trial in each vector lane, and the arithmetic that its
 * importance samplers share. A weight is the true density over the proposal's. For kernel sources only. */
#pragma once

#include "fading/chain.h"
#include "fading/sampler-kernel.h"
#include "montecarlo/random-kernel.h"
#include "montecarlo/vector.h"

#define FAS_MAX_COMPONENTS (2 * FAS_MAX_NAKAGAMI)

/* Defensive sampling: this share of a tilt's trials come from the true law, which keeps every weight below
 * its inverse. */
#define FAS_DEFENSIVE_SHARE (1.0F / 16)

/* Each user has this many random streams: first one for each innovation of its history, then these. */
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
  float lookahead;   /* see FasThresholdMixture */
  FasFloats *values; /* the result: [ports][components] */
} FasRealisation;

void FAS_KERNEL (fas_realisation_plain) (FasRealisation *realisation, guint stream);

/* Once the sources are drawn, fills in the ports from node `first` on, and the ports that coincide with
 * others. */
void FAS_KERNEL (fas_realisation_finish) (FasRealisation *realisation, guint first);

/* Draws so that |value + offset|^2 is below its threshold at each source, and returns ln (weight).
 * offsets[ports][components] may be NULL. */
FasFloats FAS_KERNEL (fas_realisation_truncated) (FasRealisation *realisation, const FasFloats *thresholds,
                                                  const FasFloats *offsets);

/* Moves a source's unit Gaussians, which are drawn already, in the `wanted` lanes, so that its gain is
 * below a threshold, and returns ln (weight). `margin` is the threshold less the centre's gain, over the
 * squared deviation, and is positive. */
FasFloats FAS_KERNEL (fas_node_along_line) (FasRealisation *realisation, guint index, const FasFloats *centre,
                                            FasFloats margin, FasInts wanted);

/* Draws from the tilt, or from the true law in the `plain` lanes, and returns ln (true law / tilt). Adds
 * to the `level_shares` of a FasTrialBatch, unless that is NULL. */
FasFloats FAS_KERNEL (fas_realisation_tilted) (FasRealisation *realisation, const FasTilt *tilt,
                                               FasInts plain, float *level_shares, guint lanes);

FAS_INLINE void fas_realisation_gaussians (const FasRealisation *realisation, guint stream, guint start,
                                           guint count, FasFloats *out) {
  FAS_KERNEL (fas_random)
      .gaussians ((FasRandom){realisation->seed, FAS_STREAM_FADING + stream}, realisation->trial, FAS_WIDTH,
                  start, count, (float *)out);
}

FAS_INLINE void fas_realisation_bits (const FasRealisation *realisation, guint stream, guint count,
                                      FasWords *out) {
  FAS_KERNEL (fas_random)
      .bits ((FasRandom){realisation->seed, FAS_STREAM_FADING + stream}, realisation->trial, FAS_WIDTH, 0,
             count, (guint32 *)out);
}

FAS_INLINE FasFloats fas_power (const FasFloats *values, guint components) {
  FasFloats sum = {0};

  for (guint i = 0; i < components; i += 2)
    sum += values[i] * values[i] + values[i + 1] * values[i + 1];
  return sum;
}

FAS_INLINE void fas_node_centre (const FasRealisation *realisation, const FasNode *node, FasFloats *centre) {
  gsize components = realisation->components;

  for (gsize i = 0; i < components; i += 2) {
    const FasFloats *source = realisation->sources + node->first * components + i;
    FasFloats real = {0}, imaginary = {0};

    for (guint k = 0; k < node->terms; k++, source += components) {
      real += node->weights[k] * source[0];
      imaginary += node->weights[k] * source[1];
    }
    centre[i] = real;
    centre[i + 1] = imaginary;
  }
}

/* Exponential tilting: multiplying a Gaussian density by exp (-t gain) shrinks its centre and variance by
 * u = 1 / (1 + t variance). Turns a source's unit Gaussians, and its centre, into its value under that
 * law. */
FAS_INLINE void fas_node_shrink (const FasRealisation *realisation, guint index, FasFloats u,
                                 FasFloats *centre) {
  FasFloats *source = realisation->sources + index * realisation->components;
  float deviation = realisation->chain->nodes[index].deviation;
  FasFloats root = fas_sqrt (u), shift = (u - 1.0F) / deviation;

  for (guint i = 0; i < realisation->components; i++) {
    FasFloats own = root * source[i];

    source[i] = shift * centre[i] + own;
    centre[i] = u * centre[i] + deviation * own;
  }
}

/* The u, at most 1, that brings the mean gain u^2 specular + u diffuse down to the target. `specular` is
 * the power of the centre, and `diffuse` that of the random part. */
FAS_INLINE FasFloats fas_shrink_to (FasFloats specular, FasFloats diffuse, FasFloats target_gain) {
  return fas_min (2.0F * target_gain /
                      (diffuse + fas_sqrt (diffuse * diffuse + 4.0F * specular * target_gain)),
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
FAS_INLINE FasFloats fas_defensive_log_weight (FasFloats log_ratio) {
  FasFloats terms[2] = {fas_log (fas_splat (FAS_DEFENSIVE_SHARE)),
                        fas_log (fas_splat (1 - FAS_DEFENSIVE_SHARE)) -
                            fas_max (log_ratio, fas_splat (FAS_NEVER))};

  return -fas_normalise (terms, 2);
}
