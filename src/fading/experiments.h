/* Port selection and combining by simulation: the independent check of the exact curves, and the only source
 * of those that have no formula. */
#pragma once

#include "fading/reception.h"
#include "montecarlo/experiment.h"

/* One counted outcome for each port in use: that it is the one chosen. Ports that tie share equally. With
 * several users the choice goes by the ratio of signal to interference. */
FasExperiment *fas_port_experiment_new (const FasReception *reception);

/* The next two return FasExperiments whose outcomes, in order, are the `snrs` (as ratios). The array owns
 * nothing: hand each to a campaign, or free it. No outcome depends on which other SNRs are asked for. */

/* The probability that the rate, in bit/s/Hz, cannot be carried. Combining carries the mean of its ports'
 * rates. FAS_SAMPLING_AUTO first makes a short pre-run, so call it off the main thread. NULL if cancelled. */
GPtrArray *fas_outage_experiments_new (const FasReception *reception, double rate, const double *snrs,
                                       guint count, FasSampling sampling, GCancellable *cancellable);

/* The ergodic capacity in bit/s/Hz, as FAS_TALLY_MEAN. */
GPtrArray *fas_capacity_experiments_new (const FasReception *reception, const double *snrs, guint count);
