/* Curves of the union bound over a fading channel. Each takes linear snr[count], and is FALSE
 * if cancelled. */
#pragma once

#include "bounds/average.h"

typedef gboolean FasFadedCurve (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr,
                                guint count, double *values, GCancellable *cancellable);

FasFadedCurve fas_faded_bound, fas_faded_pep;

/* These leave `values` alone if the ports' covariance is too nearly singular to give a line. */
FasFadedCurve fas_faded_bound_asymptote, fas_faded_pep_asymptote;

/* Fills values[count] with exp(log_at_far) (FAS_FAR_SNR / snr)^slope, or NAN where that overflows. */
void fas_faded_line (double log_at_far, guint slope, const double *snr, guint count, double *values);

/* The event with the largest E[exp(-s x)]. */
guint fas_faded_likeliest_event (const FasFadedUnion *faded, double s, GCancellable *cancellable);
