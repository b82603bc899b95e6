#include "fading/motion.h"

#include "channel/predictor.h"
#include "fading/chain.h"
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

typedef struct {
  double complex response[WAVES]; /* of the predictor to each wave */
  double taps[FAS_MAX_PREDICTOR_LENGTH];
} Forecaster;

struct FasMotion {
  guint ports, nakagami;
  FasTiming timing;
  guint64 seed;
  double speeds[WAVES];    /* in radians a block */
  float *amplitudes;       /* [ports][m][real, imaginary][WAVES] */
  Forecaster *forecasters; /* [ports] */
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

static void respond_by_taps (const FasMotion *motion, const FasPredictor *predictor,
                             double complex *response) {
  for (guint wave = 0; wave < WAVES; wave++)
    for (guint k = 0; k < predictor->length; k++)
      response[wave] += predictor->coefficients[k] * cexp (-I * motion->speeds[wave] * k);
}

/* In slow fading the taps are huge and cancel, so the predictor is applied to the pilots' differences. */
static void respond_by_differences (const FasMotion *motion, const FasPredictor *predictor,
                                    double complex *response) {
  double complex differences[WAVES];
  double noise = 1 / motion->timing.pilot_snr;

  for (guint wave = 0; wave < WAVES; wave++)
    differences[wave] = 1;
  for (guint k = 0; k < predictor->length; k++) {
    double variance = noise;

    for (guint wave = 0; wave < WAVES; wave++)
      variance += pow (cabs (differences[wave]), 2) / WAVES;
    if (variance == 0)
      return;
    for (guint wave = 0; wave < WAVES; wave++) {
      double half = motion->speeds[wave] / 2;

      differences[wave] /= sqrt (variance);
      response[wave] += predictor->weights[k] * differences[wave];
      differences[wave] *= 2 * I * sin (half) * cexp (-I * half);
    }
    /* Difference k of white noise has C (2k, k) times its variance. */
    noise *= (4.0 * k + 2) / (k + 1) / variance;
  }
}

static void solve_forecaster (const FasMotion *motion, double horizon, Forecaster *forecaster) {
  FasPredictor predictor;

  fas_predictor_init (&predictor, &motion->timing, horizon);
  memcpy (forecaster->taps, predictor.coefficients, sizeof forecaster->taps);
  (motion->speeds[0] < 1 ? respond_by_differences : respond_by_taps) (motion, &predictor,
                                                                      forecaster->response);
}

FasMotion *fas_motion_new (FasChannel *channel, const FasTiming *timing, guint64 seed,
                           GCancellable *cancellable) {
  g_autoptr (FasChain) chain = fas_chain_new (channel, cancellable);
  g_autoptr (FasMotion) motion = g_new0 (FasMotion, 1);
  double solved = NAN;

  if (chain == NULL)
    return NULL;
  *motion =
      (FasMotion){.ports = channel->ports, .nakagami = channel->nakagami, .timing = *timing, .seed = seed};
  for (guint wave = 0; wave < WAVES; wave++)
    motion->speeds[wave] =
        2 * G_PI * timing->doppler_hz * timing->block_ms / 1000 * cos (G_PI * (wave + 0.5) / WAVES);
  draw_amplitudes (motion, chain, cancellable);

  motion->forecasters = g_new0 (Forecaster, motion->ports);
  for (guint port = 0; port < motion->ports && !g_cancellable_is_cancelled (cancellable); port++) {
    double horizon = fas_port_horizon (channel->antenna, timing, port);

    if (horizon == solved)
      motion->forecasters[port] = motion->forecasters[port - 1];
    else
      solve_forecaster (motion, horizon, &motion->forecasters[port]);
    solved = horizon;
  }
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&motion);
}

void fas_motion_free (FasMotion *motion) {
  g_free (motion->amplitudes);
  g_free (motion->forecasters);
  g_free (motion);
}

static void turn_waves (const FasMotion *motion, double time_ms, double complex *waves) {
  for (guint wave = 0; wave < WAVES; wave++)
    waves[wave] = cexp (I * motion->speeds[wave] * time_ms / motion->timing.block_ms);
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
    sum += motion->forecasters[port].taps[k] * (noise[0][lane] + I * noise[1][lane]);
  return sum / sqrt (2 * motion->timing.pilot_snr);
}

void fas_motion_forecast (const FasMotion *motion, double time_ms, double *gains) {
  double complex now[WAVES], waves[WAVES];

  turn_waves (motion, time_ms, now);
  for (guint port = 0; port < motion->ports; port++) {
    for (guint wave = 0; wave < WAVES; wave++)
      waves[wave] = now[wave] * motion->forecasters[port].response[wave];
    gains[port] = 0;
    for (guint branch = 0; branch < motion->nakagami; branch++)
      gains[port] +=
          power (superpose (motion, port, branch, waves) + forecast_noise (motion, port, branch, time_ms));
  }
}
