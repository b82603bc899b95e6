/* Outage of port combining with Gaussian inputs: P{prod_n (1 + snr h_n) < 2^(N rate)}, with h of mean 1. */
#pragma once

#include "channel/channel.h"
#include "numeric/accuracy.h"

#define FAS_MAX_COMBINING_PORTS 256

/* Refuses a structure that has no formula, and more ports than the limit. */
gboolean fas_combining_check (FasStructure structure, guint ports, GError **error);

/* Fills outage[count] for the mean SNRs snr_db[count], at `rate` bit/s/Hz on each port in use.
 * FALSE if cancelled. */
gboolean fas_combining_outage (const FasChannel *channel, double rate, FasAccuracy accuracy,
                               const double *snr_db, guint count, double *outage, GCancellable *cancellable);
