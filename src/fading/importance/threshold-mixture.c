#include "fading/importance/threshold-mixture.h"

#include "numeric/logarithm.h"

#include <math.h>

#define PILOT_LANES 32
#define MAX_PILOTS 256
#define RUNGS_PER_PILOT 8

/* The pilots step down so that ln P falls by about this much each time. */
#define FALL_PER_PILOT 3.0

/* The share of trials that is spread over all rungs, in case the estimates mislead. */
#define SPREAD_SHARE 0.1

/* Where the delays differ, outages come from the first ports, which wait longest. Those are near the hub, and
 * under a low ceiling they win only if it is stronger than usual. */
#define GUIDANCE_WITH_UNEVEN_DELAYS 0.55F

#define PORTS_CONSULTED 16
#define LOG_LEAST_DOUBLE (-700.0)

typedef struct {
  FasPlan *plan;
  float noise;
  double crowding;
  FasFadeTarget target;
} Aim;

typedef struct {
  double log_ceiling, log_below;
} Pilot;

static FasLadder *ladder_new (guint count, FasFadeTarget target) {
  FasLadder *ladder = g_malloc0 (sizeof (FasLadder) + count * sizeof (FasRung));

  ladder->count = count;
  ladder->goal = (float)target.gain;
  ladder->steepness = (float)target.steepness;
  ladder->guidance = 1;
  return ladder;
}

static FasLadder *single_rung (double ceiling) {
  FasLadder *ladder = ladder_new (1, (FasFadeTarget){-FAS_NEVER, INFINITY});

  ladder->rungs[0] = (FasRung){.ceiling = (float)ceiling, .last = G_MAXUINT32};
  return ladder;
}

/* Chernoff's bound on the logarithm of how much a gain matters on average, if it has a steady part and m
 * random parts of this variance: the least t goal + ln E[exp (-t y)], for t up to the steepness. u is 1 / (1
 * + t variance). */
static double log_chance (double m, double steady, double variance, FasFadeTarget target) {
  double goal = target.gain, t = target.steepness;
  double u = 2 * goal / (m * variance + sqrt (m * m * variance * variance + 4 * steady * goal));

  if (t * u * variance < 1 - u)
    return t * (goal - steady / (1 + t * variance)) - m * log1p (t * variance);
  return u >= 1 ? 0 : m * log (u) + (1 - u) / fmax (variance, 1e-30) * fmin (goal / u - steady, m * variance);
}

/* How much a channel matters whose best port seems this good: the root mean square, over some ports, of the
 * chance of then ageing into a fade. It never rises with the gain. */
static double log_importance (const Aim *aim, double best) {
  const FasHistory *history = aim->plan->history;
  guint stride = (history->count - 1) / PORTS_CONSULTED + 1;
  double squares = -INFINITY;

  for (guint n = 0; n < history->count; n += stride) {
    const FasPortHistory *port = &history->ports[n];
    double chance =
        log_chance (aim->plan->chain->nakagami, port->carry * best, port->error / aim->crowding, aim->target);

    squares = fas_log_add (squares, 2 * chance);
  }
  return squares / 2;
}

static gboolean measure_below (const Aim *aim, Pilot *pilot, void *scratch, GCancellable *cancellable) {
  g_autofree FasLadder *ladder = single_rung (exp (pilot->log_ceiling));
  FasSampler sampler = {.plan = aim->plan, .ladder = ladder};
  float log_weights[PILOT_LANES];
  FasDraws draws = {.first_trial = FAS_PILOT_TRIALS,
                    .lanes = PILOT_LANES,
                    .noises = &aim->noise,
                    .points = 1,
                    .log_weights = log_weights};

  if (!fas_sampler_draw (&sampler, &draws, scratch, cancellable))
    return FALSE;
  /* A single rung's weights average to the probability of lying under it. */
  pilot->log_below = -INFINITY;
  for (guint lane = 0; lane < PILOT_LANES; lane++)
    pilot->log_below = fas_log_add (pilot->log_below, log_weights[lane] - log (PILOT_LANES));
  return TRUE;
}

