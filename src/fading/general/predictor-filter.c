/* The predictor's response to a wave, in a form that keeps its digits in doubles. */
#include "fading/general/predictor-filter.h"

#include "channel/predictor.h"
#include "fading/general/waves.h"

/* Enough to integrate the longest predictor's differences over Jakes's spectrum exactly. */
#define NODES 64

/* 1 - exp (-j w): what a backward difference does to a wave. */
static double complex difference_response (double block_phase) {
  return 2 * I * sin (block_phase / 2) * cexp (-I * (block_phase / 2));
}

/* Each deviation is that of a difference of the previous one, once that is scaled to a variance of 1. */
static void measure_differences (FasPredictorFilter *filter, const FasTiming *timing) {
  double complex differences[NODES];
  double noise = 1 / timing->pilot_snr;

  for (guint node = 0; node < NODES; node++)
    differences[node] = 1;
  for (guint k = 0; k < filter->terms; k++) {
    double variance = noise;

    for (guint node = 0; node < NODES; node++)
      variance += pow (cabs (differences[node]), 2) / NODES;
    if (variance == 0) {
      filter->terms = k;
      return;
    }
    filter->deviations[k] = sqrt (variance);
    for (guint node = 0; node < NODES; node++) {
      differences[node] /= filter->deviations[k];
      differences[node] *= difference_response (fas_block_phase (timing, fas_jakes_shift (node, NODES)));
    }
    /* Difference k of white noise has C (2k, k) times its variance. */
    noise *= (4.0 * k + 2) / (k + 1) / variance;
  }
}

static void filter_init (FasPredictorFilter *filter, const FasTiming *timing, double horizon) {
  FasPredictor predictor;

  fas_predictor_init (&predictor, timing, horizon);
  *filter = (FasPredictorFilter){.horizon = horizon,
                                 .terms = predictor.length,
                                 .by_differences = fas_block_phase (timing, fas_jakes_shift (0, NODES)) < 1};
  for (guint k = 0; k < predictor.length; k++) {
    filter->taps[k] = predictor.coefficients[k];
    filter->weights[k] = predictor.weights[k];
    filter->noise_variance += filter->taps[k] * filter->taps[k] / timing->pilot_snr;
  }
  if (filter->by_differences)
    measure_differences (filter, timing);
}

/* A predictor takes up to a millisecond to solve, and neighbours mostly share a horizon. */
FasPredictorFilter *fas_predictor_filters_new (const FasChannel *channel, const FasTiming *timing,
                                               GCancellable *cancellable) {
  FasPredictorFilter *filters = g_new0 (FasPredictorFilter, channel->ports);

  for (guint n = 0; n < channel->ports && !g_cancellable_is_cancelled (cancellable); n++) {
    double horizon = fas_port_horizon (channel->antenna, timing, n);

    if (n > 0 && horizon == filters[n - 1].horizon)
      filters[n] = filters[n - 1];
    else
      filter_init (&filters[n], timing, horizon);
  }
  return filters;
}

double complex fas_predictor_filter_response (const FasPredictorFilter *filter, double block_phase) {
  double complex response = 0, difference = 1, step = difference_response (block_phase);

  for (guint k = 0; k < filter->terms; k++)
    if (filter->by_differences) {
      difference /= filter->deviations[k];
      response += filter->weights[k] * difference;
      difference *= step;
    } else {
      response += filter->taps[k] * cexp (-I * block_phase * k);
    }
  return response;
}
