/* Builds the mixture of event-mixture.h, draws gains from it, and weights them. */
#include "coding/importance/event-mixture.h"

#include "coding/importance/patterns.h"
#include "coding/link/words.h"
#include "fading/chain.h"

#include <math.h>

/* The milder tilts cover the shallower fades, in which an error is already certain. The true law bounds
 * the weights. */
static const double tilt_powers[FAS_TILTS] = FAS_TILT_POWERS, tilt_shares[FAS_TILTS] = {0.45, 0.35, 0.17};
#define TRUE_LAW_SHARE 0.03

/* Parts are left out that together make up less than this share of the union bound. */
#define NEGLIGIBLE_SHARE 2e-3

struct FasEventMixture {
  FasChain *chain;
  guint *nodes; /* by port */
  FasCpu cpu;
  FasPatterns *parts;
  guint widest;
  double *shares_up_to;        /* [FAS_TILTS][parts]: the running sum of the shares */
  double log_peaks[FAS_TILTS]; /* ln (share * density / true density) at gains of 0: alike for all parts */
};

/* A part's ports under a tilt. Tilting is the same as conditioning: the tilted law is the true one, given
 * that each of these ports plus a noise of variance 1 / (2 t_n) was observed to be 0. Those observations
 * have the covariance (Sigma + T^-1) / 2 = L D L^T. */
typedef struct {
  guint count;
  const FasPortRate *ports;
  double noises[FAS_MAX_PATTERN_PORTS];
  double inverses[FAS_MAX_PATTERN_PORTS];                                /* of D */
  double lower[FAS_MAX_PATTERN_PORTS * (FAS_MAX_PATTERN_PORTS - 1) / 2]; /* L below its diagonal, by rows */
} Observation;

/* One real value in each lane. A tilted port is a small difference of large terms, which needs doubles. */
typedef struct {
  double word[FAS_GROUP_WORDS];
} Lanes;

gboolean fas_event_mixture_applies (const FasLinkSpec *spec) {
  const FasScheme *scheme = &spec->scheme;

  return !spec->awgn && scheme->ports >= FAS_MANY_PORTS &&
         (scheme->code.memory > 0 || scheme->rotation.count == 0);
}

/* The coefficient of a source's Gaussian in a node. */
static double load (const FasChain *chain, guint index, guint source) {
  const FasNode *node = &chain->nodes[index];

  if (source == index)
    return node->deviation;
  return source - node->first < node->terms ? node->weights[source - node->first] : 0;
}

/* Of one real component of two ports. The earlier node's sources are the only ones that they can share. */
static double covariance (const FasEventMixture *mixture, guint port, guint other) {
  const FasChain *chain = mixture->chain;
  guint early = MIN (mixture->nodes[port], mixture->nodes[other]);
  guint late = MAX (mixture->nodes[port], mixture->nodes[other]);
  const FasNode *node = &chain->nodes[early];
  double sum = node->deviation * load (chain, late, early);

  for (guint k = 0; k < node->terms; k++)
    sum += node->weights[k] * load (chain, late, node->first + k);
  return sum;
}

static gsize row_start (gsize row) {
  return row * (row - 1) / 2;
}

static void factorise (const FasEventMixture *mixture, guint part, guint tilt, Observation *seen) {
  double scaled[FAS_MAX_PATTERN_PORTS]; /* a row of L D */

  seen->ports = fas_patterns_get (mixture->parts, part, &seen->count);
  for (guint i = 0; i < seen->count; i++) {
    guint port = seen->ports[i].port;
    double *row = seen->lower + row_start (i), left = covariance (mixture, port, port);

    for (guint j = 0; j < i; j++) {
      const double *above = seen->lower + row_start (j);
      double value = covariance (mixture, port, seen->ports[j].port);

      for (guint k = 0; k < j; k++)
        value -= scaled[k] * above[k];
      scaled[j] = value;
      row[j] = value * seen->inverses[j];
      left -= value * row[j];
    }
    seen->noises[i] = 1 / (2 * tilt_powers[tilt] * seen->ports[i].rate);
    seen->inverses[i] = 1 / (fmax (left, 0) + seen->noises[i]);
  }
}

/* ln E[exp (-sum_n t_n y_n)] = -m ln det (I + T Sigma) */
static double log_mean_factor (const FasEventMixture *mixture, guint part, guint tilt) {
  Observation seen;
  double logarithm = 0, product = 1;

  factorise (mixture, part, tilt, &seen);
  for (guint i = 0; i < seen.count; i++) {
    product *= seen.noises[i] * seen.inverses[i];
    if (product < 1e-200 || i + 1 == seen.count) {
      logarithm += log (product);
      product = 1;
    }
  }
  return mixture->chain->nakagami * logarithm;
}

/* A part's share goes by the mean of its factor: its term in the union bound. Writes shares[parts] that sum
 * to 1, and returns the logarithm of the terms' sum. */
