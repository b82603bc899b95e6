/* The exponential tilt of ports g = F e, with Sigma = F F^T. Let B be the rows of F on the event's ports,
 * each times sqrt(s w_n / m), and L L^T = I + B B^T. That matrix is only as large as the event, whatever the
 * rank of F. Under the tilt e has the covariance (I + B^T B)^-1, and a root of that is I - B^T L^-T (L +
 * I)^-1 B (Andrews, 1968). */
#include "bounds/events/tilt-methods.h"
#include "bounds/kernels/kernels.h"
#include "channel/eigenvalues.h"

/* A source counts as leading if its eigenvalue is at least this share of the largest. */
#define LEADING_SHARE 0.1

G_STATIC_ASSERT (FAS_MAX_BOUND_PORTS % FAS_POWER_PORTS == 0 && 2 * FAS_MAX_NAKAGAMI <= FAS_MAX_BOUND_PORTS);

/* Room for any of the matrices below, packed row by row. */
typedef double Matrix[FAS_MAX_BOUND_PORTS * FAS_MAX_BOUND_PORTS];

typedef struct {
  FasEventTilt base;
  const FasBoundKernels *kernels;
  gsize width;                          /* the ports, rounded up for the kernel */
  Matrix transposed;                    /* [rank][width]: F^T */
  Matrix covariance;                    /* [ports][ports] */
  double scales[FAS_MAX_BOUND_PORTS];   /* [support]: sqrt(s w_n / m) */
  double inverses[FAS_MAX_BOUND_PORTS]; /* [support]: of L's diagonal */
  Matrix lower;                         /* [support][support]: L */
  Matrix sources;                       /* [rank][columns] */
  Matrix work;                          /* [rank][support] */
} FactorTilt;

/* Cholesky's method. Each pivot is at least 1, whatever rounding says where the ports are dependent. */
static double log_determinant (FasEventTilt *base) {
  FactorTilt *tilt = (FactorTilt *)base;
  const FasEventTerm *terms = base->event.terms;
  gsize support = base->event.support;
  FasProduct determinant = {0, 1};

  for (gsize i = 0; i < support; i++)
    tilt->scales[i] = sqrt (base->strength * terms[i].weight);
  for (gsize j = 0; j < support; j++) {
    const double *covariances = &tilt->covariance[(gsize)terms[j].port * base->channel->ports];
    double *above = &tilt->lower[j * support];

    for (gsize i = j; i < support; i++) {
      double *row = &tilt->lower[i * support];
      double entry = tilt->scales[i] * tilt->scales[j] * covariances[terms[i].port];

      for (gsize k = 0; k < j; k++)
        entry -= row[k] * above[k];
      row[j] = entry;
    }

    /* A port that depends linearly on the earlier ones has nothing left but rounding errors, so its
     * covariances with the later ones are dropped. */
    gboolean dependent = above[j] < 1e-15 * tilt->scales[j] * tilt->scales[j];
    double pivot = 1 + MAX (above[j], 0);
    fas_product_multiply (&determinant, pivot);
    above[j] = sqrt (pivot);
    tilt->inverses[j] = 1 / above[j];
    for (gsize i = j + 1; i < support; i++)
      tilt->lower[i * support + j] *= dependent ? 0 : tilt->inverses[j];
  }
  return fas_product_log (determinant);
}

/* The real and the imaginary part of one component. */
typedef double Pair __attribute__ ((vector_size (16), aligned (8), may_alias));

/* Multiplies one component of every source by the root of the covariance. They lie `stride` apart. */
static void tilt_component (const FactorTilt *tilt, Pair *sources, gsize stride) {
  const FasEventTerm *terms = tilt->base.event.terms;
  gsize support = tilt->base.event.support, rank = tilt->base.shape.sources;
  Pair solved[FAS_MAX_BOUND_PORTS];

  for (gsize i = 0; i < support; i++) {
    const double *row = &tilt->base.channel->factor[terms[i].port * rank], *lower = &tilt->lower[i * support];
    Pair sum = {0};

    for (gsize k = 0; k < rank; k++)
      sum += row[k] * sources[k * stride];
    sum *= tilt->scales[i];
    for (gsize j = 0; j < i; j++)
      sum -= lower[j] * solved[j];
    solved[i] = sum / (lower[i] + 1);
  }
  for (gsize i = support; i-- > 0;) {
    const double *row = &tilt->base.channel->factor[terms[i].port * rank], *lower = &tilt->lower[i * support];
    Pair value = solved[i] * tilt->inverses[i], scaled = value * tilt->scales[i];

    for (gsize j = 0; j < i; j++)
      solved[j] -= lower[j] * value;
    for (gsize k = 0; k < rank; k++)
      sources[k * stride] -= row[k] * scaled;
  }
}

