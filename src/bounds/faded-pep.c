/* The pairwise error probability of the worst event. E[Q(sqrt(snr x))] is an average of E[exp(-s x)] over
 * s >= snr / 2, so the worst event at any SNR is among those that lead in E[exp(-s x)] for some s. */
#include "bounds/faded.h"

#include "bounds/event-tilt.h"

#include <gsl/gsl_sf_gamma.h>

#define LEADERS 4
#define LOWEST_TILT 0.02
#define TILT_RATIO 3
#define EVENTS_BETWEEN_POLLS 256
#define NEGLIGIBLE 1e-13

/* The LEADERS events with the largest E[exp(-s x)], the largest first. Event 0 fills any place left over. */
static void find_leaders (FasEventTilt *tilt, const FasEvents *events, double s, guint *leaders,
                          GCancellable *cancellable) {
  double means[LEADERS];

  for (guint place = 0; place < LEADERS; place++) {
    means[place] = -INFINITY;
    leaders[place] = 0;
  }
  for (guint i = 0; i < events->count; i++) {
    if (i % EVENTS_BETWEEN_POLLS == 0 && g_cancellable_is_cancelled (cancellable))
      return;

    double mean = fas_event_tilt_toward (tilt, events, i, s);
    for (guint place = LEADERS; place-- > 0 && mean > means[place];) {
      if (place + 1 < LEADERS) {
        means[place + 1] = means[place];
        leaders[place + 1] = leaders[place];
      }
      means[place] = mean;
      leaders[place] = i;
    }
  }
}

guint fas_faded_likeliest_event (const FasFadedUnion *faded, double s, GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  guint leaders[LEADERS];

  find_leaders (tilt, faded->events, s, leaders, cancellable);
  return leaders[0];
}

/* Craig's form with cot(theta) = sinh(v): the integral over v > 0 of E[exp(-snr cosh^2(v) x / 2)] / (pi cosh
 * v). The integrand is even and smooth, so the trapezoid rule converges geometrically. */
static double pep (FasEventTilt *tilt, const FasFadedUnion *faded, guint event, double snr) {
  double step = fmin (0.25, 0.5 / sqrt (faded->channel->nakagami * faded->events->events[event].support));
  double peak = fas_event_tilt_toward (tilt, faded->events, event, snr / 2), sum = 0.5, term = 1;

  for (guint k = 1; term > NEGLIGIBLE; k++) {
    double stretch = cosh (k * step);

    term = exp (fas_event_tilt_toward (tilt, faded->events, event, snr / 2 * stretch * stretch) - peak) /
           stretch;
    sum += term;
  }
  return exp (peak) * sum * step / G_PI;
}

/* The leaders at each s = LOWEST_TILT TILT_RATIO^rung, found when first needed. */
#define RUNGS 32
typedef struct {
  gboolean known[RUNGS];
  guint leaders[RUNGS][LEADERS];
} Ladder;

/* The integrand has its weight between snr / 2 and a few times that. */
#define RUNGS_FOR_ONE_SNR 3

gboolean fas_faded_pep (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr, guint count,
                        double *values, GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  Ladder ladder = {0};

  for (guint i = 0; i < count; i++) {
    double height = log (snr[i] / 2 / LOWEST_TILT) / log (TILT_RATIO);
    guint first = (guint)CLAMP (height, 0, RUNGS - RUNGS_FOR_ONE_SNR), tried[RUNGS_FOR_ONE_SNR * LEADERS];

    values[i] = 0;
    for (guint k = 0; k < G_N_ELEMENTS (tried); k++) {
      guint rung = first + k / LEADERS, earlier = 0;

      if (!ladder.known[rung])
        find_leaders (tilt, faded->events, LOWEST_TILT * pow (TILT_RATIO, rung), ladder.leaders[rung],
                      cancellable);
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      ladder.known[rung] = TRUE;
      tried[k] = ladder.leaders[rung][k % LEADERS];
      while (tried[earlier] != tried[k])
        earlier++;
      if (earlier == k)
        values[i] = fmax (values[i], pep (tilt, faded, tried[k], snr[i]));
    }
  }
  return TRUE;
}

/* C(2 order - 1, order) / (det Sigma prod_n 2 snr w_n / m)^m, whose denominator is 1 / E[exp(-2 snr x)]. */
gboolean fas_faded_pep_asymptote (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr,
                                  guint count, double *values, GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  guint event = fas_faded_likeliest_event (faded, FAS_FAR_SNR, cancellable);
  guint order = fas_event_tilt_slope (tilt, faded->events, event);

  if (order > 0)
    fas_faded_line (gsl_sf_lnchoose (2 * order - 1, order) +
                        fas_event_tilt_toward (tilt, faded->events, event, 2 * FAS_FAR_SNR),
                    order, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
