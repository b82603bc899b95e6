/* Factors a correlation matrix of low rank, at a cost that follows the rank. */
#pragma once

#include "channel/antenna.h"

#include <gio/gio.h>

/* Returns F, [ports][*rank], with (F F^T)_kl = correlation (distance from k to l) to about 1e-13. Its columns
 * are the eigenvectors times the roots of their eigenvalues, the largest first. NULL if cancelled. */
double *fas_factor_correlation (const FasAntenna *antenna, double (*correlation) (double distance),
                                guint *rank, GCancellable *cancellable);
