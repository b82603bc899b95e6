/* The coded link, bit by bit, as an experiment whose event is a word in error. */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"
#include "coding/scheme.h"
#include "montecarlo/experiment.h"

#define FAS_MAX_ITERATIONS 16

typedef struct {
  FasScheme scheme;    /* already checked, with the channel's ports in use */
  FasChannel *channel; /* may be NULL with `awgn` */
  gboolean awgn;       /* every gain is 1 */

  /* FALSE combines the ports. TRUE sends the whole word, unrotated, through the one that is selected. */
  gboolean selects;
  FasSelection selection;
  FasTiming timing;

  guint iterations;        /* passes of the demapper and decoder, from 1 */
  gboolean each_iteration; /* outcome i is the WER after i + 1 passes; otherwise there is one outcome */
  gboolean genie;          /* the demapper is told the other bits, so that one pass is all there is to do */

  double snr_db; /* Eb/N0 */
  guint64 seed;
  FasSampling sampling;
} FasLinkSpec;

/* One point of a WER curve. Quick: the slow set-up is in prepare(). Keeps its own reference to the channel.
 */
FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec);

/* The rough cost of one word under plain sampling, in microseconds of a core with wide vectors. It depends on
 * the spec alone, so limits that follow from it are the same on every machine. */
double fas_link_word_cost (const FasLinkSpec *spec);
