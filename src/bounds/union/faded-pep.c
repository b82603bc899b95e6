/* The pairwise error probability of the worst event. E[Q(sqrt(snr x))] is an average of E[exp(-s x)] over
 * s >= snr / 2, so the worst event at any SNR is among those that lead in E[exp(-s x)] for some s. */
#include "bounds/union/faded.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#define LEADERS 4
#define LOWEST_TILT 0.02
#define TILT_RATIO 3
#define NEGLIGIBLE 1e-13

/* Craig's form with cot(theta) = sinh(v): the integral over v > 0 of E[exp(-snr cosh^2(v) x / 2)] / (pi cosh
 * v). The integrand is even and smooth, so the trapezoid rule converges geometrically. */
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

/* The leaders at each s = LOWEST_TILT TILT_RATIO^i, found when first needed. */
#define TILTS 32
typedef struct {
  gboolean known[TILTS];
  guint events[TILTS][LEADERS];
} Leaders;

/* The integrand has its weight between snr / 2 and a few times that. */
#define TILTS_FOR_ONE_SNR 3

static const guint *leaders_at (const FasFadedUnion *faded, FasEventTilt *tilt, Leaders *leaders, guint index,
                                GCancellable *cancellable) {
  double s = LOWEST_TILT * pow (TILT_RATIO, index);

  /* The events of the next decade too, because the search looks at each decade's lower end. */
  if (!leaders->known[index])
    fas_event_tilt_rank (tilt, faded->events, fas_faded_events_at (faded, 10 * s, cancellable), s,
                         leaders->events[index], LEADERS);
  leaders->known[index] = TRUE;
  return leaders->events[index];
}

gboolean fas_faded_pep (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                        GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  Leaders leaders = {0};

  for (guint i = 0; i < count; i++) {
    double height = log (snr[i] / 2 / LOWEST_TILT) / log (TILT_RATIO);
    guint first = (guint)CLAMP (height, 0, TILTS - TILTS_FOR_ONE_SNR), tried[TILTS_FOR_ONE_SNR * LEADERS];

    values[i] = 0;
    for (guint k = 0; k < G_N_ELEMENTS (tried); k++) {
      guint earlier = 0;

      tried[k] = leaders_at (faded, tilt, &leaders, first + k / LEADERS, cancellable)[k % LEADERS];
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

/* C(2 order - 1, order) / (det Sigma prod_n 2 snr w_n / m)^m, whose denominator is 1 / E[exp(-2 snr x)]. */
gboolean fas_faded_pep_asymptote (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                  GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  FasEvent event;
  guint order = fas_faded_final_slope (faded, &event, cancellable);

  if (order > 0)
    fas_faded_line (FAS_FAR_SNR,
                    gsl_sf_lnchoose (2 * order - 1, order) +
                        fas_event_tilt_toward (tilt, event, 2 * FAS_FAR_SNR),
                    order, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