static double share_out (const FasEventMixture *mixture, guint tilt, double *shares,
                         GCancellable *cancellable) {
  guint count = fas_patterns_count (mixture->parts);
  double most = -INFINITY, total = 0;

  for (guint part = 0; part < count; part++) {
    shares[part] = g_cancellable_is_cancelled (cancellable) ? 0 : log_mean_factor (mixture, part, tilt);
    most = fmax (most, shares[part]);
  }
  for (guint part = 0; part < count; part++)
    total += shares[part] = exp (shares[part] - most);
  for (guint part = 0; part < count; part++)
    shares[part] /= total;
  return most + log (total);
}

/* Judged under the middle tilt, where the lesser parts count for more than under the full one. */
static void drop_negligible_parts (FasEventMixture *mixture, GCancellable *cancellable) {
  g_autoptr (FasPatterns) all = mixture->parts;
  guint count = fas_patterns_count (all);
  g_autofree double *shares = g_new (double, count);

  share_out (mixture, 1, shares, cancellable);
  mixture->parts = fas_patterns_new ();
  for (guint part = 0, size = 0; part < count; part++) {
    const FasPortRate *ports = fas_patterns_get (all, part, &size);

    if (shares[part] * count >= NEGLIGIBLE_SHARE) {
      fas_patterns_add (mixture->parts, ports, size);
      mixture->widest = MAX (mixture->widest, size);
    }
  }
}

static void share_out_tilts (FasEventMixture *mixture, GCancellable *cancellable) {
  gsize count = fas_patterns_count (mixture->parts);
  double sum = 0;

  mixture->shares_up_to = g_new (double, FAS_TILTS *count);
  for (guint tilt = 0; tilt < FAS_TILTS; tilt++) {
    double *shares = mixture->shares_up_to + tilt * count;

    mixture->log_peaks[tilt] = log (tilt_shares[tilt]) - share_out (mixture, tilt, shares, cancellable);
    for (gsize part = 0; part < count; part++)
      shares[part] = sum += tilt_shares[tilt] * shares[part];
  }
}

/* Ports that coincide share a node. */
static guint *nodes_of_ports (const FasChain *chain) {
  guint *nodes = g_new0 (guint, chain->ports);

  for (guint index = 0; index < chain->length; index++)
    if (chain->nodes[index].port != FAS_NO_PORT)
      nodes[chain->nodes[index].port] = index;
  for (guint port = 0; port < chain->ports; port++)
    nodes[port] = nodes[chain->originals[port]];
  return nodes;
}

FasEventMixture *fas_event_mixture_new (const FasChannel *channel, const FasScore *score,
                                        GCancellable *cancellable) {
  g_autoptr (FasEventMixture) mixture = g_new0 (FasEventMixture, 1);

  mixture->parts = fas_likely_patterns (score, cancellable);
  mixture->chain = fas_chain_new (channel, cancellable);
  if (mixture->chain == NULL)
    return NULL;
  mixture->nodes = nodes_of_ports (mixture->chain);
  mixture->cpu = score->cpu;
  drop_negligible_parts (mixture, cancellable);
  share_out_tilts (mixture, cancellable);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&mixture);
}

void fas_event_mixture_free (FasEventMixture *mixture) {
  fas_patterns_free (mixture->parts);
  g_free (mixture->shares_up_to);
  g_free (mixture->nodes);
  g_clear_pointer (&mixture->chain, fas_chain_free);
  g_free (mixture);
}

/* For each component: the sources in doubles, then the Gaussians that they and the ports' noise come from. */
gsize fas_event_mixture_scratch_size (const FasChannel *channel) {
  gsize sources = channel->blocks + channel->ports;

  return (sources * sizeof (Lanes) + (sources + FAS_MAX_PATTERN_PORTS) * sizeof (FasReal)) * 2 *
         channel->nakagami;
}

double fas_event_mixture_cost (const FasEventMixture *mixture) {
  const FasChain *chain = mixture->chain;
  double terms = chain->nodes[chain->length - 1].terms + 1, widest = mixture->widest;

  return chain->nakagami * (2 * chain->sources + 0.5 * terms * chain->ports + 2 * widest * widest) +
         widest * widest * (terms + widest / 8) + 0.06 * fas_patterns_count (mixture->parts) * (widest + 15);
}

/* Solves L D L^T x = values, in place. */
static void solve (const Observation *seen, double *values) {
  for (guint i = 0; i < seen->count; i++)
    for (guint j = 0; j < i; j++)
      values[i] -= seen->lower[row_start (i) + j] * values[j];
  for (guint i = 0; i < seen->count; i++)
    values[i] *= seen->inverses[i];
  for (guint i = seen->count; i-- > 0;)
    for (guint j = 0; j < i; j++)
      values[j] -= seen->lower[row_start (i) + j] * values[i];
}

