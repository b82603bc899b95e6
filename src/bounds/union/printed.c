/* Propositions 4 and 5 and Corollary 3 exactly as printed, for the curves whose names end in _paper. */
#include "bounds/union/printed.h"

#include "bounds/distance/spectrum.h"
#include "bounds/union/union.h"

#include <gsl/gsl_cdf.h>

/* The constants of the printed formulas. */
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

/* Proposition 4 as printed. With b `bits` in a symbol, rotations of `size` s, and s-bar b = `block_bits`,
 *
 *   PEP = delta Q(sqrt(R_c Eb/N0 * sum_n w_n h_n)),   delta = 4 / (s-bar b) * (1 - 2^(-s-bar b / 2)).
 *
 * Each block has the Hamming weight d_free / `blocks`. We fold the constants into w_n: it is that weight
 * times zeta kappa on a `rotated` port, and times zeta' on an `unrotated` one. zeta is 3b / (2^b - 1), zeta'
 * is the same for s b bits, and we take kappa = 1/s.
 *
 * This fills all but `weights`, so it serves any number of ports. */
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

/* Proposition 5 as printed, for given gains:
 *
 *   WER <= 1 - (1 - min(1, W PEP))^L,
 *
 * where W is the number of events of weight d_free, and L is the word's `length` in bits. W PEP is
 * `per_bit`. */
static double bound_at (const Printed *printed, double snr_times_distance) {
  double per_bit = printed->per_bit * fas_q_of_root (snr_times_distance);

  return per_bit >= 1 ? 1 : -expm1 (printed->length * log1p (-per_bit));
}

void fas_printed_unfaded (const FasScheme *scheme, const double *snr, guint count, double *values) {
  Printed printed = printed_of (scheme);

  for (guint i = 0; i < count; i++)
    values[i] = bound_at (&printed, snr[i] * printed.distance);
}

static FasLanes given (gpointer bound, const FasLanes *gains, double snr, double largest_a) {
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
  /* At the waterfall a word expects one event, so that Q is 1 / repeats. */
  double root = fmax (gsl_cdf_ugaussian_Qinv (fmin (1 / repeats, 0.5)), 1);
  FasFadedUnion faded = {.channel = channel,
                         .accuracy = accuracy,
                         .given = given,
                         .bound = &printed,
                         .distance = printed.distance,
                         .waterfall_snr = root * root / printed.distance,
                         .repeats = repeats,
                         .events = events};

  /* The paper knows no order of the ports: it rotates the first ones. */
  for (guint port = 0; port < scheme->ports; port++)
    printed.weights[port] =
        port < scheme->rotation.count * scheme->rotation.size ? printed.rotated : printed.unrotated;
  fas_events_add (events, fas_event_of_weights (printed.weights, scheme->ports, terms));
  return curve (&faded, snr, count, values, cancellable);
}

/* Corollary 3 as printed, and with it the high-SNR form of Proposition 5, L W PEP. With the weights above,
 *
 *   PEP -> delta / (2 (R_c Eb/N0)^N * prod_n w_n * prod_{n >= 2} (1 - rho_n^2)).
 *
 * That is the limit of delta / 2 * E[exp(-snr sum_n w_n h_n)], which is how we compute it, so that it serves
 * every correlation model. `repeats` is L W delta. Chernoff's bound on Q would have snr / 2 in the
 * exponent. */
gboolean fas_printed_asymptote (const FasFadedUnion *faded, const double *snr, guint count, double *values,
                                GCancellable *cancellable) {
  g_autofree FasEventTilt *tilt = fas_event_tilt_new (faded->channel);
  FasEvent event;

  if (fas_faded_final_slope (faded, &event, cancellable) == faded->channel->ports)
    fas_faded_line (FAS_FAR_SNR, log (faded->repeats / 2) + fas_event_tilt_toward (tilt, event, FAS_FAR_SNR),
                    faded->channel->ports, snr, count, values);
  return TRUE;
}
