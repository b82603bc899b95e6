/* The description of a coded link at one SNR, and what follows from it alone. */
#pragma once

#include "coding/scheme/scheme.h"
#include "fading/reception.h"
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

/* The same link, without what can have no effect: the scheme, passes and sampling that are really used. */
FasLinkSpec fas_link_spec_in_use (const FasLinkSpec *spec);

FasReception fas_link_reception (const FasLinkSpec *spec);

/* Rough nanoseconds for the gains of one word, or of one candidate unless the sampling is plain. */
double fas_link_gains_cost (const FasLinkSpec *spec, FasSampling sampling);

/* The rough cost of one word under plain sampling, in microseconds of a core with wide vectors. It depends on
 * the spec alone, so limits that follow from it are the same on every machine. */
double fas_link_word_cost (const FasLinkSpec *spec);
