/* With x_e = sum_n w_n h_n and M(s) = sum_e c_e exp(-s x_e), any function G of the gains has
 *
 *     E[G] = sum_e c_e E[exp(-s x_e)] E_e[G / M(s)],
 *
 * where E_e averages over the fading tilted toward event e, and c_e = exp(-discount weight_e). The first mean
 * is a determinant. For a suitable s the ratio G / M is bounded and varies little, at any SNR and whichever
 * ports the fade is on, so some thousand draws give it to a percent. Each draw gets M, and from it the sum of
 * Q over all events, from the graph. */
#include "bounds/average.h"

#include "bounds/even-normals.h"
#include "bounds/event-sum.h"
#include "bounds/mixing.h"
#include "numeric/marcum-curve.h"

#include <gsl/gsl_sf_erf.h>

/* A first run of the fewest draws measures the ratio's relative variance, and that sets the size of
 * a second. */
#define FEWEST_DRAWS 1024
#define MOST_DRAWS 32768
#define DRAWS_PER_VARIANCE 4096
#define DRAFT_SHARE 4
/* The draws times the work of one, in passes over a node. */
#define WORK_FOR_ONE_SNR 50e6
#define WORK_OF_A_PORT 100

/* Both were tuned for the least variance of the ratio. Neither changes its mean. */
#define EDGE_SHARE 0.85
#define DISCOUNT_SHARE 0.7

#define TILTS_TRIED 14
#define EVENTS_BETWEEN_POLLS 256
#define SMALLEST_SAFE_SUM 1e-250

struct FasAverage {
  FasFadedUnion faded;
  FasMixing mixing;
  FasEventTilt *tilt;
  guint share, most_draws; /* a draft takes 1 / share of the draws */
  float *normals;
  double edge;   /* snr x_e of the lightest event, at the edge of the waterfall */
  double growth; /* log of the factor by which the events multiply with each unit of weight */
  guint lightest, narrowest;
  double *shares; /* [events] */
  double *gains;  /* [ports] */
  FasEventSum *sum_events;
  void (*exponentiate) (double *values, guint count);
  FasLanes *seen, *factors; /* [ports]: the gain that a port's bits see, and exp(-s seen) */
  FasLanes *scratch;
};

static guint affordable_draws (const FasFadedUnion *faded, FasDrawShape shape) {
  double ports = faded->channel->ports,
         work = WORK_OF_A_PORT * ports + ports * shape.sources * (shape.columns - 2);
  guint draws = MOST_DRAWS;

  work += faded->graph != NULL ? faded->graph->node_count : 0;
  while (draws > FEWEST_DRAWS && draws * work > WORK_FOR_ONE_SNR)
    draws /= 2;
  return draws;
}

static void find_extreme_events (FasAverage *average) {
  const FasEvents *list = average->faded.events;

  for (guint i = 0; i < list->count; i++) {
    FasEvent event = list->events[i], light = list->events[average->lightest];

    /* The list is in order of weight. */
    if (event.level == light.level && event.support < light.support)
      average->lightest = i;
    if (event.support < list->events[average->narrowest].support)
      average->narrowest = i;
  }
}

static double spectrum_growth (const FasUnion *bound) {
  double total = 0;

  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    total += bound->per_step[level];
  return log (total / bound->per_step[0]) / (FAS_SPECTRUM_TERMS - 1);
}

static FasLanes *new_lanes (gsize count) {
  return g_aligned_alloc (count, sizeof (FasLanes), _Alignof(FasLanes));
}

FasAverage *fas_average_new (const FasFadedUnion *faded, FasAccuracy accuracy, GCancellable *cancellable) {
  g_autoptr (FasAverage) average = g_new0 (FasAverage, 1);
  guint ports = faded->channel->ports;

  average->faded = *faded;
  average->mixing = fas_mixing (faded->rotation);
  average->tilt = fas_event_tilt_new (faded->channel);
  average->share = accuracy == FAS_ACCURACY_DRAFT ? DRAFT_SHARE : 1;
  average->most_draws = affordable_draws (faded, fas_event_tilt_shape (average->tilt)) / average->share;
  average->normals = fas_even_normals_new (fas_event_tilt_shape (average->tilt), faded->channel->nakagami,
                                           average->most_draws, cancellable);
  average->edge = fas_union_edge (&faded->bound) * faded->bound.distance;
  average->shares = g_new (double, faded->events->count);
  average->gains = g_new (double, ports);
  average->sum_events = fas_event_sum_kernel (fas_cpu_chosen ());
  average->exponentiate = fas_curve_kernels (fas_cpu_chosen ())->exp;
  average->growth = spectrum_growth (&faded->bound);
  average->seen = new_lanes (ports);
  average->factors = new_lanes (ports);
  if (faded->graph != NULL)
    average->scratch = new_lanes ((gsize)faded->graph->node_count + faded->graph->label_count);
  find_extreme_events (average);
  return average->normals != NULL ? g_steal_pointer (&average) : NULL;
}

