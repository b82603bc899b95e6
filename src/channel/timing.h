/* How the channel ages between estimating a port and using it. */
#pragma once

#include "channel/antenna.h"

#define FAS_MAX_PREDICTOR_LENGTH 16

/* Horizons that follow from the delays T_n. */
#define FAS_HORIZON_AUTO 0            /* each port's own delay, rounded up to whole blocks */
#define FAS_HORIZON_LONGEST G_MAXUINT /* T_1 for every port, not rounded */

typedef struct {
  double doppler_hz;      /* f */
  double delay_ms;        /* tau_e */
  double block_ms;        /* tau_d */
  guint predictor_length; /* D */
  guint horizon;          /* l in blocks, or one of the two above */
  double pilot_snr;       /* as a ratio; INFINITY for perfect pilots */
} FasTiming;

/* T_n in ms. */
double fas_port_delay_ms (const FasAntenna *antenna, const FasTiming *timing, guint port);

/* Writes 1 - mu_n^2 for each of the antenna's ports. */
void fas_delay_gaps (const FasAntenna *antenna, const FasTiming *timing, double *gaps);

/* How many blocks ahead this port is predicted. Under FAS_HORIZON_LONGEST it may be a fraction, or 0. */
double fas_port_horizon (const FasAntenna *antenna, const FasTiming *timing, guint port);
