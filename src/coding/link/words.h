/* A group of words on their way from random bits to received samples.
 * Word i is lane i mod 32 of group i / 32. */
#pragma once

#include "coding/link/arena.h"
#include "coding/link/plan.h"
#include "montecarlo/random.h"

typedef enum {
  FAS_LINK_STREAM_BITS,
  FAS_LINK_STREAM_NOISE,
  FAS_LINK_STREAM_SHIFT,
  FAS_LINK_STREAM_CANDIDATES,
  FAS_LINK_STREAM_PARTS,
  FAS_LINK_STREAM_SOURCES,
} FasLinkStream;

typedef struct {
  FasBits *register_bits; /* `memory` zeros, the information bits, and the tail */
  FasBits *padding;
  FasBits *sent;       /* by slot */
  FasReal *amplitudes; /* by port, for noise of variance 1 on each axis */
  FasReal *samples;    /* the noise, until fas_words_transmit() adds the signal */
} FasWordGroup;

FasWordGroup fas_words_allot (const FasLinkPlan *plan, FasArena *arena);

static inline const FasBits *fas_words_information (const FasLinkPlan *plan, const FasWordGroup *words) {
  return words->register_bits + plan->trellis.memory;
}

/* Draws and encodes the information bits, and draws the noise. */
void fas_words_draw (const FasLinkPlan *plan, const FasRandomKernels *random, guint64 seed, guint64 group,
                     FasWordGroup *words);

void fas_words_transmit (const FasLinkPlan *plan, FasWordGroup *words);