void fas_average_free (FasAverage *average) {
  fas_event_tilt_free (average->tilt);
  g_free (average->normals);
  g_free (average->shares);
  g_free (average->gains);
  g_aligned_free (average->seen);
  g_aligned_free (average->factors);
  g_aligned_free (average->scratch);
  g_free (average);
}

/* Chernoff's choice: the s that puts the likeliest event at the edge of the waterfall. Past snr / 2, the
 * decay of Q itself, the ratio would no longer be bounded. */
static double choose_tilt (FasAverage *average, double snr) {
  double best = 0, least = 0, s = snr / 2;

  for (guint i = 0; i < TILTS_TRIED; i++) {
    double light = fas_event_tilt_toward (average->tilt, average->faded.events, average->lightest, s);
    double narrow = fas_event_tilt_toward (average->tilt, average->faded.events, average->narrowest, s);
    double chernoff = fmax (light, narrow) + s * EDGE_SHARE * average->edge / snr;

    if (chernoff < least) {
      least = chernoff;
      best = s;
    }
    s *= M_SQRT1_2;
  }
  return best;
}

/* Gives each event its share of the draws, and returns log E[M(s)]. NAN if cancelled. */
static double share_draws (FasAverage *average, double s, double discount, GCancellable *cancellable) {
  const FasEvents *events = average->faded.events;
  double *shares = average->shares, largest = -INFINITY, total = 0;

  for (guint i = 0; i < events->count; i++) {
    if (i % EVENTS_BETWEEN_POLLS == 0 && g_cancellable_is_cancelled (cancellable))
      return NAN;
    shares[i] = s > 0 ? fas_event_tilt_toward (average->tilt, events, i, s) -
                            discount * (average->faded.bound.distance + events->events[i].level)
                      : 0;
    largest = MAX (largest, shares[i]);
  }
  for (guint i = 0; i < events->count; i++) {
    shares[i] = events->events[i].per_step * exp (shares[i] - largest);
    total += shares[i];
  }
  for (guint i = 0; i < events->count; i++)
    shares[i] /= total;
  return largest + log (total);
}

/* A run in progress, with the draws of one pass over the graph. */
typedef struct {
  double snr, s, discount;
  guint draws, next_draw, event;
  double allotted; /* the shares of the events up to `event` */
  guint levels[FAS_SUM_LANES];
  FasLanes distance; /* x_e of the event that each draw is tilted toward */
} Batch;

static void see_gains (FasAverage *average, guint lane) {
  const FasMixing *mixing = &average->mixing;

  for (guint first = 0; first < mixing->ports; first += mixing->size)
    for (guint i = 0; i < mixing->size; i++) {
      double seen = 0;

      for (guint k = 0; k < mixing->size; k++)
        seen += mixing->shares[i][k] * average->gains[first + k];
      average->seen[first + i].lane[lane] = seen;
    }
  for (guint port = mixing->ports; port < average->faded.channel->ports; port++)
    average->seen[port].lane[lane] = average->gains[port];
}

static void draw_batch (FasAverage *average, Batch *batch) {
  const FasEvents *events = average->faded.events;
  FasDrawShape shape = fas_event_tilt_shape (average->tilt);

  for (guint lane = 0; lane < FAS_SUM_LANES; lane++) {
    gsize draw = batch->next_draw++;
    guint previous = batch->event;

    while (batch->allotted * batch->draws < draw + 0.5 && batch->event + 1 < events->count)
      batch->allotted += average->shares[++batch->event];
    if (draw == 0 || (batch->event != previous && batch->s > 0))
      fas_event_tilt_toward (average->tilt, events, batch->event, batch->s);
    fas_event_tilt_draw (average->tilt, &average->normals[draw * shape.sources * shape.columns],
                         average->gains);
    see_gains (average, lane);

    const FasEventTerm *terms = fas_event_terms (events, batch->event);
    batch->levels[lane] = events->events[batch->event].level;
    batch->distance.lane[lane] = 0;
    for (guint i = 0; i < events->events[batch->event].support; i++)
      batch->distance.lane[lane] += terms[i].weight * average->gains[terms[i].port];
  }
}