/* Measures P from a ceiling that hardly binds down to where no lower one would matter. 0 if cancelled. */
static guint descend (const Aim *aim, Pilot *pilots, void *scratch, GCancellable *cancellable) {
  double m = aim->plan->chain->nakagami, most_important = log_importance (aim, 0);
  double top = (m + 3 * sqrt (m) + log (aim->plan->chain->ports)) / aim->crowding;
  double stride = 0.5 / sqrt (m), peak = -INFINITY;
  guint count = 1;

  pilots[0] = (Pilot){log (top) + (aim->plan->reception.users > 1 ? 2 : 0), 0};
  while (count < MAX_PILOTS) {
    const Pilot *above = &pilots[count - 1];
    Pilot *pilot = &pilots[count++];

    pilot->log_ceiling = above->log_ceiling - stride;
    if (!measure_below (aim, pilot, scratch, cancellable))
      return 0;

    /* A pilot in which every trial failed says only that P is falling. */
    gboolean failed = pilot->log_below < 10 * LOG_LEAST_DOUBLE;
    pilot->log_below = failed ? above->log_below - FALL_PER_PILOT : fmin (pilot->log_below, above->log_below);

    double importance = log_importance (aim, exp (pilot->log_ceiling));
    peak = fmax (peak, pilot->log_below + importance);
    if (importance > most_important - 0.1 ||
        pilot->log_below + most_important < fmax (peak - 7, LOG_LEAST_DOUBLE))
      break;
    stride *= CLAMP (FALL_PER_PILOT / (above->log_below - pilot->log_below + 1e-9), 0.4, 1.3);
    stride = CLAMP (stride, 0.01, 1);
  }
  return count;
}

/* The last rung is no ceiling at all. */
static void place_rungs (FasLadder *ladder, const Pilot *pilots, guint count) {
  for (guint i = 0; i + 1 < ladder->count; i++) {
    const Pilot *low = &pilots[count - 1 - i / RUNGS_PER_PILOT], *high = low > pilots ? low - 1 : low;
    double share = (double)(i % RUNGS_PER_PILOT) / RUNGS_PER_PILOT;

    ladder->rungs[i].ceiling = (float)exp (low->log_ceiling + share * (high->log_ceiling - low->log_ceiling));
    ladder->rungs[i].log_below = (float)(low->log_below + share * (high->log_below - low->log_below));
  }
  ladder->rungs[ladder->count - 1].ceiling = -FAS_NEVER;
}

/* p_i / P_i is the drop in importance across rung i, so the weights undo the importance. */
static void weigh_rungs (FasLadder *ladder, const Aim *aim) {
  g_autofree double *log_masses = g_new (double, ladder->count);
  double lower = log_importance (aim, 0), total = -INFINITY, sum = 0, cover = -INFINITY;

  for (guint i = 0; i < ladder->count; i++) {
    const FasRung *rung = &ladder->rungs[i];
    double upper = i + 1 < ladder->count ? fmin (log_importance (aim, rung->ceiling), lower) : -INFINITY;

    log_masses[i] = rung->log_below + lower + log (-expm1 (upper - lower));
    total = fas_log_add (total, log_masses[i]);
    lower = upper;
  }
  for (guint i = 0; i < ladder->count; i++) {
    sum += (1 - SPREAD_SHARE) * exp (log_masses[i] - total) + SPREAD_SHARE / ladder->count;
    ladder->rungs[i].last = i + 1 < ladder->count ? (guint32)(sum * G_MAXUINT32) : G_MAXUINT32;
  }
  for (guint i = ladder->count; i-- > 0;) {
    FasRung *rung = &ladder->rungs[i];
    double words = rung->last - (i > 0 ? rung[-1].last : -1.0);

    cover = fas_log_add (cover, log (words * 0x1p-32) - rung->log_below);
    rung->log_cover = (float)cover;
  }
}

FasLadder *fas_ladder_fit (FasPlan *plan, float noise, FasFadeTarget target, void *scratch,
                           GCancellable *cancellable) {
  Aim aim = {plan, noise, fas_plan_crowding (plan, noise), target};
  Pilot pilots[MAX_PILOTS];

  if (!fas_plan_complete (plan, cancellable))
    return NULL;
  if (!plan->history->ages && isinf (target.steepness))
    return single_rung (target.gain);

  guint measured = descend (&aim, pilots, scratch, cancellable);
  if (measured == 0)
    return NULL;

  FasLadder *ladder = ladder_new ((measured - 1) * RUNGS_PER_PILOT + 2, target);
  if (plan->reception.receiver->csi == FAS_CSI_OUTDATED)
    ladder->guidance = GUIDANCE_WITH_UNEVEN_DELAYS;
  place_rungs (ladder, pilots, measured);
  weigh_rungs (ladder, &aim);
  return ladder;
}

guint fas_ladder_pick (const FasLadder *ladder, guint32 word) {
  guint first = 0;

  for (guint left = ladder->count; left > 1; left -= left / 2)
    first += ladder->rungs[first + left / 2 - 1].last < word ? left / 2 : 0;
  return first;
}

float fas_ladder_log_weight (const FasLadder *ladder, guint rung, float best) {
  guint lowest = rung;

  if (!(best < ladder->rungs[rung].ceiling))
    return FAS_NEVER;
  while (lowest > 0 && best < ladder->rungs[lowest - 1].ceiling)
    lowest--;
  return -ladder->rungs[rung].log_below - ladder->rungs[lowest].log_cover;
}