/* A tilted draw is a true one, less the least-squares estimate of the sources from its own noisy ports. */
static void tilt_sources (const FasEventMixture *mixture, const Observation *seen, const FasReal *noise,
                          guint lane, Lanes *sources) {
  const FasChain *chain = mixture->chain;
  double values[FAS_MAX_PATTERN_PORTS];

  for (guint i = 0; i < seen->count; i++) {
    guint index = mixture->nodes[seen->ports[i].port];
    const FasNode *node = &chain->nodes[index];

    values[i] = noise[i].word[lane] * sqrt (seen->noises[i]);
    if (index < chain->sources)
      values[i] += node->deviation * sources[index].word[lane];
    for (guint k = 0; k < node->terms; k++)
      values[i] += node->weights[k] * sources[node->first + k].word[lane];
  }
  solve (seen, values);
  for (guint i = 0; i < seen->count; i++) {
    guint index = mixture->nodes[seen->ports[i].port];
    const FasNode *node = &chain->nodes[index];

    if (index < chain->sources)
      sources[index].word[lane] -= node->deviation * values[i];
    for (guint k = 0; k < node->terms; k++)
      sources[node->first + k].word[lane] -= node->weights[k] * values[i];
  }
}

/* The tilt times the number of parts plus the part, or one past the last for the true law. */
static guint pick (const FasEventMixture *mixture, double uniform) {
  guint low = 0, high = FAS_TILTS * fas_patterns_count (mixture->parts);

  while (low < high) {
    guint middle = (low + high) / 2;

    if (uniform < mixture->shares_up_to[middle])
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

static void tilt_lane (const FasEventMixture *mixture, guint picked, const FasReal *noise, guint lane,
                       Lanes *sources) {
  guint parts = fas_patterns_count (mixture->parts);
  Observation seen;

  if (picked >= FAS_TILTS * parts)
    return;
  factorise (mixture, picked % parts, picked / parts, &seen);
  for (gsize component = 0; component < (gsize)2 * mixture->chain->nakagami; component++)
    tilt_sources (mixture, &seen, noise + component * mixture->widest, lane,
                  sources + component * mixture->chain->sources);
}

static void add_scaled (Lanes *restrict sum, double scale, const Lanes *restrict values) {
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    sum->word[lane] += scale * values->word[lane];
}

static FasReal port_gain (const FasEventMixture *mixture, guint port, const Lanes *sources) {
  const FasChain *chain = mixture->chain;
  guint index = mixture->nodes[port];
  const FasNode *node = &chain->nodes[index];
  FasReal gain = {0};

  for (guint component = 0; component < 2 * chain->nakagami; component++, sources += chain->sources) {
    Lanes value = {0};

    if (index < chain->sources)
      add_scaled (&value, node->deviation, &sources[index]);
    for (guint k = 0; k < node->terms; k++)
      add_scaled (&value, node->weights[k], &sources[node->first + k]);
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      gain.word[lane] += (float)(value.word[lane] * value.word[lane]);
  }
  return gain;
}

/* A density that overflows rightly gives a weight of 0. */
void fas_event_mixture_weigh (const FasEventMixture *mixture, const FasReal *gains, double *weights) {
  FasReal logs[FAS_TILTS];

  fas_patterns_sum (mixture->parts, mixture->cpu, gains, logs);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    double density = TRUE_LAW_SHARE;

    for (guint tilt = 0; tilt < FAS_TILTS; tilt++)
      density += exp (mixture->log_peaks[tilt] + logs[tilt].word[lane]);
    weights[lane] = 1 / density;
  }
}

gboolean fas_event_mixture_draw (const FasEventMixture *mixture, guint64 seed, guint64 group, void *scratch,
                                 FasReal *gains, double *weights, GCancellable *cancellable) {
  const FasRandomKernels *random = fas_random_kernels (mixture->cpu);
  guint components = 2 * mixture->chain->nakagami, count = components * mixture->chain->sources;
  Lanes *sources = scratch;
  FasReal *gaussians = (FasReal *)(sources + count);
  guint32 picks[FAS_GROUP_WORDS];

  random->bits ((FasRandom){seed, FAS_LINK_STREAM_PARTS}, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS, 0, 1,
                picks);
  random->gaussians ((FasRandom){seed, FAS_LINK_STREAM_SOURCES}, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS, 0,
                     count + components * mixture->widest, (float *)gaussians);
  for (guint i = 0; i < count; i++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      sources[i].word[lane] = gaussians[i].word[lane];
  for (guint lane = 0; lane < FAS_GROUP_WORDS && !g_cancellable_is_cancelled (cancellable); lane++)
    tilt_lane (mixture, pick (mixture, picks[lane] * 0x1p-32), gaussians + count, lane, sources);
  for (guint port = 0; port < mixture->chain->ports; port++) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    gains[port] = port_gain (mixture, port, sources);
  }
  fas_event_mixture_weigh (mixture, gains, weights);
  return TRUE;
}
