/* The union bound averaged over the fading, at one SNR. */
#pragma once

#include "bounds/union/faded.h"

typedef struct FasAverage FasAverage;

/* What `faded` points to must outlive it. */
FasAverage *fas_average_new (const FasFadedUnion *faded);
void fas_average_free (FasAverage *average);

/* log(-log(1 - bound)), the logarithm of the failures that a word would expect if they were independent. It
 * is log(bound) where that is small, and stays smooth as the bound nears 1. NAN if cancelled. */
double fas_average_log_failures (FasAverage *average, int index, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasAverage, fas_average_free)
