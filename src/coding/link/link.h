/* The coded link, bit by bit, as an experiment whose event is a word in error. */
#pragma once

#include "coding/link/spec.h"

/* One point of a WER curve. Quick: the slow set-up is in prepare(). Keeps its own reference to
 * the channel. */
FasExperiment *fas_link_experiment_new (const FasLinkSpec *spec);

/* The same with the link's kernels from another supported set, to show that the counts stay the same. */
FasExperiment *fas_link_experiment_new_on (const FasLinkSpec *spec, FasCpu cpu);
