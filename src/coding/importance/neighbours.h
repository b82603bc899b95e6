/* The neighbours of each sent word: the codewords that one error event would turn it into.
 *
 * An event e makes some sent bits j wrong. With s_j half the change that wrong bit j makes to the received
 * samples, a backward pass over the trellis sums
 *
 *   Z = sum_e prod_j exp(-|s_j|^2 / 2)   and   R = sum_e prod_j exp(s_j . noise - |s_j|^2)
 *
 * over all events at all steps. Z is the union bound in Bhattacharyya's form. In QAM a wrong bit may take
 * its symbol to the nearest level on either side, and both count. */
#pragma once

#include "coding/link/words.h"

#define FAS_NO_WRONG_BIT G_MAXUINT

/* A group's memory for the sums. */
typedef struct {
  FasReal *factors;     /* by slot */
  FasReal *starting;    /* by step: the sum over the events that start there */
  FasReal *checkpoints; /* by window and state: the sums at the window's end */
  FasReal *recent;      /* by step of one window, and state */
} FasEventSums;

typedef struct {
  const FasLinkPlan *plan;
  FasEventSums *sums;
  FasWordGroup *words;
  FasBitError bit_error;
  FasRandom random;
  guint64 group;
  GCancellable *cancellable;
} FasNeighbourhood;

/* One wrong bit. In sample first_sample + k its s is steps * row[k] * amplitude of port first_port + k. */
typedef struct {
  guint first_sample, first_port, ports;
  const float *row;
  float steps;
  guint earlier; /* the event's wrong bit before this one, or FAS_NO_WRONG_BIT */
} FasWrongBit;

/* An event, and while it is being drawn, its place in the trellis. */
typedef struct {
  guint lane, step, state;
  guint32 draws; /* the index of its next random word */
  guint last_wrong_bit;
  double energy;  /* sum_j |s_j|^2 */
  double overlap; /* the sum of s_i . s_j over pairs, which is 0 unless they share a cell */
} FasNeighbour;

FasEventSums fas_event_sums_allot (const FasLinkPlan *plan, FasArena *arena);

/* Writes totals[FAS_GROUP_WORDS]: Z if `noise` is NULL, and otherwise R. A sum that diverges comes out
 * infinite or NaN. */
void fas_neighbours_sum (const FasNeighbourhood *around, const FasReal *noise, double *totals);

/* After Z has been summed, starts neighbours[count] of one word, at evenly spaced quantiles of the steps with
 * the offset `uniform`. Random words below 2^24 are left to the caller. */
void fas_neighbours_start (const FasNeighbourhood *around, guint lane, double total, double uniform,
                           FasNeighbour *neighbours, guint count);

/* Draws the rest of each event, in proportion to its term of Z. Returns the FasWrongBits of them all. */
GArray *fas_neighbours_draw (const FasNeighbourhood *around, FasNeighbour *neighbours, guint count);

/* NULL for FAS_NO_WRONG_BIT. */
static inline const FasWrongBit *fas_wrong_bit_at (const GArray *wrong_bits, guint index) {
  return index != FAS_NO_WRONG_BIT ? &g_array_index (wrong_bits, FasWrongBit, index) : NULL;
}

/* Word `index` of this lane's trial, on (0, 1). */
static inline double fas_neighbourhood_uniform (const FasNeighbourhood *around, guint lane, guint index) {
  return (fas_random_word (around->random, around->group * FAS_GROUP_WORDS + lane, index) + 0.5) * 0x1p-32;
}
