/* One set of parameters under computation, and the costly things that follow from it, which the
 * cache shares. */
#pragma once

#include "channel/predictor.h"
#include "numeric/accuracy.h"
#include "params/conversion.h"
#include "selection/density.h"
#include "study/engine/cache.h"
#include "study/study.h"

/* How often the density of the best port's gain would be used. For one point it is cheaper to do
 * without it. */
typedef enum {
  FAS_REUSE_MUCH, /* a curve of many SNRs */
  FAS_REUSE_SOME, /* one point in a sweep of antennas: again by other curves, and while the delay moves */
  FAS_REUSE_NONE, /* one of very many antennas */
} FasReuse;

struct FasCase {
  const FasParams *params;
  double rate_factor; /* multiplies the rate theta; Figure 10 asks one port for the rate of all */
  FasAccuracy accuracy;
  FasReuse reuse;
  FasCache *cache;
  GCancellable *cancellable;
  FasDensityProgress progress; /* may be NULL */
  gpointer progress_data;

  /* Set by a function that fails for another reason than being cancelled. */
  GError *error;
  FasParam culprit;
};

/* New references. NULL if cancelled. */
FasChannel *fas_case_channel (FasCase *self);
FasSelectionDensity *fas_case_density (FasCase *self);

/* Of the correlation matrix: a double for each port in use, the largest first. NULL if cancelled. */
GBytes *fas_case_eigenvalues (FasCase *self);

/* The coded modulation, over the ports that the channel uses, and an automatic rotation chosen. */
gboolean fas_case_scheme (FasCase *self, FasScheme *scheme);

/* The diversity that the code achieves; 0 where the search would be slow, or if cancelled. */
guint fas_case_achieved_diversity (FasCase *self, const FasScheme *scheme);

/* The prediction error 1 - mu_0^2 for each length d up to `longest`, in errors[d - 1]. An automatic horizon
 * is the longest of the ports'. */
gboolean fas_case_prediction_errors (FasCase *self, guint longest, double *errors);

/* The same at the length D. */
gboolean fas_case_prediction_error (FasCase *self, double *error);

/* 1 - mu_n^2 of each port, for a receiver whose CSI is outdated or predicted. NULL if cancelled. */
double *fas_case_gaps (FasCase *self, const FasReceiver *receiver);

double fas_case_rate (const FasCase *self);
