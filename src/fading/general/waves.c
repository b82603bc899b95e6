/* Draws a channel's waves, straight from the definition of its structure. */
#include "fading/general/waves.h"

/* These follow J0 for 300 Doppler periods. Past that, both J0 and their correlation are a few hundredths. */
#define MOST_JAKES_WAVES 1024

/* J_n (x) is below 1e-6 once n exceeds x + 6 x^(1/3) + 2. */
guint fas_waves_needed (const FasChannel *channel, double periods) {
  double x = 2 * G_PI * periods;

  if (channel->model->draw_waves != NULL)
    return channel->waves;
  return (guint)fmin (ceil (x / 2 + 3 * cbrt (x) + 1), MOST_JAKES_WAVES);
}

FasWaves fas_waves_new (const FasChannel *channel, guint count) {
  FasWaves waves = {channel, count, g_new (double, count),
                    g_new (double complex, (gsize)count * channel->ports)};

  for (guint wave = 0; wave < count; wave++)
    waves.shifts[wave] = fas_jakes_shift (wave, count);
  return waves;
}

void fas_waves_clear (FasWaves *waves) {
  g_free (waves->shifts);
  g_free (waves->amplitudes);
}

static void draw_reference (const FasChannel *channel, FasVariates *random, double complex *gains) {
  gains[0] = fas_variates_gaussian (random);
  for (guint n = 1; n < channel->ports; n++)
    gains[n] = channel->rho[n] * gains[0] + sqrt (channel->gaps[n]) * fas_variates_gaussian (random);
}

static void draw_blocks (const FasChannel *channel, FasVariates *random, double complex *gains) {
  for (guint block = 0; block < channel->blocks; block++) {
    double complex common = sqrt (1 - channel->block_gap) * fas_variates_gaussian (random);

    for (guint i = 0; i < channel->block_sizes[block]; i++)
      *gains++ = common + sqrt (channel->block_gap) * fas_variates_gaussian (random);
  }
}

static void draw_factor (const FasChannel *channel, FasVariates *random, double complex *gains) {
  memset (gains, 0, channel->ports * sizeof *gains);
  for (guint k = 0; k < channel->rank; k++) {
    double complex source = fas_variates_gaussian (random);

    for (guint n = 0; n < channel->ports; n++)
      gains[n] += channel->factor[n * channel->rank + k] * source;
  }
}

void fas_waves_draw (FasWaves *waves, FasVariates *random) {
  static void (*const draw[]) (const FasChannel *, FasVariates *, double complex *) = {
      [FAS_STRUCTURE_REFERENCE] = draw_reference,
      [FAS_STRUCTURE_BLOCKS] = draw_blocks,
      [FAS_STRUCTURE_FACTOR] = draw_factor,
  };
  const FasChannel *channel = waves->channel;
  double scale = 1 / sqrt (waves->count);

  if (channel->model->draw_waves != NULL) {
    channel->model->draw_waves (channel, random, waves->shifts, waves->amplitudes);
    return;
  }
  for (gsize wave = 0; wave < waves->count; wave++) {
    double complex *amplitudes = waves->amplitudes + wave * channel->ports;

    draw[channel->model->structure](channel, random, amplitudes);
    for (guint n = 0; n < channel->ports; n++)
      amplitudes[n] *= scale;
  }
}

void fas_waves_turn (const FasWaves *waves, double periods, double complex *factors) {
  for (guint wave = 0; wave < waves->count; wave++)
    factors[wave] = cexp (2 * G_PI * I * waves->shifts[wave] * periods);
}

double complex fas_waves_sum (const FasWaves *waves, guint port, const double complex *factors) {
  double complex sum = 0;

  for (gsize wave = 0; wave < waves->count; wave++)
    sum += waves->amplitudes[wave * waves->channel->ports + port] * factors[wave];
  return sum;
}
