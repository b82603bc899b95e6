/* The eigenvalues of the ports' correlation matrix. Each structure has a short cut, so no general eigensolver
 * is needed. */
#include "channel/eigenvalues.h"

#include "numeric/order.h"

/* Under the reference structure the matrix is diag(gap) + rho rho^T. So one eigenvalue lies between each gap
 * and the next: the root of the secular equation sum_n rho_n^2 / (value - gap_n) = 1, found by bisection. */
static double secular_root (const FasChannel *channel, double low, double high) {
  while (high - low > 1e-14 * high + G_MINDOUBLE) {
    double middle = (low + high) / 2, sum = 0;

    for (guint n = 0; n < channel->ports; n++)
      sum += channel->rho[n] * channel->rho[n] / (middle - channel->gaps[n]);
    *(sum > 1 ? &low : &high) = middle;
  }
  return (low + high) / 2;
}

static void of_reference (const FasChannel *channel, double *values, GCancellable *cancellable) {
  double upper = channel->ports;

  memcpy (values, channel->gaps, channel->ports * sizeof *values);
  qsort (values, channel->ports, sizeof *values, fas_falling);
  for (guint i = 0; i < channel->ports && !g_cancellable_is_cancelled (cancellable); i++) {
    double gap = values[i];

    values[i] = secular_root (channel, gap, upper);
    upper = gap;
  }
}

/* A block of L ports has the eigenvalue 1 + (L - 1) mu^2 once, and 1 - mu^2 for the rest. */
static void of_blocks (const FasChannel *channel, double *values, GCancellable *cancellable) {
  for (guint i = 0; i < channel->ports; i++)
    values[i] = i < channel->blocks ? 1 + (channel->block_sizes[i] - 1) * (1 - channel->block_gap)
                                    : channel->block_gap;
}

/* The factor's columns are orthogonal, so their squared lengths are the eigenvalues. */
static void of_factor (const FasChannel *channel, double *values, GCancellable *cancellable) {
  for (guint n = 0; n < channel->ports; n++)
    for (guint i = 0; i < channel->rank; i++)
      values[i] += channel->factor[n * channel->rank + i] * channel->factor[n * channel->rank + i];
}

double *fas_channel_eigenvalues (const FasChannel *channel, GCancellable *cancellable) {
  static void (*const solvers[]) (const FasChannel *, double *, GCancellable *) = {
      [FAS_STRUCTURE_REFERENCE] = of_reference,
      [FAS_STRUCTURE_BLOCKS] = of_blocks,
      [FAS_STRUCTURE_FACTOR] = of_factor,
  };
  g_autofree double *values = g_new0 (double, channel->ports);

  solvers[channel->model->structure](channel, values, cancellable);
  qsort (values, channel->ports, sizeof *values, fas_falling);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&values);
}

guint fas_effective_ports (const double *eigenvalues, guint ports) {
  double power = 0;
  guint count = 0;

  /* The margin keeps rounding from deciding when the share is met exactly. */
  while (count < ports && power < (FAS_EFFECTIVE_POWER - 1e-12) * ports)
    power += eigenvalues[count++];
  return count;
}
