#include "bounds/printed.h"

#include "bounds/event-tilt.h"
#include "bounds/mixing.h"

/* Proposition 4's constant for 2^bits points. */
static double printed_zeta (double bits) {
  return 3 * bits / (exp2 (bits) - 1);
}

FasUnion fas_printed_union (const FasScheme *scheme, double *weights) {
  FasUnion real = fas_union_of (scheme), printed = {.steps = scheme->length, .per_step = {real.per_step[0]}};
  FasMixing mixing = fas_mixing (scheme->rotation);
  double bits = fas_modulation_bits (scheme->modulation), blocks = fas_scheme_blocks (scheme);
  double block_bits = bits * scheme->ports / blocks;

  printed.scale = 4 / block_bits * (1 - exp2 (-block_bits / 2));
  for (guint port = 0; port < scheme->ports; port++) {
    double zeta = port < mixing.ports ? printed_zeta (bits) / mixing.size : printed_zeta (bits * mixing.size);

    weights[port] = zeta * real.distance / blocks;
    printed.distance += weights[port];
  }
  return printed;
}

/* L W_i times Corollary 3, which is the high-SNR form of delta / 2 E[exp(-snr x)]. */
gboolean fas_printed_asymptote (const FasFadedUnion *faded, FasAccuracy accuracy, const double *snr,
                                guint count, double *values, GCancellable *cancellable) {
  g_autoptr (FasEventTilt) tilt = fas_event_tilt_new (faded->channel);
  double factor = faded->bound.steps * faded->bound.per_step[0] * faded->bound.scale / 2;

  if (fas_event_tilt_slope (tilt, faded->events, 0) == faded->channel->ports)
    fas_faded_line (log (factor) + fas_event_tilt_toward (tilt, faded->events, 0, FAS_FAR_SNR),
                    faded->channel->ports, snr, count, values);
  return TRUE;
}
