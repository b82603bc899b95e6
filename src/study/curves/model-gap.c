/* Compares the outage of a correlation model with a short simulation under full Jakes correlation. */
#include "study/curves/model-gap.h"

#include "fading/experiments.h"
#include "study/curves/selection-curves.h"
#include "study/engine/job-simulate.h"

#include <math.h>

#define COMPARED_OUTAGE 0.01
#define TRIALS 2048

/* A geometric grid of thresholds, from a deep fade to above the best gain of any antenna. */
#define GRID_POINTS 25
#define GRID_START 0.005
#define GRID_RATIO 1.45

/* The threshold at which the outage is COMPARED_OUTAGE, interpolated on logarithmic axes. */
static gboolean find_threshold (FasCase *self, double *threshold) {
  double thresholds[GRID_POINTS], outages[GRID_POINTS];
  guint above = 1;

  for (guint i = 0; i < GRID_POINTS; i++)
    thresholds[i] = GRID_START * pow (GRID_RATIO, i);
  if (!fas_case_gain_law (self, &fas_receiver_estimated, thresholds, GRID_POINTS, outages))
    return FALSE;
  while (above + 1 < GRID_POINTS && outages[above] < COMPARED_OUTAGE)
    above++;

  double below = fmax (outages[above - 1], 1e-300);
  *threshold =
      thresholds[above - 1] * pow (GRID_RATIO, log (COMPARED_OUTAGE / below) / log (outages[above] / below));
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
  FasTally tally = fas_simulate_alone (experiments->pdata[0], (FasStopRule){.trials = TRIALS}, 1, FALSE,
                                       self->cancellable);
  *ratio = (double)tally.events / (TRIALS * COMPARED_OUTAGE);
  return !g_cancellable_is_cancelled (self->cancellable);
}
