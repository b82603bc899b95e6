/* The pairwise error probability (PEP) of the likeliest error event, averaged over the fading, and its
 * asymptote. Below, x = sum_n w_n h_n, and M(s) = E[exp(-s x)] is the determinant that
 * fas_event_tilt_toward() gives.
 *
 * The PEP is an average of M(s) over s >= snr / 2. So the candidates for the likeliest event are the few with
 * the largest M(s), at a few such s. */
#include "bounds/union/faded.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#define CANDIDATES 4
#define LOWEST_TILT 0.02
#define TILT_RATIO 3
#define NEGLIGIBLE 1e-13

/* Proposition 4, averaged over the fading. Given the gains the PEP is Q(sqrt(snr x)), with the weights and
 * the `snr` of union.h. Craig's form of Q, with cot(theta) = sinh(v), puts x in an exponent:
 *
 *   E[Q(sqrt(snr x))] = integral over v > 0 of  M(snr cosh^2(v) / 2) / (pi cosh v).
 *
 * cosh v is `stretch`. The integrand is even and smooth, so the trapezoid rule converges geometrically. */
static double pep (FasEventTilt *tilt, FasEvent event, double nakagami, double snr) {
  double step = fmin (0.25, 0.5 / sqrt (nakagami * event.support));
  double peak = fas_event_tilt_toward (tilt, event, snr / 2), sum = 0.5, term = 1;

  for (guint k = 1; term > NEGLIGIBLE; k++) {
    double stretch = cosh (k * step);

    term = exp (fas_event_tilt_toward (tilt, event, snr / 2 * stretch * stretch) - peak) / stretch;
    sum += term;
  }
  return exp (peak) * sum * step / G_PI;
}

/* The events with the largest M(s) at each s = LOWEST_TILT TILT_RATIO^i, found when first needed. */
#define TILTS 32
typedef struct {
  gboolean known[TILTS];
  guint events[TILTS][CANDIDATES];
} PepCandidates;

/* The integrand has its weight between snr / 2 and a few times that. */
#define TILTS_FOR_ONE_SNR 3

static const guint *candidates_at (const FasFadedUnion *faded, FasEventTilt *tilt, PepCandidates *candidates,
                                   guint index, GCancellable *cancellable) {
  double s = LOWEST_TILT * pow (TILT_RATIO, index);

  /* The events of the next decade too, because the search looks at each decade's lower end. */
  if (!candidates->known[index])
    fas_event_tilt_rank (tilt, faded->events, fas_faded_events_at (faded, 10 * s, cancellable), s,
                         candidates->events[index], CANDIDATES);
  candidates->known[index] = TRUE;
  return candidates->events[index];
}

gboolean fas_faded_pep (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                        GCancellable *cancellable) {
  g_autofree FasEventTilt *tilt = fas_event_tilt_new (faded->channel);
  PepCandidates candidates = {0};

  for (guint i = 0; i < count; i++) {
    double height = log (snr[i] / 2 / LOWEST_TILT) / log (TILT_RATIO);
    guint first = (guint)CLAMP (height, 0, TILTS - TILTS_FOR_ONE_SNR), tried[TILTS_FOR_ONE_SNR * CANDIDATES];

    values[i] = 0;
    for (guint k = 0; k < G_N_ELEMENTS (tried); k++) {
      guint earlier = 0;

      tried[k] =
          candidates_at (faded, tilt, &candidates, first + k / CANDIDATES, cancellable)[k % CANDIDATES];
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      while (tried[earlier] != tried[k])
        earlier++;
      if (earlier == k)
        values[i] = fmax (values[i], pep (tilt, fas_events_get (faded->events, tried[k]),
                                          faded->channel->nakagami, snr[i]));
    }
  }
  return TRUE;
}

/* Corollary 3, as we compute it. An event on D ports, whose covariance is Sigma, has at high SNR
 *
 *   PEP -> C(2mD - 1, mD) / (det Sigma * prod_n (2 snr w_n / m))^m.
 *
 * mD is `order`, and the denominator is the limit of 1 / M(2 snr). This is the exact asymptote, for any m.
 * The print has a Chernoff bound for m = 1, and takes every event to lie on all N ports: see printed.c. */
gboolean fas_faded_pep_asymptote (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                  GCancellable *cancellable) {
  g_autofree FasEventTilt *tilt = fas_event_tilt_new (faded->channel);
  FasEvent event;
  guint order = fas_faded_final_slope (faded, &event, cancellable);

  if (order > 0)
    fas_faded_line (FAS_FAR_SNR,
                    gsl_sf_lnchoose (2 * order - 1, order) +
                        fas_event_tilt_toward (tilt, event, 2 * FAS_FAR_SNR),
                    order, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