/* M(s) of each draw. */
static void sum_exponentials (FasAverage *average, const Batch *batch, double s, double discount,
                              FasLanes *sum) {
  const FasEventGraph *graph = average->faded.graph;

  if (graph == NULL) {
    for (guint lane = 0; lane < FAS_SUM_LANES; lane++)
      sum->lane[lane] = average->faded.events->events[0].per_step * exp (-s * batch->distance.lane[lane]);
    return;
  }
  for (guint port = 0; port < graph->ports; port++)
    for (guint lane = 0; lane < FAS_SUM_LANES; lane++)
      average->factors[port].lane[lane] = -s * average->seen[port].lane[lane] - discount;
  average->exponentiate ((double *)average->factors, graph->ports * FAS_SUM_LANES);
  average->sum_events (graph, average->factors, average->scratch, sum);
  for (guint lane = 0; lane < FAS_SUM_LANES; lane++)
    sum->lane[lane] /= graph->cycle_steps;
}

/* Far from the limit the bound is a plain sum, so the draw's own event can stand for all. */
static double unlimited_ratio (const FasUnion *bound, const Batch *batch, guint lane) {
  double distance = batch->distance.lane[lane];

  return bound->steps * bound->scale / 2 *
         exp (gsl_sf_log_erfc (sqrt (batch->snr * distance / 2)) + batch->s * distance +
              batch->discount * (bound->distance + batch->levels[lane]));
}

/* G / M(s) of each draw, or G if s is 0.
 *
 * Q(sqrt(x)) is exp(-x/2) times a factor that falls only as 1/sqrt(x), so U is M(snr/2) times that factor at
 * the mean x, which a second value of M gives. A step of 3/x to it cancels the error from the spread of x. */
static void find_ratios (FasAverage *average, const Batch *batch, FasLanes *ratios) {
  const FasUnion *bound = &average->faded.bound;
  double step = fmin (3 / average->edge, 0.3);
  FasLanes at_half, beyond, at_tilt;

  sum_exponentials (average, batch, batch->snr / 2, 0, &at_half);
  sum_exponentials (average, batch, batch->snr / 2 * (1 + step), 0, &beyond);
  at_tilt = at_half;
  if (batch->s > 0 && batch->s < batch->snr / 2)
    sum_exponentials (average, batch, batch->s, batch->discount, &at_tilt);

  for (guint lane = 0; lane < FAS_SUM_LANES; lane++) {
    if (beyond.lane[lane] < SMALLEST_SAFE_SUM) {
      ratios->lane[lane] = batch->s > 0 ? unlimited_ratio (bound, batch, lane) : 0;
      continue;
    }

    double x = 2 / step * log (fmax (at_half.lane[lane] / beyond.lane[lane], 1));
    double limited = fas_union_limit (bound, at_half.lane[lane] * (fas_q_of_root (x) * exp (x / 2)));
    ratios->lane[lane] = batch->s > 0 ? limited / at_tilt.lane[lane] : limited;
  }
}

typedef struct {
  double mean, relative_variance; /* NAN if cancelled */
} Run;

static Run run_draws (FasAverage *average, const Batch *start, guint draws, GCancellable *cancellable) {
  Batch batch = *start;
  double sum = 0, squares = 0;

  batch.draws = draws;
  batch.allotted = average->shares[0];
  while (batch.next_draw < draws) {
    FasLanes ratios;

    if (g_cancellable_is_cancelled (cancellable))
      return (Run){NAN, NAN};
    draw_batch (average, &batch);
    find_ratios (average, &batch, &ratios);
    for (guint lane = 0; lane < FAS_SUM_LANES; lane++) {
      sum += ratios.lane[lane];
      squares += ratios.lane[lane] * ratios.lane[lane];
    }
  }
  return (Run){sum / draws, sum > 0 ? squares / sum * draws / sum - 1 : INFINITY};
}

double fas_average_log_bound (FasAverage *average, double snr, GCancellable *cancellable) {
  Batch batch = {.snr = snr, .s = choose_tilt (average, snr)};

  /* Under a mild tilt the many heavy events would take the draws, though they mostly fail together. */
  batch.discount = DISCOUNT_SHARE * average->growth * (1 - 2 * batch.s / snr);

  double log_mean = share_draws (average, batch.s, batch.discount, cancellable);
  guint fewest = FEWEST_DRAWS / average->share, draws = fewest;
  Run run = run_draws (average, &batch, draws, cancellable);

  while (draws < average->most_draws && draws * average->share < DRAWS_PER_VARIANCE * run.relative_variance)
    draws *= 2;
  if (draws > fewest)
    run = run_draws (average, &batch, draws, cancellable);
  return log (run.mean) + (batch.s > 0 ? log_mean : 0);
}
