/* The straight lines that outage curves tend to at high SNR. */
#pragma once

#include "selection/density.h"

/* outage = 10^log10_coefficient x^order, with x the threshold. A line that does not exist has a NAN
 * coefficient. */
typedef struct {
  double order; /* the diversity order */
  double log10_coefficient;
} FasAsymptote;

/* The line's height. It passes 1 at low SNR, and is NAN where a double cannot hold it. */
double fas_asymptote_at (FasAsymptote line, double threshold);

/* log10 of the outage gain G in outage = G SNR^-order. */
double fas_asymptote_log10_gain (FasAsymptote line, guint nakagami, double rate);

/* Corollary 1. Ports that coincide count once. */
FasAsymptote fas_asymptote_estimated (const FasChannel *channel);

/* The true asymptote of fas_outage_aged(), of order m. With no ageing it is Corollary 1. */
FasAsymptote fas_asymptote_aged (const FasSelectionDensity *density, const double *delay_gaps);

/* Corollary 2 as printed, which has the right slope only. It needs the reference structure and gaps
 * above 0. */
FasAsymptote fas_asymptote_aged_paper (const FasChannel *channel, const double *delay_gaps);