static void draw (FasEventTilt *base, const float *normals, double *gains) {
  FactorTilt *tilt = (FactorTilt *)base;
  double powers[FAS_MAX_BOUND_PORTS], unit = 1.0 / base->channel->nakagami;

  for (gsize i = 0; i < (gsize)base->shape.sources * base->shape.columns; i++)
    tilt->sources[i] = normals[i];
  for (gsize component = 0; component < base->channel->nakagami; component++)
    tilt_component (tilt, (Pair *)tilt->sources + component, base->channel->nakagami);
  tilt->kernels->factor_powers (tilt->transposed, tilt->width, tilt->sources, base->shape.sources,
                                base->shape.columns, powers);
  for (guint port = 0; port < base->channel->ports; port++)
    gains[port] = powers[port] * unit;
}

/* The mean gain of port n is 1 - |F_n (L^-1 B)^T|^2. The kernel takes columns in pairs. */
static void means (FasEventTilt *base, double *gains) {
  FactorTilt *tilt = (FactorTilt *)base;
  gsize support = base->event.support, rank = base->shape.sources, columns = support + support % 2;
  double powers[FAS_MAX_BOUND_PORTS], *solved = tilt->work;

  for (gsize i = 0; i < support; i++)
    for (gsize k = 0; k < rank; k++) {
      double entry = tilt->scales[i] * base->channel->factor[base->event.terms[i].port * rank + k];

      for (gsize j = 0; j < i; j++)
        entry -= tilt->lower[i * support + j] * solved[k * columns + j];
      solved[k * columns + i] = entry * tilt->inverses[i];
    }
  for (gsize k = 0; k < rank && columns > support; k++)
    solved[k * columns + support] = 0;
  tilt->kernels->factor_powers (tilt->transposed, tilt->width, solved, rank, columns, powers);
  for (guint port = 0; port < base->channel->ports; port++)
    gains[port] = MAX (1 - powers[port], 0);
}

static guint count_leading (const FasChannel *channel) {
  g_autofree double *eigenvalues = fas_channel_eigenvalues (channel, NULL);
  guint leading = 1;

  while (leading < channel->rank && eigenvalues[leading] >= LEADING_SHARE * eigenvalues[0])
    leading++;
  return leading;
}

FasEventTilt *fas_factor_tilt_new (const FasChannel *channel) {
  FactorTilt *tilt = g_new (FactorTilt, 1);
  gsize ports = channel->ports, rank = channel->rank, columns = 2 * (gsize)channel->nakagami;

  tilt->base = (FasEventTilt){.channel = channel,
                              .shape = {rank, columns, count_leading (channel)},
                              .log_determinant = log_determinant,
                              .draw = draw,
                              .means = means};
  tilt->kernels = fas_bound_kernels (fas_cpu_chosen ());
  tilt->width = (ports + FAS_POWER_PORTS - 1) / FAS_POWER_PORTS * FAS_POWER_PORTS;
  memset (tilt->transposed, 0, rank * tilt->width * sizeof (double));
  memset (tilt->covariance, 0, ports * ports * sizeof (double));
  for (gsize n = 0; n < ports; n++)
    for (gsize k = 0; k < rank; k++)
      tilt->transposed[k * tilt->width + n] = channel->factor[n * rank + k];
  for (gsize n = 0; n < ports; n++)
    for (gsize k = 0; k < rank; k++)
      for (gsize l = 0; l < ports; l++)
        tilt->covariance[n * ports + l] +=
            channel->factor[n * rank + k] * tilt->transposed[k * tilt->width + l];
  return &tilt->base;
}
