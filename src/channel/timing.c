/* The delay between estimating each port and using it, and the correlation that is left after it. */
#include "channel/timing.h"

#include "numeric/jakes.h"

#include <math.h>

/* The paper's delays: T_n = tau_e beta (N - n + 1) / N, where tau_e is `delay_ms`, beta is `travel` and n is
 * `port` + 1. */
double fas_port_delay_ms (const FasAntenna *antenna, const FasTiming *timing, guint port) {
  return timing->delay_ms * antenna->travel * (antenna->ports - port) / antenna->ports;
}

/* After the delay a port's correlation with its estimate is mu_n = J0(2 pi f T_n), where f is
 * `doppler_hz`. */
void fas_delay_gaps (const FasAntenna *antenna, const FasTiming *timing, double *gaps) {
  for (guint n = 0; n < antenna->ports; n++)
    gaps[n] = fas_jakes_gap (timing->doppler_hz * fas_port_delay_ms (antenna, timing, n) / 1000);
}

double fas_port_horizon (const FasAntenna *antenna, const FasTiming *timing, guint port) {
  if (timing->horizon == FAS_HORIZON_LONGEST)
    return timing->delay_ms * antenna->travel / timing->block_ms;
  if (timing->horizon != FAS_HORIZON_AUTO)
    return timing->horizon;

  /* A delay of a whole number of blocks, such as 0.8 ms over 0.1 ms, must not round up to one more. */
  return fmax (ceil (fas_port_delay_ms (antenna, timing, port) / timing->block_ms * (1 - 1e-12)), 1);
}
