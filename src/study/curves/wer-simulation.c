/* Sets up the simulation of the coded link at each Eb/N0, and estimates its time and memory. */
#include "study/curves/wer-simulation.h"

#include "coding/importance/patterns.h"
#include "coding/link/link.h"
#include "study/panels/wer.h"

#include <math.h>

#define ROTATED_ITERATIONS 4

/* An importance-sampled word costs about one plain word for each port, up to this many. */
#define MOST_WEIGHTED_COST 15

guint fas_params_iterations (const FasParams *params, gboolean rotated) {
  guint asked = fas_params_whole (params, FAS_PARAM_ITERATIONS);

  return asked > 0 ? asked : rotated ? ROTATED_ITERATIONS : 1;
}

GPtrArray *fas_wer_simulate (const FasCurve *curve, FasCase *self, const double *x, guint count,
                             double *microseconds) {
  const FasParams *params = self->params;
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  FasLinkSpec spec = {
      .channel = channel,
      .awgn = fas_params_whole (params, FAS_PARAM_AWGN),
      .receiver = fas_params_receiver (params),
      .timing = fas_params_timing (params),
      .genie = curve->variant,
      .seed = (guint64)fas_params_number (params, FAS_PARAM_SEED),
      .sampling = fas_params_whole (params, FAS_PARAM_SAMPLING),
  };

  if (channel == NULL || !fas_case_scheme (self, &spec.scheme))
    return NULL;
  spec.iterations = spec.genie ? 1 : fas_params_iterations (params, spec.scheme.rotation.count > 0);
  *microseconds = fas_link_word_cost (&spec) *
                  (spec.sampling == FAS_SAMPLING_PLAIN ? 1 : MIN (spec.scheme.ports, MOST_WEIGHTED_COST));

  GPtrArray *experiments = g_ptr_array_new ();
  for (guint i = 0; i < count; i++) {
    spec.snr_db = x[i];
    g_ptr_array_add (experiments, fas_link_experiment_new (&spec));
  }
  return experiments;
}

/* The buffers of one word and, under importance sampling, the ports of each of a thousand or more error
 * events. */
double fas_wer_kilobytes (FasCase *self) {
  FasScheme scheme;

  if (!fas_case_scheme (self, &scheme))
    return 0;

  double weight = 0.75 * (scheme.code.memory + 1) * scheme.code.outputs;
  double touched =
      fmin (weight * fas_scheme_block_size (&scheme, 0), MIN (scheme.ports, FAS_MAX_PATTERN_PORTS));
  double events = fas_params_whole (self->params, FAS_PARAM_SAMPLING) == FAS_SAMPLING_PLAIN
                      ? 0
                      : MAX (12 * scheme.ports, 1024);
  return 0.03 * scheme.length + events * 2 * sizeof (FasPortRate) * touched / 1000;
}
