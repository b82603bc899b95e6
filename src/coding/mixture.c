#include "coding/mixture.h"

#include "coding/events.h"
#include "coding/words.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* With fewer ports every event meets most of them, and what matters is which ones it leaves out. */
#define LEAST_PORTS 9

#define MOST_EVENTS 16
#define MOST_PLACED_EVENTS 256
#define MOST_TILTED_PORTS 96

/* The milder tilts reach the fades in which an error is certain. The true law bounds the weights. */
static const struct { double power, share; } tilts[] = {{1, 0.45}, {0.45, 0.35}, {0.15, 0.17}};
#define TRUE_LAW_SHARE 0.03
#define TILTS G_N_ELEMENTS (tilts)

/* An event at one place, under each tilt. */
typedef struct {
  guint count;
  guint ports[MOST_TILTED_PORTS];
  double rates[MOST_TILTED_PORTS]; /* t_n at a power of 1 */
  double *roots[TILTS];            /* Cholesky's factor of Sigma + T^-1 on these ports */
  double log_gains[TILTS];         /* m ln det(I + T Sigma) */
  double shares[TILTS];
  double log_heights[TILTS]; /* of the share times the density's ratio, at gains of 0 */
} Part;

struct FasMixture {
  FasChannel *channel;
  const FasRandomKernels *random;
  guint count, widest;
  Part *parts;
};

gboolean fas_mixture_applies (const FasLinkSpec *spec) {
  return !spec->awgn && spec->channel->model->structure == FAS_STRUCTURE_FACTOR &&
         spec->scheme.ports >= LEAST_PORTS &&
         (spec->scheme.code.memory > 0 || spec->scheme.rotation.count == 0);
}

static void add_rate (Part *part, guint port, double rate) {
  guint i = 0;

  while (i < part->count && part->ports[i] != port)
    i++;
  if (i == MOST_TILTED_PORTS)
    return;
  part->count = MAX (part->count, i + 1);
  part->ports[i] = port;
  part->rates[i] += rate;
}

/* A rotated bit is spread evenly over its block. */
static void place_event (Part *part, const FasScore *score, const FasEvent *event, guint first_bit) {
  const FasScheme *scheme = &score->scheme;

  for (guint i = 0; i < event->weight; i++) {
    guint block = fas_scheme_block_of_port (scheme, (first_bit + event->ones[i]) % scheme->ports);
    guint size = fas_scheme_block_size (scheme, block);

    for (guint k = 0; k < size; k++)
      add_rate (part, fas_scheme_block_first_port (scheme, block) + k,
                (double)score->blocks[FALSE].terms[0].exponents[0] / size);
  }
}

