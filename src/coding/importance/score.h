/* A quick guess at a word's error probability given its gains, which shows importance sampling where to look.
 *
 * Each bit has an exponent, minus the logarithm of its Bhattacharyya factor, and an event has the sum of its
 * bits'. The guess is a union over the steps of a word, of the event with the least exponent that starts at
 * each. */
#pragma once

#include "coding/link/spec.h"
#include "coding/scheme/trellis.h"

#define FAS_MAX_SCORE_TERMS 1024

/* With fewer ports every event meets most of them, and what matters is which ones it leaves out. */
#define FAS_MANY_PORTS 9

/* One way to mistake a bit. It adds exp(log_share - sum_k exponents[k] gain_k) to the bit's factor. */
typedef struct {
  float log_share;
  float exponents[FAS_MAX_ROTATION_SIZE];
} FasScoreTerm;

typedef struct {
  guint count;
  FasScoreTerm terms[FAS_MAX_SCORE_TERMS];
} FasBlockTerms;

/* Plain data. */
typedef struct {
  FasScheme scheme;
  FasCpu cpu;
  guint stride;            /* fas_scheme_port_stride() */
  FasBlockTerms blocks[2]; /* by whether the block is rotated */
  guint starts, steps;     /* events start in the first `starts` steps, and end within `steps` */
  float log_multiplicity;  /* from those starts to the whole word */
  /* Many errors follow no error event, so only the gains are drawn from a proposal, and not the noise. */
  gboolean incomplete;
  guint8 labels[2 * FAS_MAX_STATES];
} FasScore;

/* For a spec with the scheme and the passes that are really used. `energy_per_gain` turns a gain
 * into Es/N0. */
void fas_score_init (FasScore *score, const FasLinkSpec *spec, double energy_per_gain, FasCpu cpu);

/* The antenna's port that is this port of the link. Gains are drawn and scored in the antenna's order. */
static inline guint fas_score_antenna_port (const FasScore *score, guint port) {
  return score->stride * port % score->scheme.ports;
}

/* The natural logarithm of the guess for each of gains[ports][lanes], with one lane or a multiple of 16.
 * Every `cpu` gives the same bits. */
void fas_score_lanes (const FasScore *score, const float *gains, guint lanes, float *logs);

/* The same for one word: an FasFadeScore. */
double fas_score_gains (const float *gains, gconstpointer score);

/* Rough nanoseconds for one lane. */
double fas_score_cost (const FasScore *score);

/* The builds of score-kernel.c. */
typedef void FasScoreKernel (const FasScore *score, const float *gains, guint lanes, float *logs);
FasScoreKernel fas_score_scalar, fas_score_avx2, fas_score_avx512;
