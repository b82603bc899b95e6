/* The average is taken at knots that depend on the link alone, close together on the waterfall and further
 * apart on the straight part. A spline through its log-odds makes the curve smooth, and as quick at 1000 SNRs
 * as at 30. */
#include "bounds/faded.h"

#include "bounds/event-tilt.h"
#include "bounds/spline.h"

/* Spacings in nepers of SNR: 2 dB at most on the waterfall, and 3 dB far from it. */
#define WIDEST_FIRST_SPACING 0.46
#define WIDEST_SPACING 0.69
#define SPACING_GROWTH 1.14
/* The waterfall's own variance in nepers, before any fading. */
#define UNFADED_VARIANCE 0.015
/* On each side of the edge: past 150 dB. */
#define SIDE_KNOTS 64
#define KNOTS (2 * SIDE_KNOTS + 1)

#define LOWEST_LOG (-1e4)
#define NEAREST_TO_ONE 1e-12

static void place_knots (const FasFadedUnion *faded, double *knots) {
  double fades = faded->channel->nakagami * fmin (faded->channel->ports, faded->events->events[0].support);
  double spacing = fmin (sqrt (1 / fades + UNFADED_VARIANCE), WIDEST_FIRST_SPACING);

  knots[SIDE_KNOTS] = log (fas_union_edge (&faded->bound));
  for (guint i = 1; i <= SIDE_KNOTS; i++) {
    knots[SIDE_KNOTS + i] = knots[SIDE_KNOTS + i - 1] + spacing;
    knots[SIDE_KNOTS - i] = knots[SIDE_KNOTS - i + 1] - spacing;
    spacing = fmin (spacing * SPACING_GROWTH, WIDEST_SPACING);
  }
}

static double log_odds (double log_bound) {
  double limited = CLAMP (log_bound, LOWEST_LOG, -NEAREST_TO_ONE);

  return limited - log (-expm1 (limited));
}

gboolean fas_faded_bound (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr, guint count,
                          double *values, GCancellable *cancellable) {
  g_autoptr (FasAverage) average = fas_average_new (faded, accuracy, cancellable);
  double knots[KNOTS], odds[KNOTS];

  if (average == NULL)
    return FALSE;
  place_knots (faded, knots);
  for (guint k = 0; k < KNOTS; k++)
    odds[k] = NAN;
  for (guint i = 0; i < count; i++) {
    double place = CLAMP (log (snr[i]), knots[1], knots[KNOTS - 2]);
    guint first = 0;

    while (knots[first + 2] < place)
      first++;
    for (guint k = first; k < first + 4; k++)
      if (isnan (odds[k]))
        odds[k] = log_odds (fas_average_log_bound (average, exp (knots[k]), cancellable));
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    values[i] = 1 / (1 + exp (-fas_spline_between (&knots[first], &odds[first], place)));
  }
  return TRUE;
}

void fas_faded_line (double log_at_far, guint slope, const double *snr, guint count, double *values) {
  for (guint i = 0; i < count; i++) {
    double value = exp (log_at_far + slope * log (FAS_FAR_SNR / snr[i]));

    values[i] = isfinite (value) ? value : NAN;
  }
}

gboolean fas_faded_bound_asymptote (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr,
                                    guint count, double *values, GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  guint slope =
      fas_event_tilt_slope (tilt, faded->events, fas_faded_likeliest_event (faded, FAS_FAR_SNR, cancellable));
  g_autoptr (FasAverage) average = slope > 0 ? fas_average_new (faded, accuracy, cancellable) : NULL;

  if (average != NULL)
    fas_faded_line (fas_average_log_bound (average, FAS_FAR_SNR, cancellable), slope, snr, count, values);
  return !g_cancellable_is_cancelled (cancellable);
}
