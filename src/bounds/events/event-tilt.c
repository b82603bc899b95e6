/* What the tilt does alike on every channel: ranking events by their likelihood, and finding an event's
 * diversity order. */
#include "bounds/events/tilt-methods.h"

/* A factor is cut off at a variance near 1e-13, so a smaller one than this has few digits. */
#define LEAST_KNOWN_VARIANCE 1e-10

FasEventTilt *fas_event_tilt_new (const FasChannel *channel) {
  return channel->model->structure == FAS_STRUCTURE_FACTOR ? fas_factor_tilt_new (channel)
                                                           : fas_grouped_tilt_new (channel);
}

double fas_event_tilt_toward (FasEventTilt *tilt, FasEvent event, double s) {
  double m = tilt->channel->nakagami;

  tilt->event = event;
  tilt->strength = s / m;
  return -m * tilt->log_determinant (tilt);
}

double fas_event_tilt_rank (FasEventTilt *tilt, const FasEvents *events, guint count, double s,
                            guint *likeliest, guint wanted) {
  g_autofree double *means = g_new (double, wanted);

  g_assert (wanted > 0);
  for (guint rank = 0; rank < wanted; rank++) {
    means[rank] = -INFINITY;
    likeliest[rank] = 0;
  }
  for (guint i = 0; i < count; i++) {
    double mean = fas_event_tilt_toward (tilt, fas_events_get (events, i), s);

    for (guint rank = wanted; rank-- > 0 && mean > means[rank];) {
      if (rank + 1 < wanted) {
        means[rank + 1] = means[rank];
        likeliest[rank + 1] = likeliest[rank];
      }
      means[rank] = mean;
      likeliest[rank] = i;
    }
  }
  return means[0];
}

/* The fall of the log mean from s to e s. */
static double slope_at (FasEventTilt *tilt, FasEvent event, double s) {
  double before = fas_event_tilt_toward (tilt, event, s);

  return before - fas_event_tilt_toward (tilt, event, G_E * s);
}

guint fas_event_tilt_slope (FasEventTilt *tilt, FasEvent event) {
  double m = tilt->channel->nakagami, full = m * event.support;

  if (tilt->channel->model->structure != FAS_STRUCTURE_FACTOR)
    return lround (slope_at (tilt, event, FAS_FAR_SNR));
  return slope_at (tilt, event, m / LEAST_KNOWN_VARIANCE) > full - m / 2 ? (guint)full : 0;
}
