/* Curves of a union bound over a fading channel. Each takes linear snr[count], and is FALSE if cancelled. */
#pragma once

#include "bounds/events/event-search.h"
#include "bounds/kernels/kernels.h"

#include <math.h>

/* What is averaged: our bound, or the printed one. */
typedef struct {
  const FasChannel *channel;
  FasAccuracy accuracy;

  /* The bound given the gains, for each lane of gains[ports], as fas_union_given(). */
  FasLanes (*given) (gpointer bound, const FasLanes *gains, double snr, double largest_a);
  gpointer bound;
  double distance;      /* the least weight of an event */
  double waterfall_snr; /* the SNR of the waterfall without fading */
  double repeats;       /* about how often each listed event comes in a word */
  double work;          /* the cost of `given` for one lane, in trellis nodes visited */

  FasEvents *events;
  FasEventSearch *search; /* that adds to them; NULL if the list is complete */
} FasFadedUnion;

/* Averages are taken on a grid of SNRs, with 8 steps to 3 dB. Index 0 is the SNR of the waterfall. */
#define FAS_SNR_GRID_STEP (G_LN2 / 8)

static inline double fas_faded_snr (const FasFadedUnion *faded, int index) {
  return faded->waterfall_snr * exp (index * FAS_SNR_GRID_STEP);
}

static inline double fas_faded_index (const FasFadedUnion *faded, double snr) {
  return log (snr / faded->waterfall_snr) / FAS_SNR_GRID_STEP;
}

/* How many of the events, from the first, are in use at this SNR. At least one. */
static inline guint fas_faded_events_at (const FasFadedUnion *faded, double snr, GCancellable *cancellable) {
  return faded->search != NULL ? fas_event_search_up_to (faded->search, snr, cancellable)
                               : fas_events_count (faded->events);
}

typedef gboolean FasFadedCurve (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                GCancellable *cancellable);

FasFadedCurve fas_faded_bound, fas_faded_pep;

/* These leave `values` alone where fas_faded_final_slope() is 0. */
FasFadedCurve fas_faded_bound_asymptote, fas_faded_pep_asymptote;

/* The diversity order, which is the power of 1/snr by which the curves fall in the end, and the event that
 * dominates there. 0 if the ports' covariance is too nearly singular to give a line, or if the search for the
 * events on the fewest ports stopped short. */
guint fas_faded_final_slope (const FasFadedUnion *faded, FasEvent *event, GCancellable *cancellable);

/* Fills values[count] with exp(log_at_far) (far / snr)^slope, or NAN where that overflows. */
void fas_faded_line (double far, double log_at_far, guint slope, const double *snr, guint count,
                     double *values);
