/* The complex gains of a channel's ports at any time, as a sum of Doppler-shifted waves:
 *
 *   g_n(t) = sum_w amplitudes[w][n] exp (j 2 pi f shifts[w] t).
 *
 * A correlation model may draw its own waves. Otherwise the amplitudes are Gaussian with the channel's
 * correlation between ports, and the shifts give Jakes's correlation J0 (2 pi f t) in time. */
#pragma once

#include "channel/channel.h"
#include "montecarlo/variates.h"

/* One of the m complex components g_k of every port. */
typedef struct {
  const FasChannel *channel;
  guint count;
  double *shifts;             /* [count], as shares of the Doppler frequency f, from -1 to 1 */
  double complex *amplitudes; /* [count][ports] */
} FasWaves;

/* How many waves describe the channel over this many Doppler periods. */
guint fas_waves_needed (const FasChannel *channel, double periods);

FasWaves fas_waves_new (const FasChannel *channel, guint count);
void fas_waves_clear (FasWaves *waves);

void fas_waves_draw (FasWaves *waves, FasVariates *random);

/* Writes factors[count]: how each wave has turned after this many Doppler periods. */
void fas_waves_turn (const FasWaves *waves, double periods, double complex *factors);

/* The sum of a port's waves, each times its factor. With those of fas_waves_turn() it is g_n(t). */
double complex fas_waves_sum (const FasWaves *waves, guint port, const double complex *factors);

/* The shift of one of `count` equally strong waves that stand for Jakes's spectrum: a node of Gauss-Chebyshev
 * quadrature. Their correlation differs from J0 (x) by about 2 J_{2 count} (x). */
static inline double fas_jakes_shift (guint wave, guint count) {
  return cos (G_PI * (wave + 0.5) / count);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FasWaves, fas_waves_clear)
