/* The coded link, bit by bit, as an experiment whose event is a word in error. */
#pragma once

#include "coding/scheme/scheme.h"
#include "fading/receivers/receiver.h"
#include "montecarlo/experiment.h"
#include "numeric/cpu.h"

#define FAS_MAX_ITERATIONS 16

typedef struct {
  FasScheme scheme;    /* already checked, with the channel's ports in use */
  FasChannel *channel; /* may be NULL with `awgn` */
  gboolean awgn;       /* every gain is 1 */

  /* One that selects sends the whole word, unrotated, through the port of its choice. */
  const FasReceiver *receiver;
  FasTiming timing;

  guint iterations; /* passes of the demapper and decoder, from 1; the words are the same for any number */
  gboolean genie;   /* the demapper is told the other bits, so that one pass is all there is to do */

  double snr_db; /* Eb/N0 */
  guint64 seed;
  FasSampling sampling;
} FasLinkSpec;

/* One point of a WER curve. Quick: the slow set-up is in prepare(). Keeps its own reference to
 * the channel. */
FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec);

/* The same with the link's kernels from another supported set, to show that the counts stay the same. */
FasExperiment *fas_link_experiment_new_on (const FasLinkSpec *spec, FasCpu cpu);

/* The rough cost of one word under plain sampling, in microseconds of a core with wide vectors. It depends on
 * the spec alone, so limits that follow from it are the same on every machine. */
double fas_link_word_cost (const FasLinkSpec *spec);
