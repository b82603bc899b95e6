#include "coding/mixture.h"

#include "coding/patterns.h"
#include "coding/words.h"
#include "fading/chain.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* The milder tilts reach the fades in which an error is certain. The true law bounds the weights. */
static const struct { double power, share; } tilts[] = {{1, 0.45}, {0.45, 0.35}, {0.15, 0.17}};
#define TRUE_LAW_SHARE 0.03
#define TILTS G_N_ELEMENTS (tilts)

/* An event at one place, under each tilt. */
typedef struct {
  FasPattern pattern;
  double *roots[TILTS];    /* Cholesky's factor of (Sigma + T^-1) / 2 on these ports */
  double log_gains[TILTS]; /* m ln det(I + T Sigma) */
  double shares[TILTS];
  double log_heights[TILTS]; /* of the share times the density's ratio, at gains of 0 */
} Part;

struct FasMixture {
  FasChain *chain;
  guint *nodes; /* by port */
  const FasRandomKernels *random;
  guint count, widest;
  Part *parts;
};

gboolean fas_mixture_applies (const FasLinkSpec *spec) {
  const FasScheme *scheme = &spec->scheme;

  return !spec->awgn && scheme->ports >= FAS_MANY_PORTS &&
         (scheme->code.memory > 0 || scheme->rotation.count == 0);
}

/* One real component of a port, of variance 1 / 2, from unit Gaussian sources. */
static double port_value (const FasMixture *mixture, guint port, const double *sources) {
  guint index = mixture->nodes[port];
  const FasNode *node = &mixture->chain->nodes[index];
  double value = index < mixture->chain->sources ? node->deviation * sources[index] : 0;

  for (guint k = 0; k < node->terms; k++)
    value += node->weights[k] * sources[node->first + k];
  return value;
}

/* The transpose of that. */
static void add_to_sources (const FasMixture *mixture, guint port, double amount, double *sources) {
  guint index = mixture->nodes[port];
  const FasNode *node = &mixture->chain->nodes[index];

  if (index < mixture->chain->sources)
    sources[index] += amount * node->deviation;
  for (guint k = 0; k < node->terms; k++)
    sources[node->first + k] += amount * node->weights[k];
}

/* The tilted law is the true one, given that each port plus noise of this variance was seen to be 0. */
static double noise_variance (const Part *part, guint i, guint tilt) {
  return 1 / (2 * tilts[tilt].power * part->pattern.rates[i]);
}

static void factorise (const FasMixture *mixture, Part *part, guint tilt) {
  gsize count = part->pattern.count;
  double *root = part->roots[tilt] = g_new0 (double, MAX (count * count, 1));
  gsl_matrix_view matrix = gsl_matrix_view_array (root, count, count);

  for (gsize i = 0; i < count; i++) {
    g_autofree double *sources = g_new0 (double, mixture->chain->sources);

    add_to_sources (mixture, part->pattern.ports[i], 1, sources);
    for (gsize j = 0; j <= i; j++)
      root[i * count + j] = port_value (mixture, part->pattern.ports[j], sources);
    root[i * count + i] += noise_variance (part, i, tilt);
  }
  gsl_linalg_cholesky_decomp1 (&matrix.matrix);
  for (gsize i = 0; i < count; i++)
    part->log_gains[tilt] +=
        mixture->chain->nakagami * log (pow (root[i * count + i], 2) / noise_variance (part, i, tilt));
}

