/* Factors a correlation matrix as F F^T. Close ports make it singular, so plain Cholesky fails: pivoted
 * Cholesky finds its rank, and Jacobi rotations then turn the columns into eigenvectors. */
#include "channel/factor.h"

#include "numeric/order.h"

#include <math.h>

/* Variance that a port may leave unexplained: just above the rounding of the correlations. */
#define RESIDUAL_VARIANCE 1e-13
#define ORTHOGONAL_COSINE 1e-10
#define MAX_SWEEPS 30

typedef struct {
  double *values; /* [ports] */
  double power;   /* the sum of their squares */
} Column;

/* Eight running sums, so that the loop vectorises with the same rounding everywhere. */
static double dot (const double *a, const double *b, guint count) {
  double sums[8] = {0}, total = 0;
  gsize i = 0;

  for (; i + 8 <= count; i += 8)
    for (gsize lane = 0; lane < 8; lane++)
      sums[lane] += a[i + lane] * b[i + lane];
  for (; i < count; i++)
    total += a[i] * b[i];
  for (guint lane = 0; lane < 8; lane++)
    total += sums[lane];
  return total;
}

/* Cholesky's method, taking next the port with the most variance left, until none has any. */
static guint pivoted_cholesky (const FasAntenna *antenna, double (*correlation) (double), Column *columns,
                               GCancellable *cancellable) {
  guint ports = antenna->ports, rank = 0, pivot = 0;
  g_autofree double *explained = g_new0 (double, ports);

  while (rank < ports && 1 - explained[pivot] > RESIDUAL_VARIANCE &&
         !g_cancellable_is_cancelled (cancellable)) {
    double *values = g_new (double, ports);
    double scale = 1 / sqrt (1 - explained[pivot]);

    for (guint n = 0; n < ports; n++)
      values[n] = correlation (fas_antenna_separation (antenna, n, pivot));
    for (guint j = 0; j < rank; j++) {
      const double *earlier = columns[j].values;
      double share = earlier[pivot];

      for (guint n = 0; n < ports; n++)
        values[n] -= share * earlier[n];
    }
    pivot = 0;
    for (guint n = 0; n < ports; n++) {
      values[n] *= scale;
      explained[n] += values[n] * values[n];
      if (explained[n] < explained[pivot])
        pivot = n;
    }
    columns[rank++] = (Column){values, dot (values, values, ports)};
  }
  return rank;
}

/* Turns two columns in their plane until they are orthogonal. FALSE if they already were. */
static gboolean rotate (Column *a, Column *b, guint ports) {
  double overlap = dot (a->values, b->values, ports);

  if (fabs (overlap) <= ORTHOGONAL_COSINE * sqrt (a->power * b->power))
    return FALSE;

  double cotangent = (b->power - a->power) / (2 * overlap);
  double tangent = copysign (1, cotangent) / (fabs (cotangent) + hypot (1, cotangent));
  double cosine = 1 / hypot (1, tangent), sine = cosine * tangent;
  double *restrict x = a->values, *restrict y = b->values;

  for (guint n = 0; n < ports; n++) {
    double first = x[n];
    x[n] = cosine * first - sine * y[n];
    y[n] = sine * first + cosine * y[n];
  }
  a->power = fabs (a->power - tangent * overlap);
  b->power = fabs (b->power + tangent * overlap);
  return TRUE;
}

static int by_falling_power (const void *a, const void *b) {
  return fas_falling (&((const Column *)a)->power, &((const Column *)b)->power);
}

/* Jacobi's one-sided method, which keeps F F^T. Unlike a library's eigensolver it can stop at any moment. */
static void orthogonalise (Column *columns, guint rank, guint ports, GCancellable *cancellable) {
  gboolean turned = TRUE;

  for (guint sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = FALSE;
    for (guint i = 0; i < rank && !g_cancellable_is_cancelled (cancellable); i++)
      for (guint j = i + 1; j < rank; j++)
        turned |= rotate (&columns[i], &columns[j], ports);
    for (guint i = 0; i < rank; i++)
      columns[i].power = dot (columns[i].values, columns[i].values, ports);
    qsort (columns, rank, sizeof *columns, by_falling_power);
  }
}

gboolean fas_factor_correlation (FasChannel *channel, double (*correlation) (double distance),
                                 GCancellable *cancellable) {
  guint ports = channel->ports;
  g_autofree Column *columns = g_new (Column, ports);
  guint rank = pivoted_cholesky (channel->antenna, correlation, columns, cancellable);

  orthogonalise (columns, rank, ports, cancellable);
  channel->rank = rank;
  channel->factor = g_new (double, (gsize)ports *rank);
  for (guint i = 0; i < rank; i++) {
    for (guint n = 0; n < ports; n++)
      channel->factor[n * rank + i] = columns[i].values[n];
    g_free (columns[i].values);
  }
  return !g_cancellable_is_cancelled (cancellable);
}
