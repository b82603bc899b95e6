/* The probability that the chosen port cannot carry the rate. A threshold is a gain of mean m.
 * Values below 1e-290 come out as 0. */
#pragma once

#include "selection/density.h"

/* x = m (2^rate - 1) / SNR. */
double fas_outage_threshold (guint nakagami, double rate, double snr_db);

/* The best port, used at once (Theorem 1). */
void fas_outage_estimated (const FasSelectionDensity *density, const double *thresholds, guint count,
                           double *outages);

/* The best port, used once its estimate has aged (Theorem 2). delay_gaps[n] is 1 - mu_n^2 for each port in
 * use: from fas_delay_gaps() for the outdated outage, or all equal to the prediction error for the predicted
 * one, which is exact for perfect pilots and a shared horizon. FALSE if cancelled. */
gboolean fas_outage_aged (const FasSelectionDensity *density, const double *delay_gaps,
                          const double *thresholds, guint count, double *outages, GCancellable *cancellable);

/* One estimated outage with no density, and some hundred times cheaper than one: for sweeps and searches. */
double fas_outage_estimated_at (const FasChannel *channel, FasAccuracy accuracy, double threshold);

/* One aged outage. It costs a density, unless nothing has aged. NAN if cancelled. */
double fas_outage_aged_at (FasChannel *channel, FasAccuracy accuracy, const double *delay_gaps,
                           double threshold, GCancellable *cancellable);

/* A port taken blindly, P(m, x), and the best of independent ports, P(m, x)^N. */
double fas_outage_random (guint nakagami, double threshold);
double fas_outage_independent (guint nakagami, guint ports, double threshold);
