#include "app/model/selection-animation.h"

#include "fading/motion.h"
#include "params/conversion.h"

#include <math.h>

/* Between two selections the channel moves for this many Doppler periods, and so forgets the last. */
#define PERIODS_BETWEEN 0.4

static const double leg_seconds[] = {
    [FAS_LEG_FADING] = 2.5, [FAS_LEG_CHOOSING] = 1.5, [FAS_LEG_TRAVELLING] = 2.5, [FAS_LEG_ARRIVED] = 3};

struct FasSelectionAnimation {
  FasChannel *channel;
  FasTiming timing;
  FasMotion *motion;
  double *gains;
  double leg_start_ms, share; /* of the leg that has passed */
  guint origin;               /* where the liquid last stood */
  FasMoment moment;
};

FasParamSet fas_selection_animation_uses (void) {
  return FAS_USES_CHANNEL | FAS_BIT (DELAY) | FAS_USES_PREDICTOR | FAS_BIT (SEED);
}

static guint strongest (const double *gains, guint ports) {
  guint best = 0;

  for (guint port = 1; port < ports; port++)
    best = gains[port] > gains[best] ? port : best;
  return best;
}

static double leg_ms (const FasSelectionAnimation *journey) {
  if (journey->moment.leg == FAS_LEG_FADING)
    return PERIODS_BETWEEN * 1000 / fmax (journey->timing.doppler_hz, 1);
  return journey->moment.leg == FAS_LEG_TRAVELLING ? journey->moment.delay_ms : 0;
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

static void observe (FasSelectionAnimation *journey) {
  FasMoment *moment = &journey->moment;

  moment->time_ms = journey->leg_start_ms + journey->share * leg_ms (journey);
  fas_motion_gains (journey->motion, moment->time_ms, journey->gains);
  for (guint port = 0; port < moment->ports; port++)
    journey->gains[port] /= journey->channel->nakagami;
  moment->best = strongest (journey->gains, moment->ports);
  moment->liquid = moment->leg == FAS_LEG_TRAVELLING
                       ? along_the_way (moment->antenna, journey->origin, moment->chosen, journey->share)
                       : moment->antenna->positions[journey->origin];
}

/* The predictor looks its horizon ahead, to the moment of arrival. */
static void choose (FasSelectionAnimation *journey) {
  FasMoment *moment = &journey->moment;
  g_autofree double *forecast = g_new (double, moment->ports);
  double horizon_ms = fas_port_horizon (moment->antenna, &journey->timing, 0) * journey->timing.block_ms;

  moment->chosen = moment->best;
  moment->delay_ms = fas_port_delay_ms (moment->antenna, &journey->timing, moment->chosen);
  fas_motion_forecast (journey->motion, moment->time_ms + moment->delay_ms - horizon_ms, forecast);
  moment->predicted = strongest (forecast, moment->ports);
}

static void begin_next_leg (FasSelectionAnimation *journey) {
  FasMoment *moment = &journey->moment;

  journey->leg_start_ms += leg_ms (journey);
  journey->share = 0;
  moment->leg = (moment->leg + 1) % G_N_ELEMENTS (leg_seconds);
  if (moment->leg == FAS_LEG_ARRIVED)
    journey->origin = moment->chosen;
  observe (journey);
  if (moment->leg == FAS_LEG_CHOOSING)
    choose (journey);
  if (moment->leg == FAS_LEG_ARRIVED) {
    moment->arrivals++;
    moment->chosen_wins += moment->chosen == moment->best;
    moment->predicted_wins += moment->predicted == moment->best;
  }
}

void fas_selection_animation_advance (FasSelectionAnimation *journey, double seconds) {
  journey->share += seconds / leg_seconds[journey->moment.leg];
  if (journey->share >= 1)
    begin_next_leg (journey);
  else
    observe (journey);
}

void fas_selection_animation_step (FasSelectionAnimation *journey) {
  begin_next_leg (journey);
  if (journey->moment.leg == FAS_LEG_FADING)
    begin_next_leg (journey);
  if (journey->moment.leg == FAS_LEG_TRAVELLING)
    fas_selection_animation_advance (journey, leg_seconds[FAS_LEG_TRAVELLING] / 2);
}

const FasMoment *fas_selection_animation_moment (const FasSelectionAnimation *journey) {
  return &journey->moment;
}

FasSelectionAnimation *fas_selection_animation_new (const FasParams *params, GCancellable *cancellable) {
  g_autoptr (FasSelectionAnimation) journey = g_new0 (FasSelectionAnimation, 1);

  /* All ports are compared at one moment, so they share one horizon. */
  journey->timing = fas_params_timing (params);
  if (journey->timing.horizon == FAS_HORIZON_AUTO)
    journey->timing.horizon = (guint)fas_params_longest_horizon (params);
  journey->channel = fas_params_channel (params, cancellable);
  if (journey->channel != NULL)
    journey->motion = fas_motion_new (journey->channel, &journey->timing,
                                      (guint64)fas_params_number (params, FAS_PARAM_SEED), cancellable);
  if (journey->motion == NULL)
    return NULL;
  journey->gains = g_new (double, journey->channel->ports);
  journey->moment = (FasMoment){
      .ports = journey->channel->ports, .gains = journey->gains, .antenna = journey->channel->antenna};
  observe (journey);
  return g_steal_pointer (&journey);
}

void fas_selection_animation_free (FasSelectionAnimation *journey) {
  g_clear_pointer (&journey->motion, fas_motion_free);
  g_clear_pointer (&journey->channel, fas_channel_unref);
  g_free (journey->gains);
  g_free (journey);
}