static void factorise (Part *part, const FasChannel *channel, guint tilt) {
  gsize count = part->count;
  double *root = part->roots[tilt] = g_new0 (double, MAX (count * count, 1));
  gsl_matrix_view matrix = gsl_matrix_view_array (root, count, count);

  for (gsize i = 0; i < count; i++) {
    for (gsize j = 0; j <= i; j++)
      for (gsize k = 0; k < channel->rank; k++)
        root[i * count + j] += channel->factor[part->ports[i] * channel->rank + k] *
                               channel->factor[part->ports[j] * channel->rank + k];
    root[i * count + i] += 1 / (tilts[tilt].power * part->rates[i]);
  }
  gsl_linalg_cholesky_decomp1 (&matrix.matrix);
  for (gsize i = 0; i < count; i++)
    part->log_gains[tilt] += channel->nakagami * log (tilts[tilt].power * part->rates[i] *
                                                      root[i * count + i] * root[i * count + i]);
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

FasMixture *fas_mixture_new (FasChannel *channel, const FasScore *score, GCancellable *cancellable) {
  const FasCode *code = &score->scheme.code;
  guint wanted = CLAMP (MOST_PLACED_EVENTS / score->starts, 1, MOST_EVENTS);
  g_autoptr (FasMixture) mixture = g_new0 (FasMixture, 1);

  mixture->channel = fas_channel_ref (channel);
  mixture->random = fas_random_kernels (score->cpu);
  mixture->parts = g_new0 (Part, (gsize)score->starts * wanted);
  for (guint phase = 0; phase < MIN (code->period, score->starts); phase++) {
    FasEvent events[MOST_EVENTS];
    guint found = fas_lightest_events (code, phase, wanted, events);

    for (guint step = phase; step < score->starts; step += code->period)
      for (guint i = 0; i < found; i++) {
        Part *part = &mixture->parts[mixture->count++];

        if (g_cancellable_is_cancelled (cancellable))
          return NULL;
        place_event (part, score, &events[i], fas_trellis_sent_before (code, step));
        mixture->widest = MAX (mixture->widest, part->count);
        for (guint tilt = 0; tilt < TILTS; tilt++)
          factorise (part, channel, tilt);
      }
  }
  for (guint tilt = 0; tilt < TILTS; tilt++)
    share_out (mixture, tilt);
  return g_steal_pointer (&mixture);
}

void fas_mixture_free (FasMixture *mixture) {
  for (guint i = 0; i < mixture->count * TILTS; i++)
    g_free (mixture->parts[i / TILTS].roots[i % TILTS]);
  g_free (mixture->parts);
  fas_channel_unref (mixture->channel);
  g_free (mixture);
}

gsize fas_mixture_scratch_size (const FasChannel *channel) {
  return (channel->rank + MOST_TILTED_PORTS) * sizeof (FasReal) * 2 * channel->nakagami;
}

double fas_mixture_cost (const FasMixture *mixture) {
  const FasChannel *channel = mixture->channel;

  return channel->nakagami * (channel->rank * (channel->ports + 2.0 * mixture->widest) +
                              2.0 * mixture->widest * mixture->widest) +
         0.4 * mixture->count * mixture->widest;
}

static double port_value (const FasChannel *channel, gsize port, const double *sources) {
  return cblas_ddot ((int)channel->rank, channel->factor + port * channel->rank, 1, sources, 1);
}

/* The tilted law is that of the sources given that each port plus noise of variance 1 / t_n was seen to be 0.
 * A draw from it is a true draw, less the least-squares estimate of the sources from its own noisy ports. */
static void tilt_sources (const FasChannel *channel, const Part *part, guint tilt, const FasReal *noise,
                          guint lane, double *sources) {
  double seen[MOST_TILTED_PORTS];
  int count = (int)part->count;

  for (int i = 0; i < count; i++)
    seen[i] = port_value (channel, part->ports[i], sources) +
              noise[i].word[lane] / sqrt (tilts[tilt].power * part->rates[i]);
  cblas_dtrsv (CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, count, part->roots[tilt], count, seen,
               1);
  cblas_dtrsv (CblasRowMajor, CblasLower, CblasTrans, CblasNonUnit, count, part->roots[tilt], count, seen, 1);
  for (int i = 0; i < count; i++)
    cblas_daxpy ((int)channel->rank, -seen[i], channel->factor + (gsize)part->ports[i] * channel->rank, 1,
                 sources, 1);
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
  const FasChannel *channel = mixture->channel;

  for (guint port = 0; port < channel->ports; port++)
    gains[port].word[lane] = 0;
  for (guint component = 0; component < 2 * channel->nakagami;
       component++, gaussians += channel->rank + mixture->widest) {
    double sources[FAS_MAX_PORTS];

    for (guint k = 0; k < channel->rank; k++)
      sources[k] = gaussians[k].word[lane];
    if (index < mixture->count * TILTS)
      tilt_sources (channel, &mixture->parts[index / TILTS], index % TILTS, gaussians + channel->rank, lane,
                    sources);
    for (guint port = 0; port < channel->ports; port++) {
      double value = port_value (channel, port, sources);

      gains[port].word[lane] += (float)(value * value / 2);
    }
  }
}

/* Terms below e^-25 are lost beside the true law's share, and one that overflows rightly gives a weight of 0.
 */
static void weigh (const FasMixture *mixture, const FasReal *gains, double *weights) {
  double densities[FAS_GROUP_WORDS] = {0};

  for (const Part *part = mixture->parts; part < mixture->parts + mixture->count; part++) {
    FasReal exponents = {0};

    for (guint i = 0; i < part->count; i++)
      for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
        exponents.word[lane] += (float)part->rates[i] * gains[part->ports[i]].word[lane];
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
  guint values = 2 * mixture->channel->nakagami * (mixture->channel->rank + mixture->widest);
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
  weigh (mixture, gains, weights);
  return TRUE;
}
