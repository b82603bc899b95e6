/* Ergodic capacity, E[log2(1 + SNR y / m)] in bit/s/Hz. */
#pragma once

#include "selection/density.h"

/* Of the best port, used at once. */
void fas_capacity_estimated (const FasSelectionDensity *density, const double *snrs_db, guint count,
                             double *capacities);

/* Of the best port once it has aged, with delay_gaps as for fas_outage_aged(). FALSE if cancelled. */
gboolean fas_capacity_aged (const FasSelectionDensity *density, const double *delay_gaps,
                            const double *snrs_db, guint count, double *capacities,
                            GCancellable *cancellable);

/* Of the best of independent ports. One port is a fixed antenna, or a port taken blindly. */
double fas_capacity_independent (guint nakagami, guint ports, double snr_db);

/* Of maximum-ratio combining over up to 16 independent antennas, each at this SNR. */
double fas_capacity_mrc (guint nakagami, guint branches, double snr_db);
