#include "study/curves/model-gap.h"

#include "fading/experiments.h"
#include "study/curves/selection-curves.h"
#include "study/engine/job-simulate.h"

#include <math.h>

#define PROBE_OUTAGE 0.01
#define PROBE_TRIALS 2048

/* Gains from a deep fade to more than the best of any ports reaches. */
#define LADDER_STEPS 25
#define LADDER_FOOT 0.005
#define LADDER_RATIO 1.45

static gboolean find_threshold (FasCase *self, double *threshold) {
  double thresholds[LADDER_STEPS], outages[LADDER_STEPS];
  guint above = 1;

  for (guint i = 0; i < LADDER_STEPS; i++)
    thresholds[i] = LADDER_FOOT * pow (LADDER_RATIO, i);
  if (!fas_case_gain_law (self, &fas_receiver_estimated, thresholds, LADDER_STEPS, outages))
    return FALSE;
  while (above + 1 < LADDER_STEPS && outages[above] < PROBE_OUTAGE)
    above++;

  double below = fmax (outages[above - 1], 1e-300);
  *threshold =
      thresholds[above - 1] * pow (LADDER_RATIO, log (PROBE_OUTAGE / below) / log (outages[above] / below));
  return TRUE;
}

gboolean fas_case_model_gap (FasCase *self, double *ratio) {
  g_autoptr (FasParams) params = fas_params_copy (self->params);
  FasCase jakes = *self;
  FasReception reception;
  double threshold;

  fas_params_assign (params, "correlation=jakes seed=1");
  jakes.params = params;
  if (!find_threshold (self, &threshold) || !fas_case_reception (&jakes, &fas_receiver_estimated, &reception))
    return FALSE;

  /* At a rate of 1 the threshold is m / SNR. */
  g_autoptr (FasChannel) channel = reception.channel;
  double snr = channel->nakagami / threshold;
  g_autoptr (GPtrArray) experiments =
      fas_outage_experiments_new (&reception, 1, &snr, 1, FAS_SAMPLING_PLAIN, self->cancellable);
  if (experiments == NULL)
    return FALSE;
  FasTally tally = fas_simulate_alone (experiments->pdata[0], (FasStopRule){.trials = PROBE_TRIALS}, 1, FALSE,
                                       self->cancellable);
  *ratio = (double)tally.events / (PROBE_TRIALS * PROBE_OUTAGE);
  return !g_cancellable_is_cancelled (self->cancellable);
}
