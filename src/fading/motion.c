/* The moving channel: a fixed set of Doppler-shifted waves at each port, and the predictor's response to
 * them. */
#include "fading/motion.h"

#include "fading/chain.h"
#include "fading/general/predictor-filter.h"
#include "fading/general/waves.h"
#include "montecarlo/random.h"

#include <complex.h>
#include <math.h>

/* Their Doppler shifts are the nodes of Chebyshev's quadrature, which gives J0 (x) exactly up to x = 100. */
#define WAVES 64

enum {
  STREAM_AMPLITUDES,
  STREAM_PILOT_NOISE
};

G_STATIC_ASSERT (WAVES % FAS_RANDOM_LANES == 0 && FAS_MAX_PREDICTOR_LENGTH <= FAS_RANDOM_LANES);

struct FasMotion {
  guint ports, nakagami;
  FasTiming timing;
  guint64 seed;
  double block_phases[WAVES];  /* in radians a block */
  float *amplitudes;           /* [ports][m][real, imaginary][WAVES] */
  FasPredictorFilter *filters; /* [ports] */
  double complex *responses;   /* [ports][WAVES]: of the predictor to each wave */
};

static void draw_amplitudes (FasMotion *motion, const FasChain *chain, GCancellable *cancellable) {
  gsize size = (gsize)2 * motion->nakagami * WAVES;
  g_autofree float *sources = g_new (float, chain->sources *size);

  fas_random_kernels (fas_cpu_chosen ())
      ->gaussians ((FasRandom){motion->seed, STREAM_AMPLITUDES}, 0, WAVES, 0,
                   chain->sources * 2 * motion->nakagami, sources);
  motion->amplitudes = g_new0 (float, motion->ports *size);
  for (guint index = 0; index < chain->length && !g_cancellable_is_cancelled (cancellable); index++) {
    const FasNode *node = &chain->nodes[index];

    for (guint k = 0; node->port != FAS_NO_PORT && k < node->terms + (index < chain->sources); k++) {
      const float *source = sources + (k < node->terms ? node->first + k : index) * size;
      float weight = (k < node->terms ? node->weights[k] : node->deviation) / sqrtf (WAVES);

      for (gsize i = 0; i < size; i++)
        motion->amplitudes[node->port * size + i] += weight * source[i];
    }
  }
  for (guint port = 0; port < motion->ports; port++)
    memmove (motion->amplitudes + port * size, motion->amplitudes + chain->originals[port] * size,
             size * sizeof (float));
}

FasMotion *fas_motion_new (FasChannel *channel, const FasTiming *timing, guint64 seed,
                           GCancellable *cancellable) {
  g_autoptr (FasChain) chain = fas_chain_new (channel, cancellable);
  g_autoptr (FasMotion) motion = g_new0 (FasMotion, 1);

  if (chain == NULL)
    return NULL;
  *motion =
      (FasMotion){.ports = channel->ports, .nakagami = channel->nakagami, .timing = *timing, .seed = seed};
  for (guint wave = 0; wave < WAVES; wave++)
    motion->block_phases[wave] = fas_block_phase (timing, fas_jakes_shift (wave, WAVES));
  draw_amplitudes (motion, chain, cancellable);

  motion->filters = fas_predictor_filters_new (channel, timing, cancellable);
  motion->responses = g_new (double complex, (gsize)motion->ports *WAVES);
  for (guint port = 0; port < motion->ports; port++) {
    const FasPredictorFilter *filter = &motion->filters[port];
    gboolean is_new = port == 0 || filter->horizon != filter[-1].horizon;

    for (guint wave = 0; wave < WAVES; wave++)
      motion->responses[port * WAVES + wave] =
          is_new ? fas_predictor_filter_response (filter, motion->block_phases[wave])
                 : motion->responses[(port - 1) * WAVES + wave];
  }
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&motion);
}

void fas_motion_free (FasMotion *motion) {
  g_free (motion->amplitudes);
  g_free (motion->filters);
  g_free (motion->responses);
  g_free (motion);
}

static void turn_waves (const FasMotion *motion, double time_ms, double complex *waves) {
  for (guint wave = 0; wave < WAVES; wave++)
    waves[wave] = cexp (I * motion->block_phases[wave] * time_ms / motion->timing.block_ms);
}

/* One of a port's m complex gains. */
static double complex superpose (const FasMotion *motion, guint port, guint branch,
                                 const double complex *waves) {
  const float *real = motion->amplitudes + (gsize)(port * motion->nakagami + branch) * 2 * WAVES;
  const float *imaginary = real + WAVES;
  double x = 0, y = 0;

  for (guint wave = 0; wave < WAVES; wave++) {
    x += real[wave] * creal (waves[wave]) - imaginary[wave] * cimag (waves[wave]);
    y += real[wave] * cimag (waves[wave]) + imaginary[wave] * creal (waves[wave]);
  }
  return x + I * y;
}

static double power (double complex value) {
  return creal (value) * creal (value) + cimag (value) * cimag (value);
}

void fas_motion_gains (const FasMotion *motion, double time_ms, double *gains) {
  double complex waves[WAVES];

  turn_waves (motion, time_ms, waves);
  for (guint port = 0; port < motion->ports; port++) {
    gains[port] = 0;
    for (guint branch = 0; branch < motion->nakagami; branch++)
      gains[port] += power (superpose (motion, port, branch, waves));
  }
}

/* What the predictor makes of the noise on its pilots. Each block has its own, as if it were a trial. */
static double complex forecast_noise (const FasMotion *motion, guint port, guint branch, double time_ms) {
  guint64 newest = (guint64)llround (floor (time_ms / motion->timing.block_ms));
  float noise[2][FAS_RANDOM_LANES];
  double complex sum = 0;

  if (!isfinite (motion->timing.pilot_snr))
    return 0;
  fas_random_kernels (fas_cpu_chosen ())
      ->gaussians ((FasRandom){motion->seed, STREAM_PILOT_NOISE}, newest - (FAS_RANDOM_LANES - 1),
                   FAS_RANDOM_LANES, 4 * (port * motion->nakagami + branch), 2, (float *)noise);
  for (guint k = 0, lane = FAS_RANDOM_LANES - 1; k < motion->timing.predictor_length; k++, lane--)
    sum += motion->filters[port].taps[k] * (noise[0][lane] + I * noise[1][lane]);
  return sum / sqrt (2 * motion->timing.pilot_snr);
}

void fas_motion_forecast (const FasMotion *motion, double time_ms, double *gains) {
  double complex now[WAVES], waves[WAVES];

  turn_waves (motion, time_ms, now);
  for (guint port = 0; port < motion->ports; port++) {
    for (guint wave = 0; wave < WAVES; wave++)
      waves[wave] = now[wave] * motion->responses[port * WAVES + wave];
    gains[port] = 0;
    for (guint branch = 0; branch < motion->nakagami; branch++)
      gains[port] +=
          power (superpose (motion, port, branch, waves) + forecast_noise (motion, port, branch, time_ms));
  }
}
