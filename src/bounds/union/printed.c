#include "bounds/union/printed.h"

#include "bounds/distance/spectrum.h"
#include "bounds/union/union.h"

#include <gsl/gsl_cdf.h>

/* Proposition 5: 1 - (1 - min(1, per_bit Q(sqrt(snr sum_n w_n h_n))))^L. */
typedef struct {
  guint ports;
  double length;             /* L */
  double per_bit;            /* delta times the number of events */
  double rotated, unrotated; /* w_n on the ports of each kind */
  double distance;           /* sum_n w_n */
  double weights[FAS_MAX_BOUND_PORTS];
} Printed;

/* Proposition 4's constant for 2^bits points. */
static double printed_zeta (double bits) {
  return 3 * bits / (exp2 (bits) - 1);
}

/* All but `weights`, so for any number of ports. */
static Printed printed_of (const FasScheme *scheme) {
  FasSpectrum spectrum = fas_spectrum (&scheme->code);
  double bits = fas_modulation_bits (scheme->modulation), blocks = fas_scheme_blocks (scheme);
  double block_bits = bits * scheme->ports / blocks;
  guint size = scheme->rotation.count > 0 ? scheme->rotation.size : 1,
        rotated = scheme->rotation.count * size;
  Printed printed = {
      .ports = scheme->ports,
      .length = scheme->length,
      .per_bit = 4 / block_bits * (1 - exp2 (-block_bits / 2)) * spectrum.events[0] / scheme->code.period,
      .rotated = printed_zeta (bits) / size * spectrum.free_distance / blocks,
      .unrotated = printed_zeta (bits * size) * spectrum.free_distance / blocks,
  };

  printed.distance = rotated * printed.rotated + (scheme->ports - rotated) * printed.unrotated;
  return printed;
}

static double bound_at (const Printed *printed, double snr_times_distance) {
  double per_bit = printed->per_bit * fas_q_of_root (snr_times_distance);

  return per_bit >= 1 ? 1 : -expm1 (printed->length * log1p (-per_bit));
}

void fas_printed_unfaded (const FasScheme *scheme, const double *snr, guint count, double *values) {
  Printed printed = printed_of (scheme);

  for (guint i = 0; i < count; i++)
    values[i] = bound_at (&printed, snr[i] * printed.distance);
}

static FasLanes given (gpointer bound, const FasLanes *gains, double snr, double deepest) {
  const Printed *printed = bound;
  FasLanes values;

  for (guint lane = 0; lane < FAS_PASS_LANES; lane++) {
    double distance = 0;

    for (guint port = 0; port < printed->ports; port++)
      distance += printed->weights[port] * gains[port].lane[lane];
    values.lane[lane] = bound_at (printed, snr * distance);
  }
  return values;
}

gboolean fas_printed_curve (FasFadedCurve *curve, const FasScheme *scheme, const FasChannel *channel,
                            FasAccuracy accuracy, const double *snr, guint count, double *values,
                            GCancellable *cancellable) {
  g_autoptr (FasEvents) events = fas_events_new (scheme);
  Printed printed = printed_of (scheme);
  FasEventTerm terms[FAS_MAX_BOUND_PORTS];
  double repeats = printed.length * printed.per_bit;
  /* At the edge a word expects one event, so that Q is 1 / repeats. */
  double root = fmax (gsl_cdf_ugaussian_Qinv (fmin (1 / repeats, 0.5)), 1);
  FasFadedUnion faded = {.channel = channel,
                         .accuracy = accuracy,
                         .given = given,
                         .bound = &printed,
                         .distance = printed.distance,
                         .edge = root * root / printed.distance,
                         .repeats = repeats,
                         .events = events};

  /* The paper knows no order of the ports: it rotates the first ones. */
  for (guint port = 0; port < scheme->ports; port++)
    printed.weights[port] =
        port < scheme->rotation.count * scheme->rotation.size ? printed.rotated : printed.unrotated;
  fas_events_add (events, fas_event_of_weights (printed.weights, scheme->ports, terms));
  return curve (&faded, snr, count, values, cancellable);
}

/* L W_i times Corollary 3, which is the high-SNR form of delta / 2 E[exp(-snr x)]. */
gboolean fas_printed_asymptote (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  FasEvent event;

  if (fas_faded_final_slope (faded, &event, cancellable) == faded->channel->ports)
    fas_faded_line (FAS_FAR_SNR, log (faded->repeats / 2) + fas_event_tilt_toward (tilt, event, FAS_FAR_SNR),
                    faded->channel->ports, snr, count, values);
  return TRUE;
}
