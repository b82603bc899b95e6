/* The bounds as the paper prints them, for m = 1. docs/differences.md says where they part from ours.
 *
 * Propositions 4 and 5 take the events of weight d_free alone, split evenly over the blocks. Their weights
 * take in zeta and kappa = 1/s, so `snr` is here only R_c Eb/N0. */
#pragma once

#include "bounds/union/faded.h"

/* Fills values[count] with the printed bound when every gain is 1. */
void fas_printed_unfaded (const FasScheme *scheme, const double *snr, guint count, double *values);

/* Runs `curve` on the printed bound. */
gboolean fas_printed_curve (FasFadedCurve *curve, const FasScheme *scheme, const FasChannel *channel,
                            FasAccuracy accuracy, const double *snr, guint count, double *values,
                            GCancellable *cancellable);

/* The printed high-SNR form, only for fas_printed_curve(). */
FasFadedCurve fas_printed_asymptote;
