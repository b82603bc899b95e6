/* The union bound averaged over the fading, at one SNR. */
#pragma once

#include "bounds/events.h"
#include "bounds/union.h"
#include "channel/channel.h"
#include "numeric/accuracy.h"

typedef struct {
  FasUnion bound;
  const FasEvents *events;
  const FasEventGraph *graph; /* that `events` was drawn from; NULL if there is just the one event */
  FasRotation rotation;
  const FasChannel *channel;
} FasFadedUnion;

typedef struct FasAverage FasAverage;

/* What `faded` points to must outlive it. NULL if cancelled. */
FasAverage *fas_average_new (const FasFadedUnion *faded, FasAccuracy accuracy, GCancellable *cancellable);
void fas_average_free (FasAverage *average);

/* The logarithm of the bound. NAN if cancelled. */
double fas_average_log_bound (FasAverage *average, double snr, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasAverage, fas_average_free)
