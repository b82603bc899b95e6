#include "bounds/events/tilt-methods.h"

/* A factor is cut off at a variance near 1e-13, so a smaller one than this has few digits. */
#define LEAST_KNOWN_VARIANCE 1e-10

FasEventTilt *fas_event_tilt_new (const FasChannel *channel) {
  return channel->model->structure == FAS_STRUCTURE_FACTOR ? fas_factor_tilt_new (channel)
                                                           : fas_grouped_tilt_new (channel);
}

void fas_event_tilt_free (FasEventTilt *tilt) {
  tilt->clear (tilt);
  g_free (tilt);
}

FasDrawShape fas_event_tilt_shape (const FasEventTilt *tilt) {
  return tilt->shape;
}

double fas_event_tilt_toward (FasEventTilt *tilt, FasEvent event, double s) {
  double m = tilt->channel->nakagami;

  tilt->event = event;
  tilt->strength = s / m;
  return -m * tilt->log_determinant (tilt);
}

void fas_event_tilt_draw (FasEventTilt *tilt, const float *normals, double *gains) {
  tilt->draw (tilt, normals, gains);
}

void fas_event_tilt_means (FasEventTilt *tilt, double *gains) {
  tilt->means (tilt, gains);
}

double fas_event_tilt_rank (FasEventTilt *tilt, const FasEvents *events, guint count, double s,
                            guint *leaders, guint places) {
  g_autofree double *means = g_new (double, places);

  g_assert (places > 0);
  for (guint place = 0; place < places; place++) {
    means[place] = -INFINITY;
    leaders[place] = 0;
  }
  for (guint i = 0; i < count; i++) {
    double mean = fas_event_tilt_toward (tilt, fas_events_get (events, i), s);

    for (guint place = places; place-- > 0 && mean > means[place];) {
      if (place + 1 < places) {
        means[place + 1] = means[place];
        leaders[place + 1] = leaders[place];
      }
      means[place] = mean;
      leaders[place] = i;
    }
  }
  return means[0];
}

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
