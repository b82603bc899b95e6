/* Steps through the phases of a port selection, and keeps the gains and the choices of each moment. */
#include "app/model/selection-animation.h"

#include "fading/motion.h"
#include "params/conversion.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Between two selections this many Doppler periods pass, after which the gains are nearly uncorrelated. */
#define PERIODS_BETWEEN 0.4

static const double phase_seconds[] = {[FAS_PHASE_FADING] = 2.5,
                                       [FAS_PHASE_CHOOSING] = 1.5,
                                       [FAS_PHASE_TRAVELLING] = 2.5,
                                       [FAS_PHASE_ARRIVED] = 3};

struct FasSelectionAnimation {
  FasChannel *channel;
  FasTiming timing;
  FasMotion *motion;
  double *gains;
  double phase_start_ms, share; /* of the phase that has passed */
  guint origin;                 /* where the liquid last stood */
  FasMoment moment;
};

FasParamSet fas_selection_animation_uses (void) {
  return FAS_USES_CHANNEL | FAS_BIT (DELAY) | FAS_USES_PREDICTOR | FAS_BIT (SEED);
}

static double phase_ms (const FasSelectionAnimation *animation) {
  if (animation->moment.phase == FAS_PHASE_FADING)
    return PERIODS_BETWEEN * 1000 / fmax (animation->timing.doppler_hz, 1);
  return animation->moment.phase == FAS_PHASE_TRAVELLING ? animation->moment.delay_ms : 0;
}

static FasPosition between (FasPosition from, FasPosition to, double share) {
  return (FasPosition){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/* Past the ports in their order or, on a wheel, through the hub. */
static FasPosition along_the_way (const FasAntenna *antenna, guint from, guint to, double share) {
  const FasPosition *at = antenna->positions;

  if (antenna->topology == FAS_TOPOLOGY_WHEEL && from != to)
    return share < 0.5 ? between (at[from], at[0], 2 * share) : between (at[0], at[to], 2 * share - 1);
  double place = from + share * ((double)to - from);
  return between (at[(guint)floor (place)], at[(guint)ceil (place)], place - floor (place));
}

static void observe (FasSelectionAnimation *animation) {
  FasMoment *moment = &animation->moment;

  moment->time_ms = animation->phase_start_ms + animation->share * phase_ms (animation);
  fas_motion_gains (animation->motion, moment->time_ms, animation->gains);
  for (guint port = 0; port < moment->ports; port++)
    animation->gains[port] /= animation->channel->nakagami;
  moment->best = gsl_stats_max_index (animation->gains, 1, moment->ports);
  moment->liquid = moment->phase == FAS_PHASE_TRAVELLING
                       ? along_the_way (moment->antenna, animation->origin, moment->chosen, animation->share)
                       : moment->antenna->positions[animation->origin];
}

/* The predictor forecasts the gains at the moment of arrival, from pilots one horizon earlier. */
static void choose (FasSelectionAnimation *animation) {
  FasMoment *moment = &animation->moment;
  g_autofree double *forecast = g_new (double, moment->ports);
  double horizon_ms = fas_port_horizon (moment->antenna, &animation->timing, 0) * animation->timing.block_ms;

  moment->chosen = moment->best;
  moment->delay_ms = fas_port_delay_ms (moment->antenna, &animation->timing, moment->chosen);
  fas_motion_forecast (animation->motion, moment->time_ms + moment->delay_ms - horizon_ms, forecast);
  moment->predicted = gsl_stats_max_index (forecast, 1, moment->ports);
}

static void begin_next_phase (FasSelectionAnimation *animation) {
  FasMoment *moment = &animation->moment;

  animation->phase_start_ms += phase_ms (animation);
  animation->share = 0;
  moment->phase = (moment->phase + 1) % G_N_ELEMENTS (phase_seconds);
  if (moment->phase == FAS_PHASE_ARRIVED)
    animation->origin = moment->chosen;
  observe (animation);
  if (moment->phase == FAS_PHASE_CHOOSING)
    choose (animation);
  if (moment->phase == FAS_PHASE_ARRIVED) {
    moment->arrivals++;
    moment->chosen_wins += moment->chosen == moment->best;
    moment->predicted_wins += moment->predicted == moment->best;
  }
}

void fas_selection_animation_advance (FasSelectionAnimation *animation, double seconds) {
  animation->share += seconds / phase_seconds[animation->moment.phase];
  if (animation->share >= 1)
    begin_next_phase (animation);
  else
    observe (animation);
}

void fas_selection_animation_step (FasSelectionAnimation *animation) {
  begin_next_phase (animation);
  if (animation->moment.phase == FAS_PHASE_FADING)
    begin_next_phase (animation);
  if (animation->moment.phase == FAS_PHASE_TRAVELLING)
    fas_selection_animation_advance (animation, phase_seconds[FAS_PHASE_TRAVELLING] / 2);
}

const FasMoment *fas_selection_animation_moment (const FasSelectionAnimation *animation) {
  return &animation->moment;
}

FasSelectionAnimation *fas_selection_animation_new (const FasParams *params, GCancellable *cancellable) {
  g_autoptr (FasSelectionAnimation) animation = g_new0 (FasSelectionAnimation, 1);

  /* All ports are compared at one moment, so they share one horizon. */
  animation->timing = fas_params_timing (params);
  if (animation->timing.horizon == FAS_HORIZON_AUTO)
    animation->timing.horizon = (guint)fas_params_longest_horizon (params);
  animation->channel = fas_params_channel (params, cancellable);
  if (animation->channel != NULL)
    animation->motion = fas_motion_new (animation->channel, &animation->timing,
                                        (guint64)fas_params_number (params, FAS_PARAM_SEED), cancellable);
  if (animation->motion == NULL)
    return NULL;
  animation->gains = g_new (double, animation->channel->ports);
  animation->moment = (FasMoment){
      .ports = animation->channel->ports, .gains = animation->gains, .antenna = animation->channel->antenna};
  observe (animation);
  return g_steal_pointer (&animation);
}

void fas_selection_animation_free (FasSelectionAnimation *animation) {
  g_clear_pointer (&animation->motion, fas_motion_free);
  g_clear_pointer (&animation->channel, fas_channel_unref);
  g_free (animation->gains);
  g_free (animation);
}
