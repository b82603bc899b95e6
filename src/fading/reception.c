/* Which receptions have a fast path, and a model of the time that their trials take. */
#include "fading/reception.h"

#include "fading/general/simulator.h"
#include "fading/sampler-kernel.h"

#include <math.h>

gboolean fas_reception_has_fast_path (const FasReception *reception) {
  return reception->receiver->has_fast_path && reception->channel->model->draw_waves == NULL;
}

double fas_reception_trial_cost (const FasReception *reception, FasSampling sampling) {
  if (!fas_reception_has_fast_path (reception))
    return fas_simulator_trial_cost (reception);

  const FasChannel *channel = reception->channel;
  gboolean is_factor = channel->model->structure == FAS_STRUCTURE_FACTOR;
  gboolean predicts = reception->receiver->csi == FAS_CSI_PREDICTED;
  guint sources = is_factor ? channel->rank : channel->blocks + channel->ports;
  double components = 2 * channel->nakagami, terms = channel->ports * (is_factor ? channel->rank + 2.0 : 3.0);
  double innovations =
      predicts ? reception->timing.predictor_length + isfinite (reception->timing.pilot_snr) : 1;
  double plain = 10 + MAX (reception->users, 1) * innovations * components * (0.6 * sources + 0.025 * terms);

  if (sampling == FAS_SAMPLING_PLAIN)
    return plain;
  return plain + 50 +
         sources * (!fas_receiver_selects (reception->receiver)
                        ? 15
                        : 12 + fas_candidates (sources) * (0.6 * components + 1.5));
}
