/* The estimated outage as a power series (Proposition 1), for the reference structure. */
#pragma once

#include "channel/channel.h"

/* Writes NAN where the series cannot reach its tolerance, as when gaps are small against the threshold, and
 * for other structures. FALSE if cancelled. */
gboolean fas_outage_series (const FasChannel *channel, const double *thresholds, guint count, double *outages,
                            GCancellable *cancellable);
