/* One trial draws every user's channel, shows the receiver its CSI at time 0, lets it rank the ports, and
 * then takes the true gains of the active ports at the moment at which they are used. */
#include "fading/general/simulator.h"

#include "fading/general/predictor-filter.h"
#include "fading/general/waves.h"

/* Merits this close, relatively, are a tie: the gains of ports in one place differ by rounding. */
#define TIE 1e-7

/* Each component of each user's channel has a stream of its own, from STREAM_WAVES up. None is shared with
 * the fast paths, so the two are independent. */
enum {
  STREAM_PILOT_NOISE = FAS_STREAM_FADING + 0x8000,
  STREAM_RECEIVER,
  STREAM_WAVES,
};

struct FasSimulator {
  const FasReception *reception;
  guint ports, active_count, waves;
  guint components; /* m for each user, the wanted user's first */
  gboolean observed[FAS_MAX_PORTS];
  double delays[FAS_MAX_PORTS]; /* from the CSI to the use of the port, in Doppler periods */
  FasPredictorFilter *filters;  /* [ports], or NULL without prediction */
};

/* The gain y of the wanted user at one port, and the sum of the other users'. */
typedef struct {
  double signal, interference;
} Powers;

typedef struct {
  const FasSimulator *simulator;
  GCancellable *cancellable;
  guint64 number;
  FasWaves *waves;
  double complex *factors;      /* [waves] */
  double complex *csi;          /* [components][ports] */
  Powers powers[FAS_MAX_PORTS]; /* by the CSI, whether or not the port is observed */
  double sinrs[FAS_MAX_PORTS], merits[FAS_MAX_PORTS];
  guint active[FAS_MAX_PORTS];    /* the first `active_count`, the best first */
  Powers received[FAS_MAX_PORTS]; /* at each of those */
} Trial;

static double delay_ms (const FasReception *reception, guint port) {
  const FasTiming *timing = &reception->timing;

  if (reception->receiver->csi == FAS_CSI_PREDICTED)
    return fas_port_horizon (reception->channel->antenna, timing, port) * timing->block_ms;
  if (reception->receiver->csi == FAS_CSI_OUTDATED)
    return fas_port_delay_ms (reception->channel->antenna, timing, port);
  return 0;
}

/* The waves must hold from the oldest pilot to the use of port 1, which waits longest. However slow the
 * fading, D pilots could predict fewer than D waves exactly, so the span counts as at least D / pi periods.
 */
static guint waves_needed (const FasReception *reception) {
  const FasTiming *timing = &reception->timing;
  guint pilots = reception->receiver->csi == FAS_CSI_PREDICTED ? timing->predictor_length : 0;
  double periods = timing->doppler_hz * (delay_ms (reception, 0) + pilots * timing->block_ms) / 1000;

  return fas_waves_needed (reception->channel, fmax (periods, pilots / G_PI));
}

double fas_simulator_trial_cost (const FasReception *reception) {
  const FasChannel *channel = reception->channel;
  double wave = channel->rank > 0 ? channel->rank * (100.0 + channel->ports) : 100.0 * channel->ports;

  return (reception->receiver->csi == FAS_CSI_CURRENT ? 1 : 2) * wave * waves_needed (reception) *
             channel->nakagami * MAX (reception->users, 1) +
         20.0 * channel->ports;
}

FasSimulator *fas_simulator_new (const FasReception *reception, GCancellable *cancellable) {
  const FasReceiver *receiver = reception->receiver;
  g_autoptr (FasSimulator) self = g_new (FasSimulator, 1);
  guint ports = reception->channel->ports;
  guint active = receiver->active_ports != NULL ? receiver->active_ports (reception) : 1;

  *self = (FasSimulator){.reception = reception,
                         .ports = ports,
                         .active_count = fas_receiver_selects (receiver) ? CLAMP (active, 1, ports) : ports,
                         .waves = waves_needed (reception),
                         .components = reception->users * reception->channel->nakagami};
  for (guint n = 0; n < ports; n++) {
    self->observed[n] = receiver->observe == NULL;
    self->delays[n] = reception->timing.doppler_hz * delay_ms (reception, n) / 1000;
  }
  if (receiver->observe != NULL)
    receiver->observe (reception, self->observed);
  if (receiver->csi == FAS_CSI_PREDICTED)
    self->filters = fas_predictor_filters_new (reception->channel, &reception->timing, cancellable);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&self);
}

void fas_simulator_free (FasSimulator *simulator) {
  g_free (simulator->filters);
  g_free (simulator);
}

static FasVariates variates (const Trial *trial, guint stream) {
  return (FasVariates){.random = {trial->simulator->reception->seed, stream}, .trial = trial->number};
}

/* The same waves come each time that they are drawn, so a trial holds only one component's at once. */
static gboolean draw_component (Trial *trial, guint component) {
  FasVariates random = variates (trial, STREAM_WAVES + component);

  fas_waves_draw (trial->waves, &random);
  return !g_cancellable_is_cancelled (trial->cancellable);
}

static void add_power (const Trial *trial, guint component, double complex gain, Powers *powers) {
  double power = creal (gain) * creal (gain) + cimag (gain) * cimag (gain);

  if (component < trial->simulator->reception->channel->nakagami)
    powers->signal += power;
  else
    powers->interference += power;
}

static double sinr (Powers powers, double noise) {
  return powers.signal / (powers.interference + noise);
}

/* What the CSI makes of each wave at this port: the wave at time 0, or its prediction. */
static void find_csi_factors (Trial *trial, guint port) {
  const FasSimulator *simulator = trial->simulator;

  for (guint wave = 0; wave < trial->waves->count; wave++) {
    double phase = fas_block_phase (&simulator->reception->timing, trial->waves->shifts[wave]);

    trial->factors[wave] =
        simulator->filters != NULL ? fas_predictor_filter_response (&simulator->filters[port], phase) : 1;
  }
}

