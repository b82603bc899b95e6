/* Curves of a union bound over a fading channel. Each takes linear snr[count], and is FALSE if cancelled. */
#pragma once

#include "bounds/events/event-search.h"
#include "bounds/kernels/kernels.h"

#include <math.h>

/* What is averaged: our bound, or the printed one. */
typedef struct {
  const FasChannel *channel;
  FasAccuracy accuracy;

  /* The bound for each lane of gains[ports], as fas_union_given(). */
  FasLanes (*given) (gpointer bound, const FasLanes *gains, double snr, double deepest);
  gpointer bound;
  double distance; /* the least weight of an event */
  double edge;     /* the SNR of the waterfall without fading */
  double repeats;  /* about how often each listed event comes in a word */
  double work;     /* of `given` for one lane, in states of the trellis visited */

  FasEvents *events;
  FasEventSearch *search; /* that adds to them; NULL if the list is complete */
} FasFadedUnion;

/* Averages are taken at whole places on a scale of SNR that has its 0 at the edge, and 8 places to 3 dB. */
#define FAS_PLACE_NEPERS (G_LN2 / 8)

static inline double fas_faded_snr (const FasFadedUnion *faded, int place) {
  return faded->edge * exp (place * FAS_PLACE_NEPERS);
}

static inline double fas_faded_place (const FasFadedUnion *faded, double snr) {
  return log (snr / faded->edge) / FAS_PLACE_NEPERS;
}

/* How many of the events, from the first, are in use at this SNR. At least one. */
static inline guint fas_faded_events_at (const FasFadedUnion *faded, double snr, GCancellable *cancellable) {
  return faded->search != NULL ? fas_event_search_reach (faded->search, snr, cancellable)
                               : fas_events_count (faded->events);
}

typedef gboolean FasFadedCurve (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                GCancellable *cancellable);

FasFadedCurve fas_faded_bound, fas_faded_pep;

/* These leave `values` alone where fas_faded_final_slope() is 0. */
FasFadedCurve fas_faded_bound_asymptote, fas_faded_pep_asymptote;

/* The power of 1/snr by which the curves fall in the end, and the event that rules there. 0 if the ports'
 * covariance is too nearly singular to give a line, or if the events on the fewest ports are out of reach. */
guint fas_faded_final_slope (const FasFadedUnion *faded, FasEvent *event, GCancellable *cancellable);

/* Fills values[count] with exp(log_at_far) (far / snr)^slope, or NAN where that overflows. */
void fas_faded_line (double far, double log_at_far, guint slope, const double *snr, guint count,
                     double *values);