/* A part's share goes by the mean of its factor: its term in the union bound. */
static void share_out (FasMixture *mixture, guint tilt) {
  double least = INFINITY, total = 0;

  for (guint i = 0; i < mixture->count; i++)
    least = MIN (least, mixture->parts[i].log_gains[tilt]);
  for (guint i = 0; i < mixture->count; i++)
    total += exp (least - mixture->parts[i].log_gains[tilt]);
  for (Part *part = mixture->parts; part < mixture->parts + mixture->count; part++) {
    part->log_heights[tilt] = log (tilts[tilt].share / total) + least;
    part->shares[tilt] = exp (part->log_heights[tilt] - part->log_gains[tilt]);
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

FasMixture *fas_mixture_new (const FasChannel *channel, const FasScore *score, GCancellable *cancellable) {
  g_autoptr (GArray) patterns = fas_likely_patterns (score, cancellable);
  g_autoptr (FasMixture) mixture = g_new0 (FasMixture, 1);

  mixture->chain = fas_chain_new (channel, cancellable);
  if (mixture->chain == NULL)
    return NULL;
  mixture->nodes = nodes_of_ports (mixture->chain);
  mixture->random = fas_random_kernels (score->cpu);
  mixture->count = patterns->len;
  mixture->parts = g_new0 (Part, mixture->count);
  for (guint i = 0; i < mixture->count && !g_cancellable_is_cancelled (cancellable); i++) {
    Part *part = &mixture->parts[i];

    part->pattern = g_array_index (patterns, FasPattern, i);
    mixture->widest = MAX (mixture->widest, part->pattern.count);
    for (guint tilt = 0; tilt < TILTS; tilt++)
      factorise (mixture, part, tilt);
  }
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;
  for (guint tilt = 0; tilt < TILTS; tilt++)
    share_out (mixture, tilt);
  return g_steal_pointer (&mixture);
}

void fas_mixture_free (FasMixture *mixture) {
  for (guint i = 0; i < mixture->count * TILTS; i++)
    g_free (mixture->parts[i / TILTS].roots[i % TILTS]);
  g_free (mixture->parts);
  g_free (mixture->nodes);
  g_clear_pointer (&mixture->chain, fas_chain_free);
  g_free (mixture);
}

gsize fas_mixture_scratch_size (const FasChannel *channel) {
  return (channel->blocks + channel->ports + FAS_MAX_PATTERN_PORTS) * sizeof (FasReal) * 2 *
         channel->nakagami;
}

double fas_mixture_cost (const FasMixture *mixture) {
  const FasChain *chain = mixture->chain;
  double terms = chain->nodes[chain->length - 1].terms + 4, widest = mixture->widest;

  return chain->nakagami * (terms * (chain->ports + 2 * widest) + 2 * widest * widest) +
         0.4 * mixture->count * widest;
}

/* A tilted draw is a true one, less the least-squares estimate of the sources from its own noisy ports. */
static void tilt_sources (const FasMixture *mixture, const Part *part, guint tilt, const FasReal *noise,
                          guint lane, double *sources) {
  double seen[FAS_MAX_PATTERN_PORTS];
  int count = (int)part->pattern.count;

  for (int i = 0; i < count; i++)
    seen[i] = port_value (mixture, part->pattern.ports[i], sources) +
              noise[i].word[lane] * sqrt (noise_variance (part, i, tilt));
  cblas_dtrsv (CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, count, part->roots[tilt], count, seen,
               1);
  cblas_dtrsv (CblasRowMajor, CblasLower, CblasTrans, CblasNonUnit, count, part->roots[tilt], count, seen, 1);
  for (int i = 0; i < count; i++)
    add_to_sources (mixture, part->pattern.ports[i], -seen[i], sources);
}

/* A part times TILTS plus a tilt, or one past the last for the true law. */
static guint pick (const FasMixture *mixture, double uniform) {
  guint index = 0;

  while (index < mixture->count * TILTS &&
         (uniform -= mixture->parts[index / TILTS].shares[index % TILTS]) >= 0)
    index++;
  return index;
}

static void draw_lane (const FasMixture *mixture, guint index, const FasReal *gaussians, guint lane,
                       FasReal *gains) {
  const FasChain *chain = mixture->chain;

  for (guint port = 0; port < chain->ports; port++)
    gains[port].word[lane] = 0;
  for (guint component = 0; component < 2 * chain->nakagami;
       component++, gaussians += chain->sources + mixture->widest) {
    double sources[2 * FAS_MAX_PORTS];

    for (guint k = 0; k < chain->sources; k++)
      sources[k] = gaussians[k].word[lane];
    if (index < mixture->count * TILTS)
      tilt_sources (mixture, &mixture->parts[index / TILTS], index % TILTS, gaussians + chain->sources, lane,
                    sources);
    for (guint port = 0; port < chain->ports; port++) {
      double value = port_value (mixture, port, sources);

      gains[port].word[lane] += (float)(value * value);
    }
  }
}

/* Terms below e^-25 are lost beside the true law's share, and one that overflows rightly gives a weight
 * of 0. */
void fas_mixture_weigh (const FasMixture *mixture, const FasReal *gains, double *weights) {
  double densities[FAS_GROUP_WORDS] = {0};

  for (const Part *part = mixture->parts; part < mixture->parts + mixture->count; part++) {
    FasReal exponents = {0};

    for (guint i = 0; i < part->pattern.count; i++)
      for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
        exponents.word[lane] += (float)part->pattern.rates[i] * gains[part->pattern.ports[i]].word[lane];
    for (guint tilt = 0; tilt < TILTS; tilt++)
      for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
        double logarithm = part->log_heights[tilt] - tilts[tilt].power * exponents.word[lane];

        densities[lane] += logarithm > -25 ? exp (logarithm) : 0;
      }
  }
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    weights[lane] = 1 / (TRUE_LAW_SHARE + densities[lane]);
}

gboolean fas_mixture_draw (const FasMixture *mixture, guint64 seed, guint64 group, void *scratch,
                           FasReal *gains, double *weights, GCancellable *cancellable) {
  guint values = 2 * mixture->chain->nakagami * (mixture->chain->sources + mixture->widest);
  guint32 picks[FAS_GROUP_WORDS];

  mixture->random->bits ((FasRandom){seed, FAS_LINK_STREAM_PARTS}, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS,
                         0, 1, picks);
  mixture->random->gaussians ((FasRandom){seed, FAS_LINK_STREAM_SOURCES}, group * FAS_GROUP_WORDS,
                              FAS_GROUP_WORDS, 0, values, scratch);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    draw_lane (mixture, pick (mixture, picks[lane] * 0x1p-32), scratch, lane, gains);
  }
  fas_mixture_weigh (mixture, gains, weights);
  return TRUE;
}