static gboolean observe (Trial *trial) {
  const FasSimulator *simulator = trial->simulator;
  FasVariates pilot_noise = variates (trial, STREAM_PILOT_NOISE);

  memset (trial->powers, 0, simulator->ports * sizeof (Powers));
  for (guint component = 0; component < simulator->components; component++) {
    if (!draw_component (trial, component))
      return FALSE;
    for (guint n = 0; n < simulator->ports; n++) {
      if (n == 0 ||
          (simulator->filters != NULL && simulator->filters[n].horizon != simulator->filters[n - 1].horizon))
        find_csi_factors (trial, n);

      double complex gain = fas_waves_sum (trial->waves, n, trial->factors);
      if (simulator->filters != NULL && simulator->filters[n].noise_variance > 0)
        gain += sqrt (simulator->filters[n].noise_variance) * fas_variates_gaussian (&pilot_noise);
      add_power (trial, component, gain, &trial->powers[n]);
      trial->csi[component * simulator->ports + n] = simulator->observed[n] ? gain : 0;
    }
  }
  return TRUE;
}

/* The port of the highest merit, which then leaves the ranking as NAN. Ports that tie are equally likely. */
static guint take_best (double *merits, guint ports, FasVariates *random) {
  double least = -INFINITY;
  guint best = 0, tied = 0;

  for (guint n = 0; n < ports; n++)
    least = fmax (least, merits[n] * (merits[n] > 0 ? 1 - TIE : 1 + TIE));
  for (guint n = 0; n < ports; n++)
    if (merits[n] >= least && (++tied == 1 || fas_variates_uniform (random) * tied < 1))
      best = n;
  merits[best] = NAN;
  return best;
}

/* Returns whether the active ports have changed. The receiver has the same random numbers at every noise. */
static gboolean choose (Trial *trial, double noise) {
  const FasSimulator *simulator = trial->simulator;
  const FasReceiver *receiver = simulator->reception->receiver;
  FasVariates random = variates (trial, STREAM_RECEIVER);
  gboolean selects = fas_receiver_selects (receiver), changed = FALSE;

  if (selects) {
    for (guint n = 0; n < simulator->ports; n++)
      trial->sinrs[n] = simulator->observed[n] ? sinr (trial->powers[n], noise) : 0;
    receiver->rank (&(FasObservation){simulator->reception, trial->csi, trial->sinrs, &random},
                    trial->merits);
  }
  for (guint i = 0; i < simulator->active_count; i++) {
    guint port = selects ? take_best (trial->merits, simulator->ports, &random) : i;

    changed |= trial->active[i] != port;
    trial->active[i] = port;
  }
  return changed;
}

/* The active ports receive at one moment, when the last of them is ready. */
static gboolean receive (Trial *trial) {
  const FasSimulator *simulator = trial->simulator;
  gboolean ages = simulator->reception->receiver->csi != FAS_CSI_CURRENT;
  double delay = 0;

  for (guint i = 0; i < simulator->active_count; i++) {
    delay = fmax (delay, simulator->delays[trial->active[i]]);
    trial->received[i] = ages ? (Powers){0} : trial->powers[trial->active[i]];
  }
  for (guint component = 0; ages && component < simulator->components; component++) {
    if (!draw_component (trial, component))
      return FALSE;
    fas_waves_turn (trial->waves, delay, trial->factors);
    for (guint i = 0; i < simulator->active_count; i++)
      add_power (trial, component, fas_waves_sum (trial->waves, trial->active[i], trial->factors),
                 &trial->received[i]);
  }
  return TRUE;
}

/* Maximum-ratio combining makes one branch of all the active ports. Otherwise each is a branch. */
static void report (const Trial *trial, const FasTrialBatch *batch, gsize point, guint lane) {
  guint active = trial->simulator->active_count;
  guint branches = fas_receiver_selects (trial->simulator->reception->receiver) ? 1 : active;
  double noise = batch->noises[point], rate = 0;

  for (gsize branch = 0, i = 0; branch < branches; branch++) {
    double sum = 0;

    while (i < (branch + 1) * active / branches)
      sum += sinr (trial->received[i++], noise);
    rate += log1p (sum) / branches;
    if (batch->gains != NULL)
      batch->gains[branch * batch->lanes + lane] = (float)(sum * noise);
  }
  if (batch->rates != NULL)
    batch->rates[point * batch->lanes + lane] = (float)rate;
  if (batch->chosen != NULL)
    batch->chosen[lane] = trial->active[0];
}

gboolean fas_simulator_run (const FasSimulator *simulator, const FasTrialBatch *batch,
                            GCancellable *cancellable) {
  g_autofree double complex *factors = g_new (double complex, simulator->waves);
  g_autofree double complex *csi = g_new (double complex, (gsize)simulator->ports * simulator->components);
  g_auto (FasWaves) waves = fas_waves_new (simulator->reception->channel, simulator->waves);
  Trial trial = {
      .simulator = simulator, .cancellable = cancellable, .waves = &waves, .factors = factors, .csi = csi};

  for (guint lane = 0; lane < batch->lanes; lane++) {
    trial.number = batch->first_trial + lane;
    if (!observe (&trial))
      return FALSE;
    for (guint point = 0; point < batch->points; point++) {
      if ((choose (&trial, batch->noises[point]) || point == 0) && !receive (&trial))
        return FALSE;
      report (&trial, batch, point, lane);
    }
  }
  return TRUE;
}
